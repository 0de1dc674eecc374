import type { Random } from "../../../model/numbers/random.js";
import type { Stretch } from "./residents.js";

/** How many more friends each user wants, in a Fenwick tree, so that any stretch of users can be drawn from. */
export class Vacancies {
  readonly counts: Int32Array;
  private readonly sums: Int32Array;

  constructor(userCount: number) {
    this.counts = new Int32Array(userCount);
    this.sums = new Int32Array(userCount + 1);
  }

  add(user: number, change: number): void {
    this.counts[user] += change;
    for (let node = user + 1; node < this.sums.length; node += node & -node) this.sums[node] += change;
  }

  /** A user of the stretch, in proportion to her vacancies, or −1 if it has none. */
  draw({ start, end }: Stretch, random: Random): number {
    const first = this.before(start);
    const count = this.before(end) - first;
    if (count === 0) return -1;
    let rest = first + Math.floor(random() * count);
    let user = 0;
    for (let step = 1 << (31 - Math.clz32(this.counts.length)); step > 0; step >>= 1) {
      if (user + step >= this.sums.length || this.sums[user + step] > rest) continue;
      user += step;
      rest -= this.sums[user];
    }
    return user;
  }

  private before(user: number): number {
    let sum = 0;
    for (let node = user; node > 0; node -= node & -node) sum += this.sums[node];
    return sum;
  }
}
