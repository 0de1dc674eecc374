import { type PlacementState, type Problem, portableMath, type Random, randomOrder } from "cosplay-bench/strategy";
import { drawChoice } from "./heat-bath.js";
import type { Prices } from "./prices.js";
import { SteadyPrices } from "./steady-prices.js";

/** Users are visited in runs of this many, which keeps memory access orderly. */
const BLOCK = 16;
export const ADJUSTMENTS_PER_SWEEP = 8;
/** In one sweep, a row that misses by 1% of the users has its price moved by about this many percent of a unit. */
const PRICE_GAIN = 5;
const QUENCHING = 0.15;
/** A user with this many mean replica costs at stake has the plain temperature, and others that ratio to this power. */
const TYPICAL_STAKE = 3;
const HEAT_POWER = 0.65;

/** Temperatures are in units of `unit`, and fall geometrically. */
export interface Cooling {
  readonly sweeps: number;
  readonly from: number;
  readonly to: number;
  /** Where little happens below `to`: the last sweeps fall quickly from there to this. */
  readonly quench?: number;
  /** What a typical replica costs. */
  readonly unit: number;
  readonly deadline: number;
  /** Per user, a factor on the temperature. @default 1 for all */
  readonly heats?: Float64Array;
}

/**
 * At one temperature the hubs are frozen while the users with few friends are still noise. So each is heated by what
 * a move of hers is likely to change: her own replica, and those of her friends, the more the fewer friends these have.
 */
export function heatsOf({ graph: { offsets, neighbours }, storageCost, trafficCost }: Problem): Float64Array {
  const costs = storageCost.map((storage, user) => storage + trafficCost[user]);
  const typical = (TYPICAL_STAKE * costs.reduce((sum, cost) => sum + cost, 0)) / costs.length || 1;
  const shares = costs.map((cost, user) => cost / Math.sqrt(offsets[user + 1] - offsets[user]));
  return costs.map((cost, user) => {
    let stake = cost;
    for (let at = offsets[user]; at < offsets[user + 1]; at++) stake += shares[neighbours[at]];
    return portableMath.pow(stake / typical, HEAT_POWER);
  });
}

/**
 * Anneals cost plus the price of each master's rank and cloud, while the prices steer towards the requirement.
 * Returns the sweeps made.
 */
export function anneal(state: PlacementState, prices: Prices, cooling: Cooling, random: Random): number {
  const { problem } = state;
  const { userCount } = problem;
  const { sweeps, unit, deadline, heats } = cooling;
  const blocks = randomOrder(Math.ceil(userCount / BLOCK), random);
  const blocksPerAdjustment = Math.ceil(blocks.length / ADJUSTMENTS_PER_SWEEP);
  const worths = new Float64Array(problem.latency ? problem.cloudCount : prices.qos.atRank.length);
  const priceStep = (PRICE_GAIN * unit * blocksPerAdjustment) / blocks.length / userCount;
  const steady = problem.capacity && new SteadyPrices(problem, prices, unit, state.qos.withinRank, state.loads);
  const [tierPrices, cloudPrices] = steady
    ? [steady.atTier, steady.atCloud]
    : [prices.qos.atRank, prices.capacity.atCloud];
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const temperature = temperatureAt(sweep, cooling);
    steady?.stiffen((sweep + 1) / sweeps);
    for (let first = 0; first < blocks.length; first += blocksPerAdjustment) {
      if (performance.now() >= deadline) return sweep;
      for (const block of blocks.subarray(first, first + blocksPerAdjustment)) {
        const end = Math.min(userCount, (block + 1) * BLOCK);
        for (let user = block * BLOCK; user < end; user++) {
          appraise(state, user, tierPrices, cloudPrices, worths);
          const cloud =
            problem.preferences[
              user * problem.cloudCount + drawChoice(worths, heats ? temperature * heats[user] : temperature, random)
            ];
          const here = state.masters[user];
          if (cloud === here) continue;
          state.move(user, cloud);
          steady?.afterMove(here, cloud);
        }
      }
      if (steady) steady.settle();
      else prices.qos.adjust(state.qos.withinRank, priceStep);
    }
  }
  return sweeps;
}

export function temperatureAt(sweep: number, { sweeps, from, to, quench, unit }: Cooling): number {
  const done = sweep / Math.max(1, sweeps - 1);
  if (quench === undefined) return unit * from * portableMath.pow(to / from, done);
  if (done <= 1 - QUENCHING) return unit * from * portableMath.pow(to / from, done / (1 - QUENCHING));
  return unit * quench * portableMath.pow(to / quench, (1 - done) / QUENCHING);
}

/** What each of her clouds would save at these prices, by rank. */
function appraise(
  state: PlacementState,
  user: number,
  tierPrices: Float64Array,
  cloudPrices: Float64Array,
  worths: Float64Array,
): void {
  const { preferences, cloudCount, latency } = state.problem;
  const row = user * cloudCount;
  for (let rank = 0; rank < worths.length; rank++) {
    const cloud = preferences[row + rank];
    const tier = latency ? latency.tiers[row + cloud] : rank;
    worths[rank] =
      tier < tierPrices.length
        ? state.saving(user, cloud) - tierPrices[tier] - cloudPrices[cloud]
        : Number.NEGATIVE_INFINITY;
  }
}
