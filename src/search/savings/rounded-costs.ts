import { log2, pow } from "../../model/numbers/portable-math.js";
import type { Problem } from "../../model/problem.js";

/**
 * Replica costs rounded to about 15 digits of their total, so that every sum of them is exact in floating point.
 * They are worked out on demand: a table per user and cloud would not stay in the processor's cache.
 */
export class RoundedCosts {
  /** A power of two, of which every cost is a multiple. */
  readonly quantum: number;
  /** Per user, what a replica costs to keep and then what it costs to copy, in quanta. */
  private readonly quanta: Float64Array;
  private readonly prices: Float64Array;
  private readonly heldBefore: Uint8Array;
  private readonly trafficCost: Float64Array;

  constructor({ userCount, storageCost, trafficCost, prices, beta, existing }: Problem) {
    const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
    const total = ((1 + beta) * sum(storageCost) + sum(trafficCost)) * sum(prices);
    this.quantum = total > 0 ? pow(2, Math.max(-1000, Math.ceil(log2(total)) - 50)) : 1;
    this.quanta = new Float64Array(2 * userCount);
    for (let user = 0; user < userCount; user++) {
      this.quanta[2 * user] = (storageCost[user] + trafficCost[user]) / this.quantum;
      this.quanta[2 * user + 1] = (beta * storageCost[user]) / this.quantum;
    }
    this.prices = prices;
    this.heldBefore = existing.held;
    this.trafficCost = trafficCost;
  }

  /** Storage, traffic and, if the replica is new, redistribution. */
  replica(user: number, cloud: number): number {
    const { quanta, prices } = this;
    const isNew = 1 - this.heldBefore[user * prices.length + cloud];
    return Math.floor(prices[cloud] * (quanta[2 * user] + isNew * quanta[2 * user + 1]) + 0.5) * this.quantum;
  }

  /** The traffic that a replica's cost includes but a master does not pay. */
  masterTraffic(user: number, cloud: number): number {
    return Math.floor((this.trafficCost[user] * this.prices[cloud]) / this.quantum + 0.5) * this.quantum;
  }
}
