import { expect, test } from "vitest";
import { timeline } from "../../../src/commands/timeline/timeline.js";
import { loadDataset } from "../../../src/data/datasets/load.js";
import { standardCost } from "../../../src/model/costs/score.js";
import { createRandom, randomOrder } from "../../../src/model/numbers/random.js";
import { range } from "../../support/naive.js";
import { integerBelow } from "../../support/problems.js";
import { growingDataset, strategyOf } from "./support.js";

const closeTo = (bill) => Object.fromEntries(Object.entries(bill).map(([part, sum]) => [part, expect.closeTo(sum, 9)]));
const billOf = (storage, traffic, redistribution, maintenance) =>
  closeTo({ storage, traffic, redistribution, maintenance, total: storage + traffic + redistribution + maintenance });

// Cy – Ann – Bob. Ann likes cloud 0 and the others cloud 1, which costs double. Cy, listed first, joins in month 2.
const three = growingDataset({
  pairs: [0, 1, 1, 2],
  preferences: [
    [1, 0],
    [0, 1],
    [1, 0],
  ],
  prices: [1, 2],
  joinMonth: [1, 0, 0],
  volumes: [
    [0, 8, 16],
    [24, 8, 0],
    [8, 0, 8],
  ],
  firstMonth: "2009-11",
});
const allOnFirst = strategyOf(({ problem }) => new Uint8Array(problem.userCount));

test("three months give the bill worked out on paper", async () => {
  // Storing one replica of Ann, Bob and Cy costs $1, $2, –; then $2, $2, $3; then $2, $3, $4.
  const options = { dataset: three, strategies: [allOnFirst], settings: { beta: 0.5, qosFirst: 0 } };
  const { runs, months, claims } = await timeline(options);
  expect(runs[0].months.map((month) => month.dollars)).toEqual([
    // Everyone is on both clouds. Ann's slave is on the dear one.
    billOf(3 * (1 + 2), 0.12 * (2 * 8 + 16), 0, 0.5 * (2 * 1 + 2)),
    billOf(3 * (2 + 2 + 3), 0.12 * (2 * 8 + 24), 0, 0.5 * 3),
    billOf(3 * (2 + 3 + 4), 0.12 * (8 + 8), 0, 0),
  ]);
  for (const run of runs.slice(1)) {
    expect(run.months.map((month) => month.dollars)).toEqual([
      billOf(9, 3.84, 0, 2),
      // Ann and Bob leave cloud 1. Then Cy joins there, which takes a copy of Cy and brings Ann back.
      billOf(3 * 2 + 2 + 3 * 3, 0.12 * (2 * 8 + 24), 0, 0.5 * (3 + 2 * 2)),
      billOf(2 + 3 + 4, 0, 0, 0),
    ]);
    expect(run.months[2]).toMatchObject(closeTo({ saving: 1 - 9 / 28.92, cumulativeSaving: 1 - 49.14 / 71.06 }));
  }
  expect(months).toEqual([
    { month: 1, date: "2009-11", users: 2, edges: 1 },
    { month: 2, date: "2009-12", users: 3, edges: 2, growth: 0.5 },
    { month: 3, date: "2010-01", users: 3, edges: 2, growth: 0 },
  ]);
  expect(claims[0]).toMatchObject({ measure: "maintenance", ours: expect.closeTo(1.5 / 27.3, 9), holds: false });
  expect(claims.at(-1)).toMatchObject({ measure: "saving", ours: expect.closeTo(1 - 49.14 / 71.06, 9), holds: false });
});

function randomCase(random) {
  const [userCount, cloudCount] = [1 + integerBelow(random, 12), 1 + integerBelow(random, 4)];
  const joinMonth = range(userCount).map(() => integerBelow(random, 5));
  return {
    pairs: range(2 * integerBelow(random, 2 * userCount)).map(() => integerBelow(random, userCount)),
    preferences: range(userCount).map(() => [...randomOrder(cloudCount, random)]),
    prices: range(cloudCount).map(() => 1 + integerBelow(random, 2) * random()),
    joinMonth,
    volumes: range(5).map((month) => joinMonth.map((joined) => (joined <= month ? 10 * random() : 0))),
  };
}

/** The months with sets and the dataset's own numbering, for a strategy that moves everyone on by one cloud. */
function naiveBills({ pairs, preferences, prices, joinMonth, volumes }, { minSlaves, beta }) {
  const masters = preferences.map(([favourite]) => favourite);
  const held = masters.map((master) => [master]);
  const sum = (items, valueFor) => items.reduce((total, item) => total + valueFor(item), 0);
  return volumes.map((written, month) => {
    const storage = (user) => 0.125 * sum(volumes.slice(0, month + 1), (row) => row[user]);
    const traffic = (user) => 0.12 * written[user];
    const settle = (users, paddingCost) =>
      sum(users, (user) => {
        const friends = pairs.filter((end, at) => pairs[at ^ 1] === user && users.includes(end));
        const clouds = new Set([user, ...friends].map((member) => masters[member]));
        const isNew = (cloud) => +!held[user].includes(cloud);
        const cost = (cloud) => paddingCost(user, cloud, isNew(cloud));
        for (const cloud of preferences[user].toSorted((a, b) => cost(a) - cost(b) || isNew(a) - isNew(b))) {
          if (clouds.size <= minSlaves) clouds.add(cloud);
        }
        const copied = sum([...clouds], (cloud) => isNew(cloud) * prices[cloud] * beta * storage(user));
        held[user] = [...clouds];
        return copied;
      });
    const [old, all] = [month - 1, month].map((last) =>
      range(masters.length).filter((user) => joinMonth[user] <= last),
    );
    for (const user of old) masters[user] = (masters[user] + 1) % prices.length;
    const redistribution = settle(
      old,
      (user, cloud, isNew) => prices[cloud] * (storage(user) * (1 + beta * isNew) + traffic(user)),
    );
    const maintenance = settle(all, (_, cloud, isNew) => prices[cloud] + 10 * isNew);
    const price = (user) => sum(held[user], (cloud) => prices[cloud]);
    const slavesTraffic = sum(all, (user) => traffic(user) * (price(user) - prices[masters[user]]));
    return billOf(
      sum(all, (user) => storage(user) * price(user)),
      slavesTraffic,
      redistribution,
      maintenance,
    );
  });
}

test("bills equal a naive recomputation for any R, β and prices", async () => {
  const random = createRandom("timeline");
  const rotate = strategyOf(({ problem }) => problem.existing.masters.map((cloud) => (cloud + 1) % problem.cloudCount));
  for (const _ of range(80)) {
    const given = randomCase(random);
    const settings = { minSlaves: integerBelow(random, given.prices.length), beta: integerBelow(random, 4) / 2 };
    const { runs } = await timeline({ dataset: growingDataset(given), strategies: [rotate], costs: "true", settings });
    expect(runs[1].months.map((month) => month.dollars)).toEqual(naiveBills(given, settings));
  }
});

async function problemsSeen(given, costs) {
  const seen = [];
  const spy = strategyOf(({ problem }) => {
    const { graph, storageCost, trafficCost, preferences, existing } = problem;
    const arrays = { storageCost, trafficCost, preferences, held: existing.held, neighbours: graph.neighbours };
    seen.push(Object.fromEntries(Object.entries(arrays).map(([name, array]) => [name, [...array]])));
    return Array.from(storageCost, (cost) => Math.floor(100 * cost) % problem.cloudCount);
  });
  await timeline({ dataset: growingDataset(given), strategies: [spy], costs });
  return seen;
}

test("an estimate weighs the latest month by 0.9", async () => {
  const volumes = [[10], [20], [0], [99]];
  const seen = await problemsSeen({ pairs: [], preferences: [[0]], prices: [1], joinMonth: [0], volumes }, "estimated");
  const expected = (stored, next) => [0.125 * (stored + next), 0.12 * next].map((cost) => expect.closeTo(cost, 12));
  expect(seen.map((month) => [month.storageCost[0], month.trafficCost[0]])).toEqual([
    expected(10, 10),
    expected(30, 19),
    expected(30, 1.9),
  ]);
});

test("an estimate never sees the future, though true costs do", async () => {
  const random = createRandom("future");
  for (const _ of range(20)) {
    const given = randomCase(random);
    given.joinMonth[0] = 0;
    // From month 3 on, everyone writes something else and the users yet to come join at other times.
    const joinMonth = given.joinMonth.map((month) => (month < 3 ? month : 7 - month));
    const volumes = given.volumes.map((row, month) =>
      month < 3 ? row : joinMonth.map((from) => 50 * +(from <= month)),
    );
    const untilThen = async (world, costs) => (await problemsSeen(world, costs)).slice(0, 3);
    const other = { ...given, joinMonth, volumes };
    expect(await untilThen(other, "estimated")).toEqual(await untilThen(given, "estimated"));
    expect(await untilThen(other, "true")).not.toEqual(await untilThen(given, "true"));
  }
});

test("a strategy that fails keeps its earlier months and spoils no other", async () => {
  const fussy = { ...strategyOf(({ problem }) => (problem.userCount < 3 ? problem.start : [])), name: "fussy" };
  const { runs, claims } = await timeline({ dataset: three, strategies: [fussy, allOnFirst], costs: "true" });
  expect(runs.map((run) => [run.status, run.months.length])).toEqual([
    ["ok", 3],
    ["failed", 2],
    ["ok", 3],
  ]);
  expect(runs[1].reason).toMatch(/in month 3, returned 0 masters/);
  expect(claims.filter((claim) => claim.strategy === "fussy").map((claim) => claim.ours)).toEqual([
    undefined,
    undefined,
  ]);
  expect(runs[2].months.map((month) => month.meetsQos)).toEqual([undefined, true, false]);
});

test("a month with too few users for the QoS bounds is left alone, with a warning", async () => {
  const warnings = [];
  const settings = { qosLower: [0.3], qosUpper: [0.4] };
  const { runs } = await timeline({
    dataset: three,
    strategies: [allOnFirst],
    settings,
    warn: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([expect.stringContaining("month(s) 2:")]);
  expect(runs[1].months.map((month) => month.saving > 0)).toEqual([false, false, true]);
  expect(runs[0].months[2].meetsQos).toBe(false);
});

test("the last month of twitter-like is its static problem", async () => {
  const dataset = await loadDataset("twitter-like:users=500");
  const { storage, traffic } = standardCost(dataset);
  const { runs } = await timeline({ dataset, strategies: [] });
  expect(runs[0].months[47].dollars).toMatchObject(closeTo({ storage, traffic }));
});
