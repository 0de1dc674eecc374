import { expect, test } from "vitest";
import cosplay from "../../baselines/cosplay/index.js";
import pricedOnline from "../../baselines/priced-online/index.js";
import { loadDataset, timeline } from "../../src/index.js";
import { baselineDigest, ownCodeDigest } from "../../src/run/store/code-digest.js";

const network = await loadDataset("twitter-like:users=80", { reads: "synthetic" });
const cloudCount = network.clouds.length;
const latencies = new Float32Array(network.preferences.length);
for (const [at, cloud] of network.preferences.entries())
  latencies[at - (at % cloudCount) + cloud] = 10 * (1 + (at % cloudCount));
const dataset = { ...network, latencies };
// As objects they run in this thread.
const [ours, rival] = [pricedOnline, cosplay].map((strategy) => ({ ...strategy, name: `own-${strategy.name}` }));
const play = async (options, strategies = [ours]) =>
  (await timeline({ dataset, history: "synthetic", fair: true, cache: false, strategies, ...options })).runs.slice(1);
const billOf = ({ months }) => months.at(-1).cumulativeDollars;
const eachMonth = ({ months }, count) => months.map((month) => month[count]);

test.for([
  {},
  { minSlaves: 2, beta: 5 },
  { balance: 0.1, qosFirst: 0.2 },
  { latency: [{ share: 0.8, milliseconds: 40 }] },
  { readRatio: 3 },
  { readRatio: 3, minSlaves: 1, balance: 0.2, qosFirst: 0.2 },
])("it is never refused, and is cheaper than cosplay, with %o", { tags: "slow" }, async (settings) => {
  const [own, other] = await play({ settings }, [ours, rival]);
  expect(own.reason).toBeUndefined();
  expect(own.counters.localMoves).toBeGreaterThan(0);
  expect(Math.max(...eachMonth(own, "refused"))).toBe(0);
  expect(billOf(own)).toBeLessThan(billOf(other));
});

test.for([{}, { readRatio: 3 }])("the unit of cost changes no move, with %o", { tags: "slow" }, async (settings) => {
  const factor = 2 ** -20;
  const [storageCost, trafficCost] = [dataset.storageCost, dataset.trafficCost].map((costs) =>
    costs.map((cost) => cost * factor),
  );
  const [[plain], [scaled]] = [
    await play({ settings }),
    await play({ settings, dataset: { ...dataset, storageCost, trafficCost } }),
  ];
  expect(eachMonth(scaled, "moves")).toEqual(eachMonth(plain, "moves"));
  expect(billOf(scaled)).toBe(billOf(plain) * factor);
});

test("of its own horizon and the problem's, the longer counts", { tags: "slow" }, async () => {
  const billWith = async (own, horizon) => {
    const follow = (context) => pricedOnline.follow({ ...context, options: { ...context.options, horizon: own } });
    return billOf((await play({ settings: { beta: 8, horizon } }, [{ ...ours, follow }]))[0]);
  };
  const long = await billWith(8, 2);
  expect(await billWith(2, 8)).toBe(long);
  expect(await billWith(2, 2)).not.toBe(long);
});

test("past its deadline it moves nobody", async () => {
  const follow = (context) => pricedOnline.follow({ ...context, deadline: 0 });
  const [late] = await play({}, [{ ...ours, follow }]);
  expect(late.counters).toEqual({ plans: 0, localMoves: 0 });
});

test.each(["priced-online", "rent-or-buy"])("the stored runs of %s go by its own code", (name) => {
  expect(baselineDigest(name)).toBe(ownCodeDigest(`baselines/${name}/index.js`));
});
