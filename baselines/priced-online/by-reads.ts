import type { NetworkEvent, Present, Problem, Service } from "cosplay-bench/strategy";
import { Forecast, type Pair } from "./forecast.js";
import { type Outlook, spreadOver } from "./outlook.js";
import { lossToBeat, Slaves } from "./slaves.js";

/** Under a read cost, everything goes by a forecast of the reads. */
export class ByReads implements Outlook {
  private readonly forecast: Forecast;
  private readonly slaves: Slaves;
  /** The users from this one on have not been settled yet, so their masters move for nothing. */
  private firstUnsettled = 0;
  private time = Number.NaN;
  /** The share of the last period, and of this one, that had passed at its latest read. */
  private latestRead = { before: 1, now: 1 };
  /** Of the clouds, as the last plan had them. */
  private cloudPrices?: Float64Array;
  /** By cloud, for the user who is being appraised: what a slave would lose there, and what its updates would cost. */
  private readonly losses: Float64Array;
  private readonly updates: Float64Array;

  constructor(private readonly service: Service) {
    this.forecast = new Forecast(service);
    this.slaves = new Slaves(service);
    this.losses = new Float64Array(service.cloudCount);
    this.updates = new Float64Array(service.cloudCount);
  }

  hear({ kind, time, user, other, count, repairs }: NetworkEvent): void {
    const { service, forecast, slaves } = this;
    const moment = service.periodsPassed % 1;
    if (time !== this.time || kind === "read" || kind === "period")
      this.firstUnsettled = kind === "join" ? user : service.arrivedCount;
    this.time = time;
    // A log may date all of a period's reads at its start. A later copy would then only wait for the next opening.
    slaves.mayCopy = kind === "period" || moment < this.latestRead.before;
    if (kind === "read") {
      this.latestRead.now = moment;
      this.renew(forecast.noteReads(user, other, count));
    } else if (kind === "befriend") this.renew(forecast.noteFriendship(user, other));
    else if (kind === "join") slaves.welcome(user);
    // The demand that she leaves behind lasts until the next plan.
    else if (kind === "leave") forecast.forget(user);
    else if (kind === "period") {
      this.latestRead = { before: this.latestRead.now, now: 0 };
      for (const repair of repairs) this.afterMove(repair.user, repair.from);
      forecast.openPeriod();
    }
  }

  tiesOf(user: number): number {
    return this.forecast.pairCount(user);
  }

  appraise(user: number, horizon: number, savings: Float64Array): void {
    const { service } = this;
    const { cloudCount } = service;
    const { slack } = this.slaves;
    const here = service.master(user);
    this.appraiseAsOwner(user, horizon, savings);
    // Her reads cost no more than the slave that they would bring about.
    let spentHere = 0;
    for (const { owner, rate } of this.forecast.pairsOf(user)) {
      const home = service.master(owner);
      for (let cloud = 0, at = owner * cloudCount; cloud < cloudCount; cloud++, at++) {
        if (cloud === home) continue;
        const remote = rate * service.readCost(owner, cloud);
        if (cloud === here) spentHere += Math.max(0, Math.min(remote, slack[at] + remote));
        else savings[cloud] -= Math.max(0, Math.min(remote, slack[at]));
      }
    }
    for (let cloud = 0; cloud < cloudCount; cloud++) savings[cloud] += spentHere;
    savings[here] = 0;
  }

  afterMove(user: number, from: number): void {
    const { slaves } = this;
    const to = this.service.master(user);
    slaves.choose(user);
    for (const { owner, rate } of this.forecast.pairsOf(user)) {
      slaves.addDemand(owner, from, -rate);
      slaves.addDemand(owner, to, rate);
    }
  }

  pose({ problem, users }: Present, horizon: number): Problem {
    this.slaves.horizon = horizon;
    this.cloudPrices = problem.prices;
    const reads = this.forecast.readsAmong(users, problem.reads?.cost ?? 0);
    return Object.assign(spreadOver(problem, this.service, horizon), { reads });
  }

  /** The service's own `adopt` would choose the slaves by the last period's reads. */
  adopt({ users }: Present, masters: Uint8Array): void {
    const { service, slaves } = this;
    service.moveTogether(Array.from(users, (user, at) => [user, masters[at]] as const));
    slaves.demand.fill(0);
    for (const user of users) {
      const cloud = service.master(user);
      for (const { owner, rate } of this.forecast.pairsOf(user))
        slaves.demand[owner * service.cloudCount + cloud] += rate;
    }
    for (const user of users) slaves.choose(user);
  }

  /** On her own data. A master needs no updates, and must be kept even where a slave would make a loss. */
  private appraiseAsOwner(user: number, horizon: number, savings: Float64Array): void {
    const { service, cloudPrices, losses, updates } = this;
    const { cloudCount, minSlaves } = service;
    const { demand } = this.slaves;
    const [here, row] = [service.master(user), user * cloudCount];
    const stored = service.slaveCost(user, here);
    // The service has no prices for a slave where her master is, so those of the other clouds stand in.
    let [meanUpdates, meanRead] = [0, 0];
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      if (cloud === here) continue;
      const priceRatio = cloudPrices?.[here] ? cloudPrices[cloud] / cloudPrices[here] : 1;
      const [kept, read] = [service.slaveCost(user, cloud), service.readCost(user, cloud)];
      const isFree = user >= this.firstUnsettled || service.holds(user, cloud);
      losses[cloud] = kept + (isFree ? 0 : service.copyCost(user, cloud) / horizon) - read * demand[row + cloud];
      updates[cloud] = kept - stored * priceRatio;
      meanUpdates += updates[cloud] / (priceRatio || 1) / (cloudCount - 1);
      meanRead += read / (cloudCount - 1);
    }
    updates[here] = meanUpdates;
    losses[here] = stored + meanUpdates - meanRead * demand[row + here];
    const spared = lossToBeat(losses, minSlaves && minSlaves + 1);
    const costOn = (cloud: number): number => Math.max(0, losses[cloud] - spared) - updates[cloud];
    for (let cloud = 0; cloud < cloudCount; cloud++) savings[cloud] = costOn(here) - costOn(cloud);
  }

  private renew(pair: Pair): void {
    const { service, forecast, slaves } = this;
    slaves.addDemand(pair.owner, service.master(pair.reader), forecast.expect(pair));
    slaves.addDemand(pair.reader, service.master(pair.owner), forecast.expect(pair.reverse));
  }
}
