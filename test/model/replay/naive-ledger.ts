// The bill of a history, worked out from nothing at every settlement. It shares no code with the ledger.
const sum = (items, valueFor) => items.reduce((total, item) => total + valueFor(item), 0);

/** Users have their numbers of arrival. `tiers[user][cloud]` is the first row of `lower` and `upper` that counts her there. */
export class NaiveLedger {
  masters = new Map();
  friendships = [];
  /** By user: her master and her clouds. */
  settled = new Map();
  placedOnce = new Set();
  /** Under a read cost, by user: the slaves that were asked for, and whether her settled master's cloud was given up. */
  chosen = new Map();

  constructor(world) {
    this.world = world;
    this.all = world.clouds.map((_, cloud) => cloud);
  }

  openPeriod(costs) {
    this.costs = costs;
    this.moment = 0;
    this.sums = {
      storage: 0,
      traffic: 0,
      redistribution: 0,
      maintenance: 0,
      moves: 0,
      copies: 0,
      refused: 0,
      missedShare: 0,
    };
    this.reads = { all: 0, local: 0, cost: 0 };
  }

  storing(cloud) {
    const { price, tariff } = this.world.clouds[cloud];
    return tariff ? tariff.storage : price;
  }

  sending(from, to) {
    const { clouds } = this.world;
    return clouds[from].tariff ? clouds[from].tariff.transfer[clouds[to].name] : clouds[to].price;
  }

  circle(user) {
    if (this.world.choosesSlaves) return [user];
    return [user, ...this.friendships.filter((pair) => pair.includes(user)).map(([a, b]) => a + b - user)];
  }

  /** By how many users each row and each capacity is missed. */
  misses(masters) {
    const { lower, upper, tiers, clouds, balance, maxMasters } = this.world;
    const n = masters.size;
    const rows = lower.map((share, row) => {
      const within = [...masters].filter(([user, cloud]) => tiers[user][cloud] <= row).length;
      return [Math.ceil(share * n - 1e-9) - within, within - Math.floor(upper[row] * n + 1e-9)];
    });
    const loads = clouds.map((own, cloud) => {
      const even = Math.ceil(((1 + (balance ?? Infinity)) * n) / clouds.length - 1e-9);
      const limit = Math.min(own.maxMasters ?? n, even, Math.floor((maxMasters ?? 1) * n + 1e-9));
      return [...masters.values()].filter((master) => master === cloud).length - limit;
    });
    return [...loads, ...rows.flat()].map((miss) => Math.max(0, miss));
  }

  hear(kind, user, other) {
    const { preferences, today, overfills } = this.world;
    if (kind === "leave") this.masters.delete(user);
    if (kind === "befriend") this.friendships.push([user, other]);
    if (kind === "unfriend")
      this.friendships = this.friendships.filter((p) => !(p.includes(user) && p.includes(other)));
    if (kind !== "join") return;
    const fits = (cloud) => overfills || this.misses(new Map(this.masters).set(user, cloud))[cloud] === 0;
    this.masters.set(user, today?.[user][0] ?? preferences[user].find(fits) ?? preferences[user][0]);
    this.chosen.set(user, new Set(today?.[user].slice(1)));
  }

  read(reader, owner, count) {
    const [from, to] = [owner, reader].map((user) => this.settled.get(user).master);
    this.reads.all += count;
    if (this.settled.get(owner).held.includes(to)) this.reads.local += count;
    else this.reads.cost += count * this.world.readCost * (this.world.clouds[from].tariff ? this.sending(from, to) : 1);
  }

  keepSlave(user, cloud, isKept) {
    const own = this.chosen.get(user);
    if (cloud === this.masters.get(user) || own.has(cloud) === isKept) return false;
    own[isKept ? "add" : "delete"](cloud);
    return true;
  }

  moveTogether(moves) {
    const [before, after] = [this.masters, new Map([...this.masters, ...moves])].map((one) => this.misses(one));
    const isRefused = this.world.refusesMoves && after.some((miss, at) => miss > before[at]);
    if (isRefused) this.sums.refused += moves.length;
    for (const [user, cloud] of isRefused ? [] : moves) {
      const from = this.masters.get(user);
      if (from !== cloud && from === this.settled.get(user)?.master) this.chosen.get(user).add(from);
      this.masters.set(user, cloud);
    }
    return !isRefused;
  }

  /** `plannedCost(user, cloud, isNew)` is what the strategy believes that a replica costs. */
  rearrange(masters, plannedCost) {
    for (const [user, cloud] of masters) {
      this.masters.set(user, cloud);
      this.placedOnce.add(user);
    }
    this.settle(0, plannedCost);
  }

  /** `slaves` has each user's clouds, which are enough for the minimum. */
  rearrangeWithSlaves(masters, slaves) {
    for (const [user, cloud] of masters) this.masters.set(user, cloud);
    for (const [user, clouds] of slaves) this.chosen.set(user, new Set(clouds));
    this.settle(0);
  }

  payUntil(moment) {
    const { sums, costs } = this;
    const misses = this.misses(new Map([...this.settled].map(([user, { master }]) => [user, master])));
    if (misses.some((miss) => miss > 0)) sums.missedShare += moment - this.moment;
    for (const [user, { master, held }] of this.settled) {
      const slaves = held.filter((cloud) => cloud !== master);
      sums.storage += (moment - this.moment) * costs.storageCost[user] * sum(held, (cloud) => this.storing(cloud));
      sums.traffic += (moment - this.moment) * costs.trafficCost[user] * sum(slaves, (to) => this.sending(master, to));
    }
    this.moment = moment;
  }

  settle(moment, plannedCost) {
    const { preferences, minSlaves, beta, today } = this.world;
    const { masters, settled, sums } = this;
    this.payUntil(moment);
    const moved = (user) => settled.has(user) && settled.get(user).master !== masters.get(user);
    this.settled = new Map();
    for (const [user, master] of masters) {
      const before = settled.get(user) ?? { master, held: [master] };
      const isNew = (cloud) => Number(!before.held.includes(cloud));
      this.chosen.get(user).delete(master);
      const ofToday = today && !this.placedOnce.has(user) ? today[user].slice(1) : [];
      const listed = this.world.choosesSlaves ? this.chosen.get(user) : ofToday;
      const held = new Set([...this.circle(user).map((member) => masters.get(member)), ...listed]);
      const order = plannedCost
        ? (a, b) => plannedCost(user, a, isNew(a)) - plannedCost(user, b, isNew(b)) || isNew(a) - isNew(b)
        : (a, b) => isNew(a) - isNew(b) || this.storing(a) - this.storing(b);
      for (const cloud of preferences[user].toSorted(order)) if (held.size <= minSlaves) held.add(cloud);
      for (const cloud of [...held].filter(isNew)) {
        const there = this.circle(user).filter((member) => masters.get(member) === cloud);
        const part = plannedCost || (there.length > 0 && there.every(moved)) ? "redistribution" : "maintenance";
        sums[part] += beta * this.costs.storageCost[user] * this.sending(before.master, cloud);
        sums.copies++;
      }
      if (moved(user)) sums.moves++;
      this.settled.set(user, { master, held: [...held] });
    }
  }

  closePeriod() {
    this.payUntil(1);
    return { ...this.sums, slaves: sum([...this.settled.values()], ({ held }) => held.length - 1) };
  }
}
