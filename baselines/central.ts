// Not from the paper: the baseline that any idea should beat first. It looks at the graph only through the repair.
import {
  defineStrategy,
  PlacementState,
  type Problem,
  repairQos,
  scorePlacement,
  tiersOf,
} from "cosplay-bench/strategy";

/** Clouds are tried until their repairs have this many neighbourhood entries times clouds behind them. */
const WORK = 1.5e8;
const LEAST_TRIED = 2;

/** The users whose leaving would cost most come first. */
function dearestToMove({ graph: { offsets, neighbours }, userCount, storageCost, trafficCost }: Problem): Int32Array {
  const own = storageCost.map((cost, user) => cost + trafficCost[user]);
  const weights = own.slice();
  for (let user = 0; user < userCount; user++) {
    for (let at = offsets[user]; at < offsets[user + 1]; at++) weights[user] += own[neighbours[at]];
  }
  return new Int32Array(userCount).map((_, user) => user).sort((one, other) => weights[other] - weights[one]);
}

/** A rough repair in one pass, to rank clouds by: users stay while QoS and room allow it, and the others go home. */
function roughCost(problem: Problem, cloud: number, order: Int32Array): number {
  const { userCount, cloudCount, preferences } = problem;
  const { tiers, qos } = tiersOf(problem);
  const allowance = qos.minUsers.map((least) => userCount - least);
  let room = problem.capacity?.[cloud] ?? userCount;
  let worstAllowed = allowance.indexOf(0);
  const masters = new Uint8Array(userCount);
  for (const user of order) {
    const rank = tiers[user * cloudCount + cloud];
    const stays = room > 0 && (rank <= worstAllowed || worstAllowed < 0);
    masters[user] = stays ? cloud : preferences[user * cloudCount];
    if (!stays) continue;
    room--;
    for (let row = rank - 1; row >= 0; row--) if (--allowance[row] === 0) worstAllowed = row;
  }
  return scorePlacement(problem, masters).cost.total;
}

/** All clouds where that is quick, and otherwise those that look best. */
function cloudsToTry(problem: Problem, wanted: number): number[] {
  const { graph, userCount, cloudCount } = problem;
  const affordable = Math.floor(WORK / ((2 * graph.edgeCount + userCount) * cloudCount));
  const count = wanted || Math.max(LEAST_TRIED, affordable);
  const clouds = Array.from({ length: cloudCount }, (_, cloud) => cloud);
  if (count >= cloudCount) return clouds;
  const order = dearestToMove(problem);
  const costs = clouds.map((cloud) => roughCost(problem, cloud, order));
  return clouds.sort((one, other) => costs[one] - costs[other]).slice(0, count);
}

export default defineStrategy({
  name: "central",
  description: "Everyone on one cloud, repaired, for the cloud where that is cheapest. Not from the paper.",
  improvesExisting: true,
  respectsQos: true,
  respectsCapacity: true,
  ignores: ["seed"],
  options: {
    clouds: {
      type: "integer",
      min: 0,
      default: 0,
      description: "How many of the most promising clouds to repair. 0 takes all, or fewer on a large problem.",
    },
  },
  place({ problem, options, deadline, progress, bestSoFar }) {
    bestSoFar?.(problem.start);
    const clouds = cloudsToTry(problem, options.clouds);
    let best = { masters: problem.start, total: Number.POSITIVE_INFINITY };
    let tried = 0;
    for (; tried < clouds.length && performance.now() < deadline; tried++) {
      progress(tried / clouds.length);
      const state = new PlacementState(problem, new Uint8Array(problem.userCount).fill(clouds[tried]));
      repairQos(state);
      const { total } = scorePlacement(problem, state.masters).cost;
      if (total >= best.total) continue;
      best = { masters: state.masters, total };
      bestSoFar?.(best.masters);
    }
    return { masters: best.masters, counters: { clouds: tried }, cutShort: tried < clouds.length };
  },
});
