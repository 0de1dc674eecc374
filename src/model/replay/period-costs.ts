import type { FlatPrices } from "../costs/paper-prices.js";
import type { Activity } from "../dataset.js";
import { sharedArray } from "../numbers/shared-memory.js";
import { type History, JOIN, PERIOD } from "./history.js";
import type { UserCosts } from "./meter.js";

/** Which costs a strategy sees: the month's own, or an estimate from earlier months. */
export type CostMode = "true" | "estimated";

/** Where users' costs follow from what they write. */
export interface Writing {
  /** For each period, the gigabytes of every user who has joined by its end, in their order of arrival. */
  readonly volumes: readonly Float64Array[];
  readonly prices: FlatPrices;
}

/** Each user's costs for one replica in the open period, in her order of arrival. */
export interface PeriodCosts extends Readonly<Record<CostMode, UserCosts>> {
  /** Periods must come in order. */
  enter(period: number): void;
}

/** The weight of the latest month in the estimate. */
const SMOOTHING = 0.9;

/** Entry p counts the users who have joined by the end of period p. */
function arrivalCounts({ events }: History): number[] {
  const counts: number[] = [];
  for (let at = 0; at < events.length; at++) {
    if (events.kinds[at] === PERIOD) counts.push(counts.at(-1) ?? 0);
    else if (events.kinds[at] === JOIN) counts[counts.length - 1]++;
  }
  return counts;
}

/** The activity's first month is the history's `firstPeriod`. */
export function volumesOf(history: History, activity: Activity, firstPeriod: number): Float64Array[] {
  const written = new Float64Array(activity.joinMonth.length);
  return arrivalCounts(history).map((arrived, period) => {
    const [month, volumes] = [period - firstPeriod, sharedArray(Float64Array, arrived)];
    if (month < 0 || month >= activity.monthCount) return volumes;
    activity.written(month, written);
    for (let user = 0; user < arrived; user++) volumes[user] = written[history.arrivals[user]];
    return volumes;
  });
}

/** Dollars that follow from what users write. */
class MonthlyCosts implements PeriodCosts {
  readonly true: UserCosts;
  readonly estimated: UserCosts;
  private readonly stored: Float64Array;
  private readonly expected: Float64Array;

  constructor(
    private readonly writing: Writing,
    userCount: number,
  ) {
    const blank = (): Float64Array => sharedArray(Float64Array, userCount);
    this.stored = blank();
    this.expected = blank();
    this.true = { storageCost: blank(), trafficCost: blank() };
    this.estimated = { storageCost: blank(), trafficCost: blank() };
  }

  enter(period: number): void {
    const { stored, expected, estimated } = this;
    const { volumes, prices } = this.writing;
    const [written, arrivedBefore] = [volumes[period], volumes[period - 1]?.length ?? 0];
    for (let user = 0; user < written.length; user++) {
      // The estimate is fixed before the month's activity is read.
      estimated.storageCost[user] = prices.storage * (stored[user] + expected[user]);
      estimated.trafficCost[user] = prices.traffic * expected[user];
      const volume = written[user];
      stored[user] += volume;
      this.true.storageCost[user] = prices.storage * stored[user];
      this.true.trafficCost[user] = prices.traffic * volume;
      expected[user] = user >= arrivedBefore ? volume : SMOOTHING * volume + (1 - SMOOTHING) * expected[user];
    }
  }
}

/** Without writing, each user has her own storage and traffic in every period. */
export function periodCostsOf(own: UserCosts, writing?: Writing): PeriodCosts {
  return writing ? new MonthlyCosts(writing, own.storageCost.length) : { true: own, estimated: own, enter: () => {} };
}
