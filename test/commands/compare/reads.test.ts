import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { whereItPays } from "../../../src/commands/figures/reads-figure.js";
import {
  compare,
  explain,
  loadDataset,
  readPlacement,
  runExperiment,
  timeline,
  withReads,
} from "../../../src/index.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { fileWith, folderWith, refusal } from "../../data/files.js";
import { runCli, scratchFolder } from "../../support/cli.js";
import { range } from "../../support/naive.js";
import { countsOf, randomRows } from "../../support/naive-reads.js";

const USERS = 30;
const [MARCH, JULY] = [1_709_633_472, 1_720_000_000];
const rowsOf = (seed) => range(3).flatMap((more) => randomRows(createRandom(seed, more), USERS));
const logOf = (early, late) =>
  `reader,owner,count,time\n${[...early.map((row) => [...row, MARCH]), ...late.map((row) => [...row, JULY])].join("\n")}\n`;
const FILES = {
  "users.csv": `id,lat,lon\n${range(USERS)
    .map((user) => `${user},${30 + (user % 15)},${-120 + 1.5 * user}\n`)
    .join("")}`,
  "clouds.csv": "name,lat,lon,price\nw,37,-122,1\nc,41,-96,1.2\ne,39,-77,1\n",
  "edges.txt": range(USERS)
    .map((user) => `${user} ${(user + 1) % USERS}\n${user} ${(user * 7) % USERS}\n`)
    .join(""),
};
const [EARLY, LATE] = [rowsOf(1), rowsOf(2)];
const LOG = logOf(EARLY, LATE);
const BILLED = { readRatio: 10, billFrom: "2024-07-01" };
const sum = (values) => values.reduce((all, value) => all + value, 0);
const others = (rows) => rows.filter(([reader, owner]) => reader !== owner);

test("rows add up by pair, however the log is written", async () => {
  const spelled = (row, month) => `${row[1]}.0;${month};x;${row[0]}\n`.repeat(row[2]);
  const logs = [
    LOG,
    `owner;month;note;reader\n${[...LATE.map((row) => spelled(row, "2024-07")), ...EARLY.map((row) => spelled(row, "2024-03"))].join("")}NA;2024-03;x;1\n`,
  ];
  for (const log of logs) {
    const files = [];
    const dataset = await loadDataset(folderWith({ ...FILES, "reads.csv": log }), {
      onRead: (file) => files.push(file),
    });
    expect((await withReads(dataset, BILLED)).reads).toMatchObject({
      planned: countsOf(USERS, EARLY),
      billed: countsOf(USERS, LATE),
    });
    const { lines } = files.at(-1);
    expect([lines.total, lines.used + sum(Object.values(lines.leftOut))]).toEqual(
      [0, 0].fill(log.split("\n").length - 1),
    );
  }
});

test("without a cost of reads, a log changes nothing, and is not even read", async () => {
  const [plain, logged] = [FILES, { ...FILES, "reads.csv": "nonsense" }].map((files) =>
    compare({ dataset: folderWith(files), strategies: ["cosplay"] }),
  );
  const [one, other] = [await plain, await logged];
  expect([other.dataset.digest, other.runs[0].cost, other.settings]).toEqual([
    one.dataset.digest,
    one.runs[0].cost,
    one.settings,
  ]);
});

test.each(["selective", "friends"])(
  "the bill is a naive one of the saved slaves on the later rows (%s)",
  async (replication) => {
    const [dataset, savePlacements] = [await loadDataset(folderWith({ ...FILES, "reads.csv": LOG })), scratchFolder()];
    const {
      runs: [run],
    } = await compare({ dataset, strategies: ["cosplay"], settings: { ...BILLED, replication }, savePlacements });
    const { masters, held } = await readPlacement(join(savePlacements, "cosplay.csv"), dataset);
    const remoteShare = (rows) =>
      sum(others(rows).map(([reader, owner, count]) => (held[3 * owner + masters[reader]] ? 0 : count))) /
      sum(others(rows).map((row) => row[2]));
    expect(run.localReads).toBeCloseTo(1 - remoteShare(LATE), 9);
    expect(run.cost.reads).toBeCloseTo(10 * USERS * remoteShare(LATE), 6);
    expect(run.planned.reads).toBeCloseTo(10 * USERS * remoteShare(EARLY), 6);
    expect(run.cost.total - run.planned.total).toBeCloseTo(run.cost.reads - run.planned.reads, 6);
    const { placements } = await explain(["cosplay"], { dataset, settings: { ...BILLED, replication } });
    expect(sum(placements[0].byCloud.map(({ cost }) => cost.total))).toBeCloseTo(run.cost.total, 6);
  },
);

test.each([
  ["with friendships", FILES],
  ["with only a log", {}],
])("changing the billed rows never changes a placement, %s", async (_, files) => {
  const placements = [];
  for (const late of [LATE, [...rowsOf(3), ...(files === FILES ? [] : [[99, 1, 5]])]]) {
    const own = [];
    const dataset = folderWith({ ...files, "reads.csv": logOf(EARLY, late) });
    const strategies = ["cosplay", "multilevel", "central", "priced:effort=quick"];
    const onPlacement = (run, masters, at) => own.push([at, masters.join(""), run.planned.total]);
    await compare({ dataset, strategies, settings: { ...BILLED, readSmoothing: 0.3 }, fair: true, onPlacement });
    placements.push(own.sort());
  }
  expect(placements[0]).toHaveLength(4);
  expect(placements[1]).toEqual(placements[0]);
});

test("a plug-in and a program get the plan's reads, and no others", { tags: "slow" }, async () => {
  const folder = folderWith({ ...FILES, "reads.csv": LOG });
  const script =
    'const fs=require("fs"),at=process.argv[1]+"/";fs.copyFileSync(at+"reads.csv",process.argv[2]);fs.writeFileSync(at+"masters.txt","0 ".repeat(30))';
  const seen = join(scratchFolder(), "seen.csv");
  const body = `return runCommand(context, { command: (folder) => [process.execPath, "-e", ${JSON.stringify(script)}, folder, ${JSON.stringify(seen)}] });`;
  const plugIn = fileWith(
    "p.mjs",
    `import { runCommand } from "cosplay-bench/strategy";\nexport default { name: "p", improvesExisting: false, respectsQos: false, async place(context) { ${body} } };`,
  );
  expect((await compare({ dataset: folder, strategies: [plugIn], settings: BILLED })).runs[0].reason).toBeUndefined();
  const rows = readFileSync(seen, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
  expect(countsOf(USERS, rows)).toEqual(countsOf(USERS, EARLY));
});

test("the answer says when it is hindsight, and when reads are synthetic", { tags: "slow" }, () => {
  const run = (...flags) =>
    runCli([
      "compare",
      "--dataset",
      "paper-fig1",
      "--reads",
      "synthetic",
      "--read-ratio",
      "10",
      "--strategies",
      "greedy,cosplay",
      ...flags,
    ]).stdout.replace(/\s+/g, " ");
  expect(run()).toMatch(/hindsight.*--bill-from 1.*synthetic reads/);
  expect(run("--bill-from", "1")).toMatch(/^(?!.*hindsight).*plan promised.*planned/);
});

test("explain tells the plan from the bill, and hindsight from both", { tags: "slow" }, () => {
  const args = ["explain", "greedy", "--dataset", "national:users=60", "--reads", "synthetic", "--read-ratio", "10"];
  const run = (...flags) => runCli([...args, ...flags], { cwd: folderWith({}) }).stdout.replace(/\s+/g, " ");
  expect(run()).toMatch(/^(?!.*planned total).*hindsight/);
  expect(run("--bill-from", "1")).toMatch(/^(?!.*hindsight).*of the planned total/);
});

test("a bound says that it is of the plan, and a scored file that it is hindsight", { tags: "slow" }, () => {
  const flags = ["--dataset", "paper-fig1", "--reads", "synthetic", "--read-ratio", "10"];
  const cwd = folderWith({ "mine.txt": "0\n".repeat(11) });
  const run = (...args) => runCli([...args, ...flags], { cwd }).stdout.replace(/\s+/g, " ");
  expect(run("bound", "--bill-from", "1")).toContain("on the planned reads");
  expect(run("evaluate", "mine.txt")).toMatch(/hindsight.*remote reads/);
});

test("every setting can be swept, and given in an experiment", async () => {
  const dataset = folderWith({ ...FILES, "reads.csv": LOG });
  for (const [sweep, settings] of [
    ["read-ratio=1,10", { billFrom: "2024-07-01" }],
    ["replication=selective,friends", BILLED],
    ["bill-from=2024-05-01,2024-06-01", { readCost: 1 }],
    ["read-smoothing=0,1", BILLED],
  ]) {
    const { sweeps } = await compare({ dataset, strategies: ["greedy"], settings, sweep });
    expect(sweeps.map(({ points }) => points.map(({ value }) => value).join())).toEqual([sweep.split("=")[1]]);
  }
  const { runs } = await runExperiment({
    datasets: [dataset],
    strategies: ["greedy"],
    settings: { readRatio: [1, 100], billFrom: "2024-07-01" },
  });
  expect(runs[1].localReads).toBeGreaterThan(runs[0].localReads);
});

test.each([
  [{ billFrom: "2024-07-01" }, LOG, /Add --read-ratio/],
  [{ readRatio: 1, readCost: 1 }, LOG, /twice/],
  [{ ...BILLED, billFrom: "2030-01-01" }, LOG, /no reads from/],
  [{ ...BILLED, billFrom: "soon" }, LOG, /not a date/],
  [
    { ...BILLED, billFrom: "2024-07-15" },
    "reader,owner,month\n1,2,2024-06\n1,2,2024-07\n",
    /line 3: .*within the month/,
  ],
  [BILLED, "reader,owner\n1,2\n", /needs a time/],
  [{ readRatio: 1 }, "reader,owner\n1,2\n1,77\n", /line 3: .*"77".*--skip-unknown-users/],
  [{ readRatio: 1 }, "reader,owner,count\n1,2,-1\n2,1,1\n", /line 2: .*negative.*--skip-bad-rows/],
  [{ readRatio: 1 }, undefined, /no log.*--reads synthetic/],
])("%o is refused, case %#", async (settings, log, message) => {
  const dataset = folderWith({ ...FILES, ...(log && { "reads.csv": log }) });
  expect(await refusal(compare({ dataset, strategies: ["greedy"], settings }))).toMatch(message);
});

test("a timeline splits its log at no date", async () => {
  expect(await refusal(timeline({ settings: { readRatio: 1, billFrom: "1" } }))).toMatch(/Leave --bill-from out/);
});

test.each([
  [[1, 1, 3], /stops paying between 10 and 100/],
  [[1, 1, 1], /every ratio tried, up to 100/],
  [[2, 3, 3], /no ratio/],
  [[1, 3, 1], /between 1 and 10.*again at 100/],
])("the figure's sentence follows the bills %j", (bills, sentence) => {
  const line = (values) => values.map((y, at) => ({ x: 10 ** at, y }));
  expect(whereItPays(line(bills), line([2, 2, 2]))).toMatch(sentence);
});

test("figures draws the bill by read ratio", { tags: "slow" }, () => {
  const cwd = folderWith({ ...FILES, "reads.csv": LOG });
  const { stdout } = runCli(
    [
      "figures",
      "--dataset",
      ".",
      "--only",
      "23",
      "--bill-from",
      "2024-07-01",
      "--range",
      "read-ratio=1,30,1000",
      "--out",
      "o",
    ],
    { cwd },
  );
  expect(stdout).toMatch(/Selective\s+replication/);
  expect(readFileSync(join(cwd, "o/fig23.csv"), "utf8").trim().split("\n")).toHaveLength(4);
});
