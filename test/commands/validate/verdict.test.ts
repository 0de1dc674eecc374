import { expect, test } from "vitest";
import { profileRatios } from "../../../src/commands/validate/charts.js";
import { whyUnmet } from "../../../src/commands/validate/verdict.js";
import { judge } from "../../support/contests.js";

const around = (cost) => (dataset, seed) => cost + ((7 * dataset + 3 * seed) % 5) / 2;
const flat = () => 100;

test("a clearly cheaper strategy is better, and a clearly dearer one worse", () => {
  expect(judge({ mine: around(80), theirs: flat })).toMatchObject({ verdict: "better", match: { wins: 24 } });
  expect(judge({ mine: around(120), theirs: flat })).toMatchObject({ verdict: "worse", match: { losses: 24 } });
});

test("equal costs are never better, nor is a saving too small to matter", () => {
  for (const datasets of [1, 8]) {
    const same = judge({ mine: around(90), theirs: around(90) }, { datasets });
    expect(same).toMatchObject({ verdict: "too close to tell", match: { ratio: 1, ties: 3 * datasets } });
    expect(judge({ mine: () => 99.95, theirs: flat }, { datasets, seeds: 24 }).verdict).toBe("too close to tell");
  }
});

test("the claim is about the datasets that were run, and says so", () => {
  const result = judge({ mine: around(80), theirs: flat }, { datasets: 2, seeds: 24 });
  expect([result.verdict, result.coverage]).toEqual([
    "better",
    expect.stringMatching(/these 2 datasets .* no other data/),
  ]);
});

test("only a declared and checked independence of the seed is exact", () => {
  const one = { datasets: 1, seeds: 5 };
  const { verdict, match, unseenShare } = judge({ mine: () => 90, theirs: flat }, { ...one, ignoresSeed: true });
  expect([verdict, match.exact, match.p, unseenShare]).toEqual(["better", true, undefined, 0]);

  const undeclared = judge({ mine: () => 90, theirs: flat }, one);
  const untrue = judge({ mine: () => ({ total: 90, usedSeed: true }), theirs: flat }, { ...one, ignoresSeed: true });
  for (const result of [undeclared, untrue]) {
    expect(result).toMatchObject({ verdict: "too close to tell", match: { exact: false, repeatsNeeded: 21 } });
    expect(result.summary).toMatch(/too few seeds.*: give --repeats 21/);
  }
});

test("it says how rare a bad seed could have gone unseen, and shows the worst run", () => {
  const { coverage, unseenShare, match } = judge(
    { mine: (_, seed) => (seed === 7 ? 95 : 90), theirs: flat },
    { datasets: 1, seeds: 32 },
  );
  expect((1 - unseenShare) ** 32).toBeCloseTo(0.05, 12);
  expect(coverage).toContain("a failure on up to 9% of all seeds could have gone unseen");
  expect(match.worst).toMatchObject({ seed: 7, ratio: expect.closeTo(0.95, 12) });
});

test("the ratio is that of the mean costs, which a rare dear run raises as it does the bill", () => {
  const { match } = judge({ mine: (_, seed) => (seed % 6 === 0 ? 200 : 85), theirs: flat }, { datasets: 1, seeds: 24 });
  expect(match.ratio).toBeCloseTo((200 + 5 * 85) / 600, 12);
});

const FOUR = { datasets: 4, seeds: 24, families: ["a", "b", "c", "d"] };
const onFamilies = (costs, more) => judge({ mine: (dataset) => costs[dataset], theirs: flat }, { ...FOUR, ...more });

test.each([
  [[80, 110, 98, 100], "too close to tell", /wins on a and c; shows neither a gain nor a loss on d; loses on b/],
  [[99.5, 99.5, 99.5, 99.5], "too close to tell", /shows neither a gain nor a loss on a, b, c and d/],
  [[80, 99.5, 99.5, 99.5], "too close to tell", /wins on a; shows neither a gain nor a loss on b, c and d/],
  [[90, 90, 90, 100], "too close to tell", /shows neither a gain nor a loss on d/],
  [[60, 97, 97, 99], "better", /better than theirs/],
  [[130, 130, 130, 95], "worse", /worse than theirs/],
])("costs of %j on four families are %s", (costs, verdict, words) => {
  const result = onFamilies(costs);
  expect([result.verdict, result.summary]).toEqual([verdict, expect.stringMatching(words)]);
  expect(result.match.families.map(({ ratio }) => 100 * ratio)).toEqual(costs.map((cost) => expect.closeTo(cost, 9)));
});

test("the margin can be set", () => {
  const verdicts = [0, 0.004, 0.01].map((margin) => onFamilies([99.5, 99.5, 99.5, 99.5], { margin }).verdict);
  expect(verdicts).toEqual(["better", "better", "too close to tell"]);
});

test.each([3, 8, 12])("each of %i datasets that name no family is one", (datasets) => {
  const design = { datasets, seeds: 24, families: Array(datasets).fill(undefined) };
  const { verdict, match } = judge({ mine: (dataset) => (dataset === 2 ? 100 : 70), theirs: flat }, design);
  expect([verdict, match.families.length, match.reason]).toEqual([
    "too close to tell",
    datasets,
    expect.stringContaining("shows neither a gain nor a loss on d2"),
  ]);
});

test("not-worse fails on a loss on any family, and on a dearer mean of too few seeds", () => {
  expect(whyUnmet(onFamilies([60, 60, 60, 125]), "not-worse")).toBe("it is 25.0% dearer than theirs on d");
  const passes = (cost) => !whyUnmet(judge({ mine: () => cost, theirs: flat }, { datasets: 1 }), "not-worse");
  expect([90, 100, 110].map(passes)).toEqual([true, true, false]);
});

test("a win over a baseline that is balanced by design says so, unless the capacity is tight", () => {
  const dataset = { name: "d", digest: "d", users: 1000, clouds: ["a", "b"], standardCost: { total: 200 } };
  const summaries = [{}, { maxMasters: 0.9 }, { balance: 0.03 }].map((settings) => {
    const even = () => ({ total: 100, dataset, settings, strategy: { label: "even", balanced: true } });
    return judge({ mine: () => ({ total: 80, dataset, settings }), even }, { datasets: 1, seeds: 24 }).summary;
  });
  expect(summaries.map((summary) => summary.includes("even is balanced by design"))).toEqual([true, true, false]);
});

test("better takes every baseline, and worse takes one", () => {
  expect(judge({ mine: around(80), theirs: flat, equal: around(80) }).verdict).toBe("too close to tell");
  expect(judge({ mine: around(80), theirs: flat, best: () => 60 }).verdict).toBe("worse");
});

test("a failure is never a win", () => {
  const failing = (cost) => (dataset) => (dataset === 0 ? { status: "failed" } : cost);
  expect(judge({ mine: failing(50), theirs: flat }).verdict).toBe("failed");
  expect(judge({ mine: around(50), theirs: failing(100) }).verdict).toBe("too close to tell");
  expect(judge({ mine: around(50), theirs: () => ({ status: "failed" }) }).match.failed).toBe(24);
});

test("zero costs give finite ratios", () => {
  expect(judge({ mine: () => 0, theirs: () => 0 }).match).toMatchObject({ ratio: 1, ties: 24 });
  expect(judge({ mine: () => 0, theirs: flat }).match.ratio).toBeCloseTo(0.001, 9);
});

test("the gate passes what it names and anything above", () => {
  const passing = (requirement) =>
    ["better", "too close to tell", "worse", "failed"].filter((verdict) => !whyUnmet({ verdict }, requirement));
  expect([passing("better"), passing("not-worse")]).toEqual([["better"], ["better", "too close to tell"]]);
});

test("the distance from the optimum is the worst over the problems, for those that meet QoS", () => {
  const bounds = [80, 50].map((lowerBound, at) => ({
    lowerBound,
    dataset: { digest: `d${at}` },
    settings: { qosLower: [1], qosUpper: [1] },
  }));
  const { standings } = judge({ mine: flat, cheat: () => ({ total: 9, meetsQos: false }) }, { datasets: 2, bounds });
  expect(standings.map((standing) => standing.percentAboveOptimal)).toEqual([100, undefined]);
  expect(standings[0].cost).toBeCloseTo(0.5, 12);
});

test("a profile divides by the best run that counts", () => {
  const costs = { a: [20, 10], b: [10, { status: "failed" }], c: [{ total: 5, meetsQos: false }, 40] };
  const field = Object.fromEntries(Object.entries(costs).map(([label, own]) => [label, (_, seed) => own[seed]]));
  expect(profileRatios(judge(field, { datasets: 1, seeds: 2 }))).toEqual([[1, 2], [1], [4]]);
});

test("an open verdict says why it is open, and JSON keeps its values", () => {
  const few = judge({ mine: around(66), theirs: flat }, { datasets: 1, seeds: 3 });
  expect(few).toMatchObject({ verdict: "too close to tell", finding: "too few seeds", match: { p: 1 } });
  expect(onFamilies([80, 80, 80, 110])).toMatchObject({ verdict: "too close to tell", finding: "mixed" });
  expect(onFamilies([80, 80, 80, 100])).toMatchObject({ verdict: "too close to tell", finding: "too close to tell" });
});

test("a win in the mean has its interval, and names its largest loss", () => {
  const at = (minSlaves, total) => ({ total, settings: { minSlaves, qosLower: [1], qosUpper: [1] } });
  const mine = (_, seed) => at(seed % 2 ? 3 : 0, seed % 2 ? 102 : 60);
  const { verdict, summary, match } = judge(
    { mine, theirs: (_, seed) => at(seed % 2 ? 3 : 0, 100) },
    { datasets: 1, seeds: 40 },
  );
  expect([verdict, match.dearerOn]).toEqual([
    "better",
    [{ family: "one", setting: "R = 3", ratio: expect.closeTo(1.02, 9) }],
  ]);
  expect(summary).toMatch(
    /on average it costs 19\.0% less \(95% interval: .* to .* less\)\. At its worst, on one at R = 3, it costs 2\.0% more than theirs/,
  );
});
