import { type PlacementState, portableMath, type Random, randomOrder } from "cosplay-bench/strategy";
import type { Prices } from "./prices.js";

/** Users are visited in runs of this many, which keeps memory access orderly. */
const BLOCK = 16;
const ADJUSTMENTS_PER_SWEEP = 8;
/** In one sweep, a row that misses by 1% of the users has its price moved by about this many percent of a unit. */
const PRICE_GAIN = 5;
// A choice this many temperatures worse than the best is as good as never drawn.
const HOPELESS = 9;

/** Temperatures are in units of `unit`, and fall geometrically. */
export interface Cooling {
  readonly sweeps: number;
  readonly from: number;
  readonly to: number;
  /** What a typical replica costs. */
  readonly unit: number;
  readonly deadline: number;
}

/**
 * Anneals cost plus the price of each master's rank and cloud, while the prices steer towards the requirement.
 * Returns the sweeps made.
 */
export function anneal(state: PlacementState, prices: Prices, cooling: Cooling, random: Random): number {
  const { userCount } = state.problem;
  const { sweeps, from, to, unit, deadline } = cooling;
  const blocks = randomOrder(Math.ceil(userCount / BLOCK), random);
  const blocksPerAdjustment = Math.ceil(blocks.length / ADJUSTMENTS_PER_SWEEP);
  const odds = new Float64Array(state.problem.latency ? state.problem.cloudCount : prices.qos.atRank.length);
  const priceStep = (PRICE_GAIN * unit * blocksPerAdjustment) / blocks.length / userCount;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const temperature = unit * from * portableMath.pow(to / from, sweep / Math.max(1, sweeps - 1));
    for (let first = 0; first < blocks.length; first += blocksPerAdjustment) {
      if (performance.now() >= deadline) return sweep;
      for (const block of blocks.subarray(first, first + blocksPerAdjustment)) {
        const end = Math.min(userCount, (block + 1) * BLOCK);
        for (let user = block * BLOCK; user < end; user++) redraw(state, user, prices, temperature, odds, random);
      }
      prices.qos.adjust(state.qos.withinRank, priceStep);
      prices.capacity.adjust(state.loads, priceStep);
    }
  }
  return sweeps;
}

/** The heat bath: draws the user's cloud anew, each with odds that fall exponentially with its priced cost. */
function redraw(
  state: PlacementState,
  user: number,
  prices: Prices,
  temperature: number,
  odds: Float64Array,
  random: Random,
): void {
  const { preferences, cloudCount, latency } = state.problem;
  const rankPrices = prices.qos.atRank;
  const cloudPrices = prices.capacity.atCloud;
  const row = user * cloudCount;
  let best = 0;
  let most = Number.NEGATIVE_INFINITY;
  let second = Number.NEGATIVE_INFINITY;
  for (let rank = 0; rank < odds.length; rank++) {
    const cloud = preferences[row + rank];
    const tier = latency ? latency.tiers[row + cloud] : rank;
    const worth =
      tier < rankPrices.length
        ? state.saving(user, cloud) - rankPrices[tier] - cloudPrices[cloud]
        : Number.NEGATIVE_INFINITY;
    odds[rank] = worth;
    if (worth <= second) continue;
    second = Math.min(worth, most);
    if (worth <= most) continue;
    most = worth;
    best = rank;
  }
  const floor = most - HOPELESS * temperature;
  if (second > floor) {
    let total = 0;
    for (let rank = 0; rank < odds.length; rank++) {
      if (odds[rank] > floor) total += rank === best ? 1 : portableMath.exp((odds[rank] - most) / temperature);
      odds[rank] = total;
    }
    const drawn = random() * total;
    for (best = 0; odds[best] <= drawn && best < odds.length - 1; ) best++;
  }
  state.move(user, preferences[row + best]);
}
