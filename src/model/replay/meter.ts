import type { Network } from "../dataset.js";
import type { UnitPrices } from "../replica-price.js";

/** A period's bill, at true costs. */
export interface PeriodBill {
  readonly storage: number;
  readonly traffic: number;
  /** Copies that the strategy's moves caused. */
  readonly redistribution: number;
  /** Copies that new users and friendships caused. */
  readonly maintenance: number;
  readonly total: number;
}

export type UserCosts = Pick<Network, "storageCost" | "trafficCost">;

/**
 * What each user has run up in the open period, for each unit of her costs. Those are needed only when the period
 * closes. A moment is the share of the period that has passed.
 */
export class Meter {
  private readonly paidUntil: Float64Array;
  private readonly stored: Float64Array;
  private readonly updated: Float64Array;
  private readonly redistributed: Float64Array;
  private readonly maintained: Float64Array;

  constructor(
    private readonly prices: UnitPrices,
    userCount: number,
  ) {
    this.paidUntil = new Float64Array(userCount);
    this.stored = new Float64Array(userCount);
    this.updated = new Float64Array(userCount);
    this.redistributed = new Float64Array(userCount);
    this.maintained = new Float64Array(userCount);
  }

  start(user: number, moment: number): void {
    this.paidUntil[user] = moment;
  }

  /** Charges for the replicas that she has had since she was last charged. */
  chargeReplicas(user: number, master: number, held: Uint8Array, moment: number): void {
    const share = moment - this.paidUntil[user];
    if (share === 0) return;
    this.stored[user] += share * this.prices.toStoreAll(held, user);
    this.updated[user] += share * this.prices.toUpdateAll(held, user, master);
    this.paidUntil[user] = moment;
  }

  chargeCopy(user: number, from: number, to: number, isRedistribution: boolean): void {
    (isRedistribution ? this.redistributed : this.maintained)[user] += this.prices.toSend(from, to);
  }

  /** Bills the first `userCount` users, and starts anew. */
  close({ storageCost, trafficCost }: UserCosts, beta: number, userCount: number): PeriodBill {
    const drain = (used: Float64Array, costs: Float64Array): number => {
      let sum = 0;
      for (let user = 0; user < userCount; user++) sum += costs[user] * used[user];
      used.fill(0, 0, userCount);
      return sum;
    };
    this.paidUntil.fill(0, 0, userCount);
    const storage = drain(this.stored, storageCost);
    const traffic = drain(this.updated, trafficCost);
    const redistribution = beta * drain(this.redistributed, storageCost);
    const maintenance = beta * drain(this.maintained, storageCost);
    return { storage, traffic, redistribution, maintenance, total: storage + traffic + redistribution + maintenance };
  }
}
