// Records as `--json` prints them and as the library returns them.

import type { Today } from "../analysis/saving.js";
import { type Estimate, meanInterval } from "../analysis/statistics.js";
import { groupBy } from "../group-by.js";
import { type Bill, billOf, chargedBill, plannedBill } from "../model/costs/bill.js";
import { COST_PARTS, type Cost } from "../model/costs/score.js";
import { type Feasibility, feasibilityOfAll, isFeasible, MEETS_NOTHING } from "../model/requirements/feasibility.js";
import { version } from "../package-info.js";
import type { OptionValue } from "../strategy/contract.js";
import { type BestKnown, knownInstance, withInstance } from "./standard/records.js";
import type { BoundRecord, DatasetSummary, FailedRun, RunRecord, RunSettings, SuccessfulRun } from "./store/record.js";

const BOOKKEEPING = [
  "format",
  "key",
  "version",
  "dataset",
  "settings",
  "strategy",
  "finished",
  "placement",
  "inputs",
  "today",
] as const;

type Bookkeeping = (typeof BOOKKEEPING)[number];

interface Named {
  /** The name, with any options that differ from their defaults. */
  readonly strategy: string;
  readonly options: Readonly<Record<string, OptionValue>>;
}

function chargedTotal(run: SuccessfulRun): { readonly cost: number; readonly normalized?: number } {
  const { total: cost, normalized } = chargedBill(run);
  return { cost, ...(normalized !== undefined && { normalized }) };
}

export type RunResult = Named &
  (
    | (Omit<SuccessfulRun, Bookkeeping> & {
        /** With a bound, for a run that meets QoS: 0.25 means at most 25% above the optimum, redistribution counted. */
        readonly aboveOptimal?: number;
        /** What tables and sentences show: the running cost, the one-off cost, and the total to compare by. */
        readonly bill?: Bill;
        /** The total with redistribution, charged or not. It is the bill's, unless the run misses the requirement. */
        readonly chargedTotal?: ReturnType<typeof chargedTotal>;
      })
    | Omit<FailedRun, Bookkeeping>
  );

/**
 * One strategy over its seeds. The means cover the runs that succeeded, and are absent if none did.
 * A requirement is met if every run succeeded and met it.
 */
export interface StrategyMeans extends Feasibility {
  readonly strategy: string;
  readonly runs: number;
  readonly failed: number;
  readonly largestShare?: Estimate;
  readonly cost: { readonly [Part in keyof Cost]?: Estimate };
  readonly normalized: { readonly [Part in keyof Cost]?: Estimate };
  readonly chargedTotal?: { readonly cost?: Estimate; readonly normalized?: Estimate };
  readonly slavesPerUser?: Estimate;
  readonly seconds?: Estimate;
  /** Beyond `seconds`, where some run needed the repair. */
  readonly repairSeconds?: Estimate;
}

export type BoundResult = Omit<BoundRecord, Bookkeeping | "status"> & { readonly instance?: BestKnown };

export interface Comparison {
  readonly version: string;
  readonly dataset: DatasetSummary;
  readonly settings: RunSettings;
  /** The placement that the user supplied, as it stands. */
  readonly existing?: Today;
  /** Where this is a standard instance: its best known total and its bound, both normalized. */
  readonly instance?: BestKnown;
  readonly runs: RunResult[];
  readonly summary: StrategyMeans[];
  readonly bound?: BoundResult;
}

function without(record: object, names: readonly string[]): object {
  return Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name)));
}

export function boundResult(bound: BoundRecord): BoundResult {
  return { ...without(bound, [...BOOKKEEPING, "status"]), ...withInstance(knownInstance(bound)) } as BoundResult;
}

export function runResult(record: RunRecord, bound?: BoundRecord): RunResult {
  const { label, options } = record.strategy;
  const charged = record.status === "ok" && { bill: billOf(record), chargedTotal: chargedTotal(record) };
  const result = { strategy: label, options, ...without(record, BOOKKEEPING), ...charged } as RunResult;
  if (record.status !== "ok" || !isFeasible(record) || bound === undefined) return result;
  const total = plannedBill(record).total;
  if (bound.lowerBound <= 0 && total > 0) return result;
  return { ...result, aboveOptimal: total === 0 ? 0 : Math.max(0, total / bound.lowerBound - 1) } as RunResult;
}

function meansOf(strategy: string, records: readonly RunRecord[]): StrategyMeans {
  const succeeded = records.filter((record) => record.status === "ok");
  const estimate = (pick: (run: SuccessfulRun) => number | undefined): Estimate | undefined => {
    const values = succeeded.map(pick).filter((value) => value !== undefined);
    return values.length === 0 ? undefined : meanInterval(values);
  };
  const byPart = (of: "cost" | "normalized"): StrategyMeans["cost"] =>
    Object.fromEntries(COST_PARTS.map((part) => [part, estimate((run) => run[of][part])]).filter(([, mean]) => mean));
  return {
    strategy,
    runs: records.length,
    failed: records.length - succeeded.length,
    ...feasibilityOfAll(records.map((record) => (record.status === "ok" ? record : MEETS_NOTHING))),
    largestShare: estimate((run) => run.load?.largestShare),
    cost: byPart("cost"),
    normalized: byPart("normalized"),
    chargedTotal: {
      cost: estimate((run) => chargedTotal(run).cost),
      normalized: estimate((run) => chargedTotal(run).normalized),
    },
    slavesPerUser: estimate((run) => run.slaves.perUser),
    seconds: estimate((run) => run.seconds),
    ...(succeeded.some((run) => run.repairSeconds) && { repairSeconds: estimate((run) => run.repairSeconds ?? 0) }),
  };
}

export function todayIn(records: readonly RunRecord[]): Today | undefined {
  return records.flatMap((run) => (run.status === "ok" && run.today) || [])[0];
}

/** The records must be of one dataset and one setting, and there must be at least one. */
export function comparisonOf(records: readonly RunRecord[], bound?: BoundRecord): Comparison {
  const [{ dataset, settings }] = records;
  const existing = todayIn(records);
  return {
    version,
    dataset,
    settings,
    ...(existing && { existing }),
    ...withInstance(knownInstance({ dataset, settings })),
    runs: records.map((record) => runResult(record, bound)),
    summary: [...groupBy(records, (record) => record.strategy.label)].map(([label, runs]) => meansOf(label, runs)),
    ...(bound && { bound: boundResult(bound) }),
  };
}
