import { closedNeighbourhoods, largestSet } from "../../model/neighbourhoods.js";
import type { Problem } from "../../model/problem.js";
import { paddingOrder } from "../../model/slaves/replicas.js";
import { Margins } from "./margins.js";
import { RoundedCosts } from "./rounded-costs.js";

/**
 * The saving of every possible move of a master, kept current as masters move.
 *
 * A move touches the cost of the mover and her friends. Each of them adds what she would newly cost on the
 * destination, and frees her replica on the source if the mover is her sole reason to be there. So
 * saving(user, cloud) = freed(user) − added(user, cloud), and these sums change only when some count of
 * neighbouring masters crosses 0, 1 or 2. Costs are rounded, so the sums never drift.
 */
export class GainCache {
  /** Savings no larger than this are rounding. */
  readonly tolerance: number;
  /** Set for a user whenever one of her savings may have grown and be positive. Searches clear it. */
  readonly promising: Uint8Array;
  /** `added[cloud * userCount + user]`: an update touches many users on one cloud, so a cloud's entries lie together. */
  readonly added: Float64Array;
  readonly freed: Float64Array;
  readonly offsets: Int32Array;
  readonly members: Int32Array;
  /** Per user and cloud, how many masters of her closed neighbourhood are there. */
  readonly counts: Uint16Array | Int32Array;
  private readonly neededCount: Uint8Array;
  private readonly costs: RoundedCosts;
  private readonly userCount: number;
  private readonly cloudCount: number;
  private readonly minReplicas: number;
  /** With one price, a master saves the same traffic everywhere, and that can be left out. */
  private readonly uniformPrices: boolean;
  /** With at least this many needed clouds, padding plays no part in a user's margins. */
  private readonly unpadded: number;

  private readonly before: Margins;
  private readonly after: Margins;

  constructor(
    problem: Problem,
    readonly masters: Uint8Array,
  ) {
    const { userCount, cloudCount, minSlaves } = problem;
    const { offsets, members } = closedNeighbourhoods(problem.graph);
    const costs = new RoundedCosts(problem);
    const order = minSlaves > 0 ? paddingOrder(problem) : new Uint8Array(0);

    this.offsets = offsets;
    this.members = members;
    this.costs = costs;

    this.tolerance = 16 * costs.quantum;
    this.userCount = userCount;
    this.cloudCount = cloudCount;
    this.minReplicas = minSlaves + 1;
    this.uniformPrices = problem.prices.every((price) => price === problem.prices[0]);
    this.unpadded = minSlaves > 0 ? minSlaves + 2 : 0;
    this.before = new Margins(cloudCount, costs, order);
    this.after = new Margins(cloudCount, costs, order);

    this.promising = new Uint8Array(userCount).fill(1);
    this.added = new Float64Array(userCount * cloudCount);
    this.freed = new Float64Array(userCount);
    const fitsNarrow = largestSet({ offsets, members }) <= 0xffff;
    this.counts = new (fitsNarrow ? Uint16Array : Int32Array)(userCount * cloudCount);
    this.neededCount = new Uint8Array(userCount);
    this.countMasters();
    for (let user = 0; user < userCount; user++) this.enter(user);
  }

  holds(user: number, cloud: number): boolean {
    if (this.counts[user * this.cloudCount + cloud] > 0) return true;
    return this.neededCount[user] < this.minReplicas && this.measure(this.after, user).held[cloud] === 1;
  }

  /** What a user saves when a cloud stops needing her and no other starts to. */
  releaseSaving(user: number, cloud: number): number {
    const cost = this.costs.replica(user, cloud);
    if (this.neededCount[user] >= this.unpadded) return cost;
    return Math.max(0, cost - this.measure(this.after, user).cheapestSpare);
  }

  move(mover: number, to: number): void {
    const { masters, offsets, members, counts, cloudCount } = this;
    const from = masters[mover];
    masters[mover] = to;
    this.promising[mover] = 1;
    this.freed[mover] += this.costs.masterTraffic(mover, from) - this.costs.masterTraffic(mover, to);
    for (let at = offsets[mover], end = offsets[mover + 1]; at < end; at++) {
      const user = members[at];
      const row = user * cloudCount;
      const left = counts[row + from] - 1;
      const joined = counts[row + to];
      if (left <= 1 || joined <= 1) {
        if (this.neededCount[user] - (left === 0 && joined > 0 ? 1 : 0) < this.unpadded) {
          this.shiftPadded(user, mover, from, to);
          continue;
        }
        this.shift(user, mover, from, to);
      }
      counts[row + from] = left;
      counts[row + to] = joined + 1;
    }
  }

  private countMasters(): void {
    const { masters, offsets, members, counts, userCount, cloudCount } = this;
    for (let user = 0, row = 0; user < userCount; user++, row += cloudCount) {
      for (let at = offsets[user], end = offsets[user + 1]; at < end; at++) counts[row + masters[members[at]]]++;
    }
  }

  private enter(user: number): void {
    const { masters, counts, costs, added, freed, userCount, cloudCount } = this;
    const row = user * cloudCount;
    let needed = 0;
    for (let cloud = 0; cloud < cloudCount; cloud++) needed += +(counts[row + cloud] > 0);
    this.neededCount[user] = needed;

    const padded = needed < this.unpadded;
    const margins = padded ? this.measure(this.after, user) : this.after;
    if (!this.uniformPrices) freed[user] -= costs.masterTraffic(user, masters[user]);
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      const count = counts[row + cloud];
      if (!this.uniformPrices) added[cloud * userCount + user] -= costs.masterTraffic(user, cloud);
      if (count === 0) this.addToMembers(user, cloud, padded ? margins.addCost[cloud] : costs.replica(user, cloud));
      if (count !== 1) continue;
      const sole = this.otherMemberOn(user, cloud, -1);
      if (padded) this.creditSole(sole, costs.replica(user, cloud), margins, 1);
      else freed[sole] += costs.replica(user, cloud);
    }
  }

  /** Brings one user's share of the sums up to date, where padding plays no part. The counts are still the old ones. */
  private shift(user: number, mover: number, from: number, to: number): void {
    const { counts, costs, freed } = this;
    const row = user * this.cloudCount;
    if (counts[row + from] === 1) {
      const cost = costs.replica(user, from);
      this.addToMembers(user, from, cost);
      freed[mover] -= cost;
      this.neededCount[user]--;
    } else if (counts[row + from] === 2) {
      const sole = this.otherMemberOn(user, from, mover);
      freed[sole] += costs.replica(user, from);
      this.promising[sole] = 1;
    }
    if (counts[row + to] === 0) {
      const cost = costs.replica(user, to);
      this.addToMembers(user, to, -cost);
      freed[mover] += cost;
      this.neededCount[user]++;
    } else if (counts[row + to] === 1) {
      freed[this.otherMemberOn(user, to, mover)] -= costs.replica(user, to);
    }
  }

  /** The general case: withdraws the user's share under her old margins and adds it under the new. Moves the counts. */
  private shiftPadded(user: number, mover: number, from: number, to: number): void {
    const { counts, costs, cloudCount } = this;
    const row = user * cloudCount;
    const before = this.measure(this.before, user);
    const left = --counts[row + from];
    const joined = counts[row + to]++;
    const cloudsChanged = left === 0 || joined === 0;
    if (cloudsChanged) this.neededCount[user] += (joined === 0 ? 1 : 0) - (left === 0 ? 1 : 0);
    const after = cloudsChanged ? this.measure(this.after, user) : before;

    if (left === 0) this.creditSole(mover, costs.replica(user, from), before, -1);
    if (left === 1) this.creditSole(this.otherMemberOn(user, from, mover), costs.replica(user, from), after, 1);
    if (joined === 0) this.creditSole(mover, costs.replica(user, to), after, 1);
    if (joined === 1) this.creditSole(this.otherMemberOn(user, to, mover), costs.replica(user, to), before, -1);
    if (!cloudsChanged) return;

    for (let cloud = 0; cloud < cloudCount; cloud++) {
      this.addToMembers(user, cloud, after.addCost[cloud] - before.addCost[cloud]);

      if (counts[row + cloud] !== 1 || cloud === from || cloud === to) continue;
      const sole = this.otherMemberOn(user, cloud, mover);
      this.creditSole(sole, costs.replica(user, cloud), before, -1);
      this.creditSole(sole, costs.replica(user, cloud), after, 1);
    }
  }

  /** Adds (sign 1) or withdraws (−1) what `sole` frees by leaving a cloud where she alone needs a replica of this cost. */
  private creditSole(sole: number, cost: number, margins: Margins, sign: number): void {
    const saving = cost - margins.dearestPad;
    if (saving <= 0) return;
    this.freed[sole] += sign * saving;
    this.promising[sole] = 1;
    // Going to a cloud that is already held frees less: a spare must then fill the gap.
    const refill = sign * (saving - Math.max(0, cost - margins.cheapestSpare));
    if (refill === 0) return;
    const { added, userCount, cloudCount } = this;
    for (let cloud = 0; cloud < cloudCount; cloud++)
      if (margins.held[cloud] === 1) added[cloud * userCount + sole] += refill;
  }

  private addToMembers(user: number, cloud: number, cost: number): void {
    const { added, freed, promising, offsets, members } = this;
    const column = cloud * this.userCount;
    const end = offsets[user + 1];
    if (cost > 0) for (let at = offsets[user]; at < end; at++) added[column + members[at]] += cost;
    if (cost >= 0) return;
    for (let at = offsets[user]; at < end; at++) {
      const member = members[at];
      const sum = added[column + member] + cost;
      added[column + member] = sum;
      promising[member] |= +(sum < freed[member]);
    }
  }

  private otherMemberOn(user: number, cloud: number, except: number): number {
    const { members, masters } = this;
    let at = this.offsets[user];
    while (masters[members[at]] !== cloud || members[at] === except) at++;
    return members[at];
  }

  private measure(margins: Margins, user: number): Margins {
    margins.measure(this.counts, user, this.minReplicas - this.neededCount[user]);
    return margins;
  }
}
