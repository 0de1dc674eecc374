import { basename, extname } from "node:path";
import { InputError } from "../../errors.js";
import { executeBounds } from "../../run/execute-bounds.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import { executeRuns } from "../../run/execute-runs.js";
import { type PlacementInput, placementStrategy } from "../../run/placement-strategy.js";
import { loadProblem, type ProblemOptions } from "../../run/problem-options.js";
import { type Comparison, comparisonOf } from "../../run/results.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";

export type { PlacementInput };

export interface EvaluateOptions extends ProblemOptions, ExecuteOptions {
  /** Only recorded: scoring draws no random numbers. @default 1 */
  readonly seed?: number;
  /** Whether to prove a lower bound too. @default false */
  readonly bound?: boolean;
}

export async function evaluateRecords(
  placements: readonly PlacementInput[],
  options: EvaluateOptions,
): Promise<{ runs: RunRecord[]; bound?: BoundRecord }> {
  const problem = { ...(await loadProblem(options)), chargeAll: true };
  const stems = placements.map((input) => (typeof input === "string" ? basename(input, extname(input)) : "placement"));
  const requests = [];
  for (const [at, input] of placements.entries()) {
    const isFile = typeof input === "string";
    const label = isFile && new Set(stems).size < stems.length ? input : stems[at];
    const strategy = await placementStrategy(input, label, problem, { ...options, asListed: true });
    requests.push({ ...problem, strategy, seed: options.seed ?? 1 });
  }
  const runs = (await executeRuns(requests, { onPlacement: options.onPlacement })).map((run) => {
    if (run.status === "failed") throw new InputError(`The placement is not valid: it ${run.reason}.`);
    return { ...run, seconds: 0 };
  });
  return { runs, bound: options.bound ? (await executeBounds([problem], options))[0] : undefined };
}

/** Scores a placement, with redistribution in its total. The result is what `evaluate --json` prints. */
export async function evaluate(placement: PlacementInput, options: EvaluateOptions = {}): Promise<Comparison> {
  const { runs, bound } = await evaluateRecords([placement], options);
  return comparisonOf(runs, bound);
}
