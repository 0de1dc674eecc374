import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadDataset } from "../../../src/data/datasets/load.js";
import { loadHistory } from "../../../src/data/history/load-history.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { scratchFolder } from "../../support/cli.js";
import { linesOf } from "../../support/histories.js";
import { range } from "../../support/naive.js";
import { integerBelow } from "../../support/problems.js";

const USERS = "id,lat,lon\nann,40,-74\nbob,34,-118\ncy,41,-87\n";
const EDGES = "source,target\nann,bob\nbob,cy\n";
const showDate = (time) => new Date(time).toISOString().slice(0, 10);

function datasetOf(files, reading) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return loadDataset(folder, reading);
}

async function linesFrom(files, options, reading) {
  const dataset = await datasetOf(files, reading);
  const history = await loadHistory(dataset, options);
  return linesOf(history, dataset.ids, history.dates && showDate);
}

test("a friendship exists only while both users do, and a blank is the start or never", async () => {
  const warnings = [];
  const files = {
    "users.csv": "id,lat,lon,since,until\nann,40,-74,2020-01-10,\nbob,34,-118,,2020-03-01\ncy,41,-87,2020-02-01,NULL\n",
    "edges.csv":
      "source,target,since,until\nbob,ann,,\nann,cy,2020-01-01,2020-02-10\ncy,ann,2020-03-05,\nbob,cy,2020-07-01,\n",
  };
  expect(await linesFrom(files, {}, { warn: (text) => warnings.push(text) })).toEqual([
    "2020-01-01 period",
    "2020-01-01 join bob",
    "2020-01-10 join ann",
    "2020-01-10 befriend bob ann",
    "2020-02-01 period",
    "2020-02-01 join cy",
    "2020-02-01 befriend ann cy",
    "2020-02-10 unfriend ann cy",
    "2020-03-01 unfriend bob ann",
    "2020-03-01 leave bob",
    "2020-03-01 period",
    "2020-03-05 befriend cy ann",
  ]);
  expect(warnings.join()).not.toContain("ignored");
});

test("a log brings its readers first, and forgets a friendship unless that is past the last period", async () => {
  const files = {
    "users.csv": `${USERS}dee,30,-95\n`,
    "reads.csv":
      "reader,owner,time\ncy,ann,2020-01-25\nbob,ann,2020-01-02\nann,bob,2020-01-08\ndee,dee,2020-01-09\nann,bob,2020-01-20\n",
  };
  expect(await linesFrom(files, { forget: "10d" })).toEqual([
    "2020-01-01 period",
    "2020-01-02 join bob",
    "2020-01-02 join ann",
    "2020-01-02 befriend bob ann",
    "2020-01-18 unfriend ann bob",
    "2020-01-20 befriend ann bob",
    "2020-01-25 join cy",
    "2020-01-25 befriend cy ann",
    "2020-01-30 unfriend ann bob",
  ]);
  const { dates } = await loadHistory(await datasetOf(files), { period: "2weeks" });
  expect(dates).toEqual(["2020-01-02", "2020-01-16"]);
});

test("other columns of times count only when a flag names them", async () => {
  const files = {
    "users.csv": "id,lat,lon,created\nann,40,-74,1\nbob,34,-118,0\n",
    "edges.csv": "source,target,made,ended\nann,bob,1.5,2\n",
  };
  expect(await loadHistory(await datasetOf(files))).toBeUndefined();
  expect(
    await linesFrom(files, { period: 2 }, { edgeTimes: "since=made,until=4", userColumns: "since=created" }),
  ).toEqual(["0 period", "0 join bob", "1 join ann", "1.5 befriend ann bob", "2 unfriend ann bob", "2 period"]);
});

test("joining months need no activity, and a field of JSON Lines may come late", async () => {
  const files = {
    "users.csv": "id,lat,lon,joined\nann,40,-74,2020-02\nbob,34,-118,2020-01\ncy,41,-87,\n",
    "edges.jsonl": `${'{"source":"ann","target":"bob"}\n'.repeat(12_000)}{"source":"cy","target":"bob","until":"2020-02-09"}\n`,
  };
  expect(await linesFrom(files, {}, { edgeColumns: "source,target" })).toEqual([
    "2020-01-01 period",
    "2020-01-01 join bob",
    "2020-01-01 join cy",
    "2020-01-01 befriend cy bob",
    "2020-02-01 period",
    "2020-02-01 join ann",
    "2020-02-01 befriend ann bob",
    "2020-02-09 unfriend cy bob",
  ]);
});

test("rows in any order give the friendships that hold at each time", async () => {
  const random = createRandom("spans");
  const spanOf = () => {
    const [since, until] = range(2)
      .map(() => integerBelow(random, 9))
      .sort();
    return [random() < 0.3 ? -Infinity : since, random() < 0.4 ? Infinity : until];
  };
  const cells = (values) => values.map((value) => (Number.isFinite(value) ? value : "")).join();
  const holds = ([since, until], time) => since <= time && time < until;
  for (const _ of range(40)) {
    const users = [[0, 9], ...range(4).map(spanOf)];
    const rows = range(15).map(() => [integerBelow(random, 5), integerBelow(random, 5), ...spanOf()]);
    const lines = await linesFrom(
      {
        "users.csv": `id,since,until,lat,lon\n${users.map((span, id) => cells([id, ...span, 40, -74])).join("\n")}\n`,
        "edges.csv": `source,target,since,until\n${rows.map(cells).join("\n")}\n`,
      },
      {},
      { edgeColumns: "source,target" },
    );
    const played = new Set();
    for (const time of range(10)) {
      for (const [, kind, ...ends] of lines.map((line) => line.split(" ")).filter(([at]) => Number(at) === time)) {
        const [key, adds] = [ends.sort().join(), ["join", "befriend"].includes(kind)];
        if (kind === "period") continue;
        expect(played.has(key)).toBe(!adds);
        if (kind.endsWith("friend")) expect(ends.every((end) => played.has(end))).toBe(true);
        played[adds ? "add" : "delete"](key);
      }
      const present = range(5).filter((user) => holds(users[user], time));
      const friends = rows
        .filter(([a, b, ...span]) => a !== b && present.includes(a) && present.includes(b) && holds(span, time))
        .map((row) => row.slice(0, 2).sort().join());
      expect(played).toEqual(new Set([...present.map(String), ...friends]));
    }
  }
});

test("a synthetic history follows its seed, and has departures", async () => {
  const dataset = await loadDataset("twitter-like:users=300");
  const [one, same, other] = await Promise.all(
    [1, undefined, 2].map((historySeed) => loadHistory(dataset, { history: "synthetic", historySeed })),
  );
  expect(linesOf(one, dataset.ids)).toEqual(linesOf(same, dataset.ids));
  expect(one.arrivals).not.toEqual(other.arrivals);
  expect(one.summary).toMatchObject({ source: "synthetic", periods: 24, joins: 300 });
  expect(Math.min(one.summary.departures, one.summary.friendshipsEnded)).toBeGreaterThan(10);
});

const usersWith = (...spans) =>
  `id,lat,lon,since,until\n${["ann", "bob", "cy"].map((id, at) => `${id},40,-74,${spans[at] ?? ","}\n`).join("")}`;
const edgesWith = (span) => `source,target,since,until\nann,bob,2020-01-01,\nbob,cy,${span}\n`;
const ACTIVITY = "id,month,volume\nann,2020-01,1\n";

test.each([
  [{ "users.csv": usersWith(",", "2020-02-01,2020-01-01") }, {}, /users.csv, line 3.*before it starts/],
  [{ "edges.csv": edgesWith("2020-02-01,2020-01-01") }, {}, /edges.csv, line 3.*before it starts/],
  [{ "edges.csv": edgesWith("soon,") }, {}, /edges.csv, line 3.*"soon" is not a time/],
  [{ "edges.csv": edgesWith("3,") }, {}, /edges.csv, line 3.*is a number, and earlier ones are not/],
  [{ "users.csv": usersWith("1,"), "edges.csv": edgesWith(",") }, {}, /are dates, and others are numbers/],
  [{ "edges.csv": edgesWith(",9999-12-31") }, {}, /over the limit of 1,200 periods/],
  [{ "users.csv": usersWith("2020-02-01,"), "activity.csv": ACTIVITY }, {}, /"ann".*before she joins/],
  [{ "activity.csv": ACTIVITY }, { period: "week" }, /--period is for a dataset without activity/],
  [{ "edges.csv": edgesWith(",") }, { period: "7" }, /--period cannot be "7"/],
  [{ "edges.csv": edgesWith(",") }, { forget: "90d" }, /--forget is for a dataset that has a log/],
  [{}, { history: "synthetic", period: "week" }, /--period is for a dataset's own times/],
  [{}, { historySeed: 2 }, /--history-seed is for/],
])("a dataset with %j loads, and its history under %j is refused", async (files, options, message) => {
  const dataset = await datasetOf({ "users.csv": USERS, "edges.csv": EDGES, ...files });
  expect(dataset.graph.edgeCount).toBe(2);
  await expect(loadHistory(dataset, options)).rejects.toThrow(message);
});

test.each([
  ["since=made", /--edge-times names the column "made"/],
  ["since=1", /which has users/],
  ["since=until", /both since and until/],
])("--edge-times %s is refused", async (edgeTimes, message) => {
  await expect(datasetOf({ "users.csv": USERS, "edges.csv": edgesWith(",") }, { edgeTimes })).rejects.toThrow(message);
});
