import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadDataset } from "../../src/data/datasets/load.js";
import { readPlacement } from "../../src/data/placements/placement-file.js";
import { normalizeCost, scorePlacement, standardCost } from "../../src/model/costs/score.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { placeReplicas } from "../../src/model/slaves/replicas.js";
import { createProblem } from "../../src/search/create-problem.js";
import { projectRoot } from "../support/cli.js";
import { friendsOf, heldIn, naiveCost, naiveHeld, naiveMeetsQos, range } from "../support/naive.js";
import { forRandomProblems, networkOf, randomMasters } from "../support/problems.js";

describe("the paper's example", async () => {
  const dataset = await loadDataset("paper-fig1");
  const problem = createProblem(dataset);

  test("as drawn, it has the paper's values", async () => {
    const { masters } = await readPlacement(join(projectRoot, "datasets/paper-fig1/as-drawn.csv"), dataset);
    expect(scorePlacement(problem, masters)).toMatchObject({
      cost: { storage: 330, traffic: 50, redistribution: 59, total: 439 },
      qos: [7 / 11, 10 / 11, 1],
      slaves: { total: 7 },
    });
  });

  test("greedy has the reference values, and normalizes redistribution by its traffic", () => {
    expect(scorePlacement(problem, problem.existing.masters)).toMatchObject({
      cost: { storage: 455, traffic: 65, redistribution: 0, total: 520 },
      qos: [1, 1, 1],
      slaves: { total: 13 },
    });
    expect(normalizeCost({ storage: 330, traffic: 50, redistribution: 59, total: 439 }, standardCost(dataset))).toEqual(
      {
        storage: 330 / 455,
        traffic: 50 / 65,
        redistribution: 59 / 65,
        total: 439 / 520,
      },
    );
  });
});

test("the score of any masters equals the naive model's", () =>
  forRandomProblems({}, (problem, random) => {
    const masters = randomMasters(random, problem);
    const { cost, meetsQos, slaves } = scorePlacement(problem, masters);
    for (const [part, value] of Object.entries(naiveCost(problem, masters))) expect(cost[part]).toBeCloseTo(value, 8);
    expect(meetsQos).toBe(naiveMeetsQos(problem, masters));
    expect(slaves.total).toBe(
      range(problem.userCount).reduce((sum, u) => sum + naiveHeld(problem, masters, u).length - 1, 0),
    );
  }));

test("every placement meets the paper's constraints (1) to (4)", () =>
  forRandomProblems({}, (problem, random) => {
    const placement = placeReplicas(problem, randomMasters(random, problem));
    for (const user of range(problem.userCount)) {
      const held = heldIn(problem, placement, user);
      expect(held.filter((cloud) => cloud === placement.masters[user])).toHaveLength(1);
      for (const friend of friendsOf(problem, user)) expect(held).toContain(placement.masters[friend]);
      expect(held.length - 1).toBeGreaterThanOrEqual(problem.minSlaves);
      expect(held).toEqual(naiveHeld(problem, placement.masters, user));
    }
  }));

test("a ratio whose divisor is 0 is absent", () => {
  const alone = standardCost(networkOf(createRandom(1), 3, 2, []));
  expect(normalizeCost(alone, alone)).toEqual({ storage: 1, total: 1 });
  const free = standardCost(networkOf(createRandom(1), 3, 2, [0, 1], { cost: () => 0 }));
  expect(normalizeCost(free, free)).toEqual({});
});
