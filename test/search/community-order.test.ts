import { expect, test } from "vitest";
import { loadDataset } from "../../src/data/datasets/load.js";
import { scorePlacement } from "../../src/model/costs/score.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { createProblem } from "../../src/search/create-problem.js";
import { renumberByCommunity } from "../../src/search/renumber.js";
import { randomMasters } from "../support/problems.js";

test("a large problem in community order has the same costs, and its friends are nearer", {
  tags: "slow",
}, async () => {
  const problem = createProblem(await loadDataset("national:users=20000", { clouds: "aws" }));
  const renumbered = renumberByCommunity(problem);
  const masters = randomMasters(createRandom(1), problem);
  expect(renumbered.restore(renumbered.renumber(masters))).toEqual(masters);
  expect(scorePlacement(renumbered.problem, renumbered.renumber(masters)).cost.total).toBe(
    scorePlacement(problem, masters).cost.total,
  );
  const near = ({ graph: { offsets, neighbours } }) =>
    masters.reduce(
      (sum, _, user) =>
        sum +
        neighbours.subarray(offsets[user], offsets[user + 1]).filter((friend) => Math.abs(friend - user) < 500).length,
      0,
    );
  expect(near(renumbered.problem)).toBeGreaterThan(3 * near(problem));
});
