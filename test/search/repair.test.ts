import { expect, test } from "vitest";
import { scorePlacement } from "../../src/model/costs/score.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { poseProblem } from "../../src/model/problem.js";
import { PlacementState } from "../../src/search/placement-state.js";
import { repairQos } from "../../src/search/repair.js";
import { networkOf } from "../support/problems.js";

/** Two clouds with one free place between them, and everyone on the cloud that she likes less. */
function questionsToRepair(users) {
  const network = networkOf(createRandom("door"), users, 2, []);
  for (let user = 0; user < users; user++) network.preferences.set([user % 2, 1 - (user % 2)], 2 * user);
  for (const [at, cloud] of network.clouds.entries()) cloud.maxMasters = users / 2 + at;
  const problem = poseProblem(network, { qosFirst: 0.9 });
  let questions = 0;
  class Counting extends PlacementState {
    room(cloud) {
      questions++;
      return super.room(cloud);
    }
  }
  const state = new Counting(
    problem,
    problem.start.map((cloud) => 1 - cloud),
  );
  repairQos(state);
  expect(scorePlacement(problem, state.masters)).toMatchObject({ meetsQos: true, meetsCapacity: true });
  return questions;
}

test("between full clouds, the work of a repair grows with the users and not with their square", () => {
  expect(questionsToRepair(4000) / questionsToRepair(1000)).toBeLessThan(6);
});
