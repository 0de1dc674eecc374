import type { CostMode } from "../../model/replay/period-costs.js";
import type { ReplayFacts } from "../../run/replay/pose.js";
import type { TimelineMonth, TimelineRun } from "../../run/replay/result.js";

export const TIMELINE_FORMAT = 1;

/** One of the paper's three findings, measured here. */
export interface Claim {
  readonly measure: "maintenance" | "redistribution" | "saving";
  readonly strategy: string;
  readonly costs?: CostMode;
  /** The paper's ceiling, or for the saving its floor. */
  readonly paper: number;
  /** The highest monthly share from `claimsFromMonth` on, or the cumulative saving at the end. */
  readonly ours?: number;
  readonly holds?: boolean;
}

export interface TimelineResult extends ReplayFacts {
  readonly format: typeof TIMELINE_FORMAT;
  readonly version: string;
  readonly seed: number;
  /** Where there were several seeds, counted from `seed`. */
  readonly repeats?: number;
  readonly months: readonly TimelineMonth[];
  /** The one that savings are measured from comes first: greedy's, or today's. */
  readonly runs: readonly TimelineRun[];
  readonly claimsFromMonth: number;
  readonly claims: readonly Claim[];
}
