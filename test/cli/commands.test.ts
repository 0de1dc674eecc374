import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseCount } from "../../src/cli/flags/values.js";
import { compare } from "../../src/commands/compare/compare.js";
import { evaluate } from "../../src/commands/compare/evaluate.js";
import { fileStems } from "../../src/commands/compare/save-placements.js";
import { SHARES, TARGETS } from "../../src/model/settings/setting-kinds.js";
import { projectRoot, runCli, scratchFolder } from "../support/cli.js";
import { numbersOf } from "../support/runs.js";

const example = ["--dataset", "paper-fig1"];
const asDrawn = join(projectRoot, "datasets/paper-fig1/as-drawn.csv");

function json(args, options) {
  const { status, stdout, stderr } = runCli([...args, "--json"], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
  return folder;
}

describe("the paper's example", () => {
  test("compare gives greedy's exact values, in the documented shape", () => {
    expect(json(["compare", ...example, "--strategies", "greedy"])).toMatchObject({
      dataset: { name: "paper-fig1", users: 11, edges: 15, synthetic: false },
      runs: [
        {
          ...{ strategy: "greedy", seed: 1, status: "ok", seconds: expect.any(Number), qos: [1, 1, 1], meetsQos: true },
          cost: { storage: 455, traffic: 65, redistribution: 0, total: 520 },
          normalized: { storage: 1, traffic: 1, redistribution: 0, total: 1 },
          slaves: { total: 13, perUser: 13 / 11, beyondMinimum: 13 / 11 },
        },
      ],
    });
  });

  test("evaluate gives the drawn placement's, with redistribution in the total", () => {
    expect(json(["evaluate", ...example, asDrawn]).runs[0]).toMatchObject({
      cost: { storage: 330, traffic: 50, redistribution: 59, total: 439 },
      qos: [7 / 11, 10 / 11, 1],
      slaves: { total: 7 },
    });
  });

  test("the bound is below the least total, 357, and only runs that meet QoS are measured against it", {
    tags: "slow",
  }, () => {
    const { lowerBound, normalized } = json(["bound", ...example]);
    expect(lowerBound).toBeGreaterThan(0);
    expect(lowerBound).toBeLessThanOrEqual(357);
    expect(normalized).toBe(lowerBound / 520);
    const { runs } = json(["compare", ...example, "--bound", "--strategies", "greedy,random", "--repeats", "8"]);
    expect(runs[0].aboveOptimal).toBe(520 / lowerBound - 1);
    expect(new Set(runs.map((run) => `${run.meetsQos} ${"aboveOptimal" in run}`))).toEqual(
      new Set(["true true", "false false"]),
    );
  });
});

test("--repeats gives Student's interval, and the library gives the command's numbers", async () => {
  const printed = json(["compare", ...example, "--strategies", "random,random", "--repeats", "3", "--seed", "5"]);
  expect(printed.runs.map((run) => run.seed)).toEqual([5, 6, 7]);
  const totals = printed.runs.map((run) => run.cost.total);
  const mean = (totals[0] + totals[1] + totals[2]) / 3;
  const error = Math.sqrt(totals.reduce((sum, total) => sum + (total - mean) ** 2, 0) / 2 / 3);
  expect(printed.summary[0].cost.total.high).toBeCloseTo(mean + 4.302653 * error, 3);

  const returned = await compare({ dataset: "paper-fig1", strategies: ["random"], repeats: 3, seed: 5 });
  expect(returned.runs.map(numbersOf)).toEqual(printed.runs.map(numbersOf));
});

describe("awkward problems", () => {
  const clouds = ["name", "a", "b", "c"];
  test.each([
    ["no edges", ["id,preferences", "1,a b c", "2,b a c"], [], clouds],
    ["one user", ["id,preferences", "1,a b c"], [], clouds],
    ["one cloud", ["id,preferences", "1,a", "2,a"], ["1 2"], ["name", "a"]],
    ["more clouds than users", ["id,preferences", "1,a b c", "2,c b a"], ["1 2"], clouds],
    ["an isolated user", ["id,preferences", "1,a b c", "2,c b a", "3,b a c", "4,a c b"], ["1 2", "2 4"], clouds],
    ["zero costs", ["id,preferences,storage,traffic", "1,a b c,0,0", "2,c b a,0,0"], ["1 2"], clouds],
  ])("%s", (_, users, edges, cloudRows) => {
    const cwd = folderOf({ "users.csv": users, "edges.txt": edges, "clouds.csv": cloudRows });
    const result = json(["compare", "--dataset", ".", "--bound", "--repeats", "2", "--jobs", "1"], { cwd });
    expect(result.runs.map((run) => run.status)).toEqual(Array(12).fill("ok"));
    // JSON turns NaN and Infinity into null.
    expect(JSON.stringify(result)).not.toContain("null");
  });
});

test.each([
  [["--min-slaves", "3"], /impossible with 3 cloud/],
  [["--qos-lower", "0.9", "--qos-upper", "0.2"], /QoS requirement is impossible/],
  [["--beta", "0,5"], /point for decimals/],
  [["--latency", "80%:200"], /latenc/i],
  [["--strategies", "./missing.ts"], /no such strategy file/],
  [["--dataset", "twitter-like:users=2000", "--strategies", "exact"], /bound/],
  [["--strategies", "gpmetis"], /apt install metis/],
])("compare %j exits with status 2 and says why", (args, message) => {
  const { status, stdout, stderr } = runCli(["compare", ...(args[0] === "--dataset" ? [] : example), ...args], {
    env: { PATH: "" },
  });
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("flag values are read strictly", () => {
  expect(TARGETS.parse("7%:200ms, 0.95:300")).toEqual([
    { share: 0.07, milliseconds: 200 },
    { share: 0.95, milliseconds: 300 },
  ]);
  expect(TARGETS.parse("80:200")).toBeUndefined();
  expect(SHARES.parse("0.5,,1")).toBeUndefined();
  for (const text of ["0", "1.5", "0x2", ""]) expect(() => parseCount(text)).toThrow("whole number");
});

test("a latency requirement is met, or made a QoS bound on request, and the percentiles reached are reported", () => {
  const users = ["id,latency:a,latency:b,latency:c", "1,10,50,300", "2,300,20,60", "3,70,300,30", "4,40,80,300"];
  const cwd = folderOf({
    "users.csv": users,
    "edges.txt": ["1 2", "2 3", "3 4"],
    "clouds.csv": ["name", "a", "b", "c"],
  });
  const args = ["compare", "--dataset", ".", "--latency", "100%:100", "--strategies", "greedy,cosplay"];
  const { settings, runs } = json(args, { cwd });
  expect(settings.latency).toEqual([{ share: 1, milliseconds: 100 }]);
  expect(json([...args, "--latency-as-ranks"], { cwd }).settings.qosLower).toEqual([0, 1, 1]);
  expect(Math.max(...Object.values(runs[0].latency))).toBe(40);
  expect(Math.max(...Object.values(runs[1].latency))).toBeLessThanOrEqual(100);
});

describe("saved placements", () => {
  test("score as their runs did, also when those were stored", async () => {
    const cwd = scratchFolder();
    const args = ["compare", ...example, "--min-slaves", "1", "--strategies", "cosplay"];
    json(args, { cwd });
    const [run] = json([...args, "--save-placements", "out"], { cwd }).runs;
    expect(run.reused).toBe(true);
    expect(readdirSync(join(cwd, "out"))).toEqual(["cosplay.csv", "cosplay.plan.csv"]);
    const warnings = [];
    const options = { dataset: "paper-fig1", settings: { minSlaves: 1 }, warn: (text) => warnings.push(text) };
    expect((await evaluate(join(cwd, "out/cosplay.csv"), options)).runs[0].cost).toEqual(run.cost);
    expect(warnings).toEqual([]);
    await evaluate(join(cwd, "out/cosplay.csv"), { ...options, settings: { minSlaves: 2 } });
    expect(warnings).toEqual([expect.stringContaining(`lacks ${22 - run.slaves.total} of the slaves`)]);
  });

  test("get names that stay in their folder and apart", () => {
    const stems = fileStems(["../up", "A", "a", "a.plan", "spar:balance=difference"]);
    expect([...stems.values()]).toEqual(["_._up", "A", "a-2", "a_plan", "spar_balance=difference"]);
  });

  test("the library refuses masters that do not fit", async () => {
    await expect(evaluate([0, 1], { dataset: "paper-fig1" })).rejects.toThrow("2 masters for 11 users");
  });
});

test("new writes a strategy that runs from an empty folder, lists its options, and is never overwritten", {
  tags: "slow",
}, () => {
  const cwd = scratchFolder();
  expect(runCli(["new", "my-idea"], { cwd }).status).toBe(0);
  expect(runCli(["strategies", "./my-idea.ts"], { cwd }).stdout).toMatch(
    /^my-idea\n.*passes=2 {2}\(a whole number from 1\)/s,
  );
  const [run] = json(["compare", ...example, "--strategies", "./my-idea.ts:passes=3"], { cwd }).runs;
  expect(run).toMatchObject({ strategy: "my-idea:passes=3", meetsQos: true });
  expect(run.cost.total).toBeLessThan(520);

  writeFileSync(join(cwd, "my-idea.ts"), "mine");
  expect(["my-idea", 'a"b', "cosplay"].map((name) => runCli(["new", name], { cwd }).status)).toEqual([2, 2, 2]);
  expect(readFileSync(join(cwd, "my-idea.ts"), "utf8")).toBe("mine");
  expect(existsSync(join(cwd, "cosplay.ts"))).toBe(false);
});
