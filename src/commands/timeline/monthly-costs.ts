import type { Activity, Network } from "../../model/dataset.js";
import { DOLLARS_PER_GIGABYTE, type FlatPrices } from "../../model/paper-prices.js";
import { sharedArray } from "../../model/shared-memory.js";

/** Which costs a strategy sees: the month's own, or an estimate from earlier months. */
export type CostMode = "true" | "estimated";

export type UserCosts = Pick<Network, "storageCost" | "trafficCost">;

/** The weight of the latest month in the estimate. */
const SMOOTHING = 0.9;

/** Each user's dollars for one replica, a month at a time. */
export class MonthlyCosts {
  private readonly written: Float64Array;
  private readonly stored: Float64Array;
  private readonly expected: Float64Array;
  private readonly costs: Readonly<Record<CostMode, UserCosts>>;

  /** `original` gives the dataset's number of each user. */
  constructor(
    private readonly activity: Activity,
    private readonly original: Int32Array,
    private readonly prices: FlatPrices = DOLLARS_PER_GIGABYTE,
  ) {
    const blank = (): Float64Array => sharedArray(Float64Array, original.length);
    this.written = blank();
    this.stored = blank();
    this.expected = blank();
    this.costs = {
      true: { storageCost: blank(), trafficCost: blank() },
      estimated: { storageCost: blank(), trafficCost: blank() },
    };
  }

  /** Months must come in order. */
  enter(month: number): void {
    const { written, stored, expected, original, costs, prices } = this;
    const { joinMonth } = this.activity;
    // The estimate is fixed before the month's activity is read.
    price(costs.estimated, stored, expected, prices);
    this.activity.written(month, written);
    for (let user = 0; user < original.length && joinMonth[original[user]] <= month; user++) {
      const volume = written[original[user]];
      stored[user] += volume;
      costs.true.storageCost[user] = prices.storage * stored[user];
      costs.true.trafficCost[user] = prices.traffic * volume;
      const isNew = joinMonth[original[user]] === month;
      expected[user] = isNew ? volume : SMOOTHING * volume + (1 - SMOOTHING) * expected[user];
    }
  }

  of(mode: CostMode, userCount: number): UserCosts {
    const { storageCost, trafficCost } = this.costs[mode];
    return { storageCost: storageCost.subarray(0, userCount), trafficCost: trafficCost.subarray(0, userCount) };
  }
}

function price(
  { storageCost, trafficCost }: UserCosts,
  stored: Float64Array,
  toWrite: Float64Array,
  prices: FlatPrices,
): void {
  for (let user = 0; user < stored.length; user++) {
    storageCost[user] = prices.storage * (stored[user] + toWrite[user]);
    trafficCost[user] = prices.traffic * toWrite[user];
  }
}
