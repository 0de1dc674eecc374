// Runs strategies on standard instances, on the leaderboard's terms: renumbered, and timed beside cosplay.
import { mean, sum } from "../../analysis/statistics.js";
import { groupBy } from "../../group-by.js";
import { billOf } from "../../model/costs/bill.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import type { ExecuteOptions } from "../execute-options.js";
import { executeRuns } from "../execute-runs.js";
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import { openProblem, type ProblemOptions } from "../problem-options.js";
import type { BoundRequest, RunRequest } from "../request.js";
import { resolveStrategy } from "../resolve-strategy.js";
import { seedsOf } from "../seeds.js";
import { type RunRecord, repairedShare, secondsWithRepair } from "../store/record.js";
import type { StandardInstance } from "./instances.js";
import { type Measures, STANDARD_SEEDS, YARDSTICK } from "./records.js";
import { scoreSolution } from "./score-solution.js";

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
  /** For each seed, its time with any repair over cosplay's mean time. Absent without a mean, or where runs were stored ones. */
  readonly times?: readonly number[];
  /** The mean share of its masters that the repair moved. Null without a mean. */
  readonly repaired: number | null;
  /** Its cheapest masters that meet the requirement, with the slaves that follow from them in place of any that it chose. */
  readonly best?: { readonly total: number; readonly seed: number; readonly masters: Uint8Array };
}

export const TERMS = { renumber: true, warmUp: true, timedTogether: true, keepGoing: true } as const;

const totalOf = (run: RunRecord): number | undefined =>
  run.status === "ok" && isFeasible(run) ? billOf(run).normalized : undefined;

function playedOf(runs: readonly RunRecord[], yardstick: readonly RunRecord[], isTimed: boolean): Omit<Played, "best"> {
  const totals = runs.map(totalOf);
  if (totals.includes(undefined)) return { runs, mean: null, repaired: null };
  const unit = sum(yardstick.map(secondsWithRepair)) / yardstick.length;
  return {
    runs,
    mean: mean(totals as number[]),
    ...(isTimed && { times: runs.map((run) => secondsWithRepair(run) / unit) }),
    repaired: repairedShare(runs),
  };
}

/** For each problem, a result for each strategy. */
export async function play(
  problems: readonly BoundRequest[],
  strategies: readonly ResolvedStrategy[],
  seeds: readonly number[],
  options: ExecuteOptions,
): Promise<Played[][]> {
  const requestsFor = (strategy: ResolvedStrategy, own: readonly number[]): RunRequest[] =>
    problems.flatMap((problem) => own.map((seed) => ({ ...problem, strategy, seed })));
  const yardstick = await resolveStrategy(YARDSTICK);
  // Its runs are short, so a few of them would make a noisy unit.
  const unitSeeds = seedsOf(seeds[0], Math.max(seeds.length, STANDARD_SEEDS));
  const bests: Played["best"][] = [];
  const onPlacement: ExecuteOptions["onPlacement"] = (run, masters, index, slaves) => {
    const [own, at] = [totalOf(run), Math.floor(index / seeds.length)];
    const total = slaves && own !== undefined ? scoreSolution(requests[index], masters).total : own;
    const { total: least = Infinity, seed = Infinity } = bests[at] ?? {};
    if (total !== undefined && (total < least || (total === least && run.seed < seed)))
      bests[at] = { total, seed: run.seed, masters };
  };
  const requests = [
    ...strategies.flatMap((strategy) => requestsFor(strategy, seeds)),
    ...requestsFor(yardstick, unitSeeds),
  ];
  const all = await executeRuns(requests, { ...options, ...TERMS, onPlacement });
  const beside = all.slice(strategies.length * problems.length * seeds.length);
  // A time limit is meant for the entrants, and must not shorten the unit of their times.
  const units = beside.every((run) => run.status === "ok" && !run.cutShort)
    ? beside
    : await executeRuns(requestsFor(yardstick, unitSeeds), { jobs: options.jobs, ...TERMS });
  const slice = (runs: readonly RunRecord[], at: number, length: number): RunRecord[] =>
    runs.slice(at * length, (at + 1) * length);
  return problems.map((_, problem) =>
    strategies.map((_, strategy) => {
      const at = strategy * problems.length + problem;
      const runs = slice(all, at, seeds.length);
      const unit = strategies[strategy].label === YARDSTICK ? runs : slice(units, problem, unitSeeds.length);
      // Stored runs may be from other commands and machines.
      const isTimed = !(options.reuse && [...runs, ...unit].some((run) => run.reused));
      return { ...playedOf(runs, unit, isTimed), best: bests[at] };
    }),
  );
}

/** What the records and a submission keep of it. */
export function measuresOf({ mean: own, times, repaired }: Pick<Played, "mean" | "times" | "repaired">): Measures {
  return {
    means: own,
    times: times ? Number(mean(times).toPrecision(3)) : null,
    repaired: repaired && Number(repaired.toPrecision(3)),
  };
}
