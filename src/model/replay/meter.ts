import type { UnitPrices } from "../costs/replica-price.js";
import type { Network } from "../dataset.js";

/** A period's bill, at true costs. */
export interface PeriodBill {
  readonly storage: number;
  readonly traffic: number;
  /** Copies that the strategy's moves caused. */
  readonly redistribution: number;
  /** All other copies: those that new users and friendships need and, under a read cost, the slaves that were chosen. */
  readonly maintenance: number;
  /** Under a read cost: the reads that found no replica. */
  readonly reads?: number;
  readonly total: number;
}

export interface MeteredPeriod {
  readonly bill: PeriodBill;
  /** Under a read cost: how many reads there were, and how many of them were served on the reader's cloud. */
  readonly reads?: { readonly all: number; readonly local: number };
}

export type UserCosts = Pick<Network, "storageCost" | "trafficCost">;

/**
 * What each user has run up in the open period, for each unit of her costs. Those are needed only when the period
 * closes. A moment is the share of the period that has passed.
 */
export class Meter {
  private readonly paidUntil: Float64Array;
  /** What her present replicas cost to store and to update for a whole period. */
  private readonly storing: Float64Array;
  private readonly updating: Float64Array;
  private readonly stored: Float64Array;
  private readonly updated: Float64Array;
  private readonly redistributed: Float64Array;
  private readonly maintained: Float64Array;
  private reads = { all: 0, local: 0, sent: 0 };

  constructor(
    private readonly prices: UnitPrices,
    userCount: number,
  ) {
    this.paidUntil = new Float64Array(userCount);
    this.storing = new Float64Array(userCount);
    this.updating = new Float64Array(userCount);
    this.stored = new Float64Array(userCount);
    this.updated = new Float64Array(userCount);
    this.redistributed = new Float64Array(userCount);
    this.maintained = new Float64Array(userCount);
  }

  /** From this moment on she has these replicas. One who has left has none, and no master. */
  changeReplicas(user: number, master: number | undefined, held: Uint8Array, moment: number): void {
    this.chargeUntil(user, moment);
    this.storing[user] = this.prices.toStoreAll(held, user);
    this.updating[user] = master === undefined ? 0 : this.prices.toUpdateAll(held, user, master);
  }

  chargeCopy(user: number, from: number, to: number, isRedistribution: boolean): void {
    (isRedistribution ? this.redistributed : this.maintained)[user] += this.prices.toSend(from, to);
  }

  /** `from` is the cloud of the owner's master, and `to` that of the reader's. */
  chargeReads(count: number, isLocal: boolean, from: number, to: number): void {
    const { reads } = this;
    reads.all += count;
    if (isLocal) reads.local += count;
    else reads.sent += count * this.prices.toRead(from, to);
  }

  /** Bills the first `userCount` users, and starts anew. */
  close(
    { storageCost, trafficCost }: UserCosts,
    { beta, readCost }: { readonly beta: number; readonly readCost?: number },
    userCount: number,
  ): MeteredPeriod {
    const drain = (used: Float64Array, costs: Float64Array): number => {
      let sum = 0;
      for (let user = 0; user < userCount; user++) sum += costs[user] * used[user];
      used.fill(0, 0, userCount);
      return sum;
    };
    for (let user = 0; user < userCount; user++) this.chargeUntil(user, 1);
    this.paidUntil.fill(0, 0, userCount);
    const storage = drain(this.stored, storageCost);
    const traffic = drain(this.updated, trafficCost);
    const redistribution = beta * drain(this.redistributed, storageCost);
    const maintenance = beta * drain(this.maintained, storageCost);
    const parts = { storage, traffic, redistribution, maintenance };
    const total = storage + traffic + redistribution + maintenance;
    if (readCost === undefined) return { bill: { ...parts, total } };
    const { all, local, sent } = this.reads;
    this.reads = { all: 0, local: 0, sent: 0 };
    return { bill: { ...parts, reads: readCost * sent, total: total + readCost * sent }, reads: { all, local } };
  }

  private chargeUntil(user: number, moment: number): void {
    const share = moment - this.paidUntil[user];
    this.stored[user] += share * this.storing[user];
    this.updated[user] += share * this.updating[user];
    this.paidUntil[user] = moment;
  }
}
