import { mastersPerCloud } from "../model/capacity.js";
import { areFriends, degree } from "../model/graph.js";
import type { Problem } from "../model/problem.js";
import { tiersOf } from "../model/qos.js";
import { GainCache } from "./gain-cache.js";
import { QosLedger } from "./qos-ledger.js";

/** A placement under local search. It tells any move's saving in constant time, and whether it is allowed. */
export class PlacementState {
  /** Read only: change it through `move`. */
  readonly masters: Uint8Array;
  readonly qos: QosLedger;
  /** Per cloud, its masters now. */
  readonly loads: Int32Array;
  /** Savings no larger than this are rounding. */
  readonly tolerance: number;
  /** Bit 0 is set whenever one of a user's savings may have grown and be positive. A search may clear it to skip her. */
  readonly promising: Uint8Array;
  private readonly capacity: Int32Array;
  private readonly cache: GainCache;
  private readonly added: Float64Array;
  private readonly freed: Float64Array;
  private readonly userCount: number;
  private readonly tiers: Uint8Array;
  private readonly cloudCount: number;

  constructor(
    readonly problem: Problem,
    masters: ArrayLike<number> = problem.start,
  ) {
    this.masters = new Uint8Array(masters);
    this.cache = new GainCache(problem, this.masters);
    this.qos = new QosLedger(problem, this.masters);
    this.loads = mastersPerCloud(this.masters, problem.cloudCount);
    this.capacity = this.loads.map((_, cloud) => problem.capacity?.[cloud] ?? problem.userCount);
    this.tolerance = this.cache.tolerance;
    this.promising = this.cache.promising;
    this.added = this.cache.added;
    this.freed = this.cache.freed;
    this.userCount = problem.userCount;
    this.tiers = tiersOf(problem).tiers;
    this.cloudCount = problem.cloudCount;
  }

  /** The total cost now, less the total with this user's master on that cloud. Redistribution counts. */
  saving(user: number, cloud: number): number {
    return +(cloud !== this.masters[user]) * (this.freed[user] - this.added[cloud * this.userCount + user]);
  }

  /** Whether the cloud has a replica of the user, so that a move there is a role-swap. */
  holds(user: number, cloud: number): boolean {
    return this.cache.holds(user, cloud);
  }

  /** How many more masters the cloud may take. Negative where it is over capacity. */
  room(cloud: number): number {
    return this.capacity[cloud] - this.loads[cloud];
  }

  /** Whether the cloud has room, and the move keeps within its bounds every QoS row that it changes. */
  allows(user: number, cloud: number): boolean {
    if (this.room(cloud) <= 0) return cloud === this.masters[user];
    const row = user * this.cloudCount;
    return this.qos.allows(this.tiers[row + this.masters[user]], this.tiers[row + cloud]);
  }

  /** Moves a master, whether that is allowed or not. */
  move(user: number, cloud: number): void {
    if (cloud === this.masters[user]) return;
    const row = user * this.cloudCount;
    this.qos.record(this.tiers[row + this.masters[user]], this.tiers[row + cloud]);
    this.loads[this.masters[user]]--;
    this.loads[cloud]++;
    this.cache.move(user, cloud);
  }

  /** Whether QoS allows two users to exchange their masters' clouds, one after the other in some order. */
  allowsExchange(user: number, other: number): boolean {
    const { tiers, cloudCount } = this;
    const here = this.masters[user];
    const there = this.masters[other];
    const row = user * cloudCount;
    const otherRow = other * cloudCount;
    return this.qos.allowsPair(tiers[row + here], tiers[row + there], tiers[otherRow + there], tiers[otherRow + here]);
  }

  /**
   * The saving when two friends exchange clouds. It is the sum of their single savings, less what those would free for
   * users next to both, who stay needed on both clouds. Once it is known not to exceed `floor`, the count stops early.
   */
  exchangeSaving(user: number, friend: number, floor: number = Number.NEGATIVE_INFINITY): number {
    const { cache, cloudCount } = this;
    const { graph } = this.problem;
    const { counts, offsets, members } = cache;
    const here = this.masters[user];
    const there = this.masters[friend];
    if (here === there) return 0;
    let saving = this.saving(user, there) + this.saving(friend, here);
    if (saving <= floor) return saving;
    saving -= this.soleSaving(user, here, there) + this.soleSaving(friend, here, there);

    const fewer = degree(graph, user) <= degree(graph, friend) ? user : friend;
    const more = fewer === user ? friend : user;
    for (let at = offsets[fewer] + 1, end = offsets[fewer + 1]; at < end && saving > floor; at++) {
      const common = members[at];
      const row = common * cloudCount;
      const onHere = counts[row + here];
      const onThere = counts[row + there];
      if ((onHere !== 1 && onThere !== 1) || onHere === 0 || onThere === 0) continue;
      if (areFriends(graph, common, more)) saving -= this.soleSaving(common, here, there);
    }
    return saving;
  }

  private soleSaving(user: number, here: number, there: number): number {
    const { cache } = this;
    const row = user * this.cloudCount;
    return (
      (cache.counts[row + here] === 1 ? cache.releaseSaving(user, here) : 0) +
      (cache.counts[row + there] === 1 ? cache.releaseSaving(user, there) : 0)
    );
  }
}
