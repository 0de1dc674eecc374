import { expect, test } from "vitest";
import central from "../../baselines/central.js";
import cosplay from "../../baselines/cosplay/index.js";
import migrate from "../../baselines/cosplay/migrate.js";
import exact from "../../baselines/exact/index.js";
import priced from "../../baselines/priced/index.js";
import { scorePlacement } from "../../src/model/costs/score.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { poseProblem } from "../../src/model/problem.js";
import { capacityOf } from "../../src/model/requirements/capacity.js";
import { createProblem } from "../../src/search/create-problem.js";
import { fairForm } from "../../src/search/fair-form.js";
import { lowerBound } from "../../src/search/relaxation/lower-bound.js";
import { enumerateTotals, moved, naiveIsFeasible, naiveMeetsQos, naiveTotal, range } from "../support/naive.js";
import { integerBelow, networkOf, place, randomMasters } from "../support/problems.js";

/** Preferences have nothing to do with the latencies, and there may be more targets than clouds. */
function drawn(number) {
  const random = createRandom("latency", number);
  const [users, clouds] = [2 + integerBelow(random, 4), 2 + integerBelow(random, 2)];
  const pairs = range(2 * users).map(() => integerBelow(random, users));
  const measured = Float32Array.from(range(users * clouds), () => 10 * integerBelow(random, 6));
  const network = { ...networkOf(random, users, clouds, pairs, { cost: () => 1 + 4 * random() }), latencies: measured };
  const asked = range(1 + integerBelow(random, 4)).map(() => ({
    share: random() ** 0.7,
    milliseconds: 10 * integerBelow(random, 6),
  }));
  const settings = { latency: asked, minSlaves: integerBelow(random, 2), maxMasters: random() < 0.3 ? 0.6 : undefined };
  const capacity = capacityOf(settings, network.clouds, users);
  const naive = {
    ...poseProblem(network, { minSlaves: settings.minSlaves }),
    capacity,
    latency: true,
    measured,
    asked,
  };
  return { random, network, settings, naive, least: enumerateTotals(naive).least };
}

const cases = range(80).map(drawn);
const feasible = cases
  .filter(({ least }) => least < Infinity)
  .map((one) => ({ ...one, problem: createProblem(one.network, one.settings) }));

test("targets are refused exactly where enumeration finds no placement, and what is offered can be met", () => {
  const refused = cases.filter(({ least }) => least === Infinity);
  expect([refused.length > 15, feasible.length > 15]).toEqual([true, true]);
  for (const { network, settings, naive } of refused) {
    let message = "";
    try {
      createProblem(network, settings);
    } catch (error) {
      message = error.message;
    }
    expect(message).toMatch(/^No placement/);
    for (const [, percent, limit] of message.split("Ask for")[1]?.matchAll(/([\d.]+)% within ([\d.]+)/g) ?? []) {
      const asked = [{ share: percent / 100 - 1e-9, milliseconds: +limit }];
      expect(enumerateTotals({ ...naive, capacity: undefined, asked }).least).toBeLessThan(Infinity);
    }
  }
});

test("a score, a repair and the bound keep to the targets as they were asked", () => {
  for (const { problem, naive, least, random } of feasible) {
    const masters = randomMasters(random, problem);
    expect(scorePlacement(problem, masters).meetsQos).toBe(naiveMeetsQos(naive, masters));
    expect(naiveIsFeasible(naive, fairForm(problem, masters, false).masters)).toBe(true);
    const bounds = [true, false].map((plain) => lowerBound(problem, { plain, sweeps: 300 }).lowerBound);
    expect(Math.max(...bounds)).toBeLessThanOrEqual(least + 1e-9);
    expect(bounds[0] / bounds[1]).toBeCloseTo(1, 1);
  }
});

test("every built-in search meets them, and no allowed move is left that saves", async () => {
  for (const { problem, naive } of feasible) {
    for (const strategy of [cosplay, central, priced]) {
      const { masters } = await place(strategy, problem, strategy === priced ? { effort: "quick" } : {});
      expect(naiveIsFeasible(naive, masters), strategy.name).toBe(true);
    }
    const { masters } = await place(migrate, problem);
    const moves = range(problem.userCount).flatMap((user) =>
      range(problem.cloudCount).map((cloud) => moved(masters, user, cloud)),
    );
    const totals = moves.filter((one) => naiveIsFeasible(naive, one)).map((one) => naiveTotal(naive, one));
    expect(Math.min(...totals)).toBeCloseTo(naiveTotal(naive, masters), 8);
  }
});

test("exact finds the enumerated optimum, and branching stays below it", { tags: "slow" }, async () => {
  for (const { problem, naive, least } of feasible) {
    expect(naiveTotal(naive, (await place(exact, problem)).masters)).toBeCloseTo(least, 6);
    expect(lowerBound(problem, { sweeps: 100, branchingSweeps: 500 }).lowerBound).toBeLessThanOrEqual(least + 1e-9);
  }
});
