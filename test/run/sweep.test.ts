import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../src/commands/compare/compare.js";
import { runExperiment } from "../../src/commands/experiment/experiment.js";
import { parseSweep } from "../../src/run/sweep.js";
import { scratchFolder } from "../support/cli.js";
import { smallDataset } from "../support/runs.js";

const base = { dataset: smallDataset(), jobs: 1 };

test("a sweep takes lists, ranges and steps", () => {
  expect(parseSweep("min-slaves=0..2,2,4")).toMatchObject({ setting: "minSlaves", values: [0, 1, 2, 4] });
  expect(parseSweep("qosFirst=0.1..0.4:0.1").values).toEqual([0.1, 0.2, 0.3, 0.4]);
  expect(parseSweep("v1.2.mode=a, b")).toMatchObject({ strategy: "v1.2", option: "mode", values: ["a", "b"] });
});

test.each([
  ["beta", /not a sweep/],
  ["beta=1,,2", /not a sweep/],
  ["beta=3..1", /cannot be swept/],
  ["beta=0.2..0.8", /steps of 1/],
  ["beta=0..1:0", /cannot be swept/],
  ["beta=high", /cannot be "high"/],
  ["passes=1,2", /no setting "passes"/],
  ["other.passes=1", /not among the strategies/],
  ["cosplay.passes=1", /no option "passes"/],
  ["cosplay.visits=0", /cannot be "0"/],
  ["cosplay.visits=1,2", /both set and swept/],
  ["beta=1,2", /both set and swept/],
])("the sweep %s is refused", async (sweep, message) => {
  const options = { ...base, strategies: ["cosplay:visits=3"], settings: { beta: 2 }, sweep };
  await expect(compare(options)).rejects.toThrow(message);
});

test("each value of a setting costs what it costs alone", async () => {
  const savePlacements = scratchFolder();
  const swept = await compare({ ...base, strategies: ["cosplay"], sweep: "min-slaves=0,2", savePlacements });
  for (const [at, minSlaves] of [0, 2].entries()) {
    const alone = await compare({ ...base, strategies: ["cosplay"], settings: { minSlaves } });
    expect(swept.sweeps[0].points[at]).toMatchObject({ value: minSlaves, cost: { mean: alone.runs[0].cost.total } });
    expect(swept.comparisons[at].runs[0].cost).toEqual(alone.runs[0].cost);
  }
  expect(readdirSync(savePlacements)).toEqual(["min-slaves=0", "min-slaves=2"]);
});

test("an option's values, its default included, make one series, and are named on the axis", {
  tags: "slow",
}, async () => {
  const out = scratchFolder();
  const sweep = "spar.balance=quotient,difference";
  const { runs, sweeps } = await compare({ ...base, strategies: ["spar", "greedy"], sweep, out });
  expect(runs.map((run) => run.strategy)).toEqual(["spar", "spar:balance=difference", "greedy"]);
  expect(sweeps[0].points.map(({ strategy, value }) => [strategy, value])).toEqual([
    ["spar", "quotient"],
    ["spar", "difference"],
    ["greedy", undefined],
  ]);
  expect(readFileSync(join(out, "sweep-cost.svg"), "utf8")).toContain(">difference<");
  expect(readFileSync(join(out, "index.html"), "utf8")).toContain("spar.balance: difference;");
});

test("an experiment is swept apart for each of its other settings", async () => {
  const grid = { datasets: ["paper-fig1"], strategies: ["cosplay"], settings: { minSlaves: [0, 1] } };
  for (const [sweep, values] of [
    ["cosplay.visits=1,100", [1, 100]],
    ["qos-first=0.2,0.9", [0.2, 0.9]],
  ]) {
    const { sweeps } = await runExperiment({ ...grid, sweep }, { jobs: 1 });
    expect(sweeps.map(({ settings, points }) => [settings.minSlaves, points.map(({ value }) => value)])).toEqual([
      [0, values],
      [1, values],
    ]);
  }
});
