// The times of friendships.
import { InputError } from "../../errors.js";
import type { FriendshipSpans, RecordedTimes } from "../../model/replay/recorded-times.js";
import type { IdTable } from "../collections/id-table.js";
import type { RawGraph } from "../graphs/raw-graph.js";
import { readRawGraph } from "../graphs/read-graph.js";
import type { SourceOptions } from "../reading/source-options.js";
import { readAgain, rowsAmong, valuesOfRows } from "./second-reading.js";
import { spanRoleOf } from "./time-cells.js";

/** Takes the reading that gave the graph. `isListed` says whether a table of users gave `ids`. */
export function edgeTimes(
  { file, account }: RawGraph,
  options: SourceOptions,
  ids: IdTable,
  isListed: boolean,
): RecordedTimes {
  const hasSpans = options.edgeTimes !== undefined || account.allHeadings.some(spanRoleOf);
  async function friendships(): Promise<FriendshipSpans> {
    const raw = await readAgain(file, options, (again) => readRawGraph(file, again, isListed ? ids : undefined, true));
    if (raw.spanCells === undefined) {
      throw new InputError("Only a table of edges can give the times of friendships.", {
        file,
        cure: "Save the edges as CSV, with the columns since and until.",
      });
    }
    const { since, until, dated } = raw.spanCells.spans;
    const { rows, pairs } = rowsAmong(ids, raw.ids, raw.pairs.values);
    return { pairs, since: valuesOfRows(rows, since), until: valuesOfRows(rows, until), dated };
  }
  return hasSpans ? { hasSpans, friendships } : {};
}
