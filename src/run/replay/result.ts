import type { Estimate } from "../../analysis/statistics.js";
import type { PeriodCounts } from "../../model/replay/ledger.js";
import type { PeriodBill } from "../../model/replay/meter.js";
import type { CostMode } from "../../model/replay/period-costs.js";
import type { StrategySummary } from "../store/record.js";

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
  /**
   * Of the placement at the start of the month, and false too where an online strategy's moves broke it later. Absent
   * where there were too few users to meet the requirement.
   */
  readonly meetsQos?: boolean;
  /** Likewise. */
  readonly meetsCapacity?: boolean;
  /** The share of the month in which either was missed, be it through moves, arrivals or departures. */
  readonly missedShare: number;
  /** Under a read cost: how many reads there were, and the share of them that was served on the reader's cloud. */
  readonly reads?: number;
  readonly localReads?: number;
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
  /** True where it heard each event, and absent where it placed the users at each opening. */
  readonly online?: boolean;
  /** The strategy alone, over all months. An online one's includes keeping up the service that it asks. */
  readonly seconds: number;
  /** The same for each of the history's events. */
  readonly secondsPerEvent: number;
  /** True where its moves, and so `seconds`, came from a store. They have been billed anew. */
  readonly reused?: boolean;
  /** What it counted. A periodic strategy's are summed over the openings. */
  readonly counters?: Readonly<Record<string, number>>;
  /** As in `months`, for the whole history. */
  readonly missedShare?: number;
  readonly localReads?: number;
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

export function ratio(part: number, whole: number): number | undefined {
  return whole > 0 ? part / whole : undefined;
}

/** Without `standard`, this is the month that savings are measured from. */
export function monthResult(
  month: number,
  dollars: PeriodBill,
  cumulativeDollars: number,
  standard: Pick<MonthResult, "dollars" | "cumulativeDollars"> = { dollars, cumulativeDollars },
): Omit<MonthResult, keyof PeriodCounts | "missedShare"> {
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

export const dollarsOf = ({ months }: TimelineRun): number => months.at(-1)?.cumulativeDollars ?? 0;

export function sharesOver(months: readonly MonthResult[]): Pick<TimelineRun, "missedShare" | "localReads"> {
  const sumOf = (read: (month: MonthResult) => number): number => months.reduce((sum, month) => sum + read(month), 0);
  return {
    missedShare: ratio(
      sumOf(({ missedShare }) => missedShare),
      months.length,
    ),
    localReads: ratio(
      sumOf(({ reads = 0, localReads = 0 }) => reads * localReads),
      sumOf(({ reads = 0 }) => reads),
    ),
  };
}
