import { expect, test } from "vitest";
import exact from "../../baselines/exact/index.js";
import { loadDataset } from "../../src/data/datasets/load.js";
import { InputError } from "../../src/errors.js";
import { scorePlacement } from "../../src/model/costs/score.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { createProblem } from "../../src/search/create-problem.js";
import { enumerateTotals, naiveMeetsQos, naiveTotal, range } from "../support/naive.js";
import { forRandomProblems, networkOf, place } from "../support/problems.js";

test("finds the least and the greatest total that enumeration finds", { tags: "slow" }, () =>
  forRandomProblems({ runs: 60, maxUsers: 5, maxClouds: 4 }, async (problem) => {
    for (const [goal, total] of Object.entries(enumerateTotals(problem))) {
      const { masters } = await place(exact, problem, { goal });
      expect(naiveMeetsQos(problem, masters)).toBe(true);
      expect(naiveTotal(problem, masters)).toBeCloseTo(total, 6);
    }
  }),
);

test.each([
  [0, 0, "least", [216, 216, 216, 257, 289, 353, 364, 375, 458]],
  [0, 0, "greatest", [750, 750, 750, 750, 739, 737, 721, 701, 605]],
  [1, 0, "least", [490, 490, 490, 490, 490, 490, 490, 490, 501]],
  [1, 0, "greatest", [750, 750, 750, 750, 739, 737, 721, 701, 630]],
  [0, 1, "least", [284, 284, 284, 293, 357, 364, 375, 375, 458]],
])(
  "the paper's example at R = %i, β = %i has the reference %s totals",
  { tags: "slow" },
  async (minSlaves, beta, goal, expected) => {
    const dataset = await loadDataset("paper-fig1");
    const totals = [];
    for (const tenths of range(9)) {
      const problem = createProblem(dataset, { minSlaves, beta, qosFirst: (tenths + 1) / 10 });
      totals.push(scorePlacement(problem, (await place(exact, problem, { goal })).masters).cost.total);
    }
    expect(totals).toEqual(expected);
  },
);

test("refuses a large problem, and points to the bound", async () => {
  const refusal = place(exact, createProblem(networkOf(createRandom(1), 2000, 10, [])));
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(/cosplay-bench bound/);
});
