// How far the candidate is from the best that is known, and from the best that is possible. It decides nothing.
import { logRatio, mean } from "../../analysis/statistics.js";
import { InputError } from "../../errors.js";
import { groupBy } from "../../group-by.js";
import { billOf, plannedBill } from "../../model/costs/bill.js";
import { exp } from "../../model/numbers/portable-math.js";
import { hasCapacity, percent, WEAK_BOUND_NOTE } from "../../report/runs/describe.js";
import { problemKey, succeeded } from "../../report/runs/run-index.js";
import { plural } from "../../report/text.js";
import { executeBounds } from "../../run/execute-bounds.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import { executeRuns } from "../../run/execute-runs.js";
import type { BoundRecord, SuccessfulRun } from "../../run/store/record.js";
import type { Instance } from "./contest-grid.js";
import type { Distance, Reference } from "./validation.js";

function distanceTo(runs: readonly SuccessfulRun[], others: readonly (SuccessfulRun | BoundRecord)[]): Distance {
  const byProblem = groupBy(runs, problemKey);
  const logs = others.map((other) => {
    const own = mean(
      (byProblem.get(problemKey(other)) ?? []).map((run) => (other.status === "ok" ? billOf : plannedBill)(run).total),
    );
    return logRatio(own, other.status === "ok" ? billOf(other).total : other.lowerBound);
  });
  const [ratio, least, most] = [mean(logs), Math.min(...logs), Math.max(...logs)].map((value) => exp(value));
  return { ratio, least, most, cutShort: others.some((other) => other.cutShort) };
}

const signed = (ratio: number): string => `${ratio < 1 ? "−" : "+"}${percent(Math.abs(ratio - 1))}`;

function describe(what: string, { ratio, least, most, cutShort }: Distance, problems: number): string {
  const range = problems > 1 ? `, from ${signed(least)} to ${signed(most)}` : "";
  const caveat = cutShort ? ", which the time limit cut short" : "";
  return `Against ${what}${caveat}: ${signed(ratio)} in the geometric mean over ${plural(problems, "problem")}${range}, where + is dearer.`;
}

/** On a sample of the problems, since `priced` and the bound take long. */
export async function measureReference(
  runs: readonly SuccessfulRun[],
  sample: readonly Instance[],
  { onPlacement: _, ...options }: ExecuteOptions,
): Promise<Reference> {
  const problems = sample.length;
  const requests = sample.map((instance) => ({ ...instance, strategy: "priced" }));
  const best = await executeRuns(requests, { ...options, keepGoing: true });
  const bounds = await executeBounds(sample, options).catch((error) => {
    if (error instanceof InputError) return error;
    throw error;
  });

  const failure = best.find((run) => run.status === "failed");
  const priced = failure ? undefined : distanceTo(runs, best.filter(succeeded));
  const bound = bounds instanceof InputError ? undefined : distanceTo(runs, bounds);
  const lines = [
    priced ? describe("priced", priced, problems) : `No distance from priced, which ${failure?.reason}.`,
    bound
      ? `${describe("the proven lower bound", bound, problems)} It is at most that far above the optimum.${runs.some(hasCapacity) ? ` ${WEAK_BOUND_NOTE}` : ""}`
      : `No distance from the bound. ${(bounds as InputError).message}`,
  ];
  return { problems, priced, bound, lines };
}
