import type { Problem } from "../../../model/problem.js";
import { mastersPerCloud } from "../../../model/requirements/capacity.js";
import { tiersOf } from "../../../model/requirements/qos.js";
import { cumulative, UNPINNED } from "../engine.js";

/** Far below any target, and finite, so that sums stay numbers. */
const BARRED = -1e300;

/** The primal side of the relaxation: each user's master, divided among the clouds in shares that add up to 1. */
export class MasterShares {
  readonly shares: Float32Array;
  /** The shares, carried one more step the way they last moved. The dual steps answer these. */
  readonly extrapolated: Float32Array;
  /** Per user, bit (cloud mod 32) is set where her extrapolated share is not 0. */
  readonly support: Int32Array;
  /** The sum of extrapolated shares on each cloud, and at each rank. */
  readonly loads: Float64Array;
  private readonly atRank: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly pins: Uint8Array,
  ) {
    const { userCount, cloudCount, start } = problem;
    const { tiers, qos } = tiersOf(problem);
    this.shares = new Float32Array(userCount * cloudCount);
    this.support = Int32Array.from(start, (cloud) => 1 << cloud);
    this.loads = Float64Array.from(mastersPerCloud(start, cloudCount));
    this.atRank = new Float64Array(qos.minUsers.length);
    for (let user = 0; user < userCount; user++) {
      this.shares[user * cloudCount + start[user]] = 1;
      this.atRank[tiers[user * cloudCount + start[user]]]++;
    }
    this.extrapolated = this.shares.slice();
  }

  get state(): ArrayBufferView[] {
    return [this.shares, this.extrapolated, this.support, this.atRank, this.loads];
  }

  withinRank(): Float64Array {
    return cumulative(this.atRank);
  }

  /** Shifts every user's shares away from the clouds where she pays most. */
  descend(steps: Float64Array, paid: Float64Array, rankPrices: Float64Array, cloudPrices: Float64Array): void {
    const { userCount, cloudCount, preferences, trafficCost, prices } = this.problem;
    const { shares, extrapolated, atRank, loads } = this;
    const { tiers } = tiersOf(this.problem);
    const targets = new Float64Array(cloudCount);
    atRank.fill(0);
    loads.fill(0);
    for (let user = 0, row = 0; user < userCount; user++, row += cloudCount) {
      let highest = Number.NEGATIVE_INFINITY;
      for (let rank = 0; rank < targets.length; rank++) {
        const cloud = preferences[row + rank];
        const price =
          paid[row + cloud] + rankPrices[tiers[row + cloud]] + cloudPrices[cloud] - trafficCost[user] * prices[cloud];
        const barred =
          tiers[row + cloud] >= rankPrices.length || (this.pins[user] !== UNPINNED && this.pins[user] !== cloud);
        targets[rank] = barred ? BARRED : shares[row + cloud] - steps[user] * price;
        if (targets[rank] > highest) highest = targets[rank];
      }
      const level = simplexLevel(targets, highest - 1);
      let support = 0;
      for (let rank = 0; rank < targets.length; rank++) {
        const cloud = preferences[row + rank];
        const excess = targets[rank] - level;
        const share = 0.5 * (excess + Math.abs(excess));
        const ahead = 2 * share - shares[row + cloud];
        shares[row + cloud] = share;
        extrapolated[row + cloud] = ahead;
        atRank[tiers[row + cloud]] += ahead;
        loads[cloud] += ahead;
        support |= +(ahead !== 0) << cloud;
      }
      this.support[user] = support;
    }
  }
}

/** The level over which the values' excess adds up to 1, approached from a level that is no higher. */
function simplexLevel(values: Float64Array, from: number): number {
  let level = from;
  for (let kept = values.length + 1; kept > 1; ) {
    let count = 0;
    let sum = 0;
    for (let index = 0; index < values.length; index++) {
      const above = +(values[index] >= level);
      count += above;
      sum += above * values[index];
    }
    if (count >= kept || count === 0) break;
    kept = count;
    level = (sum - 1) / count;
  }
  return level;
}
