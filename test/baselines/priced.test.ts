import { expect, test } from "vitest";
import central from "../../baselines/central.js";
import cosplay from "../../baselines/cosplay/index.js";
import multilevel from "../../baselines/multilevel/index.js";
import priced from "../../baselines/priced/index.js";
import { repairAnswer } from "../../src/strategy/index.js";
import { enumerateTotals, naiveIsFeasible, naiveMeetsQos, naiveTotal } from "../support/naive.js";
import { forRandomProblems, place } from "../support/problems.js";

test.each(["quick", "standard"])("at %s effort it meets QoS and never costs more than cosplay", (effort) =>
  forRandomProblems({ runs: 150 }, async (problem) => {
    const { masters } = await place(priced, problem, { effort });
    expect(naiveMeetsQos(problem, masters)).toBe(true);
    const rival = naiveTotal(problem, (await place(cosplay, problem)).masters);
    expect(naiveTotal(problem, masters)).toBeLessThanOrEqual(rival + 1e-9);
  }),
);

test("it finds the enumerated optimum of most tiny problems that cosplay misses", async () => {
  const outcomes = [];
  await forRandomProblems({ runs: 150, maxUsers: 6, minClouds: 2, maxClouds: 3 }, async (problem) => {
    const { least } = enumerateTotals(problem);
    const optimal = async (strategy) => naiveTotal(problem, (await place(strategy, problem)).masters) <= least * 1.001;
    if (!(await optimal(cosplay))) outcomes.push(await optimal(priced));
  });
  expect(outcomes.length).toBeGreaterThan(15);
  expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(0.8);
});

test("a deadline that falls at any point leaves a feasible placement", () =>
  forRandomProblems({ runs: 60 }, async (problem, random) => {
    const { masters } = await place(priced, problem, {
      effort: "thorough",
      deadline: performance.now() + 4 * random() - 1,
    });
    expect(naiveMeetsQos(problem, masters)).toBe(true);
  }));

test("the unit of cost does not matter", () =>
  forRandomProblems({ runs: 30 }, async (problem) => {
    const scale = (costs) => costs.map((cost) => cost * 2 ** -30);
    const scaled = { ...problem, storageCost: scale(problem.storageCost), trafficCost: scale(problem.trafficCost) };
    expect((await place(priced, scaled)).masters).toEqual((await place(priced, problem)).masters);
  }));

test("more effort never costs more", () =>
  forRandomProblems({ runs: 15, maxUsers: 30 }, async (problem) => {
    const totals = [];
    for (const effort of ["thorough", "standard", "quick"]) {
      totals.push(naiveTotal(problem, (await place(priced, problem, { effort })).masters));
    }
    for (const at of [1, 2]) expect(totals[at - 1]).toBeLessThanOrEqual(totals[at] + 1e-9);
  }));

test(
  "under a capacity it is feasible, never dearer than central or repaired multilevel, nor with more effort",
  { tags: "slow" },
  () =>
    forRandomProblems({ runs: 12, maxUsers: 30, minClouds: 2, limited: true }, async (problem) => {
      const totalOf = (masters) => naiveTotal(problem, masters);
      const [quick, standard] = [await place(priced, problem, { effort: "quick" }), await place(priced, problem)];
      expect(naiveIsFeasible(problem, standard.masters)).toBe(true);
      const rivals = [
        quick.masters,
        (await place(central, problem)).masters,
        repairAnswer(problem, (await place(multilevel, problem)).masters, true),
      ];
      for (const masters of rivals) expect(totalOf(standard.masters)).toBeLessThanOrEqual(totalOf(masters) + 1e-9);
    }),
);
