import { expect, test } from "vitest";
import { exchange, rankByGain } from "../../baselines/shp/exchange.js";
import { Fanout } from "../../baselines/shp/fanout.js";
import shp from "../../baselines/shp/index.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { scorePlacement } from "../../src/model/costs/score.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { createProblem } from "../../src/search/create-problem.js";
import { friendsOf, moved, naiveLoads, naiveMeetsCapacity, range } from "../support/naive.js";
import { forRandomProblems, integerBelow, networkOf, place } from "../support/problems.js";

function naiveFanout(problem, group, sides, partCounts) {
  let cost = 0;
  for (const query of range(problem.userCount)) {
    const members = [query, ...friendsOf(problem, query)].filter((user) => group.includes(user));
    for (const [side, parts] of partCounts.entries()) {
      const count = members.filter((user) => sides[user] === side).length;
      cost += (problem.storageCost[query] + problem.trafficCost[query]) * parts * (1 - (1 - 0.5 / parts) ** count);
    }
  }
  return cost;
}

test("a gain is the fall in weighted fanout, through moves and from one group to the next", () =>
  forRandomProblems({ runs: 60 }, (problem, random) => {
    const fanout = new Fanout(problem, 0.5);
    const gains = new Float64Array(problem.userCount);
    for (const _ of range(3)) {
      const group = Int32Array.from(range(problem.userCount).filter((user) => user === 0 || random() < 0.7));
      const partCounts = [1 + integerBelow(random, 4), 1 + integerBelow(random, 4)];
      for (const user of group) fanout.sides[user] = integerBelow(random, 2);
      fanout.begin(group, partCounts);
      for (const _ of range(3)) fanout.changeSide(group[integerBelow(random, group.length)]);
      fanout.computeGains(group, gains);
      const before = naiveFanout(problem, group, fanout.sides, partCounts);
      for (const user of group) {
        const after = naiveFanout(problem, group, moved(fanout.sides, user, 1 - fanout.sides[user]), partCounts);
        expect(gains[user]).toBeCloseTo(before - after, 8);
      }
    }
  }));

test("users rank by falling gain, and ties fall either way", () => {
  const gains = Float64Array.of(0, 2, -1, -0, 5);
  const orders = range(20).map((seed) => rankByGain(Int32Array.from(range(5)), gains, createRandom(seed)).join(""));
  expect(new Set(orders)).toEqual(new Set(["41032", "41302"]));
});

test.each([
  ["swaps pairs that sum above 0", [3, 3], [1, 1, 0, 0, 0, 1]],
  ["lets a user move alone while the other side has room", [3, 4], [1, 1, 0, 0, 1, 1]],
  ["and needs no partner there", [3, 5], [1, 1, 1, 0, 1, 1]],
])("a round %s", (_, limits, expected) => {
  const fanout = new Fanout(createProblem(networkOf(createRandom(1), 6, 2, [])), 0.5);
  const group = Int32Array.from(range(6));
  fanout.sides.set([0, 0, 0, 1, 1, 1]);
  fanout.begin(group, [1, 1]);
  exchange(fanout, group, Float64Array.of(5, 3, 1, 2, -2, -4), limits, 1, createRandom(1));
  expect([...fanout.sides]).toEqual(expected);
});

test.each([Infinity, 0])("parts are even, or within the capacity, with the deadline at %d", async (deadline) => {
  await forRandomProblems({ runs: 60, maxUsers: 40, maxClouds: 7 }, async (problem) => {
    const loads = naiveLoads(problem, (await place(shp, problem, { deadline })).masters);
    expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(1);
  });
  await forRandomProblems({ runs: 50, maxUsers: 40, maxClouds: 7, limited: true }, async (problem) => {
    expect(naiveMeetsCapacity(problem, (await place(shp, problem, { deadline })).masters)).toBe(true);
  });
});

test("it uses the room that a capacity gives", async () => {
  const dataset = await loadDataset("twitter-like:users=400");
  const slavesUnder = async (settings) => {
    const problem = createProblem(dataset, settings);
    return scorePlacement(problem, (await place(shp, problem)).masters).slaves.total;
  };
  expect(await slavesUnder({ maxMasters: 0.4 })).toBeLessThan(0.8 * (await slavesUnder({})));
});
