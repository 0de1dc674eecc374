// Runs that different time limits shaped are different strategies to a reader.
import { groupBy } from "../../group-by.js";
import { scenarioKey, succeeded } from "../../report/runs/run-index.js";
import { budgetOf, fitsBudget } from "../../run/store/budget.js";
import type { RunRecord, SuccessfulRun } from "../../run/store/record.js";
import { relabelled } from "./like-inputs.js";

const caseOf = (run: RunRecord): string => `${scenarioKey(run)} ${run.seed}`;
const ranToEnd = (run: RunRecord): run is SuccessfulRun => succeeded(run) && !run.cutShort;
const describeLimit = (limit?: number): string => (limit === undefined ? "no time limit" : `${limit} s limit`);

/** Where the same case also ended under another limit, the two results tell whether the limit mattered. */
function shapingLimit(run: RunRecord, sameCase: readonly RunRecord[]): number | undefined {
  if (!ranToEnd(run)) return run.timeLimit;
  const others = sameCase.filter(ranToEnd).filter(({ timeLimit }) => timeLimit !== run.timeLimit);
  if (others.length === 0) return budgetOf(run);
  const alike = others.every(({ placement, cost }) => placement === run.placement && cost.total === run.cost.total);
  return alike ? undefined : run.timeLimit;
}

/** Takes one strategy's runs on one dataset. If several budgets shaped them, each gets its budget in its label. */
export function withLikeBudgets(runs: readonly RunRecord[]): RunRecord[] {
  const cases = groupBy(runs, caseOf);
  const limits = new Map(runs.map((run) => [run, shapingLimit(run, cases.get(caseOf(run)) ?? [])]));
  if (!runs.some((run) => succeeded(run) && limits.get(run) !== undefined)) return [...runs];

  const budgets = [...new Set(limits.values())].filter((limit) => limit !== undefined);
  const free = runs.filter((run) => limits.get(run) === undefined);
  // A seed that ended early belongs with those that the same limit cut short: without it their mean would be skewed.
  const joins = (run: RunRecord, budget: number): boolean =>
    !cases.get(caseOf(run))?.some((other) => limits.get(other) === budget) &&
    (cases.get(caseOf(run)) ?? []).some(
      (other) => limits.get(other) === undefined && (other.timeLimit === budget || fitsBudget(other, budget)),
    );
  const freeStandApart = free.some((run) => !budgets.every((budget) => joins(run, budget)));
  if (budgets.length === 1 && !freeStandApart) return [...runs];

  const freeLimits = new Set(free.map((run) => run.timeLimit));
  const [only] = freeLimits;
  const freeSuffix = freeLimits.size === 1 && !budgets.includes(only as number) ? describeLimit(only) : "unhurried";
  return runs.flatMap((run) => {
    if (limits.get(run) !== undefined) return relabelled(run, describeLimit(limits.get(run)));
    const suffixes = budgets.filter((budget) => joins(run, budget)).map(describeLimit);
    return [...suffixes, ...(freeStandApart ? [freeSuffix] : [])].map((suffix) => relabelled(run, suffix));
  });
}
