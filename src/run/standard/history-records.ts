// What is known of each standard history. A list of moves may have been made with hindsight, so none is a best known one.
import { join } from "node:path";
import {
  BENCHMARK_FOLDER,
  type InstanceRecord,
  type Measure,
  type Measures,
  type Records,
  readRecordsFile,
  withMeasures,
} from "./records.js";

export const HISTORY_RECORDS_FILE = join(BENCHMARK_FOLDER, "over-time.json");

/** Its `means` are bills over greedy's. */
export interface HistoryRecord extends Pick<InstanceRecord, Measure> {
  /** Greedy's own bill. Absent until something has been measured. */
  readonly greedy?: number;
  /** By strategy: the share of the time in which the requirement was missed. */
  readonly missed?: InstanceRecord["means"];
  /** By strategy: how many seeds its figures are over. */
  readonly seeds?: Readonly<Record<string, number>>;
}

export interface HistoryRecords extends Pick<Records, "format" | "entrants"> {
  readonly histories: Readonly<Record<string, HistoryRecord>>;
}

/** Of one strategy on one history. */
export interface HistoryMeasures extends Measures {
  readonly greedy: number;
  readonly missed: number | null;
  readonly seeds: number;
}

export const UNMEASURED: HistoryRecord = { means: {} };

export const readHistoryRecords = (): HistoryRecords => readRecordsFile(HISTORY_RECORDS_FILE);

export function withHistoryMeasures<Known extends HistoryRecord>(
  known: Known,
  strategy: string,
  own: HistoryMeasures,
): Known {
  return {
    ...withMeasures(known, strategy, own),
    missed: { ...known.missed, [strategy]: own.missed },
    seeds: { ...known.seeds, [strategy]: own.seeds },
    greedy: own.greedy,
  };
}
