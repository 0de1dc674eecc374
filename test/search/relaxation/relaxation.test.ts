import { expect, test } from "vitest";
import { compare } from "../../../src/commands/compare/compare.js";
import { loadDataset } from "../../../src/data/datasets/load.js";
import { createProblem } from "../../../src/search/create-problem.js";
import { Relaxation } from "../../../src/search/relaxation/relaxation.js";
import { planMemory } from "../../../src/search/relaxation/vector/memory-plan.js";
import { forRandomProblems, integerBelow } from "../../support/problems.js";

function swept(problem, options, sweeps, pins = new Map()) {
  const relaxation = new Relaxation(problem, options);
  relaxation.pin(pins);
  for (let sweep = 0; sweep < sweeps; sweep++) relaxation.sweep();
  const state = { shares: [...relaxation.shares], bound: relaxation.lowerBound(), estimate: relaxation.estimate() };
  relaxation.release();
  return state;
}

const scaleOf = ({ storageCost, trafficCost, prices, beta }) =>
  (1 + beta) * Math.max(...prices) * storageCost.reduce((sum, cost, user) => sum + cost + trafficCost[user], 0);

test.each([5, 40])("with up to %i clouds the kernel follows the plain version, pinned or not", (maxClouds) =>
  forRandomProblems({ runs: 120, maxClouds }, (problem, random) => {
    const user = integerBelow(random, problem.userCount);
    const pins = new Map(random() < 0.5 ? [] : [[user, problem.start[user]]]);
    const [vector, plain] = [false, true].map((flag) => swept(problem, { plain: flag }, 12, pins));
    expect(Math.max(...vector.shares.map((share, at) => Math.abs(share - plain.shares[at])))).toBeLessThan(0.01);
    expect(Math.abs(vector.bound - plain.bound)).toBeLessThanOrEqual(0.002 * scaleOf(problem));
    expect(Math.abs(Math.max(0, vector.estimate) - vector.bound)).toBeLessThanOrEqual(0.002 * scaleOf(problem));
  }),
);

test.each([false, true])("a checkpoint brings back every value (plain: %s)", (plain) =>
  forRandomProblems({ runs: 30 }, (problem) => {
    const relaxation = new Relaxation(problem, { plain });
    const restore = relaxation.checkpoint();
    const [first, second] = [1, 2].map(() => {
      restore();
      relaxation.pin(new Map([[0, problem.start[0]]]));
      for (let sweep = 0; sweep < 9; sweep++) relaxation.sweep();
      return [...relaxation.shares, relaxation.lowerBound()];
    });
    relaxation.release();
    expect(second).toEqual(first);
  }),
);

test("no bit depends on the number of cores, even as it changes", { tags: "slow" }, async () => {
  const problem = createProblem(await loadDataset("twitter-like:users=7000"), { minSlaves: 1 });
  expect(planMemory(problem).layout.laneCount).toBe(4);
  let calls = 0;
  const [one, ...others] = [() => 1, () => 3, () => 1 + ((calls++ >> 4) % 4)].map((cores) =>
    swept(problem, { cores }, 30),
  );
  for (const other of others) expect(other).toEqual(one);
});

test("priced and the bound are the same for any number of jobs", { tags: "slow" }, async () => {
  const options = { dataset: "twitter-like:users=3500", strategies: ["priced:effort=quick"], bound: true };
  const [one, three] = [await compare({ ...options, jobs: 1 }), await compare({ ...options, jobs: 3 })];
  expect([three.runs[0].cost, three.bound.lowerBound]).toEqual([one.runs[0].cost, one.bound.lowerBound]);
});

test("a released relaxation refuses to sweep in memory that another may have", async () => {
  const relaxation = new Relaxation(createProblem(await loadDataset("paper-fig1")));
  relaxation.release();
  expect(() => relaxation.sweep()).toThrow(/released/);
});
