import { expect, test } from "vitest";
import central from "../../baselines/central.js";
import { PlacementState } from "../../src/search/placement-state.js";
import { repairQos } from "../../src/search/repair.js";
import { naiveIsFeasible, naiveTotal, range } from "../support/naive.js";
import { forRandomProblems, place } from "../support/problems.js";

test.each([false, true])("it is feasible, and the cheapest repair of any one cloud (capacities: %s)", (limited) =>
  forRandomProblems({ runs: 30, limited }, async (problem) => {
    const totals = range(problem.cloudCount).map((cloud) => {
      const state = new PlacementState(problem, new Uint8Array(problem.userCount).fill(cloud));
      repairQos(state);
      return naiveTotal(problem, state.masters);
    });
    const [all, one] = [await place(central, problem), await place(central, problem, { clouds: 1 })];
    expect([all, one].map(({ masters }) => naiveIsFeasible(problem, masters))).toEqual([true, true]);
    expect(naiveTotal(problem, all.masters)).toBeCloseTo(Math.min(...totals), 8);
  }),
);
