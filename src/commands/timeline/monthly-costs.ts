import type { LoadedHistory } from "../../data/history/load-history.js";
import type { Dataset } from "../../model/dataset.js";
import type { FlatPrices } from "../../model/paper-prices.js";
import { JOIN, PERIOD, valuesOf } from "../../model/replay/history.js";
import type { UserCosts } from "../../model/replay/meter.js";
import { sharedArray } from "../../model/shared-memory.js";

/** Which costs a strategy sees: the month's own, or an estimate from earlier months. */
export type CostMode = "true" | "estimated";

/** Each user's costs for one replica in the open period, in her order of arrival. */
export interface PeriodCosts extends Readonly<Record<CostMode, UserCosts>> {
  /** Periods must come in order. */
  enter(period: number): void;
}

/** The weight of the latest month in the estimate. */
const SMOOTHING = 0.9;

/** Entry p counts the users who joined before period p. */
function arrivalCounts({ events }: LoadedHistory): number[] {
  const counts: number[] = [];
  let arrived = 0;
  for (let at = 0; at < events.length; at++) {
    if (events.kinds[at] === PERIOD) counts.push(arrived);
    else if (events.kinds[at] === JOIN) arrived++;
  }
  return [...counts, arrived];
}

/** Dollars that follow from what users write. */
class MonthlyCosts implements PeriodCosts {
  readonly true: UserCosts;
  readonly estimated: UserCosts;
  private readonly written: Float64Array;
  private readonly stored: Float64Array;
  private readonly expected: Float64Array;
  private readonly arrivedBefore: readonly number[];

  constructor(
    private readonly history: LoadedHistory,
    private readonly writing: NonNullable<LoadedHistory["writing"]>,
    private readonly prices: FlatPrices,
  ) {
    const blank = (): Float64Array => sharedArray(Float64Array, history.arrivals.length);
    this.written = new Float64Array(writing.activity.joinMonth.length);
    this.stored = blank();
    this.expected = blank();
    this.true = { storageCost: blank(), trafficCost: blank() };
    this.estimated = { storageCost: blank(), trafficCost: blank() };
    this.arrivedBefore = arrivalCounts(history);
  }

  enter(period: number): void {
    const { written, stored, expected, prices, arrivedBefore } = this;
    const { arrivals } = this.history;
    const { activity, firstPeriod } = this.writing;
    // The estimate is fixed before the month's activity is read.
    price(this.estimated, stored, expected, prices);
    const month = period - firstPeriod;
    if (month >= 0 && month < activity.monthCount) activity.written(month, written);
    else written.fill(0);
    for (let user = 0; user < arrivedBefore[period + 1]; user++) {
      const volume = written[arrivals[user]];
      stored[user] += volume;
      this.true.storageCost[user] = prices.storage * stored[user];
      this.true.trafficCost[user] = prices.traffic * volume;
      const isNew = user >= arrivedBefore[period];
      expected[user] = isNew ? volume : SMOOTHING * volume + (1 - SMOOTHING) * expected[user];
    }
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

/** Without activity, each user has her storage and traffic in every period. */
export function periodCostsOf(dataset: Dataset, history: LoadedHistory, prices: FlatPrices): PeriodCosts {
  const { writing, arrivals } = history;
  if (writing) return new MonthlyCosts(history, writing, prices);
  const costs = {
    storageCost: valuesOf(arrivals, dataset.storageCost, 1),
    trafficCost: valuesOf(arrivals, dataset.trafficCost, 1),
  };
  return { true: costs, estimated: costs, enter: () => {} };
}
