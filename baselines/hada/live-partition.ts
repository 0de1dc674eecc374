import { UNPLACED } from "../even-parts.js";
import { lengthened, RowStore } from "../row-store.js";
import { Benefits } from "./benefits.js";
import { type Rows, scaleFor } from "./hypergraph.js";

/** Each user followed by her friends. They are both her nets and the pins of her own. */
class Neighbourhoods implements Rows {
  starts: Int32Array = new Int32Array(0);
  ends: Int32Array = new Int32Array(0);
  private readonly store = new RowStore();

  get members(): Int32Array {
    return this.store.members;
  }

  reserve(userCount: number): void {
    if (userCount <= this.starts.length) return;
    this.starts = lengthened(this.starts, userCount);
    this.ends = lengthened(this.ends, userCount);
  }

  create(user: number): void {
    this.starts[user] = this.ends[user] = this.store.create();
  }

  release(user: number): void {
    this.store.release(this.starts[user]);
  }

  add(user: number, member: number): void {
    const { store, starts, ends } = this;
    if (store.isFull(ends[user])) {
      const start = store.enlarge(starts[user], ends[user]);
      ends[user] += start - starts[user];
      starts[user] = start;
    }
    store.members[ends[user]++] = member;
  }

  remove(user: number, member: number): void {
    this.store.remove(this.starts[user], this.ends[user]--, member);
  }
}

/** The benefits of a network whose users, friendships and weights change. Users are numbered as they arrive. */
export class LivePartition {
  /** `weigh` and `reweigh` may replace it. */
  benefits: Benefits;
  private readonly rows = new Neighbourhoods();
  /** Per user who has been weighed. */
  private costs: number[] = [];
  private total = 0;
  private scale = 1;
  private weights = new Float64Array(0);

  constructor(
    partCount: number,
    private readonly costOf: (user: number) => number,
  ) {
    this.benefits = new Benefits({ netsOf: this.rows, pinsOf: this.rows, weights: this.weights }, partCount);
  }

  /** Makes ready for the users up to that number. */
  weigh(userCount: number): void {
    const { costs } = this;
    while (costs.length < userCount) {
      costs.push(this.costOf(costs.length));
      this.total += costs[costs.length - 1];
    }
    // Either needs the users or their total cost to have doubled, so this is rare.
    if (userCount > this.weights.length || scaleFor(this.total) !== this.scale) this.rebuild();
  }

  /** For when everyone's cost may have changed. */
  reweigh(): void {
    const { parts } = this.benefits;
    if (this.costs.every((cost, user) => parts[user] === UNPLACED || cost === this.costOf(user))) return;
    this.costs = this.costs.map((_, user) => this.costOf(user));
    this.total = this.costs.reduce((sum, cost) => sum + cost, 0);
    this.rebuild();
  }

  /** She must have been weighed. */
  addUser(user: number, part: number): void {
    this.rows.create(user);
    this.weights[user] = this.weightOf(user);
    this.benefits.open(user);
    this.rows.add(user, user);
    this.benefits.move(user, part);
  }

  /** Her edges must have been removed. */
  removeUser(user: number): void {
    this.rows.remove(user, user);
    this.rows.release(user);
    this.benefits.removePin(user, user);
    this.benefits.remove(user);
  }

  addEdge(user: number, friend: number): void {
    this.benefits.addPin(user, friend);
    this.benefits.addPin(friend, user);
    this.rows.add(user, friend);
    this.rows.add(friend, user);
  }

  removeEdge(user: number, friend: number): void {
    this.rows.remove(user, friend);
    this.rows.remove(friend, user);
    this.benefits.removePin(user, friend);
    this.benefits.removePin(friend, user);
  }

  private weightOf(user: number): number {
    return Math.round(this.costs[user] * this.scale);
  }

  private rebuild(): void {
    const { rows } = this;
    const { parts, partCount } = this.benefits;
    rows.reserve(this.costs.length);
    this.scale = scaleFor(this.total);
    this.weights = new Float64Array(rows.starts.length);
    for (let user = 0; user < parts.length; user++)
      if (parts[user] !== UNPLACED) this.weights[user] = this.weightOf(user);
    this.benefits = Benefits.of({ netsOf: rows, pinsOf: rows, weights: this.weights }, partCount, parts);
  }
}
