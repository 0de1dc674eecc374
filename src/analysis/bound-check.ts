import type { Problem } from "../model/problem.js";
import { tiersOf } from "../model/requirements/qos.js";

/** Any such values prove a bound. The solver only looks for good ones. */
export interface DualValues {
  /**
   * What each member of a user's closed neighbourhood is charged for needing her on a cloud: one row of clouds per
   * member, user by user, the user herself first and then her friends, or her readers, in order.
   */
  readonly charges: ArrayLike<number>;
  /** The length of a row, where it is padded. @default the number of clouds */
  readonly stride?: number;
  /** What a charge of 1 stands for. @default 1 */
  readonly unit?: number;
  /** Per QoS row: positive prices its lower bound, negative its upper bound. */
  readonly multipliers: ArrayLike<number>;
  /** Per cloud, the price of its room. @default all 0 */
  readonly tolls?: ArrayLike<number>;
}

// Far more than summing in double precision can lose.
const ROUNDING_ALLOWANCE = 1e-11;

/**
 * The lower bound that dual values prove, by weak duality. It shares no code with the solver.
 *
 * Adding charge × (master there − replica there) and multiplier × (bound − users) to a feasible placement's total
 * never raises it, and nor does toll × (masters − capacity). The sum then splits into one free choice of replicas, and one of a master, per user.
 * With `pins`, which give some users a cloud, it bounds only the placements that have them there.
 */
export function checkBound(problem: Problem, duals: DualValues, pins: ReadonlyMap<number, number> = new Map()): number {
  const { charges, multipliers, stride = problem.cloudCount, unit = 1 } = duals;
  const { graph, userCount, cloudCount, storageCost, trafficCost, prices, beta, minSlaves, reads } = problem;
  const [offsets, others] = reads ? [reads.offsets, reads.readers] : [graph.offsets, graph.neighbours];
  const { tiers, qos } = tiersOf(problem);
  const { capacity = [] } = problem;
  const tolls = prices.map((_, cloud) => (cloud < capacity.length ? Math.max(0, duals.tolls?.[cloud] ?? 0) : 0));
  let bound = 0;
  let magnitude = 0;
  const add = (term: number): void => {
    bound += term;
    magnitude += Math.abs(term);
  };

  const paid = new Float64Array(userCount * cloudCount);
  const netCosts = new Float64Array(cloudCount);
  let next = 0;
  for (let user = 0; user < userCount; user++) {
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      const copying = problem.existing.held[user * cloudCount + cloud] ? 0 : beta * storageCost[user];
      netCosts[cloud] = prices[cloud] * (storageCost[user] + trafficCost[user] + copying);
    }
    for (let at = offsets[user] - 1; at < offsets[user + 1]; at++, next += stride) {
      const member = at < offsets[user] ? user : others[at];
      // A reader who finds no replica pays this instead, so she may be charged no more.
      const most = reads && member !== user ? reads.cost * reads.counts[at] : Number.POSITIVE_INFINITY;
      for (let cloud = 0; cloud < cloudCount; cloud++) {
        const charge = Math.min(most, charges[next + cloud] * unit);
        if (!(charge > 0)) continue;
        netCosts[cloud] -= charge;
        paid[member * cloudCount + cloud] += charge;
      }
    }
    netCosts.sort();
    for (let rank = 0; rank < cloudCount; rank++) if (rank <= minSlaves || netCosts[rank] < 0) add(netCosts[rank]);
  }

  const rewards = qos.minUsers.map((_, tier) =>
    qos.minUsers.reduceRight((sum, _, row) => (row >= tier ? sum + multipliers[row] : sum), 0),
  );
  // Where a row must hold everyone, no master is beyond it.
  const lastTier = qos.minUsers.indexOf(userCount);
  for (let user = 0; user < userCount; user++) {
    let least = Number.POSITIVE_INFINITY;
    const pin = pins.get(user);
    for (let cloud = 0, at = user * cloudCount; cloud < cloudCount; cloud++, at++) {
      if ((lastTier >= 0 && tiers[at] > lastTier) || (pin !== undefined && pin !== cloud)) continue;
      least = Math.min(least, paid[at] - trafficCost[user] * prices[cloud] - rewards[tiers[at]] + tolls[cloud]);
    }
    // She is pinned where no master of hers may be, so there is no such placement.
    if (least === Number.POSITIVE_INFINITY) return least;
    add(least);
  }
  for (let row = 0; row < rewards.length; row++)
    add(multipliers[row] * (multipliers[row] > 0 ? qos.minUsers[row] : qos.maxUsers[row]));
  for (const [cloud, limit] of capacity.entries()) add(-tolls[cloud] * limit);
  return Math.max(0, bound - ROUNDING_ALLOWANCE * magnitude);
}
