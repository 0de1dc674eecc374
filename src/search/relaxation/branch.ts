// The relaxation is weak where it blends placements that gather the hubs on different clouds. Splitting the placements
// by the cloud of one hub after another breaks such blends up. Every placement is in exactly one case, so the least of
// the cases' checked bounds holds for all.
import type { Problem } from "../../model/problem.js";
import { tiersOf } from "../../model/requirements/qos.js";
import { converge } from "./converge.js";
import type { Relaxation } from "./relaxation.js";

/** A case is set aside once it is this far above the lowest, and taken up again if the others catch up. */
const LEAD = 0.012;
const SWEEPS_PER_CASE = 100;
/** A user with a larger share than this on one cloud is not worth a split. */
const WHOLE = 0.99;

interface Case {
  readonly pins: ReadonlyMap<number, number>;
  readonly bound: number;
  /** Once it has been solved: the user to split it by, or −1 if none is divided. */
  readonly splitBy?: number;
}

export interface Budget {
  readonly maxSweeps: number;
  readonly deadline: number;
  onSweep?(sweeps: number): void;
}

/** What the replicas that follow each user's master cost on one cloud. */
function neighbourhoodCosts({ graph, storageCost, trafficCost }: Problem): Float64Array {
  return storageCost.map((storage, user) => {
    const friends = graph.neighbours.subarray(graph.offsets[user], graph.offsets[user + 1]);
    return friends.reduce(
      (sum, friend) => sum + storageCost[friend] + trafficCost[friend],
      storage + trafficCost[user],
    );
  });
}

/** The user whose division among clouds spares the most. */
function mostDivided(shares: Float32Array, costs: Float64Array): number {
  const cloudCount = shares.length / costs.length;
  let [chosen, most] = [-1, 0];
  for (let user = 0; user < costs.length; user++) {
    let largest = 0;
    for (let at = user * cloudCount; at < (user + 1) * cloudCount; at++) largest = Math.max(largest, shares[at]);
    if (largest < WHOLE && (1 - largest) * costs[user] > most) [chosen, most] = [user, (1 - largest) * costs[user]];
  }
  return chosen;
}

/** Raises `rootBound`, which the converged relaxation proves, by always working on the case with the lowest bound. */
export function branch(
  problem: Problem,
  relaxation: Relaxation,
  rootBound: number,
  { maxSweeps, deadline, onSweep }: Budget,
): { lowerBound: number; sweeps: number; cases: number } {
  const costs = neighbourhoodCosts(problem);
  const cases: Case[] = [{ pins: new Map(), bound: rootBound, splitBy: mostDivided(relaxation.shares, costs) }];
  const backToRoot = relaxation.checkpoint();
  let sweeps = 0;
  while (cases[0].splitBy !== -1 && sweeps < maxSweeps && performance.now() < deadline) {
    const { pins, bound, splitBy } = cases.shift() as Case;
    if (splitBy === undefined) {
      const goal = bound * (1 + LEAD);
      backToRoot();
      relaxation.pin(pins);
      const stop = { minSweeps: 0, maxSweeps: SWEEPS_PER_CASE, goal, deadline };
      sweeps += converge(relaxation, { ...stop, onSweep: (made) => onSweep?.(sweeps + made) });
      const solved = !(relaxation.estimate() >= goal && goal > bound);
      const proven = Math.max(bound, relaxation.lowerBound());
      cases.push({ pins, bound: proven, splitBy: solved ? mostDivided(relaxation.shares, costs) : undefined });
    } else {
      const row = splitBy * problem.cloudCount;
      const clouds = problem.preferences
        .subarray(row, row + problem.cloudCount)
        .filter((cloud) => tiersOf(problem).tiers[row + cloud] < relaxation.qosPrices.atRank.length);
      for (const cloud of clouds) cases.push({ pins: new Map([...pins, [splitBy, cloud]]), bound });
    }
    cases.sort((one, other) => one.bound - other.bound);
  }
  return { lowerBound: cases[0].bound, sweeps, cases: cases.length };
}
