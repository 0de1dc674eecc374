import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expandTimelines } from "../../../src/commands/experiment/expand.js";
import { runExperiment } from "../../../src/commands/experiment/experiment.js";
import { timeline } from "../../../src/commands/timeline/timeline.js";
import { runCli, scratchFolder } from "../../support/cli.js";

const dataset = "national:users=60";
const replayed = {
  datasets: [dataset],
  strategies: ["spar"],
  settings: { minSlaves: [0, 1] },
  timeline: { history: "synthetic", historySeed: 3 },
};
const billsOf = ({ runs }) => runs.map(({ strategy, months }) => [strategy.label, months.map((one) => one.dollars)]);

test("a grid with a timeline gives the command's bills for each setting, and runs no single placement", async () => {
  const { runs, timelines } = await runExperiment({ ...replayed, seeds: [4, 5] }, { fair: true, jobs: 1 });
  expect(runs).toEqual([]);
  expect(timelines.map(({ settings }) => settings.minSlaves)).toEqual([0, 1]);
  const options = { dataset, strategies: ["spar"], ...replayed.timeline, seed: 4, repeats: 2, fair: true, jobs: 1 };
  expect(billsOf(timelines[1])).toEqual(billsOf(await timeline({ ...options, settings: { minSlaves: 1 } })));
  expect(billsOf(timelines[0])).not.toEqual(billsOf(timelines[1]));
});

test("under a timeline, instances are the standard histories", () => {
  const grids = [
    { instances: ["yelp-us"], draws: "1..2" },
    { instances: ["half"], timeline: false },
  ];
  expect(expandTimelines({ timeline: true, grids }, ".").map((cell) => cell.dataset)).toEqual(
    ["yelp-us/churn", "yelp-us/churn-even"].flatMap((instance) => [1, 2].map((draw) => ({ instance, draw }))),
  );
});

test.each([
  [{ bound: true }, {}, /only one placement has a bound/],
  [{ seeds: [1, 3] }, {}, /must follow one another, and they are 1, 3/],
  [{ sweep: "min-slaves=0,1", settings: {} }, {}, /cannot use "sweep"/],
  [{ budget: [1] }, {}, /cannot use "budget"/],
  [{ explain: ["spar"] }, {}, /cannot use "explain"/],
  [{}, { figures: { relativeTo: "spar" } }, /cannot use "figures"/],
  [{}, { slurm: {} }, /cannot use "slurm".*--shard/s],
  [{ timeline: { forgets: "90d" } }, {}, /timeline.forgets is not a key/],
])("what a timeline cannot honour is refused: %j %j", async (keys, options, message) => {
  await expect(runExperiment({ ...replayed, ...keys }, options)).rejects.toThrow(message);
});

test("a mistake in the last timeline shows before anything runs", async () => {
  const store = join(scratchFolder(), "store");
  const grids = [{ timeline: false }, {}, { datasets: ["paper-fig1"], timeline: true }];
  await expect(runExperiment({ ...replayed, grids }, { store })).rejects.toThrow(/--history synthetic/);
  expect(existsSync(store)).toBe(false);
});

test("the command plays files beside the experiment, with pages, shards and a failure", { tags: "slow" }, () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "study/pair"), { recursive: true });
  const files = {
    "pair/clouds.csv": "name\na\nb\n",
    "pair/users.csv": "id,preferences,storage,traffic,since\nann,a|b,4,1,0\nbob,b|a,8,2,0\n",
    "pair/edges.csv": "source,target,met\nann,bob,3\n",
    "broken.mjs":
      'export default { name: "broken", improvesExisting: true, respectsQos: false, follow() { throw new Error("no idea"); } };',
    "grid.json": JSON.stringify({
      datasets: ["./pair"],
      grids: [
        { strategies: ["greedy"] },
        { strategies: ["cosplay"], timeline: { edgeTimes: "since=met", period: 2 } },
        { strategies: ["./broken.mjs"], timeline: true },
      ],
    }),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, "study", name), text);

  const whole = runCli(["run", "study/grid.json", "--out", "report", "--json"], { cwd });
  expect([whole.status, whole.stderr]).toEqual([1, expect.stringMatching(/failed: broken: .*no idea/)]);
  const { runs, timelines } = JSON.parse(whole.stdout);
  expect([runs.length, timelines.length]).toEqual([1, 2]);
  // Two masters throughout. From halfway through the second period each has a slave, which is copied first.
  expect(timelines[0].runs[0].months.map(({ dollars }) => dollars.total)).toEqual([12, 12 + 12 + (12 + 3) / 2]);
  expect(JSON.parse(readFileSync(join(cwd, "report/timeline/1/timeline.json"), "utf8"))).toEqual(timelines[0]);
  expect(existsSync(join(cwd, "report/index.html"))).toBe(true);

  const second = runCli(["run", "study/grid.json", "--out", "part", "--shard", "2/2"], { cwd });
  expect(second.stdout).toMatch(/broken/);
  expect(second.stdout).not.toMatch(/empty|cosplay/);
  expect(readdirSync(join(cwd, "part/timeline"))).toEqual(["2"]);
});
