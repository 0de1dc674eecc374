import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { expandExperiment } from "../../../src/commands/experiment/expand.js";
import { runExperiment } from "../../../src/commands/experiment/experiment.js";
import { readExperiment } from "../../../src/commands/experiment/read-experiment.js";
import { experimentJsonSchema } from "../../../src/commands/experiment/schema.js";
import { prepareGrid } from "../../../src/run/grid.js";
import { readStores } from "../../../src/run/store/store.js";
import { projectRoot, runCli, scratchFolder } from "../../support/cli.js";
import { numbersOf, writePlugIn } from "../../support/runs.js";

const grid = {
  datasets: ["paper-fig1"],
  strategies: ["random", "cosplay"],
  settings: { minSlaves: [0, 1], qosLower: [[0.2], [0.5, 0.9]], qosUpper: [0.9] },
  seeds: [1, 2],
  bound: true,
};

function fileOf(content) {
  const file = join(scratchFolder(), "grid.json");
  writeFileSync(file, content);
  return file;
}

test("the published JSON Schema is the one that files are checked against", () => {
  const published = JSON.parse(readFileSync(join(projectRoot, "schemas/experiment.schema.json"), "utf8"));
  expect(published, "run `node schemas/generate.js`, then `npm run format`").toEqual(experimentJsonSchema());
});

test("the paper's grid has every run of Figs 8–15 once", async () => {
  const paper = await readExperiment(join(projectRoot, "examples/paper.json"));
  const { runs } = await prepareGrid(expandExperiment({ ...paper, datasets: ["twitter-like:users=200"] }, "."), {});
  // Six strategies by ten R; then cosplay's 4 more p by ten R, five p by 8 more f, and 4 more R by 8 more f.
  expect(runs).toHaveLength(60 + 40 + 40 + 32);
});

test("shards make up the whole grid, with its numbers, and share no work", { tags: "slow" }, async () => {
  const whole = await runExperiment(grid);
  expect([whole.runs.length, whole.bounds.length]).toEqual([16, 4]);
  const stores = [1, 2, 3].map(() => scratchFolder());
  const parts = [];
  for (const [at, store] of stores.entries())
    parts.push(await runExperiment(grid, { store, shard: { index: at + 1, count: 3 } }));
  const sorted = ({ runs, bounds }) => [...runs, ...bounds].map(numbersOf).sort((a, b) => a.key.localeCompare(b.key));
  expect(sorted(await readStores(stores))).toEqual(sorted(whole));
  // Random ignores the settings, so it answers once per seed.
  expect(parts.flatMap((part) => part.runs).filter((run) => !run.reused)).toHaveLength(8 + 2);
  expect((await runExperiment(grid, { shard: { index: 99, count: 99 } })).runs).toEqual([]);
});

test("paths count from the file, and a failure or a refusal stops nothing else", { tags: "slow" }, () => {
  const cwd = scratchFolder();
  const folder = join(cwd, "my study");
  mkdirSync(folder);
  cpSync(join(projectRoot, "datasets/paper-fig1"), join(folder, "data"), { recursive: true });
  writePlugIn(folder, "broken.mjs", 'throw new Error("no luck");');
  const experiment = {
    datasets: [{ source: "data", existing: "data/as-drawn.csv" }],
    strategies: ["broken.mjs", "gpmetis", "greedy"],
  };
  writeFileSync(join(folder, "grid.json"), JSON.stringify(experiment));
  const { status, stdout } = runCli(["run", "my study/grid.json", "--json"], { cwd, env: { PATH: "" } });
  expect(status).toBe(1);
  expect(JSON.parse(stdout).runs).toMatchObject([
    { strategy: "broken", reason: expect.stringContaining("no luck") },
    { strategy: "gpmetis", reason: expect.stringContaining("apt install metis") },
    { strategy: "greedy", cost: { total: 520 }, settings: { existing: expect.any(String) } },
  ]);
});

test("a file reads the same however it was saved", async () => {
  const text = '{\r\n  // a comment\r\n  "title": "café – 1",\r\n  "seeds": [1, 2,],\r\n}';
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
  const windows1252 = Buffer.from(text.replace("–", "\x96"), "latin1");
  for (const bytes of [text, `\uFEFF${text}`, utf16, Buffer.from(utf16).swap16(), windows1252]) {
    const warn = vi.fn();
    expect(await readExperiment(fileOf(bytes), warn)).toEqual({ title: "café – 1", seeds: [1, 2] });
    expect(warn).toHaveBeenCalledTimes(bytes === windows1252 ? 1 : 0);
  }
});

test.each([
  ["", /line 1: This is not valid JSON/],
  ['{\n"seeds": [1 2]}', /line 2: This is not valid JSON: comma expected/],
  ['{\n\n"seed": 1}', /line 3: seed is not a key/],
  ['{"seeds": [1],\n"seeds": [2]}', /line 2: The key "seeds" is given twice/],
  ['{"grids": [{"settings": {\n"qosFirst": [0.5,\n50]}}]}', /line 3: grids\[0\]\.settings\.qosFirst\[1\]: Too big/],
  ['{"datasets": [\n{"source": "a", "cloud": "b"}]}', /line 2: datasets\[0\]\.cloud is not a key/],
  ['{"format": 2, "novelty": 1}', /format 2.*Upgrade/],
  ["[]", /expected object/],
])("%j is refused with its line", async (text, message) => {
  await expect(readExperiment(fileOf(text))).rejects.toThrow(message);
});

test("a grid of billions is refused before it is listed", () => {
  const many = Array.from({ length: 2000 }, (_, index) => index);
  expect(() => expandExperiment({ seeds: many, settings: { beta: many, minSlaves: many } }, ".")).toThrow(/more than/);
});

test.each([
  [["--shard", "0/2"], /from 1 to n/],
  [["--partition", "short"], /Add --slurm/],
  [["--slurm"], /squeue was not found/],
  [["--slurm", "--no-cache"], /Give --store/],
])("run %j exits with status 2", (args, message) => {
  const { status, stderr } = runCli(["run", fileOf(JSON.stringify(grid)), ...args], { env: { PATH: "" } });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("the file's style is that of its report, unless the flag gives another", { tags: "slow" }, () => {
  const file = fileOf(JSON.stringify({ datasets: ["paper-fig1"], strategies: ["greedy"], style: "paper" }));
  const cites = (...flags) => {
    const out = scratchFolder();
    expect(runCli(["run", file, "--out", out, ...flags]).status).toBe(0);
    return existsSync(join(out, "references.bib"));
  };
  expect([cites(), cites("--style", "screen")]).toEqual([true, false]);
});
