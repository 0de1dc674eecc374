// The times of friendships. The edges are read a second time for them, so other commands neither wait nor fail for them.
import { InputError } from "../../errors.js";
import type { FriendshipSpans, RecordedTimes } from "../../model/replay/recorded-times.js";
import type { RawGraph } from "../graphs/raw-graph.js";
import { readRawGraph } from "../graphs/read-graph.js";
import type { IdTable } from "../id-table.js";
import { quietly, type SourceOptions } from "../source-options.js";
import { withAllColumns } from "../sources/read-source.js";
import { parseColumnRoles } from "../tables/column-choice.js";
import { SPAN_ROLES, spanRoleOf } from "./time-cells.js";

/** The rows that link two different users of the dataset, and their ends in the dataset's numbers. */
export function rowsAmong(ids: IdTable, own: IdTable, ends: Int32Array): { rows: Int32Array; pairs: Int32Array } {
  const places = new Int32Array(own.size).map((_, user) => ids.findFrom(own, user));
  const rows = new Int32Array(ends.length / 2);
  const pairs = new Int32Array(ends.length);
  let kept = 0;
  for (let row = 0; row < rows.length; row++) {
    const one = places[ends[2 * row]];
    const other = places[ends[2 * row + 1]];
    if (one < 0 || other < 0 || one === other) continue;
    pairs[2 * kept] = one;
    pairs[2 * kept + 1] = other;
    rows[kept++] = row;
  }
  return { rows: rows.subarray(0, kept), pairs: pairs.subarray(0, 2 * kept) };
}

export const timesOfRows = (rows: Int32Array, times: Float64Array): Float64Array =>
  new Float64Array(rows.length).map((_, at) => times[rows[at]]);

/** `first` is the reading that gave the graph, and `isListed` whether a table of users gave `ids`. */
export function edgeTimes(
  { file, account }: RawGraph,
  options: SourceOptions,
  ids: IdTable,
  isListed: boolean,
): RecordedTimes {
  const hasSpans = account.allHeadings.some(spanRoleOf);
  async function friendships(columns?: string): Promise<FriendshipSpans | undefined> {
    if (!hasSpans && columns === undefined) return undefined;
    const chosen = parseColumnRoles(columns, SPAN_ROLES, "--edge-times");
    const raw = await withAllColumns(quietly(options), (options) =>
      readRawGraph(file, options, isListed ? ids : undefined, chosen),
    );
    if (raw.spanCells === undefined) {
      throw new InputError("Only a table of edges can give the times of friendships.", {
        file,
        cure: "Save the edges as CSV, with the columns since and until.",
      });
    }
    const { since, until, dated } = raw.spanCells.spans;
    const { rows, pairs } = rowsAmong(ids, raw.ids, raw.pairs.values);
    return { pairs, since: timesOfRows(rows, since), until: timesOfRows(rows, until), dated };
  }
  return { hasSpans, friendships };
}
