import type { ResolvedSettings } from "../../model/settings.js";
import type { Tariff } from "../../model/tariff.js";
import type { DatasetSummary, StrategySummary } from "../../run/store/record.js";
import type { MonthlyBill } from "./ledger.js";
import type { CostMode } from "./monthly-costs.js";

export const TIMELINE_FORMAT = 1;

export interface TimelineMonth {
  /** Counted from 1, as in the paper. */
  readonly month: number;
  /** As YYYY-MM, where the dataset has dates. */
  readonly date?: string;
  /** At the end of the month. */
  readonly users: number;
  readonly edges: number;
  /** New users as a share of those before. Absent while there were none. */
  readonly growth?: number;
}

/** A ratio is absent where its divisor is 0. */
export interface MonthResult {
  readonly month: number;
  readonly dollars: MonthlyBill;
  readonly cumulativeDollars: number;
  /** Shares of this month's own bill. */
  readonly maintenanceShare?: number;
  readonly redistributionShare?: number;
  /** Shares of greedy's bill: this month's, and all so far. */
  readonly saving?: number;
  readonly cumulativeSaving?: number;
  /** Of the placement at the start of the month. Absent where there were too few users to meet the requirement. */
  readonly meetsQos?: boolean;
  /** Likewise. Users who join during the month go to their first cloud, even if it is full. */
  readonly meetsCapacity?: boolean;
  /** True where the strategy stopped at its deadline, with its best so far. */
  readonly cutShort?: boolean;
}

export interface TimelineRun {
  readonly strategy: StrategySummary;
  /** Absent for greedy, which looks at no costs. */
  readonly costs?: CostMode;
  readonly status: "ok" | "failed";
  /** Why it failed. `months` then ends before the month in which it did. */
  readonly reason?: string;
  /** The strategy alone, over all months. */
  readonly seconds: number;
  readonly months: readonly MonthResult[];
}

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

export interface TimelineResult {
  readonly format: typeof TIMELINE_FORMAT;
  readonly version: string;
  readonly dataset: Omit<DatasetSummary, "digest" | "standardCost"> & { readonly digest?: string };
  readonly settings: ResolvedSettings & { readonly fair?: boolean };
  readonly seed: number;
  /** Dollars per gigabyte. */
  readonly prices?: Tariff;
  readonly months: readonly TimelineMonth[];
  /** The one that savings are measured from comes first: greedy's, or today's. */
  readonly runs: readonly TimelineRun[];
  readonly claimsFromMonth: number;
  readonly claims: readonly Claim[];
}

export function ratio(part: number, whole: number): number | undefined {
  return whole > 0 ? part / whole : undefined;
}
