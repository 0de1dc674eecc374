// A dataset's log of reads, from a file or made up.
import { InputError } from "../../errors.js";
import type { Dataset, UserIds } from "../../model/dataset.js";
import { buildGraph, type Graph } from "../../model/graph.js";
import type { TimedLog } from "../../model/replay/recorded-times.js";
import { type ReadCounts, type SplitReads, totalOf } from "../../model/slaves/read-log.js";
import type { IdTable } from "../collections/id-table.js";
import { readTimedLog } from "../history/timed-log.js";
import type { SourceOptions } from "../reading/source-options.js";
import { counted, formatCount, shown } from "../reading/wording.js";
import { readSource, withAllColumns } from "../sources/read-source.js";
import { withoutFrame } from "../text/printed-table.js";
import { type LogCuts, LogReader } from "./log-reader.js";

export const SYNTHETIC_READS = "synthetic";

export interface LogUsers {
  readonly ids: UserIds;
  readonly count: number;
  /** Those whose row was skipped. Their reads go with them. */
  readonly dropped?: UserIds;
}

function placesAmong(
  { ids: own, firstLines, file, planned }: LogReader,
  { ids, dropped, count }: LogUsers,
  skipsUnknown?: boolean,
): Int32Array {
  const places = new Int32Array(own.size).map((_, user) => ids.indexOf(own.at(user)));
  const unknown = places.findIndex((place, user) => place < 0 && (dropped?.indexOf(own.at(user)) ?? -1) < 0);
  if (unknown < 0 || skipsUnknown) return places;
  const keepsSome = planned.toRows(places, count).readers.length > 0;
  throw new InputError(`The user ${shown(own.at(unknown))} is not in the dataset.`, {
    file,
    line: firstLines.items[unknown],
    cure: `Check that the log belongs to this --dataset${keepsSome ? ", or pass --skip-unknown-users" : ""}.`,
  });
}

/** Only those of the earlier rows, so that the later ones shape nothing. */
function usersOfPlan({ ids, planned }: LogReader): IdTable {
  const isPlanned = new Uint8Array(ids.size);
  planned.forEach((owner, reader) => {
    isPlanned[owner] = isPlanned[reader] = 1;
  });
  return ids.select(ids.sortedUsers().filter((user) => isPlanned[user] === 1));
}

/** Without `users`, the log names its own. */
export async function readLog(
  file: string,
  options: SourceOptions,
  { billFrom, period }: LogCuts = {},
  users?: LogUsers,
): Promise<{ reads: SplitReads; own?: IdTable }> {
  const reader = await withAllColumns(options, async (options) => {
    const reader = new LogReader(file, options, { billFrom, period }, (id) => (users?.ids.indexOf(id) ?? -1) >= 0);
    await readSource(reader.account, options, withoutFrame(reader.account, options, reader));
    return reader;
  });
  const { account } = reader;
  const own = users === undefined ? usersOfPlan(reader) : undefined;
  const among = users ?? { ids: own as IdTable, count: own?.size ?? 0 };
  let places: Int32Array;
  try {
    places = placesAmong(reader, among, options.skipUnknownUsers || own !== undefined);
  } catch (error) {
    throw account.relocate(error);
  }
  const [planned, billed] = [reader.planned, reader.billed].map((pairs) => pairs.toRows(places, among.count));
  const lost = reader.planned.size + reader.billed.size - planned.readers.length - billed.readers.length;
  if (lost > 0)
    account.notes.add(
      `dropped the reads of ${counted(lost, "pair")} with ${own ? "a user whom the earlier rows lack" : "an unknown or skipped user"}`,
    );
  if (billFrom === undefined && planned.readers.length === 0) throw new InputError("The log has no reads.", { file });
  if (billFrom !== undefined && Math.min(planned.readers.length, billed.readers.length) === 0) {
    throw new InputError(
      `The log has no reads ${planned.readers.length === 0 ? "before" : "from"} ${shown(billFrom)}.`,
      { file, cure: "Give --bill-from a date within it." },
    );
  }
  account.close(`read ${formatCount(Math.round(totalOf(planned.counts) + totalOf(billed.counts)))} reads`);
  const span = reader.span.spanOf(period, file);
  // Later rows are scaled to the planned ones when they are billed.
  const counts = period === undefined ? planned.counts : planned.counts.map((count) => count / (span?.periods ?? 1));
  const later = billFrom !== undefined && { billed, billFrom };
  return {
    reads: { planned: { ...planned, counts }, ...later, ...(period && { period }), ...(span && { span }) },
    own,
  };
}

/** Two users are friends if either reads the other. */
export function graphOfReads({ offsets, readers }: ReadCounts): Graph {
  const pairs = new Int32Array(2 * readers.length);
  for (let owner = 0, at = 0; owner + 1 < offsets.length; owner++) {
    for (; at < offsets[owner + 1]; at++) [pairs[2 * at], pairs[2 * at + 1]] = [owner, readers[at]];
  }
  return buildGraph(offsets.length - 1, pairs);
}

/** `source` is a file, or "synthetic". */
export function withLog(dataset: Dataset, source: string, options: SourceOptions, dropped?: UserIds): Dataset {
  const { graph, ids } = dataset;
  const split = async (billFrom?: string, period?: string): Promise<Partial<Dataset>> => {
    if (source === SYNTHETIC_READS && period !== undefined)
      throw new InputError("Synthetic reads have no times, so a period has no length.", {
        cure: "Leave --period out.",
      });
    if (source === SYNTHETIC_READS)
      return { reads: (await import("../generators/synthetic-reads.js")).syntheticReads(graph, billFrom) };
    return {
      reads: (await readLog(source, options, { billFrom, period }, { ids, count: graph.userCount, dropped })).reads,
    };
  };
  const timed = async (): Promise<TimedLog | undefined> =>
    source === SYNTHETIC_READS ? undefined : readTimedLog(source, options, ids);
  return { ...dataset, readLog: { split }, times: { ...dataset.times, reads: timed } };
}
