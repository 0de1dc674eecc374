import type { Service } from "cosplay-bench/strategy";

/** Where `needed` replicas must be kept whatever they lose: the loss of the worst of them, which a further one would spare. */
export const lossToBeat = (losses: Float64Array, needed: number): number =>
  needed > 0 ? Math.max(0, losses.toSorted()[needed - 1]) : 0;

/** Keeps a slave wherever the reads that are expected from a cloud would cost more than it does. */
export class Slaves {
  /** Per user and cloud: how many reads of her to expect from there in a period. */
  demand: Float64Array = new Float64Array(0);
  /** Likewise: how much dearer those reads may get before a slave is the better choice. Negative where it is. */
  slack: Float64Array = new Float64Array(0);
  /** The periods over which a copy is spread. */
  horizon = 1;
  /** While it is false, slaves are only dropped. */
  mayCopy = true;
  private readonly losses: Float64Array;

  constructor(private readonly service: Service) {
    this.losses = new Float64Array(service.cloudCount);
  }

  welcome(user: number): void {
    const needed = (user + 1) * this.service.cloudCount;
    if (needed > this.demand.length) {
      const [demand, slack] = [new Float64Array(2 * needed), new Float64Array(2 * needed)];
      demand.set(this.demand);
      slack.set(this.slack);
      this.demand = demand;
      this.slack = slack;
    }
    this.weigh(user);
  }

  /** Without a minimum of slaves, the other clouds do not matter, and nothing changes unless that tips the balance. */
  addDemand(owner: number, cloud: number, reads: number): void {
    const { service, demand, slack } = this;
    const at = owner * service.cloudCount + cloud;
    const before = slack[at];
    demand[at] += reads;
    slack[at] -= reads * service.readCost(owner, cloud);
    if (service.minSlaves > 0 || Math.sign(slack[at]) !== Math.sign(before)) this.choose(owner);
  }

  choose(user: number): void {
    const { service, slack } = this;
    const { cloudCount } = service;
    const row = user * cloudCount;
    this.weigh(user);
    let missing = service.minSlaves;
    for (let cloud = 0; cloud < cloudCount; cloud++) if (slack[row + cloud] < 0) missing--;
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      const isWanted = slack[row + cloud] < 0 || (slack[row + cloud] === 0 && missing-- > 0);
      if (!isWanted) service.drop(user, cloud);
      else if (this.mayCopy) service.copy(user, cloud);
    }
  }

  /** Sets her slacks. */
  private weigh(user: number): void {
    const { service, losses, demand, slack } = this;
    const { cloudCount, minSlaves } = service;
    const [home, row] = [service.master(user), user * cloudCount];
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      const copy = service.holds(user, cloud) ? 0 : service.copyCost(user, cloud) / this.horizon;
      const served = demand[row + cloud] * service.readCost(user, cloud);
      losses[cloud] = cloud === home ? Infinity : service.slaveCost(user, cloud) + copy - served;
    }
    // A slave that she needs for the minimum has only to beat the next best, and any other the last of those.
    const [last, next] = [lossToBeat(losses, minSlaves), lossToBeat(losses, minSlaves && minSlaves + 1)];
    for (let cloud = 0; cloud < cloudCount; cloud++)
      slack[row + cloud] = losses[cloud] - (losses[cloud] <= last ? next : last);
  }
}
