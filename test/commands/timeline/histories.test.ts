import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { timelineAnswer } from "../../../src/commands/timeline/answer.js";
import { timeline } from "../../../src/commands/timeline/timeline.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { runCli, scratchFolder } from "../../support/cli.js";
import { range } from "../../support/naive.js";
import { integerBelow } from "../../support/problems.js";
import { strategyOf } from "./support.js";

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const allOnFirst = strategyOf(({ problem }) => new Uint8Array(problem.userCount));
const pair = {
  "clouds.csv": "name\na\nb\n",
  "users.csv": "id,preferences,storage,traffic,since,until\nann,a|b,4,1,0,\nbob,b|a,8,2,0.5,1.5\n",
  "edges.csv": "source,target,since\nann,bob,0.75\n",
};

test("replicas are paid for as long as they exist, and moves and copies are counted", async () => {
  const result = await timeline({ dataset: folderWith(pair), strategies: [allOnFirst], settings: { qosFirst: 0 } });
  const [greedy, gathered] = result.runs.map(({ months }) =>
    months.map(({ dollars, moves, copies, refused, slaves }) => [dollars.total, moves, copies, refused, slaves]),
  );
  // Ann's master all the time, and Bob's for half. Both are copied, and have a slave for the last quarter.
  const first = [4 + 8 / 2 + 12 + (12 + 3) / 4, 0, 2, 0, 2];
  expect(greedy).toEqual([first, [4 + 8 / 2 + (12 + 3) / 2, 0, 0, 0, 0]]);
  // Bob moves to the cloud that has his slave, which takes no copy.
  expect(gathered).toEqual([first, [4 + 8 / 2, 1, 0, 0, 0]]);
  const { sentence, table } = timelineAnswer(result);
  expect(sentence).toMatch(/^scripted is the cheapest: 19.1% below greedy. The bills cover 2 periods.$/);
  expect(table.rows[1].map((cell) => cell.text ?? cell)).toEqual([
    "scripted",
    "31.75",
    "19.11%",
    "1",
    "2",
    expect.stringMatching(/^[\d,.]+$/),
    "met",
  ]);
});

test("activity prices a history with departures, and what was written stays stored after its last month", async () => {
  const dataset = folderWith({
    ...pair,
    "users.csv": "id,preferences,until\nann,a|b,\nbob,b|a,7.5\n",
    "edges.csv": "source,target\nann,bob\n",
    "activity.csv": "id,month,volume\nann,5,8\nbob,6,16\n",
  });
  const { runs } = await timeline({ dataset, strategies: [] });
  expect(runs[0].months.map(({ dollars }) => dollars.storage)).toEqual([1, 2 * (1 + 2), 1 + (1 + 2 * 2) / 2]);
});

test("a newcomer goes to her first cloud that has room", async () => {
  const users = "id,preferences,since\nann,a|b,0\nbob,a|b,0\n";
  const dataset = folderWith({ ...pair, "users.csv": users, "clouds.csv": "name,max_masters\na,1\nb,1\n" });
  const { runs } = await timeline({ dataset, strategies: [], settings: { qosFirst: 0 } });
  expect(runs[0].months[0].slaves).toBe(2);
});

test("changing a history after some time changes no move before it", async () => {
  const random = createRandom("no hindsight");
  const rowsWithin = (from, to) =>
    range(25).map(() => [
      integerBelow(random, 14),
      integerBelow(random, 14),
      (from + (to - from) * random()).toFixed(2),
    ]);
  const users = range(14).map((user) => `${user},${"abc"[user % 3]},${1 + (user % 4)}`);
  async function run(rows, settings) {
    const seen = [];
    // Its moves depend on all that it is given.
    const spy = strategyOf(({ problem, random }) => {
      const masters = Array.from(problem.start, (cloud) =>
        random() < 0.3 ? (cloud + problem.graph.edgeCount) % 3 : cloud,
      );
      seen.push(JSON.stringify([problem, masters]));
      return masters;
    });
    const dataset = folderWith({
      "clouds.csv": "name,price\na,1\nb,2\nc,1\n",
      "users.csv": `id,preferences,storage\n${users.join("\n")}\n`,
      "reads.csv": `reader,owner,time\n${rows.join("\n")}\n`,
    });
    const { runs } = await timeline({ dataset, strategies: [spy], forget: 1.5, fair: true, settings });
    return { seen, months: runs[1].months };
  }
  for (const _ of range(8)) {
    const cut = 2 + integerBelow(random, 3);
    const settings = { minSlaves: integerBelow(random, 3), qosFirst: 0.2, balance: 0.5 };
    const past = [[0, 1, 0], ...rowsWithin(0, cut - 0.01)];
    // The future comes first in the file, so that it could change how users are numbered.
    const one = await run([...rowsWithin(cut, 7), ...past], settings);
    const other = await run([...rowsWithin(cut, 9), ...past], settings);
    expect(other.seen.slice(0, cut)).toEqual(one.seen.slice(0, cut));
    expect(other.months.slice(0, cut)).toEqual(one.months.slice(0, cut));
    expect(other.seen[cut]).not.toEqual(one.seen[cut]);
  }
});

test("the headline ranks true and estimated costs apart", async () => {
  const result = await timeline({
    dataset: "twitter-like:users=60",
    strategies: [allOnFirst],
    settings: { qosFirst: 0 },
    fair: true,
  });
  const [lead, repair] = [
    timelineAnswer(result).sentence,
    / At an opening the repair moved [\d.]+% of the masters of scripted, on average\./g,
  ];
  expect(lead.match(repair)).toHaveLength(2);
  expect(lead.replace(repair, "")).toMatch(
    /^With each month's costs known ahead, (\w+) is the cheapest: [\d.]+% below (?!\1)\w+\. With costs estimated from earlier months, (\w+) is the cheapest: [\d.]+% below (?!\2)\w+\. The bills/,
  );
});

test.each([
  [{ costs: "estimated" }, /need no estimate/],
  [{ storagePrice: 1 }, /Prices are for the gigabytes/],
  [{ settings: { period: "week" } }, /--period cannot be "week"/],
])("a history without activity refuses %j", async (options, message) => {
  await expect(timeline({ dataset: folderWith(pair), ...options })).rejects.toThrow(message);
});

test("dataset info describes a history, and only warns of an impossible one", () => {
  const info = (files, ...flags) => runCli(["dataset", "info", ".", ...flags], { cwd: folderWith(files) });
  expect(info(pair).stdout).toMatch(
    /history +2 periods\n +events +2 arrivals, 1 departure; 1 friendship formed, 1 ended/,
  );
  expect(JSON.parse(info(pair, "--json", "--period", "0.5").stdout).history).toMatchObject({
    periods: 4,
    departures: 1,
  });
  const { status, stderr } = info({ ...pair, "edges.csv": "source,target,since,until\nann,bob,2,1\n" });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/timeline would refuse.*line 2/)]);
});

test("a synthetic history is called so in the answer and in every figure", { tags: "slow" }, () => {
  const cwd = scratchFolder();
  const args = ["timeline", "--dataset", "paper-fig1", "--history", "synthetic", "--style", "paper", "--out", "."];
  expect(runCli(args, { cwd }).stdout).toContain("synthetic history");
  const files = readdirSync(cwd);
  for (const id of ["cost", "slaves", "moves", "fig07", "fig16", "fig17", "fig18"]) {
    expect(files).toEqual(expect.arrayContaining(["svg", "png", "pdf", "csv"].map((kind) => `${id}.${kind}`)));
    for (const file of [`${id}.figure.tex`, `${id}.tex`])
      expect([file, readFileSync(join(cwd, file), "utf8")]).toEqual([
        file,
        expect.stringContaining("synthetic history"),
      ]);
  }
});
