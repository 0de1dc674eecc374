import { expect, test } from "vitest";
import { loadHighs } from "../../../baselines/exact/highs.js";
import { writeProgram } from "../../../baselines/exact/program.js";
import { checkBound } from "../../../src/analysis/bound-check.js";
import { lowerBound } from "../../../src/search/relaxation/lower-bound.js";
import { enumerateTotals, range } from "../../support/naive.js";
import { forRandomProblems } from "../../support/problems.js";

const enumerable = { maxUsers: 5, maxClouds: 4 };

test("the bound never exceeds the enumerated optimum, whenever it is stopped", () =>
  forRandomProblems({ runs: 120, ...enumerable }, (problem) => {
    const { least } = enumerateTotals(problem);
    for (const sweeps of [0, 1, 7, 300]) expect(lowerBound(problem, { sweeps }).lowerBound).toBeLessThanOrEqual(least);
    expect(lowerBound(problem, { deadline: 0 }).sweeps).toBe(0);
  }));

test("any dual values at all prove a valid bound", () =>
  forRandomProblems({ runs: 120, ...enumerable }, (problem, random) => {
    const noise = (count) => range(count).map(() => random() ** 3 - 0.1);
    const charges = noise((2 * problem.graph.edgeCount + problem.userCount) * problem.cloudCount);
    const bound = checkBound(problem, { charges, multipliers: noise(problem.cloudCount) });
    expect(bound).toBeLessThanOrEqual(enumerateTotals(problem).least);
  }));

test.each([false, true])(
  "the bound converges to HiGHS's value of the relaxation (capacity: %s)",
  { tags: "slow" },
  async (limited) => {
    const highs = await loadHighs();
    await forRandomProblems({ runs: 100, maxUsers: 12, limited }, (problem) => {
      const { text, scale } = writeProgram(problem, "least", false);
      const value = highs.solve(text).ObjectiveValue * scale;
      const bound = lowerBound(problem, { sweeps: 3000 }).lowerBound;
      expect(Math.abs(bound - value)).toBeLessThanOrEqual((limited ? 5e-3 : 2e-4) * value + 1e-9);
    });
  },
);

test("with branching it never exceeds the enumerated optimum either, and closes most of the gaps", {
  tags: "slow",
}, async () => {
  const closed = [];
  await forRandomProblems({ runs: 250, maxUsers: 6, minClouds: 2, maxClouds: 3 }, (problem, random) => {
    const { least } = enumerateTotals(problem);
    const [root, stopped, branched] = [0, 1 + Math.floor(300 * random()), 20_000].map(
      (branchingSweeps) =>
        lowerBound(problem, { sweeps: 300, branchingSweeps, plain: problem.userCount === 4 }).lowerBound,
    );
    expect(Math.max(stopped, branched)).toBeLessThanOrEqual(least);
    expect(Math.min(stopped, branched)).toBeGreaterThanOrEqual(root);
    if (root < 0.99 * least) closed.push(branched > 0.99 * least);
  });
  expect(closed.length).toBeGreaterThan(5);
  expect(closed.filter(Boolean).length / closed.length).toBeGreaterThan(0.7);
});
