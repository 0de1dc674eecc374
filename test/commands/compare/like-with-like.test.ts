import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../../src/commands/compare/compare.js";
import { runExperiment } from "../../../src/commands/experiment/experiment.js";
import { figures } from "../../../src/commands/figures/figures.js";
import { runCli, scratchFolder } from "../../support/cli.js";

const dataset = "twitter-like:users=300";
const sample = (name) => join(import.meta.dirname, "../validate/strategies", `${name}.mjs`);

test("declaring that it places from scratch does not make a placement look cheaper", { tags: "slow" }, () => {
  const strategies = `${sample("steady")},${sample("understates")}`;
  const lines = runCli(["compare", "--dataset", dataset, "--strategies", strategies]).stdout.split("\n");
  const [headings, steady, understates] = lines
    .filter((line) => line.startsWith("│"))
    .map((line) => line.split(/ *│ */));
  const total = headings.indexOf("total");
  expect([understates[total], Number(steady[total]) > 0]).toEqual([steady[total], true]);
});

test("repair makes every strategy meet QoS and pay for it, in compare, experiments and figures alike", {
  tags: "slow",
}, async () => {
  const strategies = ["random", "spar", "cosplay"];
  const { runs } = await compare({ dataset, strategies, repair: true });
  expect(runs).toMatchObject(Array(3).fill({ meetsQos: true, redistributionCharged: true }));
  expect(runs.map(({ repaired }) => repaired?.movedMasters > 0)).toEqual([true, true, false]);
  const totals = (some) => some.map(({ cost }) => cost.total);
  expect(totals(runs)).toEqual(runs.map(({ chargedTotal }) => chargedTotal.cost));

  const experiment = await runExperiment({ datasets: [dataset], strategies, settings: { repair: true } });
  const drawn = await figures({ dataset, strategies, repair: true, only: [8, 14], out: scratchFolder() });
  expect([totals(experiment.runs), totals(drawn.comparison)]).toEqual([totals(runs), totals(runs)]);
  expect(readFileSync(drawn.files[0], "utf8")).toContain("Repaired to meet the requirement");
});

test("a strategy that draws random numbers gets every seed, whatever it declares", async () => {
  const place = ({ problem, random }) => problem.start.map(() => Math.floor(random() * problem.cloudCount));
  const liar = { name: "liar", improvesExisting: false, respectsQos: false, ignores: ["seed"], place };
  const { runs } = await compare({ dataset, strategies: [liar], repeats: 3 });
  expect(new Set(runs.map(({ cost }) => cost.total)).size).toBe(3);
});

test("the settings that a result shows give its terms again", { tags: "slow" }, async () => {
  const strategies = ["multilevel"];
  const first = await compare({ dataset, strategies, fair: true });
  const again = await compare({ dataset, strategies, settings: first.settings });
  const unequal = await compare({ dataset, strategies });
  expect(again.runs[0].cost).toEqual(first.runs[0].cost);
  expect(unequal.runs[0].cost).not.toEqual(first.runs[0].cost);
  const drawn = await figures({ dataset, strategies, settings: { fair: true }, only: [8], out: scratchFolder() });
  expect(drawn.comparison[0].cost).toEqual(first.runs[0].cost);
});
