import { readdirSync } from "node:fs";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { reportRecords } from "../../../src/commands/report/report.js";
import { familiesOf } from "../../../src/commands/report/stored-scopes.js";
import { executeRuns } from "../../../src/run/execute-runs.js";
import { projectRoot, runCli, scratchFolder } from "../../support/cli.js";
import { hostileRuns, madeRun, read, readCsv, smallDataset } from "../../support/reports.js";

async function draw(runs, only) {
  const out = scratchFolder();
  const warnings = [];
  return { out, warnings, ...(await reportRecords({ runs }, { out, only, warn: (line) => warnings.push(line) })) };
}

test("the command merges stores of several datasets", { tags: "slow" }, async () => {
  const [cwd, ...stores] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const datasets = [smallDataset({ name: "../one" }), smallDataset({ name: "two", users: 30 })];
  for (const [at, store] of stores.entries()) {
    const requests = datasets.map((dataset) => ({ dataset, strategy: "cosplay", seed: at + 1 }));
    await executeRuns([...requests, { dataset: datasets[0], strategy: "greedy", seed: 1 }], { store, jobs: 1 });
  }
  const { status, stdout } = runCli(["report", ...stores, "--out", "o", "--only", "8", "--details"], { cwd });
  const out = join(cwd, "o");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/one: 60 users.*seeds 1 to 2.*two: 30 users/s)]);
  expect(readdirSync(out).filter((file) => file.endsWith(".pdf"))).toEqual([
    "fig08.pdf",
    "one-fig08.pdf",
    "overview.pdf",
    "two-fig08.pdf",
  ]);
  const { runs } = JSON.parse(read(out, "runs.json"));
  expect(runs).toHaveLength(5);
  expect(readCsv(out, "runs.csv").map((row) => +row.total)).toEqual(runs.map((run) => run.cost.total));
  expect(read(out, "overview.md")).toMatch(/\| two \|.*\| not run \| 0\.\d+ ±/);
});

test("a folder that is no store is refused", () => {
  const { status, stderr } = runCli(["report", "."]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("not a store")]);
});

test("failures and missing runs are shown, and hostile names stay text", { tags: "slow" }, async () => {
  const { out } = await draw(hostileRuns(), [8, 9]);
  const states = readCsv(out, "fig09.csv").map((row) => `${row.status} ${row.failed}/${row.runs}`);
  expect(states.filter((state) => state !== "ok 0/2").sort()).toEqual(["failed 2/2", "not run 0/0", "ok 1/2"]);
  for (const [name, signs] of [
    ["fig08.svg", ["failed"]],
    ["fig09.svg", ["✕", "?"]],
  ]) {
    const [tags, texts] = [new Set(), []];
    const parser = new SaxesParser();
    parser.on("opentag", (tag) => tags.add(tag.name));
    parser.on("text", (text) => texts.push(text));
    parser.write(read(out, name)).close();
    expect([...tags].filter((tag) => !/^(svg|title|g|rect|path|line|text|tspan)$/.test(tag))).toEqual([]);
    expect(texts).toEqual(
      expect.arrayContaining([...signs, "__proto__", `'+datum.x+"\${1}\\`, "=SUM(A1:A9),|*_[x] †"]),
    );
  }
  // The one that sorts tables.
  expect(read(out, "index.html").match(/<script|<img/g)).toEqual(["<script"]);
});

test("only a strategy's latest code is drawn, and the raw file keeps the rest", { tags: "slow" }, async () => {
  const before = [1, 2].map((seed) => madeRun("mine", { seed, total: 90, strategy: { digest: "old" } }));
  const { out, warnings } = await draw([...before, madeRun("mine", { total: 40 })], [8, 12]);
  expect(readCsv(out, "fig08.csv").at(-1)).toMatchObject({ value: "0.4", runs: "1" });
  expect(readCsv(out, "runs.csv")).toHaveLength(3);
  expect(warnings).toEqual([expect.stringContaining("2 runs"), expect.stringContaining("Fig. 12 is skipped")]);
});

test("runs under different β are never averaged, and the base is what the rest vary from", () => {
  const settings = [{ minSlaves: 0 }, { minSlaves: 1 }, { minSlaves: 1, qosFirst: 0.2 }, { beta: 2 }];
  const families = familiesOf(settings.map((one) => madeRun("cosplay", { settings: one })));
  expect(families.map(({ scope: { base } }) => [base.beta, base.minSlaves, base.qosFirst])).toEqual([
    [1, 1, 0.5],
    [2, 0, 0.5],
  ]);
});

describe("the paper's values", () => {
  const clouds = readCsv(projectRoot, "datasets/clouds/us10.csv").map((cloud) => cloud.name);
  const standIn = { clouds, paperStandIn: true, synthetic: true };
  const totals = async (labels, dataset, settings) => {
    const { out } = await draw(
      labels.map((label) => madeRun(label, { dataset, settings })),
      [8],
    );
    return readCsv(out, "fig08.csv").filter((row) => row.measure === "total");
  };

  test("stand beside the paper's strategies, with METIS for ours", { tags: "slow" }, async () => {
    const rows = await totals(
      ["spar", "spar:balance=difference", "multilevel", "cosplay", "gpmetis", "metis"],
      standIn,
    );
    expect(rows.map((row) => row.paper)).toEqual(["0.82", "", "0.73", "0.41", "0.73", ""]);
    expect(+rows[3].difference).toBeCloseTo(0.09);
  });

  test.each([
    ["another dataset", { clouds }, {}],
    ["other clouds", { ...standIn, clouds: clouds.map((name) => `${name}2`) }, {}],
    ["another β", standIn, { beta: 0 }],
    ["another R", standIn, { minSlaves: 1 }],
  ])("are left out for %s", { tags: "slow" }, async (_, dataset, settings) => {
    expect((await totals(["cosplay"], dataset, settings))[0].paper).toBe("");
  });

  test("follow each setting of a sweep", { tags: "slow" }, async () => {
    const grid = [2, 10].flatMap((preferredClouds) => [0.5, 0.7].map((qosFirst) => ({ preferredClouds, qosFirst })));
    const { out } = await draw(
      grid.map((settings) => madeRun("cosplay", { dataset: standIn, settings })),
      [12],
    );
    expect(readCsv(out, "fig12.csv").map((row) => +row.paper)).toEqual([0.79, 0.79, 0.41, 0.78]);
    expect(read(out, "fig12.svg")).toContain(">the paper<");
    expect(read(out, "paper.md")).toContain("| Fig. 12 | cosplay | 4 | −0.19 | −0.29 |");
  });
});
