// The exact bills of real histories, from a prototype that shares no code with ours.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadDataset, timeline } from "../../src/index.js";
import { scratchFolder, sharedRoot } from "../support/cli.js";
import { onlineStrategy } from "../support/histories.js";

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
  const follows = onlineStrategy(({ service }) => ({ kind, user, other }) => {
    if (kind === "befriend" && service.friends(user).length === 1) service.move(user, service.master(other));
  });
  const { runs } = await timeline({
    dataset: await wallWithoutEdges(),
    strategies: [follows],
    fair: true,
    forget,
    settings,
  });
  const months = runs[1].months.map((month) => ({ ...month, ...month.dollars }));
  for (const [part, value] of Object.entries(expected))
    expect(sumOf(months, (month) => month[part])).toEqual(exactly(value));
});

test.each([
  [0.25, 39_756.211, 121_172.837, 39_489.461],
  [0.5, 58_517.711, 122_620.587, 55_402.211],
  [1, 96_040.711, 125_516.087, 80_674.711],
])(
  "with a read cost of %d: no slaves, slaves that are copied and kept, and greedy's",
  async (readCost, none, kept, greedy) => {
    const keeps = onlineStrategy(({ service }) => ({ kind, user, other }) => {
      if (kind === "read") service.copy(other, service.master(user));
    });
    const strategies = [onlineStrategy(() => () => {}), keeps];
    const { runs } = await timeline({
      dataset: await wallWithoutEdges(),
      strategies,
      fair: true,
      settings: { readCost },
    });
    expect(runs.map(({ months }) => months.at(-1).cumulativeDollars)).toEqual([greedy, none, kept].map(exactly));
  },
);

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
