import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { timelineAnswer } from "../../../src/commands/timeline/answer.js";
import { checkConformance } from "../../../src/conformance.js";
import { digestOf } from "../../../src/data/digest.js";
import { compare, timeline } from "../../../src/index.js";
import { formatRecord } from "../../../src/run/store/record-file.js";
import { Store } from "../../../src/run/store/store.js";
import { runCli, scratchFolder } from "../../support/cli.js";
import { onlineStrategy } from "../../support/histories.js";
import { strategyOf } from "./support.js";

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const readers = {
  "clouds.csv": "name\na\nb\n",
  "users.csv": "id,preferences\nann,a|b\nbob,b|a\n",
  "reads.csv": "reader,owner,time,count\nann,bob,0,4\nann,bob,0.5,4\nann,bob,1.5,2\nbob,ann,2.5,1\n",
};
const small = { dataset: "national:users=150", history: "synthetic", fair: true, jobs: 1 };
const totalOf = ({ months }) => months.at(-1).cumulativeDollars;
const bestMove = async () => (await import("../../../examples/best-move-online.js")).default;

test("a read is billed before it is heard, and a periodic strategy plans on the last period's", async () => {
  const planned = [];
  const periodic = strategyOf(({ problem }) => {
    planned.push([...problem.reads.counts]);
    return { masters: problem.start, slaves: [[1], []] };
  });
  const copies = onlineStrategy(({ service }) => ({ kind, user, other, time }) => {
    if (kind === "read" && time === 0) service.copy(other, service.master(user));
    if (kind === "period" && time === 2) service.drop(1, 0);
  });
  const result = await timeline({
    dataset: folderWith(readers),
    strategies: [copies, periodic],
    settings: { readCost: 1 },
  });
  const ofRun = ({ months }) => months.map(({ dollars, localReads, slaves }) => [dollars.reads, localReads, slaves]);
  // Greedy drops Bob's slave for the third period, since 2 reads do not exceed its cost of 2.
  expect(result.runs.map(ofRun)).toEqual([
    [
      [8, 0, 0],
      [0, 1, 1],
      [1, 0, 0],
    ],
    [
      [4, 0.5, 1],
      [0, 1, 1],
      [1, 0, 0],
    ],
    [
      [8, 0, 0],
      [2, 0, 1],
      [0, 1, 1],
    ],
  ]);
  expect(planned).toEqual([[8], [2]]);
  expect(result.runs[1]).toMatchObject({ online: true, localReads: 6 / 11 });
  expect(timelineAnswer(result).table.columns.map(({ heading }) => heading)).toContain("local");
});

test("a read ratio costs what it does in one placement of an average period", async () => {
  const options = { dataset: folderWith(readers), strategies: [] };
  const byRatio = await timeline({ ...options, settings: { readRatio: 11 } });
  // Two users write 1 in each of three periods, against 11 reads.
  expect(byRatio.readCost).toBeCloseTo(6, 12);
  expect(totalOf(byRatio.runs[0])).toBeCloseTo(
    totalOf((await timeline({ ...options, settings: { readCost: 6 } })).runs[0]),
    9,
  );
});

test("beside edges, a log gives only the reads, and those of users who are not there are counted and left out", async () => {
  const warnings = [];
  const users = "id,preferences,until\nann,a|b,\nbob,b|a,2\n";
  const dataset = folderWith({ ...readers, "users.csv": users, "edges.txt": "ann bob\n" });
  const run = (replication) =>
    timeline({ dataset, strategies: [], settings: { readCost: 1, replication }, warn: (text) => warnings.push(text) });
  const [selective, friends] = [await run("selective"), await run("friends")];
  expect(selective.history).toMatchObject({ reads: 10, readsOfAbsentUsers: 1, friendshipsFormed: 1 });
  expect([selective, friends].map(({ runs }) => runs[0].localReads)).toEqual([0.2, 1]);
  expect(warnings.join()).toMatch(/1 read of the log/);
});

test("a synthetic history gives any log its times, and without it a log needs its own", async () => {
  const options = {
    dataset: "national:users=150",
    reading: { reads: "synthetic" },
    settings: { readRatio: 10 },
    strategies: [],
  };
  const { history, runs } = await timeline({ ...options, history: "synthetic" });
  expect(Math.min(history.reads, runs[0].localReads)).toBeGreaterThan(0);
  await expect(timeline(options)).rejects.toThrow(/these reads have no times/);
});

test.each([
  [() => 7, /^in period 1, threw TypeError: follow\(\) returned 7, not the function/],
  [
    ({ service }) =>
      ({ time }) =>
        time >= 1 && service.move(9, 0),
    /^in period 2, .*there is no user 9: 2 have arrived/,
  ],
  [
    ({ service }) =>
      ({ kind }) =>
        kind === "join" && service.move(0, "a"),
    /there is no cloud 'a'/,
  ],
  [
    ({ service }) =>
      ({ kind }) =>
        kind === "join" && service.copy(0, 1),
    /It chooses slaves.*--read-cost/,
  ],
  [
    ({ counters }) =>
      () =>
        Object.assign(counters, { best: "x" }),
    /returned the counters/,
  ],
  [() => () => Promise.reject(new Error("later")), /threw Error: later/],
])("an online strategy that fails is reported, and the others are billed: %#", async (follow, reason) => {
  const strategies = [onlineStrategy(follow), onlineStrategy(() => () => {}, { name: "idle" })];
  const { runs } = await timeline({ dataset: folderWith(readers), strategies });
  expect(runs[1]).toMatchObject({ status: "failed", reason: expect.stringMatching(reason) });
  expect(runs[1].months).toEqual(runs[2].months.slice(0, Number(/^in period (\d)/.exec(runs[1].reason)?.[1] ?? 1) - 1));
  expect(totalOf(runs[2])).toBe(totalOf(runs[0]));
});

test("a strategy that can do both follows events, unless it is asked to be periodic", async () => {
  const both = { ...onlineStrategy(() => () => {}), place: ({ problem }) => problem.start };
  const kindOf = async (periodic) =>
    (await timeline({ dataset: folderWith(readers), strategies: [both], periodic })).runs[1].online;
  expect([await kindOf(false), await kindOf(true)]).toEqual([true, undefined]);
});

test("where one placement is wanted, it hears each friendship once, in an order that the seed draws", async () => {
  const orders = [];
  const listens = onlineStrategy(({ service }) => {
    const degrees = [];
    orders.push(degrees);
    return ({ kind, user }) => kind === "befriend" && degrees.push(service.degree(user));
  });
  const { dataset, runs } = await compare({
    dataset: "national:users=150",
    strategies: ["greedy", listens, await bestMove()],
    repeats: 2,
  });
  expect(orders.map(({ length }) => length)).toEqual([dataset.edges, dataset.edges]);
  expect(orders[0]).not.toEqual(orders[1]);
  const costOf = (name) => runs.find(({ strategy }) => (strategy.name ?? strategy) === name).cost.total;
  expect(costOf("follower")).toBe(costOf("greedy"));
  expect(costOf("best-move-online")).toBeLessThan(0.9 * costOf("greedy"));
});

test("conformance passes the template, and catches an online strategy that breaks the QoS that it declares", {
  tags: "slow",
}, async () => {
  const usedUnder = [{ readCost: 1 }, { latency: [{ share: 0.5, milliseconds: 50 }] }];
  const failedBy = async (strategy) =>
    (await checkConformance(strategy, { usedUnder }))
      .filter(({ status }) => status === "failed")
      .map(({ name }) => name);
  expect(await failedBy(await bestMove())).toEqual([]);
  const gathers =
    ({ service }) =>
    ({ kind, user }) =>
      kind === "join" && service.move(user, 0);
  expect(await failedBy(onlineStrategy(gathers, { respectsQos: true }))).toEqual(["meets QoS, if it declares so"]);
  const byChance =
    ({ service }) =>
    ({ kind, user }) =>
      kind === "unfriend" && service.move(user, Math.floor(4 * Math.random()));
  const surprised =
    () =>
    ({ kind }) =>
      kind === "leave" && kind.unknown();
  for (const follow of [byChance, surprised])
    expect(await failedBy(onlineStrategy(follow))).toEqual(["follows changing networks, if it is online"]);
});

test("stored moves are billed anew, an unfinished list is continued, and a lost one is made again", {
  tags: "slow",
}, async () => {
  const [store, warnings] = [scratchFolder(), []];
  const run = async () =>
    (await timeline({ ...small, strategies: ["cosplay"], store, warn: (text) => warnings.push(text) })).runs[1];
  const first = await run();
  expect(await run()).toEqual({ ...first, reused: true });

  const file = join(store, "replays", readdirSync(join(store, "replays"))[0]);
  const { checksum: _, months: __, ...record } = JSON.parse(readFileSync(file, "utf8"));
  const words = new Int32Array(new Store(store).readBytes(record.moves).buffer);
  const half = words.findIndex((event, at) => at % 3 === 0 && event >= words.at(-3) / 2);
  const begun = new Uint8Array(words.buffer, 0, 4 * half);
  await new Store(store).writeBytes(digestOf(begun), begun);
  writeFileSync(file, formatRecord({ ...record, moves: digestOf(begun) }));
  expect(await run()).toMatchObject({ months: first.months, reused: true });
  expect(JSON.parse(readFileSync(file, "utf8")).moves).toBe(record.moves);

  rmSync(join(store, "placements"), { recursive: true });
  expect([(await run()).reused, warnings]).toEqual([undefined, [expect.stringMatching(/its list of moves is lost/)]]);
});

const plugIn = (name, follow, imports = "") =>
  `${imports} export default { name: "${name}", improvesExisting: true, respectsQos: false, follow: ${follow} };`;
const program = (name, code) =>
  plugIn(
    name,
    `(context) => followCommand(context, { command: [process.execPath, "-e", ${JSON.stringify(code)}] })`,
    'import { followCommand } from "cosplay-bench/strategy";',
  );

test("plug-ins and programs are stopped, and what they did wrong is said", { tags: "slow" }, () => {
  const plugIns = {
    spins: plugIn("spins", "() => ({ time }) => { while (time >= 1); }"),
    // The limit is for each period, and this takes more than that in all.
    slow: plugIn("slow", '() => ({ kind }) => kind === "period" && new Promise((resolve) => setTimeout(resolve, 800))'),
    chatty: program("chatty", 'console.log("loading model"); process.stdin.resume()'),
    wrong: program("wrong", 'console.log("move 5 0"); process.stdin.resume()'),
    quits: program("quits", 'console.error("no solver"); process.exit(3)'),
  };
  const cwd = folderWith(Object.fromEntries(Object.entries(plugIns).map(([name, text]) => [`${name}.mjs`, text])));
  const strategies = Object.keys(plugIns).map((name) => join(cwd, `${name}.mjs`));
  return timeline({ dataset: folderWith(readers), strategies, timeout: 2 }).then(({ runs }) =>
    expect(runs.slice(1).map(({ reason }) => reason)).toEqual([
      expect.stringMatching(/^timed out/),
      undefined,
      expect.stringMatching(/wrote "loading model", which is no request.*standard error/),
      expect.stringMatching(/wrote "move 5 0", which cannot be done: there is no user 5/),
      expect.stringMatching(/exited with status 3 before the last event: no solver/),
    ]),
  );
});

test("the templates run in each language, with reads, and the page draws local reads", { tags: "slow" }, () => {
  const cwd = scratchFolder();
  for (const name of ["one.ts", "two.mjs", "three.py"])
    expect(runCli(["new", name, "--online"], { cwd }).status).toBe(0);
  const problem = [
    "--dataset",
    "national:users=100",
    "--history",
    "synthetic",
    "--reads",
    "synthetic",
    "--read-ratio",
    "30",
  ];
  const { stdout } = runCli(
    ["timeline", ...problem, "--fair", "--strategies", "./one.ts,./two.mjs,./three.mjs", "--json"],
    { cwd },
  );
  const [, one, two, three] = JSON.parse(stdout).runs;
  expect(two.months).toEqual(one.months);
  for (const run of [one, three]) expect(Math.min(run.counters.moves, run.months.at(-1).slaves)).toBeGreaterThan(0);
  expect(readdirSync(join(cwd, "out/timeline"))).toContain("local-reads.svg");
});

test("a hub is copied for more friends on one cloud than 16 bits count", { tags: "slow" }, async () => {
  const leaves = Array.from({ length: 2 ** 16 }, (_, leaf) => leaf);
  const dataset = folderWith({
    "clouds.csv": "name\na\nb\n",
    "users.csv": `id,preferences,since\nhub,a|b,0\n${leaves.map((leaf) => `${leaf},b|a,0\n`).join("")}`,
    "edges.csv": `src,dst\n${leaves.map((leaf) => `hub,${leaf}\n`).join("")}`,
  });
  const { runs } = await timeline({ dataset, strategies: ["greedy"] });
  expect(runs[0].months[0].slaves).toBe(leaves.length + 1);
});
