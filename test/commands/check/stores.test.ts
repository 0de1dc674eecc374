import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { checkAnswer } from "../../../src/commands/check/answer.js";
import { check, compare, exportDataset, loadDataset } from "../../../src/index.js";
import { projectRoot, runCli, scratchFolder } from "../../support/cli.js";
import { writeService } from "../../support/drawn-settings.js";
import { recordsIn, rewrite } from "./support.js";

const DATASET = "national:users=100";
const said = (result) => [checkAnswer(result).sentence, ...result.findings.map(({ reason }) => reason)].join("\n");

describe("a store, with its checksums written anew", () => {
  const original = mkdtempSync(join(tmpdir(), "cosplay-bench-"));
  const strategies = ["cosplay", "multilevel"];
  beforeAll(() => compare({ dataset: DATASET, strategies, fair: true, repeats: 3, store: original, jobs: 1 }));
  afterAll(() => rmSync(original, { recursive: true }));

  async function checked(change) {
    const store = scratchFolder();
    cpSync(original, store, { recursive: true });
    change(recordsIn(store), store);
    const result = await check(store, { datasets: [DATASET] });
    return [result.verdict, said(result)];
  }
  const half = ({ cost }) => cost.total / 2;

  test.each([
    [{}, "holds", /Checked 6 stored results.*\n- Not checkable: times; counters; which code found/],
    [{ "cost.total": 1 }, "fails", /cost\.total is given as 1,/],
    [{ "normalized.total": 0.1 }, "fails", /normalized\.total/],
    [{ "dataset.standardCost.total": 1e6 }, "fails", /standardCost\.total/],
    [{ "cost.reads": (run) => -half(run) }, "fails", /cost\.reads is given as -.*, and it has none/],
    [{ planned: ({ cost }) => cost }, "fails", /planned is given/],
    [{ load: undefined }, "fails", /load is left out/],
    [{ "dataset.name": "mine", "dataset.synthetic": false }, "fails", /dataset\.name/],
    [{ "dataset.synthetic": false }, "fails", /dataset\.synthetic/],
    [{ "settings.qosFirst": 0.95, "cost.total": half }, "fails", /No run can have made it/],
    [{ "settings.minSlaves": 2 }, "fails", /cost\.storage/],
    [{ "settings.existing": "0".repeat(32), "cost.total": half }, "fails", /settings\.existing/],
    [{ "settings.readRatio": 3, "settings.readLog": "0".repeat(32), "cost.total": half }, "fails", /No run can/],
    [{ "strategy.label": "priced" }, "fails", /strategy\.label/],
    [{ "strategy.builtIn": false }, "fails", /strategy\.builtIn/],
    [{ "dataset.digest": "0".repeat(32), "cost.total": half }, "malformed", /another digest/],
    [{ "settings.latency": "x" }, "malformed", /settings\.latency is not valid/],
    [{ "cost.traffic": undefined }, "malformed", /cost\.traffic is missing/],
    [{ "cost.rebate": 1 }, "malformed", /cost\.rebate, which this release does not know/],
    [{ placement: "../../elsewhere" }, "malformed", /placement is not valid/],
    [{ cutShort: true }, "malformed", /whether it is complete/],
    [{ seed: 0 }, "holds", /key of 1 result is not/],
    [{ repairSeconds: 0.1, cold: true }, "holds", /Checked 6/],
  ])("and %o", async (changes, verdict, words) => {
    expect(await checked(([first]) => rewrite(first, changes))).toEqual([verdict, expect.stringMatching(words)]);
  });

  const placementOf = ({ record }, store) => join(store, "placements", `${record.placement}.gz`);
  const pipeAt = (file) => {
    rmSync(file);
    expect(spawnSync("mkfifo", [file]).status).toBe(0);
  };

  test.each([
    ["a seed between two", (all) => rmSync(all[1].file), "holds", /Missing.*: seed 2 \(cosplay, on national/],
    ["a seed that a rival has", (all) => rmSync(all[5].file), "holds", /Missing.*: seed 3 \(multilevel,/],
    ["a placement", ([first], store) => rmSync(placementOf(first, store)), "malformed", /lacks its placement/],
    ["a placement, but a pipe", ([first], store) => pipeAt(placementOf(first, store)), "malformed", /lacks its/],
    ["a record, but a pipe", ([{ file }]) => pipeAt(file), "malformed", /not a file/],
    ["JSON", ([{ file }]) => writeFileSync(file, "{"), "malformed", /not valid JSON/],
    ["a record", ([{ file }]) => writeFileSync(file, "null"), "malformed", /lacks a part/],
    [
      "a record's ending",
      ([{ file }]) => renameSync(file, `${file}.bak`),
      "holds",
      /Not read: records\/\w+\.json\.bak/,
    ],
    [
      "a checksum, so that report leaves a run out",
      ([{ file, record }]) => writeFileSync(file, JSON.stringify(record)),
      "malformed",
      /checksum does not match/,
    ],
  ])("and without %s", async (_, change, verdict, words) => {
    expect(await checked(change)).toEqual([verdict, expect.stringMatching(words)]);
  });

  test("is reported without a record of the wrong shape, and with one that has a later release's field", {
    tags: "slow",
  }, () => {
    const store = scratchFolder();
    cpSync(original, store, { recursive: true });
    const [first, second] = recordsIn(store);
    rewrite(first, { "settings.latency": "x" });
    rewrite(second, { later: 1 });
    const { status, stdout, stderr } = runCli(["report", store, "--only", "6", "--json"]);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/damaged: its settings\.latency/)]);
    expect(JSON.parse(stdout).comparisons[0].runs).toHaveLength(5);
  });
});

test.each([
  ["a missed requirement that is claimed", "random", { meetsQos: true }, 1, /infeasible: .*meetsQos/],
  ["terms that would have repaired it", "random", { "settings.repair": true }, 1, /infeasible: .*repair every/],
  ["a higher bound", "bound", { lowerBound: 1e6 }, 1, /could be proven/],
  ["a wrong type", "random", { "settings.latency": "x" }, 2, /^(?!.*TypeError).*malformed: /s],
])("the command's status tells of %s", { tags: "slow" }, async (_, label, changes, status, words) => {
  const [{ folder }, store] = [writeService(), scratchFolder()];
  await compare({ dataset: folder, strategies: ["random"], store, bound: label === "bound" });
  rewrite(
    recordsIn(store).find((one) => one.label === label),
    changes,
  );
  expect(runCli(["check", store, "--dataset", folder])).toMatchObject({ status, stderr: expect.stringMatching(words) });
});

test("honest runs on other data are named as not checked, and a renamed folder is no fault", async () => {
  const [{ folder, today }, store, copy] = [writeService(), scratchFolder(), join(scratchFolder(), "renamed")];
  const run = (options) => compare({ dataset: folder, strategies: ["greedy"], store, jobs: 1, ...options });
  await run({});
  await run({ existing: today });
  await run({ settings: { readRatio: 3 }, reading: { reads: "synthetic" } });
  await run({ dataset: "paper-fig1" });
  cpSync(folder, copy, { recursive: true });
  const result = await check(store, { datasets: [copy] });
  expect(result.findings.map(({ status }) => status).sort()).toEqual(["holds", "skipped", "skipped", "skipped"]);
  expect(said(result)).toMatch(/3 more were not checked.*log of reads.*existing placement.*paper-fig1.*another name/s);
});

test("runs on a built-in dataset hold on its export, and the other way round, with a remark on the name", async () => {
  const exported = join(scratchFolder(), "exported");
  await exportDataset(await loadDataset(DATASET), exported);
  for (const [dataset, given] of [
    [DATASET, exported],
    [exported, DATASET],
  ]) {
    const store = scratchFolder();
    await compare({ dataset, strategies: ["greedy"], store, jobs: 1 });
    expect((await check(store, { datasets: [given] })).findings).toMatchObject([
      { status: "holds", unconfirmed: ["dataset.name"] },
    ]);
    rewrite(recordsIn(store)[0], { "dataset.synthetic": false });
    expect((await check(store, { datasets: [given] })).verdict).toBe("fails");
  }
});

test.each(["757d65e", "34f6275", "058bbf5", "ffbcb29"])(
  "the store of %s holds, but not with a field added",
  { tags: "slow" },
  async (release) => {
    const [frozen, store] = [join(projectRoot, "test/fixtures/releases", release), scratchFolder()];
    cpSync(join(frozen, "store"), store, { recursive: true });
    const all = recordsIn(store);
    const options = { datasets: [join(frozen, "dataset")], reading: { reads: "synthetic" }, jobs: 1 };
    const { findings } = await check(store, options);
    expect(findings.map(({ status }) => status)).toEqual(
      all.filter(({ label }) => label !== "fails").map(() => "holds"),
    );
    for (const { file, label } of all) if (label === "bound") rmSync(file);
    rewrite(
      all.find(({ label }) => label === "priced"),
      { "cost.reads": -1 },
    );
    expect((await check(store, options)).verdict).toBe("fails");
  },
);

describe("the flags that made a store check it and report on it", { tags: "slow" }, () => {
  const ring = Array.from({ length: 40 }, (_, user) => `${user} ${(user + 1) % 40}\n`).join("");

  test.each([
    ["--dataset national:users=100,seed=1..3 --fair --min-slaves 1", 3],
    ["--dataset ./graphs.txt --homes-seed 1..3", 3],
    ["--dataset national:users=100 --clouds aws --budget 20", 1],
    ["--instance national/even --instance national/paper", 2],
    ["--instance national/even --draw 2", 1],
  ])("%s", (flags, count) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "graphs.txt"), ring);
    const run = (command, given) =>
      runCli([command, ...`${given} --strategies greedy --quiet --json`.split(" ")], { cwd });
    // Runs that the flags do not name.
    expect(run("compare", "--dataset national:users=100,seed=4").status).toBe(0);
    expect(run("compare", flags).status).toBe(0);
    const checked = run("check", `.cosplay-bench ${flags}`);
    const held = JSON.parse(checked.stdout).findings.filter(
      ({ status, unconfirmed }) => status === "holds" && !unconfirmed,
    );
    expect([checked.status, held.length]).toEqual([0, count]);
    expect(checked.stderr).toMatch(/--strategies.* nothing here/);
    const reported = run("report", `--only 6 ${flags}`);
    expect([reported.status, JSON.parse(reported.stdout).comparisons.length]).toEqual([0, count]);
  });

  test("and runs on standard instances and their draws need none", () => {
    const cwd = scratchFolder();
    expect(runCli(["leaderboard", "greedy", "--only", "national/even", "--repeats", "1"], { cwd }).status).toBe(0);
    expect(runCli("compare --instance national/paper --draw 2 --strategies greedy".split(" "), { cwd }).status).toBe(0);
    const { status, stdout } = runCli(["check", ".cosplay-bench", "--json"], { cwd });
    const { findings } = JSON.parse(stdout);
    expect([status, findings.filter(({ status, unconfirmed }) => status !== "holds" || unconfirmed)]).toEqual([0, []]);
    expect(new Set(findings.map(({ name }) => /on (.*);/.exec(name)[1]))).toEqual(
      new Set(["national", "national:draw=2"]),
    );
  });
});
