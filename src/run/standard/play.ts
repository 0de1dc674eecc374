// Runs strategies on standard instances.
import { mean } from "../../analysis/statistics.js";
import { groupBy } from "../../group-by.js";
import { billOf } from "../../model/bill.js";
import { isFeasible } from "../../model/capacity.js";
import type { ExecuteOptions } from "../execute-options.js";
import { executeRuns } from "../execute-runs.js";
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import { openProblem, type ProblemOptions } from "../problem-options.js";
import type { BoundRequest } from "../request.js";
import type { RunRecord } from "../store/record.js";
import type { StandardInstance } from "./instances.js";

type Options = Pick<ProblemOptions, "reading" | "warn" | "draw">;

/** Each network is loaded once. */
export async function poseInstances(
  instances: readonly StandardInstance[],
  { reading, warn, draw }: Options,
): Promise<BoundRequest[]> {
  const problems = new Map<StandardInstance, BoundRequest>();
  for (const own of groupBy(instances, ({ network }) => network).values()) {
    const { dataset } = await openProblem({ instance: own[0].name, draw, reading, warn });
    const { pose } = await openProblem({ dataset, fair: true });
    for (const [at, problem] of (await pose(own.map(({ settings }) => settings))).entries())
      problems.set(own[at], problem);
  }
  return instances.map((instance) => problems.get(instance) as BoundRequest);
}

/** One strategy on one instance. */
export interface Played {
  readonly runs: readonly RunRecord[];
  /** Of the normalized totals. Null unless every run succeeded and met the requirement. */
  readonly mean: number | null;
  /** Its cheapest placement that meets the requirement. */
  readonly best?: { readonly total: number; readonly seed: number; readonly masters: Uint8Array };
}

const totalOf = (run: RunRecord): number | undefined =>
  run.status === "ok" && isFeasible(run) ? billOf(run).normalized : undefined;

/** For each problem, a result for each strategy. */
export async function play(
  problems: readonly BoundRequest[],
  strategies: readonly ResolvedStrategy[],
  seeds: readonly number[],
  options: ExecuteOptions,
): Promise<Played[][]> {
  const requests = problems.flatMap((problem) =>
    strategies.flatMap((strategy) => seeds.map((seed) => ({ ...problem, strategy, seed }))),
  );
  const bests: Played["best"][] = [];
  const onPlacement: ExecuteOptions["onPlacement"] = (run, masters, index) => {
    const [total, at] = [totalOf(run), Math.floor(index / seeds.length)];
    const { total: least = Infinity, seed = Infinity } = bests[at] ?? {};
    if (total !== undefined && (total < least || (total === least && run.seed < seed)))
      bests[at] = { total, seed: run.seed, masters };
  };
  const all = await executeRuns(requests, { ...options, onPlacement, keepGoing: true });
  return problems.map((_, problem) =>
    strategies.map((_, strategy) => {
      const at = problem * strategies.length + strategy;
      const runs = all.slice(at * seeds.length, (at + 1) * seeds.length);
      const totals = runs.map(totalOf);
      return { runs, mean: totals.includes(undefined) ? null : mean(totals as number[]), best: bests[at] };
    }),
  );
}
