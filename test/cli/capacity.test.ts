import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../src/commands/compare/compare.js";
import { runExperiment } from "../../src/commands/experiment/experiment.js";
import { figures } from "../../src/commands/figures/figures.js";
import { timeline } from "../../src/commands/timeline/timeline.js";
import { checkConformance } from "../../src/commands/validate/conformance/checks.js";
import { validate } from "../../src/commands/validate/validate.js";
import { exportDataset } from "../../src/data/datasets/export.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { projectRoot, runCli, scratchFolder } from "../support/cli.js";

const dataset = "twitter-like:users=300";
const settings = { maxMasters: 0.12 };

test("a run over capacity is marked and gets no gap, and the bound is called weak", { tags: "slow" }, () => {
  const { stdout } = runCli([
    "compare",
    "--dataset",
    dataset,
    "--strategies",
    "greedy,cosplay",
    "--balance",
    "0.2",
    "--bound",
    "--details",
  ]);
  expect(stdout).toMatch(/greedy † .* met .* missed .* – │\n.*cosplay .* met .* met .* 12\.0% .* at most/);
  expect(stdout).toMatch(/Breaks QoS or a capacity.*the bound is weak/s);
});

test("an impossible requirement is refused before any run, with what would be enough", { tags: "slow" }, () => {
  const { status, stderr } = runCli(["compare", "--dataset", dataset, "--balance", "0", "--qos-first", "0.95"]);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/QoS needs 285 of 300 .* Too small: .*--max-masters .* --qos-first to /),
  ]);
});

test("repair brings a run within capacity, and an experiment sweeps the limit", { tags: "slow" }, async () => {
  const sweep = { maxMasters: [0.11, 0.2], repair: true };
  const { runs } = await runExperiment({
    datasets: [dataset],
    strategies: ["greedy", "spar", "cosplay"],
    settings: sweep,
  });
  expect(runs).toHaveLength(6);
  for (const { load, meetsQos, settings: own } of runs)
    expect([load.largestShare <= own.maxMasters, meetsQos]).toEqual([true, true]);
});

test("clouds.csv gives a cloud its own limit, which an export keeps and another language is told", {
  tags: "slow",
}, async () => {
  const folder = scratchFolder();
  const clouds = join(folder, "clouds.csv");
  writeFileSync(clouds, "name,lat,lon,max_masters\nWest,37,-122,\nMiddle,41,-88,60\nEast,40,-74,200\n");
  await exportDataset(await loadDataset(dataset, { clouds }), join(folder, "copy"));
  const strategies = ["greedy", "cosplay", join(projectRoot, "test/commands/validate/strategies/steady.mjs")];
  const { runs } = await compare({ dataset: join(folder, "copy"), strategies });
  expect(runs.map(({ meetsCapacity, load }) => [meetsCapacity, load.masters[1] <= 60])).toEqual([
    [false, false],
    [true, true],
    [true, true],
  ]);

  let told = {};
  const command = (inputs) => {
    told = JSON.parse(readFileSync(join(inputs, "problem.json"), "utf8"));
    return [process.execPath, "--version"];
  };
  const { runCommand } = await import("../../src/strategy/index.js");
  const place = (context) => runCommand(context, { command, counters: () => ({}) });
  await compare({
    dataset: join(folder, "copy"),
    strategies: [{ name: "spy", improvesExisting: true, respectsQos: true, place }],
  });
  expect(told.capacity).toEqual([300, 60, 200]);

  writeFileSync(clouds, "name,lat,lon,max_masters\nWest,37,-122,0.25\n");
  await expect(loadDataset(dataset, { clouds })).rejects.toThrow(/line 2: .*whole number/);
});

test("conformance checks capacity where it is declared, and a contest repairs it either way", async () => {
  const place = ({ problem }) => problem.existing.masters.slice();
  const careless = { name: "careless", improvesExisting: true, respectsQos: false, place };
  const status = async (strategy) =>
    (await checkConformance(strategy)).find(({ name }) => name.includes("capacity")).status;
  expect([await status(careless), await status({ ...careless, respectsCapacity: true })]).toEqual([
    "skipped",
    "failed",
  ]);
  const options = {
    datasets: [dataset],
    settings,
    variations: [{}],
    against: ["cosplay"],
    repeats: 1,
    reference: false,
  };
  const { standings } = (await validate(careless, options)).contest;
  expect(standings[0]).toMatchObject({ repaired: 1, meetingQos: 1 });
});

test("a timeline keeps the limit month by month", { tags: "slow" }, async () => {
  const { runs } = await timeline({ dataset, settings: { balance: 0.3 }, costs: "true", jobs: 1 });
  const kept = runs.map(({ months }) => months.at(-1).meetsCapacity);
  expect(kept).toEqual([false, true]);
});

test("the figure runs from even to unlimited, and flags the limits that QoS rules out", { tags: "slow" }, async () => {
  const out = scratchFolder();
  await figures({ dataset, strategies: ["greedy", "cosplay"], settings: { qosFirst: 0.95 }, only: [22], out });
  const rows = readFileSync(join(out, "fig22.csv"), "utf8")
    .split("\n")
    .map((line) => line.split(","));
  const states = Object.fromEntries(rows.filter((row) => row[2] === "cosplay").map((row) => [row[3], row[7]]));
  expect(states).toMatchObject({ 0.103: "impossible", 0.5: "ok", 1: "ok" });
});
