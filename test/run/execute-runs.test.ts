import { describe, expect, test } from "vitest";
import { executeRuns } from "../../src/run/execute-runs.js";
import { JobQueue } from "../../src/run/workers/job-queue.js";
import { createProblem } from "../../src/search/create-problem.js";
import { naiveCost, naiveMeetsQos, range } from "../support/naive.js";
import { numbersOf, smallDataset } from "../support/runs.js";

const dataset = smallDataset();
const stay = { name: "stay", improvesExisting: true, respectsQos: true, place: ({ problem }) => problem.start };
const run = async (request, options) => (await executeRuns([{ dataset, seed: 1, ...request }], options))[0];

describe("executeRuns", () => {
  const grid = ["greedy", "random", "spar", "multilevel", "cosplay"].flatMap((strategy) =>
    [0, 2].flatMap((minSlaves) => [1, 2].map((seed) => ({ dataset, strategy, seed, settings: { minSlaves } }))),
  );

  test("scores each answer as the naive model does, and charges only strategies that improve", async () => {
    const masters = new Map();
    const records = await executeRuns(grid, { onPlacement: (_, found, index) => masters.set(index, found) });
    for (const [index, { strategy, settings, seed }] of grid.entries()) {
      const problem = createProblem(dataset, settings);
      const cost = naiveCost(problem, masters.get(index));
      const total = cost.total - (strategy === "cosplay" ? 0 : cost.redistribution);
      expect(records[index]).toMatchObject({ seed, settings, strategy: { label: strategy }, cost: { ...cost, total } });
      expect(records[index].meetsQos).toBe(naiveMeetsQos(problem, masters.get(index)));
    }
  });

  test("gives the same numbers for any number of jobs and any order", async () => {
    const forwards = await executeRuns(grid, { jobs: 1 });
    const backwards = await executeRuns(grid.toReversed(), { jobs: 3 });
    expect(backwards.toReversed().map(numbersOf)).toEqual(forwards.map(numbersOf));
  });

  test("calls a strategy once for equal requests, and once for settings that it ignores", async () => {
    let calls = 0;
    const place = ({ problem, random }) => range(problem.userCount).map(() => Math.floor(4 * random()));
    const counted = { ...stay, ignores: ["minSlaves"], place: (context) => ++calls && place(context) };
    const settings = [{ minSlaves: 0 }, { minSlaves: 0, beta: 1 }, { minSlaves: 3 }, { beta: 2 }];
    const records = await executeRuns(settings.map((one) => ({ dataset, strategy: counted, settings: one, seed: 1 })));
    expect(calls).toBe(2);
    expect(records.map((record) => record.reused)).toEqual([undefined, undefined, true, undefined]);
    expect(records[2].slaves.perUser).toBe(3);
  });

  test("pairs seeds: a name does not change the random source", async () => {
    const place = ({ problem, random }) => range(problem.userCount).map(() => Math.floor(4 * random()));
    const [own, builtIn] = [await run({ strategy: { ...stay, place } }), await run({ strategy: "random" })];
    expect(own.placement).toBe(builtIn.placement);
    expect((await run({ strategy: "random", seed: 2 })).placement).not.toBe(builtIn.placement);
  });

  test("charges redistribution to all when asked", async () => {
    const { cost } = await run({ strategy: "random", chargeAll: true });
    expect(cost.redistribution).toBeGreaterThan(0);
    expect(cost.total).toBe(cost.storage + cost.traffic + cost.redistribution);
  });

  test("maps a partitioner's parts to the clouds that give the best QoS", async () => {
    const shifted = ({ problem }) => problem.start.map((cloud) => (cloud + 1) % 4);
    const strategy = { ...stay, partitions: true, place: shifted };
    const asGiven = await run({ strategy });
    expect(asGiven.qos[0]).toBe(0);
    expect(asGiven.qosBounds.upper[0]).toBe(1);
    expect((await run({ strategy, mapParts: "best-qos" })).qos[0]).toBe(1);
    expect((await run({ strategy: { ...stay, place: shifted }, mapParts: "best-qos" })).qos[0]).toBe(0);
  });

  test("reports the repair of an existing placement that misses the requirement", async () => {
    const existing = { masters: Uint8Array.from(range(60), (user) => dataset.preferences[4 * user + 3]) };
    const problem = createProblem(dataset, {}, existing);
    const { repair } = await run({ strategy: "cosplay", existing });
    expect(repair.movedMasters).toBeGreaterThanOrEqual(30);
    expect(repair.redistribution).toBe(naiveCost(problem, problem.start).redistribution);
    expect((await run({ strategy: stay })).repair).toBeUndefined();
  });

  test("tells apart two strategies of one name", async () => {
    const strategies = [stay, { ...stay }, { ...stay, name: "greedy" }, "greedy"];
    const records = await executeRuns(strategies.map((strategy) => ({ dataset, strategy, seed: 1 })));
    expect(new Set(records.map((record) => record.strategy.label)).size).toBe(4);
  });

  test("keeps a strategy object's writes from the dataset", async () => {
    const before = dataset.storageCost.slice();
    const record = await run({ strategy: { ...stay, place: ({ problem }) => problem.storageCost.fill(0) } });
    expect(record.reason).toMatch(/wrote into problem\.storageCost/);
    expect(dataset.storageCost).toEqual(before);
  });

  test.each([
    [() => undefined, /returned undefined/],
    [() => "0".repeat(60), /not an array/],
    [() => [0, 1], /2 masters for 60 users/],
    [() => Array(60).fill(4), /put user 0 on 4/],
    [() => Array(60).fill(256), /put user 0 on 256/],
    [() => Array(60).fill(0.5), /on 0\.5/],
    [() => Array(60).fill("1"), /on '1'/],
    [() => Array(60), /on undefined/],
    [() => ({ masters: Array(60).fill(0), counters: { moves: "many" } }), /counters/],
    [() => Promise.reject("no"), /threw 'no'/],
  ])("fails the answer of %s", async (place, reason) => {
    expect((await run({ strategy: { ...stay, place } })).reason).toMatch(reason);
  });

  test("gives up on a strategy object that waits past the time limit", async () => {
    const strategy = { ...stay, place: () => new Promise(() => {}) };
    expect((await run({ strategy }, { timeout: 0.01 })).reason).toMatch(/timed out/);
  });

  test("stops a built-in strategy at the time limit, and goes on with a new thread", async () => {
    const requests = ["multilevel", "spar"].map((strategy) => ({
      dataset: smallDataset({ users: 5000 }),
      strategy,
      seed: 1,
    }));
    const records = await executeRuns(requests, { jobs: 1, timeout: 1e-6 });
    expect(records.map((record) => record.reason)).toEqual(Array(2).fill(expect.stringMatching(/timed out/)));
  });
});

test("the queue tries each kind first, and then hands out the longest jobs", () => {
  const queue = new JobQueue();
  queue.add(["quick", "quick", "quick", "slow", "slow"].map((kind, at) => ({ kind, size: at === 1 ? 2 : 1 })));
  const [first, second] = [queue.take(), queue.take()];
  expect([first.kind, second.kind].sort()).toEqual(["quick", "slow"]);
  for (const job of [first, second]) queue.learn(job, job.kind === "slow" ? 10 : 1);
  expect(range(4).map(() => queue.take()?.kind)).toEqual(["slow", "quick", "quick", undefined]);
});
