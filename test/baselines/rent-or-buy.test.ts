import { expect, test } from "vitest";
import rentOrBuy from "../../baselines/rent-or-buy/index.js";
import { timeline } from "../../src/index.js";

/** Looks at every credit at every event. */
const naive = {
  name: "naive",
  improvesExisting: true,
  respectsQos: true,
  follow({ service }) {
    const accounts = new Map();
    let then = 0;
    return ({ kind, user, other, count, repairs }) => {
      for (const { user: mover, from, to } of repairs) {
        service.drop(mover, from);
        accounts.delete(`${mover} ${to}`);
      }
      for (const account of accounts.values()) {
        const { owner, cloud, credit, rate } = account;
        const left = Math.max(0, credit - rate * (service.periodsPassed - then));
        account.credit = Math.min(service.copyCost(owner, cloud), left);
        account.rate = service.slaveCost(owner, cloud);
      }
      then = service.periodsPassed;
      if (kind === "read" && service.master(user) !== service.master(other)) {
        const [owner, cloud] = [other, service.master(user)];
        const key = `${owner} ${cloud}`;
        const account = accounts.get(key) ?? { owner, cloud, credit: 0, rate: service.slaveCost(owner, cloud) };
        accounts.set(key, account);
        const full = service.copyCost(owner, cloud);
        account.credit = Math.min(full, account.credit + count * service.readCost(owner, cloud));
        if (account.credit === full) service.copy(owner, cloud);
      }
      for (const { owner, cloud, credit } of accounts.values()) if (credit === 0) service.drop(owner, cloud);
    };
  },
};

const history = {
  dataset: "twitter-like:users=40",
  reading: { reads: "synthetic" },
  history: "synthetic",
  fair: true,
  cache: false,
};

test.each([{ readRatio: 3 }, { readRatio: 10, minSlaves: 1, beta: 4 }, { readRatio: 3, balance: 0.1, qosFirst: 0.2 }])(
  "it is billed as one that looks at every credit, with %o",
  { tags: "slow" },
  async (settings) => {
    const { runs } = await timeline({ ...history, settings, strategies: [{ ...rentOrBuy, name: "heap" }, naive] });
    const [, heap, plain] = runs;
    expect(heap.counters.dropped).toBeGreaterThan(5);
    expect(heap.months).toEqual(plain.months);
  },
);

test("without a read cost it refuses, and says what to give", () => {
  const follow = () => rentOrBuy.follow({ service: { choosesSlaves: false } });
  expect(follow).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringMatching(/--read-cost/) }),
  );
});
