// Whether any placement meets both QoS and capacity, within a bounded time.
import { favouriteClouds } from "../../model/slaves/replicas.js";
import { Balancer } from "./balancer.js";
import { type Outcome, solveGroups } from "./group-program.js";
import { countsOf, type Groups, type Requirements } from "./groups.js";

/** In groups times clouds times sweeps: a few seconds. It is no time, so that it falls alike on every machine. */
const WORK = 4e8;
const MOST_SWEEPS = 3000;
const SWEEPS_PER_PROOF = 4;
const SOLVER_SECONDS = 10;

export interface Patience {
  /** @default as long as the work above takes, and ten seconds for the solver */
  readonly seconds?: number;
  onProgress?(share: number): void;
}

export const sweepsFor = ({ counts }: Balancer): number => Math.min(MOST_SWEEPS, Math.max(100, WORK / counts.length));

export function decide(
  problem: Requirements,
  groups: Groups,
  { seconds = Number.POSITIVE_INFINITY, onProgress }: Patience = {},
): Outcome {
  const { userCount, cloudCount, capacity } = problem;
  if (capacity && capacity.reduce((sum, limit) => sum + limit, 0) < userCount) return "none";
  const deadline = performance.now() + 1000 * seconds;
  const balancer = new Balancer(
    problem,
    groups,
    countsOf(groups, cloudCount, favouriteClouds(problem.preferences, cloudCount)),
  );
  const sweeps = sweepsFor(balancer);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    if (balancer.isFeasible) return balancer.counts;
    if (sweep % SWEEPS_PER_PROOF === 0 && balancer.provesNone) return "none";
    if (performance.now() > deadline) return { undecided: "the time limit came first" };
    onProgress?.(sweep / sweeps);
    balancer.sweep();
  }
  return solveGroups(problem, groups, Math.max(0.01, Math.min(SOLVER_SECONDS, (deadline - performance.now()) / 1000)));
}
