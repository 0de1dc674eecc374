// Needs python3 and gpmetis.
import { expect, test } from "vitest";
import { executeRuns } from "../../src/run/execute-runs.js";
import { scratchFolder, sharedRoot, spawnCli } from "../support/cli.js";
import { smallDataset } from "../support/runs.js";

function runsOf(args, options) {
  const { status, stdout, stderr } = spawnCli(["compare", ...args, "--json", "--no-cache"], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).runs;
}

test("the Python strategy that `new` writes meets QoS, saves money and is repeatable", () => {
  const cwd = scratchFolder();
  expect(spawnCli(["new", "snake.py"], { cwd }).status).toBe(0);
  const args = [
    "--dataset",
    "twitter-like:users=2000",
    "--strategies",
    "./snake.mjs",
    "--qos-first",
    "0.9",
    "--beta",
    "0",
  ];
  const [[first], [second]] = [runsOf(args, { cwd }), runsOf(args, { cwd })];
  expect(first).toMatchObject({ strategy: "snake", meetsQos: true, cost: second.cost, counters: second.counters });
  expect(first.counters.moves).toBeGreaterThan(0);
  expect(first.normalized.total).toBeLessThan(1);
});

test("gpmetis reaches its known cost on Gowalla, and reports its own time", () => {
  const [run] = runsOf(["--dataset", `${sharedRoot}/data/gowalla-us`, "--strategies", "gpmetis"]);
  expect(Math.abs(run.normalized.total - 0.72)).toBeLessThan(0.025);
  expect(run.counters.partitioningSeconds).toBeGreaterThan(0);
});

test("gpmetis gives the same partition in every unit of cost", async () => {
  const dataset = smallDataset({ users: 500 });
  const scaled = (factor) => ({
    ...dataset,
    storageCost: dataset.storageCost.map((cost) => cost * factor),
    trafficCost: dataset.trafficCost.map((cost) => cost * factor),
  });
  const requests = [1, 1000, 0.001, Math.PI, 1 / 3, 2 ** 40].map((factor) => ({
    dataset: scaled(factor),
    strategy: "gpmetis",
    seed: 1,
  }));
  const [plain, ...others] = await executeRuns(requests);
  for (const other of others) {
    expect(other.slaves).toEqual(plain.slaves);
    expect(other.normalized.total).toBeCloseTo(plain.normalized.total, 12);
  }
});

test("gpmetis takes tiny problems", async () => {
  const sizes = [1, 2, 3, 7].flatMap((users) => [1, 2, 10].map((clouds) => ({ users, clouds })));
  const records = await executeRuns(
    sizes.map((size) => ({ dataset: smallDataset(size), strategy: "gpmetis", seed: 1 })),
  );
  expect(records.map((record) => record.reason ?? record.status)).toEqual(sizes.map(() => "ok"));
});
