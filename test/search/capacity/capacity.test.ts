import { expect, test } from "vitest";
import cosplay from "../../../baselines/cosplay/index.js";
import migrate from "../../../baselines/cosplay/migrate.js";
import exact from "../../../baselines/exact/index.js";
import priced from "../../../baselines/priced/index.js";
import { checkBound } from "../../../src/analysis/bound-check.js";
import { scorePlacement } from "../../../src/model/costs/score.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { poseProblem } from "../../../src/model/problem.js";
import { capacityOf } from "../../../src/model/requirements/capacity.js";
import { checkSettings, createProblem } from "../../../src/search/create-problem.js";
import { PlacementState } from "../../../src/search/placement-state.js";
import { lowerBound } from "../../../src/search/relaxation/lower-bound.js";
import { repairQos } from "../../../src/search/repair.js";
import {
  enumerateTotals,
  moved,
  naiveHeld,
  naiveIsFeasible,
  naiveLoads,
  naiveMeetsCapacity,
  naiveTotal,
  range,
} from "../../support/naive.js";
import { forRandomProblems, integerBelow, networkOf, place, randomMasters } from "../../support/problems.js";

const limited = { limited: true, runs: 120 };
const enumerable = { ...limited, runs: 80, maxUsers: 5, maxClouds: 4 };

test("a share rounds down and a balance up, safely, and the tightest limit counts", () => {
  const clouds = [{}, { maxMasters: 7 }, {}, {}];
  expect(capacityOf({ maxMasters: 0.29 }, clouds, 100)).toEqual([29, 7, 29, 29]);
  expect(capacityOf({ balance: 0.12, maxMasters: 0.5 }, clouds, 100)).toEqual([28, 7, 28, 28]);
  expect(capacityOf({ balance: 0 }, clouds, 101)).toEqual([26, 7, 26, 26]);
  expect([capacityOf({}, clouds, 100), capacityOf({}, [{}], 100)]).toEqual([[100, 7, 100, 100], undefined]);
});

test("a score has the loads of the naive model", () =>
  forRandomProblems(limited, (problem, random) => {
    const masters = randomMasters(random, problem);
    const held = range(problem.userCount).flatMap((user) => naiveHeld(problem, masters, user));
    const loads = naiveLoads(problem, masters);
    expect(scorePlacement(problem, masters)).toMatchObject({
      meetsCapacity: naiveMeetsCapacity(problem, masters),
      load: {
        masters: loads,
        replicas: naiveLoads(problem, held),
        largestShare: Math.max(...loads) / problem.userCount,
      },
    });
  }));

test("the start and every repair meet both requirements, and a move is allowed exactly where they still hold", () =>
  forRandomProblems({ ...limited, maxUsers: 30 }, (problem, random) => {
    expect(naiveIsFeasible(problem, problem.start)).toBe(true);
    const state = new PlacementState(problem, randomMasters(random, problem));
    repairQos(state, { quick: random() < 0.5 });
    expect(naiveIsFeasible(problem, state.masters)).toBe(true);
    for (let step = 0; step < 10; step++) {
      const [user, cloud] = [problem.userCount, problem.cloudCount].map((limit) => integerBelow(random, limit));
      expect(state.allows(user, cloud)).toBe(naiveIsFeasible(problem, moved(state.masters, user, cloud)));
      if (state.allows(user, cloud)) state.move(user, cloud);
    }
  }));

test("a requirement is refused exactly where enumeration finds no placement, and the cure is enough and no more", {
  tags: "slow",
}, () => {
  const random = createRandom("feasibility");
  const refused = range(150).filter(() => {
    const [users, clouds] = [2 + integerBelow(random, 5), 2 + integerBelow(random, 2)];
    const network = networkOf(random, users, clouds, []);
    const settings = { qosFirst: integerBelow(random, 11) / 10, maxMasters: 0.25 + 0.5 * random() };
    const fits = (changes) => enumerateTotals(poseProblem(network, { ...settings, ...changes })).least < Infinity;
    if (fits({})) {
      checkSettings(network, settings);
      return false;
    }
    expect(() => createProblem(network, settings)).toThrow(/No placement meets the requirement/);
    try {
      checkSettings(network, settings);
    } catch ({ message }) {
      const share = Number(/--max-masters ([\d.]+)\)/.exec(message)[1]);
      expect([fits({ maxMasters: share }), fits({ maxMasters: Math.max(0.01, share - 1 / users) })]).toEqual([
        true,
        false,
      ]);
      const first = /--qos-first to ([\d.]*\d)/.exec(message)?.[1];
      if (first !== undefined) expect(fits({ qosFirst: Number(first) })).toBe(true);
      return true;
    }
    throw new Error("It was not refused.");
  });
  expect(refused.length).toBeGreaterThan(30);
  expect(refused.length).toBeLessThan(130);
});

test("cosplay, cosplay-migrate and priced keep within it, and priced never loses to cosplay", { tags: "slow" }, () =>
  forRandomProblems({ ...limited, runs: 60 }, async (problem) => {
    const totals = [];
    for (const strategy of [cosplay, migrate, priced]) {
      const { masters } = await place(strategy, problem);
      expect(naiveIsFeasible(problem, masters)).toBe(true);
      totals.push(naiveTotal(problem, masters));
    }
    expect(totals[2]).toBeLessThanOrEqual(totals[0] + 1e-9);
  }),
);

test("exact finds the enumerated optimum, and no bound exceeds it", { tags: "slow" }, () =>
  forRandomProblems(enumerable, async (problem, random) => {
    const { least } = enumerateTotals(problem);
    expect(naiveTotal(problem, (await place(exact, problem)).masters)).toBeCloseTo(least, 6);
    for (const options of [{ sweeps: 5 }, { sweeps: 300, plain: true }, { sweeps: 300, branchingSweeps: 1000 }]) {
      expect(lowerBound(problem, options).lowerBound).toBeLessThanOrEqual(least);
    }
    const noise = (count) => range(count).map(() => random() ** 3 - 0.1);
    const charges = noise((2 * problem.graph.edgeCount + problem.userCount) * problem.cloudCount);
    const [multipliers, tolls] = [noise(problem.cloudCount), noise(problem.cloudCount)];
    expect(checkBound(problem, { charges, multipliers, tolls })).toBeLessThanOrEqual(least);
  }),
);
