import type { Estimate } from "../../analysis/statistics.js";
import type { HistorySummary } from "../../data/history/load-history.js";
import type { FlatPrices } from "../../model/paper-prices.js";
import type { PeriodCounts } from "../../model/replay/ledger.js";
import type { PeriodBill } from "../../model/replay/meter.js";
import type { ResolvedSettings } from "../../model/settings.js";
import type { DatasetSummary, StrategySummary } from "../../run/store/record.js";
import type { CostMode } from "./monthly-costs.js";

export const TIMELINE_FORMAT = 1;

/** A billing period. It is a month unless the history has periods of another length. */
export interface TimelineMonth {
  /** Counted from 1, as in the paper. */
  readonly month: number;
  /** Its start, where the dataset has dates. A month is written as YYYY-MM. */
  readonly date?: string;
  /** At the end of the month. */
  readonly users: number;
  readonly edges: number;
  /** New users as a share of those before. Absent while there were none. */
  readonly growth?: number;
}

/** A ratio is absent where its divisor is 0. */
export interface MonthResult extends PeriodCounts {
  readonly month: number;
  /** Without activity or a tariff, in the unit of the dataset's costs. */
  readonly dollars: PeriodBill;
  readonly cumulativeDollars: number;
  /** Shares of this month's own bill. */
  readonly maintenanceShare?: number;
  readonly redistributionShare?: number;
  /** Shares of greedy's bill: this month's, and all so far. */
  readonly saving?: number;
  readonly cumulativeSaving?: number;
  /** Of the placement at the start of the month. Absent where there were too few users to meet the requirement. */
  readonly meetsQos?: boolean;
  /** Likewise. */
  readonly meetsCapacity?: boolean;
  /** True where the strategy stopped at its deadline, with its best so far. */
  readonly cutShort?: boolean;
}

export interface TimelineRun {
  readonly strategy: StrategySummary;
  /** Absent for greedy, which looks at no costs, and where costs are the same in every period. */
  readonly costs?: CostMode;
  readonly status: "ok" | "failed";
  /** Why it failed. `months` then ends before the month in which it did. */
  readonly reason?: string;
  /** The strategy alone, over all months. */
  readonly seconds: number;
  /** With several seeds: their means, where a requirement is met only if every seed met it. */
  readonly months: readonly MonthResult[];
  /** With several seeds: each one's whole bill, the mean of those, and the share of the first run's bill that it saves. */
  readonly dollarsBySeed?: readonly number[];
  readonly dollars?: Estimate;
  readonly saving?: Estimate;
  /** False where it drew no random number, so that no seed could have changed it. */
  readonly usedSeed?: boolean;
  /** On equal terms: in how many months, over all seeds, its answer missed the requirement and was repaired. */
  readonly repairs?: number;
  /** Then, the mean share of its masters that the repair moved at an opening. */
  readonly repairedShare?: number;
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
  /** Where there were several seeds, counted from `seed`. */
  readonly repeats?: number;
  /** Dollars per gigabyte. Absent where the clouds have a tariff, or no activity is billed. */
  readonly prices?: FlatPrices;
  readonly history: HistorySummary;
  readonly months: readonly TimelineMonth[];
  /** The one that savings are measured from comes first: greedy's, or today's. */
  readonly runs: readonly TimelineRun[];
  readonly claimsFromMonth: number;
  readonly claims: readonly Claim[];
}

export function ratio(part: number, whole: number): number | undefined {
  return whole > 0 ? part / whole : undefined;
}

/** Without `standard`, this is the month that savings are measured from. */
export function monthResult(
  month: number,
  dollars: PeriodBill,
  cumulativeDollars: number,
  standard: Pick<MonthResult, "dollars" | "cumulativeDollars"> = { dollars, cumulativeDollars },
): Omit<MonthResult, keyof PeriodCounts> {
  return {
    month,
    dollars,
    cumulativeDollars,
    maintenanceShare: ratio(dollars.maintenance, dollars.total),
    redistributionShare: ratio(dollars.redistribution, dollars.total),
    saving: ratio(standard.dollars.total - dollars.total, standard.dollars.total),
    cumulativeSaving: ratio(standard.cumulativeDollars - cumulativeDollars, standard.cumulativeDollars),
  };
}
