import { replicaCosts } from "../../model/costs/replica-costs.js";
import { log2, pow } from "../../model/numbers/portable-math.js";
import type { Problem } from "../../model/problem.js";
import { type ReadCounts, type Reads, transposed } from "../../model/slaves/read-log.js";
import { demandOf, holdSelectively } from "../../model/slaves/selective.js";
import type { Savings } from "./savings.js";

/** Bits that rounding keeps of the largest sum, so that sums are exact and never drift. */
const PRECISION = 50;
const TOLERANCE_IN_QUANTA = 16;

/**
 * Under selective replication. An owner's slack on a cloud is her replica's cost there, less the demand for it. A reader
 * who comes adds her own demand, but no more than the slack, since a slave is then kept. So a user's savings take one
 * scan of those whom she reads, and they are kept until one of those slacks changes within her reach.
 */
export class ReadSavings implements Savings {
  readonly tolerance: number;
  readonly promising: Uint8Array;
  /** Per user and cloud. */
  private readonly slacks: Float64Array;
  /** Per user and cloud, all the cost that depends on her master, if that is there. Valid unless she is stale. */
  private readonly costs: Float64Array;
  private readonly stale: Uint8Array;
  /** By reader: the owners, and her demand for each. */
  private readonly wants: ReadCounts;
  /** Per owner, the greatest demand of one reader. */
  private readonly strongest: Float64Array;
  private readonly quantum: number;
  private readonly cloudCount: number;
  private readonly minSlaves: number;
  private readonly scratch: Float64Array;
  private readonly held: Uint8Array;

  constructor(
    private readonly problem: Problem,
    private readonly reads: Reads,
    private readonly masters: Uint8Array,
  ) {
    const { userCount, cloudCount } = problem;
    this.cloudCount = cloudCount;
    this.minSlaves = problem.minSlaves;
    this.promising = new Uint8Array(userCount).fill(1);
    this.stale = this.promising.slice();
    this.costs = new Float64Array(userCount * cloudCount);
    this.scratch = new Float64Array(cloudCount);
    this.held = new Uint8Array(cloudCount);
    const slacks = replicaCosts(problem);
    const demands = new Float64Array(reads.counts.length);
    let total = 0;
    for (let owner = 0; owner < userCount; owner++) {
      let dearest = 0;
      for (let at = owner * cloudCount; at < (owner + 1) * cloudCount; at++) dearest = Math.max(dearest, slacks[at]);
      total += dearest;
      // No more is ever paid, and a huge cost would swallow the other digits.
      for (let at = reads.offsets[owner]; at < reads.offsets[owner + 1]; at++) {
        demands[at] = Math.min(dearest, reads.cost * reads.counts[at]);
        total += demands[at];
      }
    }
    this.quantum = pow(2, Math.max(-1000, Math.ceil(log2(total || 1)) - PRECISION));
    this.tolerance = TOLERANCE_IN_QUANTA * this.quantum;
    this.strongest = new Float64Array(userCount);
    for (let at = 0; at < slacks.length; at++) slacks[at] = this.rounded(slacks[at]);
    for (let owner = 0; owner < userCount; owner++) {
      for (let at = reads.offsets[owner]; at < reads.offsets[owner + 1]; at++) {
        demands[at] = this.rounded(demands[at]);
        slacks[owner * cloudCount + masters[reads.readers[at]]] -= demands[at];
        this.strongest[owner] = Math.max(this.strongest[owner], demands[at]);
      }
    }
    this.slacks = slacks;
    this.wants = transposed({ ...reads, counts: demands });
  }

  saving(user: number, cloud: number): number {
    const row = user * this.cloudCount;
    if (this.stale[user] === 1) {
      this.appraise(user, this.costs, row);
      this.stale[user] = 0;
    }
    return this.costs[row + this.masters[user]] - this.costs[row + cloud];
  }

  holds(user: number, cloud: number): boolean {
    const { scratch, held } = this;
    demandOf(this.reads, this.masters, user, scratch);
    held.fill(0)[this.masters[user]] = 1;
    holdSelectively(this.problem, user, scratch, held);
    return held[cloud] === 1;
  }

  move(user: number, cloud: number): void {
    const { slacks, cloudCount, wants, masters } = this;
    const from = masters[user];
    const wasStale = this.stale[user];
    for (let at = wants.offsets[user], end = wants.offsets[user + 1]; at < end; at++) {
      const owner = wants.readers[at];
      const demand = wants.counts[at];
      const [left, joined] = [slacks[owner * cloudCount + from], slacks[owner * cloudCount + cloud] - demand];
      this.touch(owner);
      const isFelt = this.isWithinReach(owner, from, left, demand) || this.isWithinReach(owner, cloud, joined, demand);
      if (isFelt || (this.minSlaves > 0 && !this.staysUnpadded(owner, from))) this.touchReaders(owner);
    }
    this.touchReaders(user);
    this.shift(user, cloud);
    // Her costs do not depend on where she is.
    this.stale[user] = wasStale;
    this.promising[user] |= 1;
  }

  exchangeSaving(user: number, friend: number): number {
    const [here, there] = [this.masters[user], this.masters[friend]];
    const first = this.saving(user, there);
    const costs = new Float64Array(this.cloudCount);
    this.shift(user, there);
    this.appraise(friend, costs, 0);
    this.shift(user, here);
    return first + costs[there] - costs[here];
  }

  private rounded(cost: number): number {
    return Math.round(cost / this.quantum) * this.quantum;
  }

  private shift(user: number, cloud: number): void {
    const { slacks, cloudCount, wants } = this;
    const from = this.masters[user];
    for (let at = wants.offsets[user], end = wants.offsets[user + 1]; at < end; at++) {
      slacks[wants.readers[at] * cloudCount + from] += wants.counts[at];
      slacks[wants.readers[at] * cloudCount + cloud] -= wants.counts[at];
    }
    this.masters[user] = cloud;
  }

  private appraise(user: number, costs: Float64Array, row: number): void {
    const { slacks, cloudCount, wants, masters, minSlaves } = this;
    const { trafficCost, prices } = this.problem;
    const here = masters[user];
    const own = this.paddingPrice(user, minSlaves + 1, -1, here, 0);
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      costs[row + cloud] =
        Math.max(0, slacks[user * cloudCount + cloud] - own) - this.rounded(trafficCost[user] * prices[cloud]);
    }
    for (let at = wants.offsets[user], end = wants.offsets[user + 1]; at < end; at++) {
      const owner = wants.readers[at];
      const demand = wants.counts[at];
      const home = masters[owner];
      const first = owner * cloudCount;
      const price = minSlaves === 0 ? 0 : this.paddingPrice(owner, minSlaves, home, here, demand);
      for (let cloud = 0; cloud < cloudCount; cloud++) {
        const slack = slacks[first + cloud] - price + (cloud === here ? demand : 0);
        if (slack > 0 && cloud !== home) costs[row + cloud] += Math.min(slack, demand);
      }
    }
  }

  /**
   * The loss on the last of the `count` replicas that she must have besides any on `skipped`, which a further one would
   * spare her. A reader's `demand` is first taken off `cloud`.
   */
  private paddingPrice(owner: number, count: number, skipped: number, cloud: number, demand: number): number {
    if (this.minSlaves === 0) return 0;
    const { slacks, cloudCount, scratch: least } = this;
    let length = 0;
    for (let other = 0; other < cloudCount; other++) {
      const slack = slacks[owner * cloudCount + other] + (other === cloud ? demand : 0);
      if (other === skipped || (length === count && slack >= least[count - 1])) continue;
      let at = length < count ? length++ : count - 1;
      for (; at > 0 && least[at - 1] > slack; at--) least[at] = least[at - 1];
      least[at] = slack;
    }
    return Math.max(0, least[count - 1]);
  }

  /** Whether a slack that changes between `lower` and `lower + demand` can change what any reader adds there. */
  private isWithinReach(owner: number, cloud: number, lower: number, demand: number): boolean {
    const strongest = this.strongest[owner];
    return cloud !== this.masters[owner] && lower < strongest && lower + demand > -strongest;
  }

  /** Whether she has enough slaves that pay without any one reader, apart from the cloud that one is leaving. */
  private staysUnpadded(owner: number, left: number): boolean {
    const { slacks, cloudCount } = this;
    const floor = -this.strongest[owner];
    let sure = 0;
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      if (cloud !== left && cloud !== this.masters[owner] && slacks[owner * cloudCount + cloud] <= floor) sure++;
    }
    return sure >= this.minSlaves;
  }

  private touch(user: number): void {
    this.stale[user] = 1;
    this.promising[user] |= 1;
  }

  private touchReaders(owner: number): void {
    const { offsets, readers } = this.reads;
    for (let at = offsets[owner], end = offsets[owner + 1]; at < end; at++) this.touch(readers[at]);
  }
}
