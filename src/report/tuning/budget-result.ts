import type { Estimate } from "../../analysis/statistics.js";
import type { DatasetSummary, RunRecord, RunSettings, SuccessfulRun, TracePoint } from "../../run/store/record.js";
import { estimate } from "../runs/estimate.js";
import { RunIndex, succeeded } from "../runs/run-index.js";

/** What a strategy had at some time, over its seeds. The costs are absent unless every run had a placement. */
export interface Standing {
  readonly seconds: number;
  /** How many of its runs had a placement by then. */
  readonly answered: number;
  readonly feasible: boolean;
  /** The total with redistribution, charged or not. */
  readonly cost?: Estimate;
  readonly normalized?: Estimate;
}

export interface BudgetResult {
  readonly dataset: DatasetSummary;
  readonly settings: RunSettings;
  readonly strategies: { readonly strategy: string; readonly runs: number; readonly at: Standing[] }[];
}

/** The last placement counts and not the cheapest, since that is what a run stopped then would answer. */
export const pointAt = (run: SuccessfulRun, seconds: number): TracePoint | undefined =>
  run.trace?.findLast((point) => point.seconds <= seconds);

export function standingAt(runs: readonly RunRecord[], seconds: number): Standing {
  const points = runs.filter(succeeded).flatMap((run) => pointAt(run, seconds) ?? []);
  if (points.length < runs.length) return { seconds, answered: points.length, feasible: false };
  const [cost, normalized] = (["cost", "normalized"] as const).map(
    (field) => estimate(runs, (run) => pointAt(run, seconds)?.[field]) as Estimate,
  );
  return {
    seconds,
    answered: points.length,
    feasible: points.every((point) => point.feasible),
    cost,
    ...(normalized.mean !== undefined && { normalized }),
  };
}

/** The runs are of one dataset and one setting. */
export function budgetResult(runs: readonly RunRecord[], budget: readonly number[]): BudgetResult {
  const [{ dataset, settings }] = runs;
  const strategies = new RunIndex(runs).groups().map((group) => ({
    strategy: group[0].strategy.label,
    runs: group.length,
    at: budget.map((seconds) => standingAt(group, seconds)),
  }));
  return { dataset, settings, strategies };
}
