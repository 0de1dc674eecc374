// The standard benchmark, on its synthetic networks alone: nothing here needs a download.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { regenerated } from "../../../bench/records/doc-tables.js";
import { OTHER_EFFORTS, recordedBuiltIns } from "../../../bench/records/update.js";
import { leaderboard } from "../../../src/commands/leaderboard/leaderboard.js";
import { standingsOf } from "../../../src/commands/leaderboard/standings.js";
import { meansOverview } from "../../../src/commands/leaderboard/tables.js";
import { bound, check, compare, evaluate, explain, runExperiment } from "../../../src/index.js";
import { chooseInstances, INSTANCES } from "../../../src/run/standard/instances.js";
import { SOLUTIONS_FOLDER, shippedRecords } from "../../../src/run/standard/records.js";
import { runCli, scratchFolder } from "../../support/cli.js";

const records = shippedRecords().instances;
const NAME = "national/quarter";
const solution = join(SOLUTIONS_FOLDER, `${NAME}.txt`);
const mastersIn = (file) => readFileSync(file, "utf8").trim().split("\n").map(Number);

test("each of the 37 instances has a placement, a bound under it, and every strategy's mean above it", {
  tags: "slow",
}, async () => {
  const builtIns = await recordedBuiltIns();
  expect(Object.keys(records)).toEqual(INSTANCES.map(({ name }) => name));
  expect(INSTANCES).toHaveLength(37);
  for (const [name, { bestKnown, bound: floor, means, times, repaired, by, method }] of Object.entries(records)) {
    expect(existsSync(join(SOLUTIONS_FOLDER, `${name}.txt`)) && by !== "" && method !== "", name).toBe(true);
    const efforts = name.startsWith("twitter-like-full") ? [] : OTHER_EFFORTS;
    const strategies = [...builtIns, ...efforts];
    for (const measure of [means, times, repaired])
      expect(Object.keys(measure), name).toEqual(expect.arrayContaining(strategies));
    expect([times.cosplay, Object.values(times).every((time) => time > 0)], name).toEqual([1, true]);
    expect(0 < floor && floor <= bestKnown && bestKnown <= Math.min(...Object.values(means)) * (1 + 1e-9), name).toBe(
      true,
    );
  }
});

test("the docs' tables are those of the records", () => {
  for (const [path, text] of regenerated())
    expect(readFileSync(path, "utf8"), "Run npm run records -- tables").toBe(text);
});

test("the standings need no network and no store, and each record links to its placement", { tags: "slow" }, () => {
  const cwd = scratchFolder();
  const { status, stdout } = runCli(["leaderboard", "--json"], {
    cwd,
    env: { COSPLAY_BENCH_MIRROR: join(cwd, "none") },
  });
  const { instances, standings, groups, complete } = JSON.parse(stdout);
  expect([status, complete, groups.length, existsSync(join(cwd, ".cosplay-bench"))]).toEqual([0, true, 5, false]);
  expect(instances).toMatchObject(
    Object.entries(records).map(([name, { bestKnown, bound }]) => ({ name, bestKnown, bound })),
  );
  for (const { optimal, bestKnown, bound } of instances) expect(optimal).toBe(bestKnown / bound <= 1.0001);
  const gaps = chooseInstances(undefined, false)
    .map(({ name }) => records[name])
    .map(({ means, bestKnown }) => means.cosplay / bestKnown - 1);
  expect(standings.find(({ strategy }) => strategy === "cosplay").meanGap).toBeCloseTo(
    gaps.reduce((a, b) => a + b) / 35,
    12,
  );

  const page = readFileSync(join(cwd, "out/leaderboard/index.html"), "utf8");
  const links = [...page.matchAll(/href="(best-known\/[^"]*)"/g)].map(([, path]) => join(cwd, "out/leaderboard", path));
  expect(links.map((path) => readFileSync(path, "utf8"))).toEqual(
    instances.map((one) => readFileSync(one.solution, "utf8")),
  );
});

test("failing on an instance puts a strategy last, however well it does on the others", () => {
  const on = (name, means) => ({ name, real: true, kind: "reads", bestKnown: 1, means });
  const places = standingsOf([
    on("a", { good: 2, poor: 9, picky: 1, tied: 2 }),
    on("b", { good: 2, poor: 9, picky: null, tied: 2 }),
    on("c", { good: 2, poor: 9, tied: 2 }),
  ]);
  expect(places.map(({ strategy, rank }) => [strategy, rank])).toEqual([
    ["good", 1],
    ["tied", 1],
    ["poor", 3],
    ["picky", 4],
  ]);
  expect(places[3]).toMatchObject({ meanGap: null, gaps: [null], failed: ["b", "c"] });
});

test("the large instances are left out unless they are asked for", () => {
  const count = (...given) => chooseInstances(...given).length;
  expect([
    count(undefined, false),
    count(undefined, true),
    count(["paper"], false),
    count(["twitter-like-full"], false),
  ]).toEqual([35, 37, 8, 2]);
  expect(() => count(["national/half"], false)).toThrow("national/even");
});

describe("an instance", () => {
  const known = { name: NAME, bestKnown: records[NAME].bestKnown };

  test("sets the problem, and its record stands beside the result", { tags: "slow" }, async () => {
    const results = [
      await compare({ instance: NAME, strategies: ["greedy"] }),
      await compare({
        dataset: "national",
        settings: { qosFirst: 0.2, maxMasters: 0.25 },
        fair: true,
        strategies: ["greedy"],
      }),
      await evaluate(solution, { instance: NAME, settings: { minSlaves: 0 } }),
    ];
    for (const { instance } of results) expect(instance).toMatchObject(known);
    expect(results[0].runs[0].bill.normalized).toBeCloseTo(records[NAME].means.greedy, 12);
    expect(results[2].runs[0].bill.normalized).toBeCloseTo(known.bestKnown, 12);
    expect(
      (await compare({ dataset: "national", fair: true, settings: { beta: 2 }, strategies: ["greedy"] })).instance,
    ).toBeUndefined();
  });

  test("does so for every command that takes one, whatever folder has its network's name", {
    tags: "slow",
  }, async () => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, "national"));
    for (const command of [
      ["compare", "--strategies", "greedy"],
      ["evaluate", solution],
      ["explain", "greedy", "--no-page"],
      ["bound"],
      ["bench", "--strategies", "greedy", "--repeats", "1"],
    ]) {
      const args = [...command, "--instance", NAME];
      expect(runCli(args, { cwd }).stdout, command[0]).toContain(`best known total is ${known.bestKnown.toFixed(4)}`);
      expect(JSON.parse(runCli([...args, "--json"], { cwd }).stdout).instance, command[0]).toMatchObject(known);
    }
    expect((await bound({ instance: NAME })).instance).toMatchObject(known);
    expect((await explain(["greedy"], { instance: NAME })).instance).toMatchObject(known);
    const { runs } = await runExperiment({ instances: [NAME], strategies: ["greedy"] });
    expect(runs[0].normalized.total).toBeCloseTo(records[NAME].means.greedy, 12);
  });

  test.each([
    ["--min-slaves", "1"],
    ["--dataset", "national"],
    ["--clouds", "aws"],
    ["--sweep", "beta=1,2"],
    ["--map-parts", "best-qos"],
    ["--existing", solution],
  ])("refuses %s", (...flags) => {
    expect(runCli(["compare", "--instance", NAME, ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("has its own"),
    });
  });
});

describe("a submission", () => {
  function checked(change, notes) {
    const folder = scratchFolder();
    const file = join(folder, `${NAME}.txt`);
    cpSync(solution, file);
    const text = change(mastersIn(solution), folder);
    if (text !== undefined) writeFileSync(file, Array.isArray(text) ? `${text.join("\n")}\n` : text);
    if (notes)
      writeFileSync(join(folder, "submission.json"), typeof notes === "string" ? notes : JSON.stringify(notes));
    const { status, stdout, stderr } = runCli(["check", folder]);
    return [status, stdout + stderr];
  }
  const same = () => undefined;
  const claiming = (total, name = NAME) => ({ claims: { [name]: total } });
  const { bestKnown } = records[NAME];

  test.each([
    ["as it is", same, undefined, 0, /each meets the requirement/],
    ["saved on Windows", (masters) => `\uFEFF${masters.join("\r\n")}`, undefined, 0, /holds/],
    ["with a rounded claim", same, claiming(Number(bestKnown.toFixed(4))), 0, /holds/],
    ["with a claim that is too low", same, claiming(bestKnown - 0.0002), 1, /claimed to cost/],
    ["with a claim and no placement", same, claiming(0.1, "national/even"), 1, /no national\/even\.txt/],
    ["all on one cloud", (masters) => masters.map(() => 0), undefined, 1, /infeasible: .*put \d+/],
    ["a user short", (masters) => masters.slice(1), undefined, 2, /quarter\.txt/],
    ["with a cloud that is not there", (masters) => masters.with(6, 10), undefined, 2, /line 7/],
    ["with clouds counted from 1", (masters) => masters.map((cloud) => cloud + 1), undefined, 2, /quarter\.txt/],
    [
      "with a misspelt name",
      (_, folder) => void cpSync(solution, join(folder, "national/evn.txt")),
      undefined,
      2,
      /No instance has this name/,
    ],
    ["with notes that are no JSON", same, "{claims", 2, /submission\.json, line 1/],
    ["with a claim of another kind", same, { optimal: true }, 2, /optimal/],
    [
      "that is empty",
      (_, folder) => rmSync(join(folder, "national"), { recursive: true }),
      undefined,
      2,
      /no placement/,
    ],
  ])("%s", (_, change, notes, status, message) => {
    expect(checked(change, notes)).toEqual([status, expect.stringMatching(message)]);
  });

  test("that beats a record is told how to submit", { tags: "slow" }, async () => {
    const { checkAnswer } = await import("../../../src/commands/check/answer.js");
    const folder = scratchFolder();
    cpSync(solution, join(folder, `${NAME}.txt`));
    records[NAME].bestKnown *= 1.001;
    const result = await check(folder).finally(() => Object.assign(records[NAME], { bestKnown }));
    expect(checkAnswer(result).sentence).toMatch(/beaten on national\/quarter\. To submit/);
  });
});

test("the tidy means count the runs behind each mean, and none where a strategy has not run", async () => {
  const board = await leaderboard();
  const [small, large] = ["national/paper", "twitter-like-full/paper"];
  const instances = board.instances.map((one) => (one.name === large ? { ...one, seeds: { cosplay: 2 } } : one));
  const { rows } = meansOverview({ ...board, instances }, instances);
  const entry = (dataset, strategy) =>
    rows.find((row) => row.dataset === dataset).entries.find((one) => one.strategy === strategy);
  expect([entry(small, "cosplay").runs, entry(large, "cosplay").runs]).toEqual([5, 2]);
  expect(entry(large, "priced:effort=thorough")).toMatchObject({ runs: 0, failed: 0 });
});
