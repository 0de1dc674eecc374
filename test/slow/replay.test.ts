// The exact bills of real histories, from a prototype that shares no code with ours.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadHistory } from "../../src/data/history/load-history.js";
import { loadDataset, timeline } from "../../src/index.js";
import { BEFRIEND, valuesOf } from "../../src/model/replay/history.js";
import { scratchFolder, sharedRoot } from "../support/cli.js";
import { startReplay } from "../support/histories.js";

function wallWithoutEdges() {
  const folder = scratchFolder();
  for (const file of ["users.csv", "reads.csv.gz", "dataset.json"])
    copyFileSync(join(sharedRoot, "data/facebook-wall", file), join(folder, file));
  return loadDataset(folder);
}

const sumOf = (months, read) => months.reduce((sum, month) => sum + read(month), 0);
const exactly = (value) => expect.closeTo(value, 3);

test.each([
  [undefined, 9990, 0, 79_528.337, 58_533.627, 7186, 145_247.964, 164_031.903],
  ["90d", 12_370, 8087, 66_089.63, 45_094.92, 9489, 120_673.55, 145_026.694],
])("greedy's bill with --forget %s", async (forget, formed, ended, storage, traffic, copies, total, padded) => {
  const options = { dataset: await wallWithoutEdges(), strategies: [], fair: true, forget };
  const { history, runs } = await timeline(options);
  expect(history).toMatchObject({ periods: 12, joins: 1985, friendshipsFormed: formed, friendshipsEnded: ended });
  const parts = ["storage", "traffic", "total"].map((part) => sumOf(runs[0].months, ({ dollars }) => dollars[part]));
  expect(parts).toEqual([storage, traffic, total].map(exactly));
  expect(sumOf(runs[0].months, (month) => month.copies)).toBe(copies);
  const atTwo = await timeline({ ...options, settings: { minSlaves: 2 } });
  expect(atTwo.runs[0].months.at(-1).cumulativeDollars).toEqual(exactly(padded));
});

test.each([
  [undefined, {}, { total: 130_580.338, moves: 0 }],
  ["90d", {}, { total: 107_632.248, moves: 47 }],
  [undefined, { qosFirst: 0.9 }, { total: 140_667.523, refused: 409 }],
  ["90d", { qosFirst: 0.9 }, { total: 116_870.541, refused: 462 }],
  [undefined, { qosFirst: 0.9, minSlaves: 1 }, { total: 146_472.487 }],
  ["90d", { qosFirst: 0.9, minSlaves: 1 }, { total: 124_225.768 }],
])("following one's only friend, with --forget %s and %j", async (forget, settings, expected) => {
  const dataset = await wallWithoutEdges();
  const history = await loadHistory(dataset, { forget });
  const { replay, ledger } = startReplay(dataset, history, settings, { refusesMoves: true });
  const { starts, ends } = replay.network;
  const [storageCost, trafficCost] = [dataset.storageCost, dataset.trafficCost].map((costs) =>
    valuesOf(history.arrivals, costs, 1),
  );
  const months = history.dates.map(() => {
    replay.playPeriod([ledger], (kind, _time, user, other) => {
      if (kind === BEFRIEND && ends[user] - starts[user] === 1) ledger.move(user, ledger.master(other));
    });
    const { bill, ...counts } = ledger.closePeriod({ storageCost, trafficCost });
    return { ...bill, ...counts };
  });
  for (const [part, value] of Object.entries(expected))
    expect(sumOf(months, (month) => month[part])).toEqual(exactly(value));
});

test.each([
  ["facebook-posts", { forget: "90d" }, { source: "log", periods: 12, from: "2007-01", joins: 3582 }],
  ["lastfm-asia", { history: "synthetic" }, { source: "synthetic", periods: 24 }],
  ["yelp-us", { history: "synthetic" }, { source: "synthetic", periods: 24 }],
  ["gowalla-active", { history: "synthetic" }, { source: "synthetic", periods: 24 }],
])("%s has a timeline, in which cosplay saves", async (dataset, options, expected) => {
  const reading = { mirror: join(sharedRoot, "data/mirror"), cacheDir: scratchFolder() };
  const { history, runs } = await timeline({ dataset, reading, ...options, fair: true, jobs: 1 });
  expect(history).toMatchObject(expected);
  expect(Math.min(history.friendshipsEnded, runs[1].months.at(-1).cumulativeSaving)).toBeGreaterThan(0.1);
});
