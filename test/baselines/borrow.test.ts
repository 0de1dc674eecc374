import { expect, test } from "vitest";
import { borrowGroups } from "../../baselines/priced/borrow.js";
import { pricesFor } from "../../baselines/priced/prices.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { createProblem } from "../../src/search/create-problem.js";
import { PlacementState } from "../../src/search/placement-state.js";
import { networkOf } from "../support/problems.js";

test("a group is borrowed where it saves as a whole, and left where it does not", () => {
  // Two triangles. The first hangs on user 6, who is on cloud 1; the second on user 7, who is on cloud 0.
  const pairs = [0, 1, 1, 2, 0, 2, 0, 6, 3, 4, 4, 5, 3, 5, 3, 7];
  const problem = createProblem(networkOf(createRandom(1), 8, 2, pairs), { beta: 0, qosFirst: 0 });
  const state = new PlacementState(problem, [0, 0, 0, 0, 0, 0, 1, 0]);
  expect([0, 1, 2].every((user) => state.saving(user, 1) < 0)).toBe(true);
  borrowGroups(state, Uint8Array.of(1, 1, 1, 1, 1, 1, 1, 0), pricesFor(problem));
  expect([...state.masters]).toEqual([1, 1, 1, 0, 0, 0, 1, 0]);
});
