// Looks for counts that meet QoS and capacity by an augmented Lagrangian: groups move to where it is cheapest, and each
// row and cloud charges for what it is short or over by. Where there are no such counts the prices grow, until they
// prove that (Farkas' lemma). Both answers are checked exactly, so neither rests on convergence.
import { tiersOf } from "../../model/requirements/qos.js";
import type { Groups, Requirements } from "./groups.js";

/** The share of a violation that stays in the price after a sweep. */
const MEMORY = 0.3;
const NEGLIGIBLE = 1e-9;

export class Balancer {
  private readonly cloudCount: number;
  private readonly tiers: Uint8Array;
  private readonly minUsers: readonly number[];
  private readonly maxUsers: readonly number[];
  private readonly capacity: readonly number[];
  /** No master may have a worse one. */
  private readonly lastTier: number;
  private readonly loads: Float64Array;
  private readonly within: Float64Array;
  /** What is left of earlier violations. A row's is negative where its upper bound was passed. */
  private readonly rowDebts: Float64Array;
  private readonly cloudDebts: Float64Array;
  private readonly rowPrices: Float64Array;
  private readonly tierPrices: Float64Array;
  private readonly cloudPrices: Float64Array;

  private readonly first: Int32Array;

  /** It changes `counts`, which are as `countsOf` gives them. Each user more than at first in a cell pays its `losses`. */
  constructor(
    private readonly problem: Requirements,
    private readonly groups: Groups,
    readonly counts: Int32Array,
    private readonly losses?: Float64Array,
  ) {
    const { userCount, cloudCount } = problem;
    const { tiers, qos } = tiersOf(problem);
    this.cloudCount = cloudCount;
    this.first = counts.slice();
    this.tiers = Uint8Array.from(
      counts,
      (_, at) => tiers[groups.examples[Math.floor(at / cloudCount)] * cloudCount + (at % cloudCount)],
    );
    this.minUsers = qos.minUsers;
    this.maxUsers = qos.maxUsers;
    this.capacity = problem.capacity ?? new Array(cloudCount).fill(userCount);
    this.lastTier = qos.minUsers.findIndex((users, row, rows) => users === userCount || row === rows.length - 1);
    [this.loads, this.cloudDebts, this.cloudPrices] = [0, 1, 2].map(() => new Float64Array(cloudCount));
    [this.within, this.rowDebts, this.rowPrices, this.tierPrices] = [0, 1, 2, 3].map(
      () => new Float64Array(qos.minUsers.length),
    );
    for (let at = 0; at < counts.length; at++) {
      this.loads[at % cloudCount] += counts[at];
      this.within[this.tiers[at]] += counts[at];
    }
    for (let row = 1; row < this.within.length; row++) this.within[row] += this.within[row - 1];
    this.reprice();
  }

  get isFeasible(): boolean {
    const { minUsers, maxUsers, capacity } = this;
    return (
      this.within.every((users, row) => users >= minUsers[row] && users <= maxUsers[row]) &&
      this.loads.every((load, cloud) => load <= capacity[cloud])
    );
  }

  /** Whether the users would pay more, each on her cheapest cloud, than any placement that meets everything could. */
  get provesNone(): boolean {
    const { userCount } = this.problem;
    const paid = this.groups.sizes.map((size, group) => size * this.priceOf(group, this.cheapestFor(group)));
    const rows = this.rowPrices.map(
      (price, row) => price * (userCount - (price > 0 ? this.minUsers : this.maxUsers)[row]),
    );
    const terms = [
      ...paid,
      ...[...rows, ...this.cloudPrices.map((price, cloud) => price * this.capacity[cloud])].map((term) => -term),
    ];
    return terms.reduce((sum, term) => sum + term - NEGLIGIBLE * Math.abs(term), 0) > 0;
  }

  /** Stops as soon as the counts are feasible. */
  sweep(): void {
    const { counts, cloudCount, tiers, loads, within } = this;
    for (let group = 0, row = 0; row < counts.length; group++, row += cloudCount) {
      const to = this.cheapestFor(group, this.losses);
      for (let from = 0; from < cloudCount; from++) {
        if (counts[row + from] === 0 || from === to) continue;
        const [before, after] = [tiers[row + from], tiers[row + to]];
        const gap =
          before > this.lastTier
            ? Number.POSITIVE_INFINITY
            : this.priceOf(group, from) -
              this.priceOf(group, to) +
              this.lossOf(row + from, 0) -
              this.lossOf(row + to, 1);
        // Each user who moves narrows the gap by at most 1 for each of the two clouds and for each row between them.
        const moved = Math.min(this.losses ? 1 : counts[row + from], Math.round(gap / (2 + Math.abs(after - before))));
        if (!(moved > 0)) continue;
        counts[row + from] -= moved;
        counts[row + to] += moved;
        loads[from] -= moved;
        loads[to] += moved;
        for (let at = Math.min(before, after); at < Math.max(before, after); at++)
          within[at] += before < after ? -moved : moved;
        this.reprice();
        if (this.isFeasible) return;
      }
    }
    for (const [row, price] of this.rowPrices.entries()) this.rowDebts[row] += MEMORY * (price - this.rowDebts[row]);
    for (const [cloud, price] of this.cloudPrices.entries())
      this.cloudDebts[cloud] += MEMORY * (price - this.cloudDebts[cloud]);
    this.reprice();
  }

  /** What the last user in a cell pays for being there, were there `more` of them. */
  private lossOf(cell: number, more: number): number {
    return this.losses && this.counts[cell] + more > this.first[cell] ? this.losses[cell] : 0;
  }

  private priceOf(group: number, cloud: number): number {
    return this.tierPrices[this.tiers[group * this.cloudCount + cloud]] + this.cloudPrices[cloud];
  }

  /** Among equals, the one with the best tier. */
  private cheapestFor(group: number, losses?: Float64Array): number {
    const { cloudCount, tiers, tierPrices, cloudPrices, lastTier } = this;
    let [best, bestTier, least] = [0, 0, Number.POSITIVE_INFINITY];
    for (let cloud = 0, at = group * cloudCount; cloud < cloudCount; cloud++, at++) {
      const price = tierPrices[tiers[at]] + cloudPrices[cloud] + (losses ? this.lossOf(at, 1) : 0);
      if (price > least || tiers[at] > lastTier || (price === least && tiers[at] >= bestTier)) continue;
      best = cloud;
      bestTier = tiers[at];
      least = price;
    }
    return best;
  }

  private reprice(): void {
    const { rowPrices, tierPrices, cloudPrices, rowDebts, within, minUsers, maxUsers } = this;
    for (let row = 0; row < this.lastTier; row++) {
      const debt = rowDebts[row] - within[row];
      rowPrices[row] = Math.max(0, debt + minUsers[row]) + Math.min(0, debt + maxUsers[row]);
      tierPrices[row + 1] = tierPrices[row] + rowPrices[row];
    }
    for (let cloud = 0; cloud < cloudPrices.length; cloud++) {
      cloudPrices[cloud] = Math.max(0, this.cloudDebts[cloud] + this.loads[cloud] - this.capacity[cloud]);
    }
  }
}
