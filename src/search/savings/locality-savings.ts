import { areFriends, degree, type Graph } from "../../model/graph.js";
import type { Problem } from "../../model/problem.js";
import { GainCache } from "./gain-cache.js";
import type { Savings } from "./savings.js";

/** Under the paper's rule, from the gain cache. */
export class LocalitySavings implements Savings {
  readonly tolerance: number;
  readonly promising: Uint8Array;
  private readonly cache: GainCache;
  private readonly added: Float64Array;
  private readonly freed: Float64Array;
  private readonly graph: Graph;
  private readonly userCount: number;
  private readonly cloudCount: number;

  constructor(
    problem: Problem,
    private readonly masters: Uint8Array,
  ) {
    this.cache = new GainCache(problem, masters);
    this.tolerance = this.cache.tolerance;
    this.promising = this.cache.promising;
    this.added = this.cache.added;
    this.freed = this.cache.freed;
    this.graph = problem.graph;
    this.userCount = problem.userCount;
    this.cloudCount = problem.cloudCount;
  }

  saving(user: number, cloud: number): number {
    return +(cloud !== this.masters[user]) * (this.freed[user] - this.added[cloud * this.userCount + user]);
  }

  holds(user: number, cloud: number): boolean {
    return this.cache.holds(user, cloud);
  }

  move(user: number, cloud: number): void {
    this.cache.move(user, cloud);
  }

  /**
   * The saving when two friends exchange clouds. It is the sum of their single savings, less what those would free for
   * users next to both, who stay needed on both clouds. Once it is known not to exceed `floor`, the count stops early.
   */
  exchangeSaving(user: number, friend: number, floor: number): number {
    const { cache, cloudCount, graph } = this;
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
