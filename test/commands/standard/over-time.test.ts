// The board over time, with small stand-ins for its histories.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { overTimeAnswer } from "../../../src/commands/leaderboard/over-time/answer.js";
import { historyBoardOf, resultOnHistory } from "../../../src/commands/leaderboard/over-time/board.js";
import { rankOverTime } from "../../../src/commands/leaderboard/over-time/rank.js";
import { check, compare, leaderboard, loadDataset, timeline } from "../../../src/index.js";
import { BASELINES } from "../../../src/run/loading/baselines.js";
import { poseReplay } from "../../../src/run/replay/pose.js";
import { chooseHistories, HISTORIES } from "../../../src/run/standard/histories.js";
import { readHistoryRecords } from "../../../src/run/standard/history-records.js";
import { scratchFolder } from "../../support/cli.js";
import { read } from "../../support/reports.js";

const SLOW = { tags: "slow" };
const dataset = await loadDataset("national:users=60", { reads: "synthetic" });
const standIn = { dataset, history: "synthetic", fair: true };
const pose = ({ settings }) => poseReplay({ ...standIn, settings });
const rank = (options) => rankOverTime({ overTime: true, jobs: 1, repeats: 2, ...options }, pose);
const online = (name, follow) => ({ name, improvesExisting: true, respectsQos: false, follow });
const placeOf = ({ standings }, name) => standings.find(({ strategy }) => strategy === name);
const totalOf = ({ runs }) => runs[1].months.at(-1).cumulativeDollars / runs[0].months.at(-1).cumulativeDollars;

/** It never names a cloud by its number. */
const follow =
  ({ service }) =>
  ({ kind, user, other }) =>
    kind === "befriend" && service.degree(user) === 1 && service.move(user, service.master(other));

test("the records are of the eleven histories, and the standings need no run", async () => {
  const { histories, standings, complete, groups } = await leaderboard({ overTime: true });
  expect([histories.length, complete, groups.map((group) => group.histories)]).toEqual([11, true, [4, 7]]);
  expect(Object.keys(readHistoryRecords().histories)).toEqual(HISTORIES.map(({ name }) => name));
  expect(standings.find(({ strategy }) => strategy === "greedy").meanBill).toBe(1);
  for (const { means, seeds, times } of histories)
    expect([Object.keys(seeds), times.cosplay]).toEqual([Object.keys(means), 1]);
});

test("every built-in strategy but exact is recorded, and priced-online leads on each history, as the docs say", () => {
  for (const [name, { means }] of Object.entries(readHistoryRecords().histories)) {
    const left = name.endsWith("reads") ? ["exact"] : ["exact", "rent-or-buy"];
    expect(Object.keys(BASELINES).filter((strategy) => !(means[strategy] > 0))).toEqual(left);
    expect(means["priced-online"], name).toBe(Math.min(...Object.values(means)));
  }
});

test("histories are chosen by name, network or track, and neither kind of name is taken for the other", async () => {
  expect(chooseHistories(["yelp-us", "growth"]).map(({ name }) => name)).toEqual([
    "facebook-posts/growth",
    "yelp-us/churn",
    "yelp-us/churn-even",
  ]);
  const cure = /timeline --instance.*leaderboard --over-time/;
  await expect(compare({ instance: "yelp-us/churn" })).rejects.toThrow(cure);
  await expect(leaderboard({ only: ["churn"] })).rejects.toThrow(cure);
  await expect(leaderboard({ overTime: true, only: ["yelp-us/even"] })).rejects.toThrow(/Give one of yelp-us\/churn,/);
  await expect(leaderboard({ overTime: true, large: true })).rejects.toThrow(/--large/);
  for (const change of [{ forget: "30d" }, { historySeed: 2 }, { dataset: "national" }, { costs: "estimated" }])
    await expect(timeline({ instance: "yelp-us/churn", ...change })).rejects.toThrow(/has its own/);
});

test("failing or lacking a history comes last, ties share a rank, and choosing slaves is ranked where it runs", () => {
  const record = (means) => ({ means, seeds: Object.fromEntries(Object.keys(means).map((name) => [name, 2])) });
  const histories = {
    "yelp-us/churn": record({ greedy: 1, idle: 1, good: 0.5, fragile: null }),
    "facebook-posts/churn-reads": record({
      greedy: 1,
      idle: 1,
      good: 0.9,
      fragile: 0.1,
      partial: 0.2,
      "rent-or-buy": 0.8,
    }),
  };
  const known = chooseHistories(Object.keys(histories)).map((one) => resultOnHistory(one, { histories }));
  const board = historyBoardOf(known);
  const ranks = ({ standings }) => standings.map((place) => `${place.rank} ${place.strategy}`).join();
  expect(ranks(board)).toBe("1 good,2 greedy,2 idle,5 fragile,5 partial");
  expect(ranks(board.reads)).toBe("1 fragile,2 partial,3 rent-or-buy,4 good,5 greedy,5 idle");
  expect(placeOf(board, "good").meanBill).toBeCloseTo(0.7, 12);
  expect(placeOf(board, "partial")).toMatchObject({ failed: [], unmeasured: ["yelp-us/churn"] });
  expect(overTimeAnswer(board).sentence).toMatch(/\(1 synthetic\), good leads.* 0\.700 .*only 2 seeds/);
});

test("shuffled clouds leave an honest bill as it is, and spoil a memorised list of moves", SLOW, async () => {
  const learnt = [];
  const learner = online("learner", ({ service }) => {
    let index = 0;
    const hear = follow({ service });
    return (event) => {
      if (hear(event)) learnt[index] = [event.user, service.master(event.user)];
      index++;
    };
  });
  const parrot = online("parrot", ({ service }) => {
    let index = 0;
    return () => learnt[index++] && service.move(...learnt[index - 1]);
  });
  const honest = totalOf(await timeline({ ...standIn, strategies: [learner] }));
  expect(totalOf(await timeline({ ...standIn, strategies: [parrot] }))).toBe(honest);
  const strategies = [online("follows", follow), parrot, online("idle", () => () => {})];
  const board = await rank({ strategies, only: ["yelp-us/churn"], draw: 1, against: ["greedy"] });
  expect(placeOf(board, "follows").meanBill).toBeCloseTo(honest, 12);
  expect(placeOf(board, "parrot").meanBill).toBeGreaterThan(1);
  expect(["follows", "idle", "greedy", "parrot"].map((name) => placeOf(board, name).rank)).toEqual([1, 2, 2, 4]);
});

test("shuffled clouds keep their prices, latencies, limits and today's placement", SLOW, async () => {
  const priced = await loadDataset("national:users=60", { clouds: "aws-2023", reads: "synthetic" });
  const clouds = priced.clouds.map((cloud, at) => ({ ...cloud, maxMasters: 12 + 3 * at }));
  const latencies = Float32Array.from({ length: 60 * clouds.length }, (_, at) => (at * 37) % 101);
  const existing = { masters: Uint8Array.from({ length: 60 }, (_, user) => user % clouds.length) };
  const copies = online("copies", ({ service }) => (event) => {
    const { kind, user, other } = event;
    if (kind === "befriend" && service.saving(user, service.master(other)) > 1e-9)
      service.move(user, service.master(other));
    if (kind === "read" && service.slaveCost(other, service.master(user)) > 0)
      service.copy(other, service.master(user));
  });
  const settings = { readRatio: 5, minSlaves: 1, latency: [{ share: 0.3, milliseconds: 40 }] };
  const options = { ...standIn, dataset: { ...priced, clouds, latencies }, existing, settings, strategies: [copies] };
  const [plain, shuffled] = [await timeline(options), await timeline({ ...options, renumber: true })];
  expect(plain.runs[1].months.some(({ moves }) => moves > 0)).toBe(true);
  expect(totalOf(shuffled)).toBeCloseTo(totalOf(plain), 9);
});

test("one that fails under a capacity comes last, and its submission holds under check", SLOW, async () => {
  const [file, out] = [join(scratchFolder(), "fragile.mjs"), scratchFolder()];
  const body = `({ service }) => { if (service.room(0) < Infinity) throw new Error("too hard"); return (${follow})({ service }); }`;
  writeFileSync(
    file,
    `export default { name: "fragile", improvesExisting: true, respectsQos: false, follow: ${body} };`,
  );
  const board = await rank({ strategy: file, only: ["yelp-us"], out });
  expect(board.standings.at(-1)).toMatchObject({ strategy: "fragile", meanBill: null, failed: ["yelp-us/churn-even"] });
  expect([board.complete, board.newcomers[0].failedRuns]).toEqual([false, 2]);
  expect(read(out, "index.html")).toMatch(/fragile comes last, since it failed on yelp-us\/churn-even/);
  const { verdict, findings } = await check(out, { datasets: [dataset] });
  const { means } = board.histories[0];
  expect([verdict, existsSync(join(out, "code/fragile.mjs"))]).toEqual(["holds", true]);
  expect(findings.map(({ total }) => total)).toEqual([
    expect.closeTo(means.fragile, 12),
    expect.closeTo(means.fragile, 12),
  ]);

  await rank({ strategy: "cosplay", only: ["yelp-us/churn"], repeats: 1, out });
  expect([readdirSync(join(out, "replays")).length, existsSync(join(out, "code/fragile.mjs"))]).toEqual([1, false]);
  const store = scratchFolder();
  await timeline({ ...standIn, store, jobs: 1 });
  await expect(rank({ strategy: "cosplay", out: store })).rejects.toThrow(/a store of runs/);
});
