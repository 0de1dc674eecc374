// What `leaderboard --over-time --json` prints.
import type { StandardHistory } from "../../../run/standard/histories.js";
import type { HistoryRecord } from "../../../run/standard/history-records.js";
import type { Newcomer } from "../result.js";
import type { Place } from "../standings.js";

export interface HistoryResult
  extends Pick<StandardHistory, "name" | "network" | "track" | "synthetic">,
    HistoryRecord {
  /** Whether reads have a cost. */
  readonly reads: boolean;
  /** A draw has none. */
  readonly digest?: string;
}

export interface HistoryPlace extends Omit<Place, "meanGap" | "gaps" | "failed"> {
  /** The mean of its mean bill ÷ greedy's. Null unless it has one on every history. */
  readonly meanBill: number | null;
  /** The same for each of `groups`. */
  readonly bills: readonly (number | null)[];
  /** The histories on which a run failed, and those for which the records have nothing of it. Either puts it last. */
  readonly failed: readonly string[];
  readonly unmeasured: readonly string[];
  /** The mean share of the time in which the requirement was missed. Only arrivals and departures can bring that about. */
  readonly missed: number | null;
}

export interface HistoryRanking {
  /** The observed histories, and the synthetic ones. */
  readonly groups: readonly { readonly synthetic: boolean; readonly histories: number }[];
  /** The best first. */
  readonly standings: readonly HistoryPlace[];
}

/** Its `seconds` include any repair. */
export type HistoryNewcomer = Omit<Newcomer, "cold" | "best" | "beaten">;

/** Its own ranking leaves out a strategy that only chooses slaves, unless every history has a read cost. */
export interface OverTimeLeaderboard extends HistoryRanking {
  readonly version: string;
  readonly overTime: true;
  /** False on a draw, where histories were left out, or where newcomers ran with other seeds. Its ranks then hold for this choice only. */
  readonly complete: boolean;
  readonly draw?: number;
  /** Of whatever ran here. Each history says how many seeds each strategy had. */
  readonly seeds?: readonly number[];
  readonly histories: readonly HistoryResult[];
  /** On the histories with a read cost alone, where there are others too. */
  readonly reads?: HistoryRanking;
  readonly newcomers?: readonly HistoryNewcomer[];
  /** What was written, the page first. */
  readonly files?: readonly string[];
}
