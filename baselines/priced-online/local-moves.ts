import type { Service } from "cosplay-bench/strategy";
import type { Prices } from "../priced/prices.js";
import type { Outlook } from "./outlook.js";

/** A user is looked at once for every so many of her ties that have had an event, so a hub costs no more than others. */
const TIES_PER_EVENT = 8;
/** A gain of no more than this share of her replica's cost is rounding. */
const LEAST_GAIN = 1e-9;

/** Between plans, gives single users the allowed move that saves most at the last plan's prices. */
export class LocalMoves {
  /** Per user, her events since she was last looked at. */
  private readonly unseen: number[] = [];
  private readonly savings: Float64Array;

  constructor(
    private readonly service: Service,
    private readonly outlook: Outlook,
  ) {
    this.savings = new Float64Array(service.cloudCount);
  }

  /** Counts an event of hers, and tells whether it is time to look at her. */
  isDue(user: number): boolean {
    const { unseen } = this;
    while (unseen.length <= user) unseen.push(0);
    if (++unseen[user] * TIES_PER_EVENT < this.outlook.tiesOf(user)) return false;
    unseen[user] = 0;
    return true;
  }

  /** Returns whether she has moved. */
  visit(user: number, prices: Prices, horizon: number): boolean {
    const { service, outlook, savings } = this;
    const here = service.master(user);
    outlook.appraise(user, horizon, savings);
    let best = here;
    let most = LEAST_GAIN * service.slaveCost(user, here) - this.priceOf(user, here, prices);
    for (let cloud = 0; cloud < savings.length; cloud++) {
      const worth = savings[cloud] - this.priceOf(user, cloud, prices);
      if (worth > most && service.allows(user, cloud)) [best, most] = [cloud, worth];
    }
    if (best === here || !service.move(user, best)) return false;
    outlook.afterMove(user, here);
    return true;
  }

  /** Tiers that were closed to the plan's few users may have opened since. */
  private priceOf(user: number, cloud: number, { qos: { atRank }, capacity }: Prices): number {
    return atRank[Math.min(atRank.length - 1, this.service.tier(user, cloud))] + capacity.atCloud[cloud];
  }
}
