import { largestSet } from "../../../model/neighbourhoods.js";
import type { Demands } from "../../../model/slaves/demands.js";
import { cappedLevel } from "./capped-level.js";
import type { MasterShares } from "./master-shares.js";

const MAX_NEWTON_STEPS = 12;

/**
 * The dual step for one user: it divides the cost of her replica on each cloud among the neighbours who need it there.
 *
 * Each member bids her old charge plus step × her share of that cloud. The new charges are the bids' excess over a
 * level, which Newton's method sets so that they add up to the replica's cost: a projection onto a simplex.
 * level ÷ step is the fraction of a replica held. Where those fractions fall short of the minimum number of replicas,
 * one discount on all her costs rises until they reach it.
 */
export class ReplicaStep {
  /** Per user and cloud, the sum of the charges on her. */
  readonly paid: Float64Array;
  /** Per user and cloud. The last sweep's are nearly right for the next. */
  private readonly levels: Float64Array;
  /** 1 for a user whose charges do not simply add up to her costs. */
  private readonly padded: Uint8Array;
  /** Cloud by cloud, the bids of the current user's members; then the count and sum of those above the level. */
  private readonly bids: Float64Array;
  private readonly bidders: Float64Array;
  private readonly bidSums: Float64Array;

  constructor(
    private readonly sets: Demands,
    private readonly cloudCount: number,
    private readonly minReplicas: number,
    private readonly costs: Float64Array,
    private readonly charges: Float32Array,
    private readonly masters: MasterShares,
  ) {
    const userCount = sets.offsets.length - 1;

    for (let user = 0; user < userCount; user++) {
      // At first everyone pays for her own replicas.
      charges.set(costs.subarray(user * cloudCount, (user + 1) * cloudCount), sets.offsets[user] * cloudCount);
    }
    this.paid = costs.map(Math.fround);
    this.levels = new Float64Array(costs.length);
    this.padded = new Uint8Array(userCount);
    this.bids = new Float64Array(largestSet(sets) * cloudCount);
    this.bidders = new Float64Array(cloudCount);
    this.bidSums = new Float64Array(cloudCount);
  }

  get state(): ArrayBufferView[] {
    return [this.paid, this.levels, this.padded];
  }

  apply(user: number, step: number): void {
    const { cloudCount, levels, costs } = this;
    const { offsets, members } = this.sets;
    const { support } = this.masters;
    const start = offsets[user];
    const size = offsets[user + 1] - start;
    const row = user * cloudCount;
    // A cloud where no member has a share keeps its charges, and most clouds are such.
    let live = this.padded[user] ? -1 : 0;
    for (let at = start; at < start + size; at++) live |= support[members[at]];

    let replicas = 0;
    let overfull = false;
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      if ((live & (1 << cloud)) === 0) continue;
      this.collectBids(row, cloud, start, size, step);
      replicas += levels[row + cloud];
      overfull ||= levels[row + cloud] > step;
    }
    const padded = this.minReplicas > 1 && (overfull || replicas < this.minReplicas * step);
    this.padded[user] = padded ? 1 : 0;
    if (!padded) {
      for (let cloud = 0; cloud < cloudCount; cloud++) {
        if ((live & (1 << cloud)) !== 0) this.charge(cloud, start, size, levels[row + cloud]);
      }
      return;
    }

    for (let cloud = 0; cloud < cloudCount; cloud++) {
      if ((live & (1 << cloud)) === 0) this.collectBids(row, cloud, start, size, step);
    }
    const discount = this.findDiscount(row, size, step);
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      this.charge(cloud, start, size, discount >= costs[row + cloud] ? step : Math.min(step, levels[row + cloud]));
    }
  }

  private collectBids(row: number, cloud: number, start: number, size: number, step: number): void {
    const { bids, charges, cloudCount } = this;
    const { members } = this.sets;
    const shares = this.masters.extrapolated;
    const level = this.levels[row + cloud];
    let count = 0;
    let sum = 0;
    for (let at = start, slot = cloud * size; at < start + size; at++, slot++) {
      const bid = charges[at * cloudCount + cloud] + step * shares[members[at] * cloudCount + cloud];
      const above = +(bid >= level);
      bids[slot] = bid;
      count += above;
      sum += above * bid;
    }
    this.bidders[cloud] = count;
    this.bidSums[cloud] = sum;
    this.settle(row, cloud, size, this.costs[row + cloud]);
  }

  /** Sets a cloud's level so that the excess of its bids is `cost`. Returns whether its bidders changed. */
  private settle(row: number, cloud: number, size: number, cost: number): boolean {
    const { bids } = this;
    const { offsets, limits } = this.sets;
    if (limits !== undefined) {
      const before = this.levels[row + cloud];
      const start = offsets[row / this.cloudCount];
      const { level, bidders } = cappedLevel(
        bids.subarray(cloud * size, (cloud + 1) * size),
        limits.subarray(start, start + size),
        cost,
        before,
      );
      [this.levels[row + cloud], this.bidders[cloud], this.bidSums[cloud]] = [level, bidders, cost + bidders * level];
      return level !== before;
    }
    let bidders = this.bidders[cloud];
    let level = bidders > 0 ? (this.bidSums[cloud] - cost) / bidders : Number.NEGATIVE_INFINITY;
    let attempt = 0;
    for (; attempt < MAX_NEWTON_STEPS; attempt++) {
      let count = 0;
      let sum = 0;
      for (let slot = cloud * size, end = slot + size; slot < end; slot++) {
        const above = +(bids[slot] >= level);
        count += above;
        sum += above * bids[slot];
      }
      if (count === bidders || count === 0) break;
      bidders = this.bidders[cloud] = count;
      this.bidSums[cloud] = sum;
      level = (sum - cost) / count;
    }
    this.levels[row + cloud] = level;
    return attempt > 0;
  }

  private charge(cloud: number, start: number, size: number, level: number): void {
    const { bids, charges, paid, cloudCount } = this;
    const { members, limits } = this.sets;
    for (let at = start, slot = cloud * size; at < start + size; at++, slot++) {
      const excess = limits === undefined ? bids[slot] - level : Math.min(limits[at], bids[slot] - level);
      const charge = Math.fround(0.5 * (excess + Math.abs(excess)));
      paid[members[at] * cloudCount + cloud] += charge - charges[at * cloudCount + cloud];
      charges[at * cloudCount + cloud] = charge;
    }
  }

  private findDiscount(row: number, size: number, step: number): number {
    let discount = 0;
    for (let attempt = 0, changed = true; changed && attempt < MAX_NEWTON_STEPS; attempt++) {
      const next = this.discountForTheseBidders(row, step);
      if (next === discount) break;
      discount = next;
      changed = false;
      for (let cloud = 0; cloud < this.cloudCount; cloud++) {
        if (this.settle(row, cloud, size, Math.max(0, this.costs[row + cloud] - discount))) changed = true;
      }
    }
    return discount;
  }

  /** With the bidders fixed, each level rises in a line with the discount, until the replica is whole or free. */
  private discountForTheseBidders(row: number, step: number): number {
    const { cloudCount, costs, bidSums, bidders } = this;
    for (let discount = 0; ; ) {
      let missing = this.minReplicas * step;
      let slope = 0;
      let nextBend = Number.POSITIVE_INFINITY;
      for (let cloud = 0; cloud < cloudCount; cloud++) {
        const cost = costs[row + cloud];
        const bend = cost + Math.min(0, step * bidders[cloud] - bidSums[cloud]);
        if (bend <= discount) {
          missing -= step;
          continue;
        }
        missing -= (bidSums[cloud] - cost + discount) / bidders[cloud];
        slope += 1 / bidders[cloud];
        if (bend < nextBend) nextBend = bend;
      }
      if (!(missing > 0 && slope > 0)) return discount;
      if (discount + missing / slope <= nextBend) return discount + missing / slope;
      discount = nextBend;
    }
  }
}
