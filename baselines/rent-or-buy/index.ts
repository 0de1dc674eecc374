// Not from the paper. Remote reads are the rent, and a slave is bought once they have cost as much as its copy.
import { defineStrategy, InputError, type Repair, type Service } from "cosplay-bench/strategy";
import { DueTimes } from "./due-times.js";

/** Of one user on one cloud. Times are in periods. */
interface Account {
  readonly owner: number;
  readonly cloud: number;
  /** As of `since`, from when it falls by `rate` in a period. */
  credit: number;
  since: number;
  rate: number;
  hasSlave: boolean;
}

/** A slave that costs nothing is kept for good. */
const emptyAt = ({ credit, since, rate }: Account): number => (rate > 0 ? since + credit / rate : Infinity);

class Accounts {
  private readonly accounts = new Map<number, Account>();
  /** Each slave once, at a time no later than that at which its credit runs out. */
  private slaves = new DueTimes<Account>();

  constructor(
    private readonly service: Service,
    private readonly counters: Record<string, number>,
  ) {}

  read(owner: number, cloud: number, count: number): void {
    const { service, accounts } = this;
    const key = owner * service.cloudCount + cloud;
    const account = accounts.get(key) ?? { owner, cloud, credit: 0, since: 0, rate: 0, hasSlave: false };
    accounts.set(key, account);
    this.update(account);
    const full = service.copyCost(owner, cloud);
    account.credit = Math.min(full, account.credit + count * service.readCost(owner, cloud));
    if (account.hasSlave || account.credit < full) return;
    service.copy(owner, cloud);
    account.hasSlave = true;
    this.slaves.add(emptyAt(account), account);
    this.counters.bought++;
  }

  dropEmpty(): void {
    const { service, slaves } = this;
    const now = service.periodsPassed;
    for (let account = slaves.takeDue(now); account; account = slaves.takeDue(now)) {
      if (emptyAt(account) > now) {
        slaves.add(emptyAt(account), account);
        continue;
      }
      service.drop(account.owner, account.cloud);
      account.hasSlave = false;
      this.counters.dropped++;
    }
  }

  /** Nothing has paid for the slave that a master leaves behind, and one that she has taken over needs no account. */
  afterRepair({ user, from, to }: Repair): void {
    this.service.drop(user, from);
    this.accounts.delete(user * this.service.cloudCount + to);
  }

  /** Costs may change when a period opens. Accounts with nothing in them are closed. */
  reprice(): void {
    this.slaves = new DueTimes();
    for (const [key, account] of this.accounts) {
      this.update(account);
      const isIdle = account.credit === 0 && !account.hasSlave;
      if (isIdle || !this.service.isPresent(account.owner)) this.accounts.delete(key);
      else if (account.hasSlave) this.slaves.add(emptyAt(account), account);
    }
  }

  private update(account: Account): void {
    const { service } = this;
    const { owner, cloud, credit, since, rate } = account;
    const now = service.periodsPassed;
    account.credit = Math.min(service.copyCost(owner, cloud), Math.max(0, credit - rate * (now - since)));
    account.since = now;
    account.rate = service.slaveCost(owner, cloud);
  }
}

export default defineStrategy({
  name: "rent-or-buy",
  description:
    "Moves no master, and keeps a slave while recent reads pay for it. Needs a read cost. Not from the paper.",
  improvesExisting: true,
  respectsQos: true,
  respectsCapacity: true,
  follow({ service, counters }) {
    if (!service.choosesSlaves) {
      throw new InputError("rent-or-buy only chooses slaves, and here they follow from the friendships.", {
        cure: "Give a read cost, with --read-cost or --read-ratio.",
      });
    }
    Object.assign(counters, { bought: 0, dropped: 0 });
    const accounts = new Accounts(service, counters);
    return ({ kind, user, other, count, repairs }) => {
      for (const repair of repairs) accounts.afterRepair(repair);
      if (kind === "period") accounts.reprice();
      if (kind === "read" && service.master(user) !== service.master(other))
        accounts.read(other, service.master(user), count);
      accounts.dropEmpty();
    };
  },
});
