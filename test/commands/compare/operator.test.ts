import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare, compareRecords } from "../../../src/commands/compare/compare.js";
import { evaluate } from "../../../src/commands/compare/evaluate.js";
import { timeline } from "../../../src/commands/timeline/timeline.js";
import { loadDataset } from "../../../src/data/datasets/load.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { poseProblem } from "../../../src/model/problem.js";
import { comparisonAnswer } from "../../../src/report/overview/view.js";
import { scratchFolder } from "../../support/cli.js";
import { heldIn, naiveHeld, range } from "../../support/naive.js";
import { integerBelow, randomMasters } from "../../support/problems.js";
import { smallDataset } from "../../support/runs.js";

function naiveBill({ storageCost, trafficCost, prices }, masters, heldOf) {
  const ofUser = (user) =>
    heldOf(user).map(
      (cloud) => prices[cloud] * (storageCost[user] + (cloud === masters[user] ? 0 : trafficCost[user])),
    );
  return range(masters.length)
    .flatMap(ofUser)
    .reduce((sum, cost) => sum + cost);
}

test.each(range(12))("today and every saving equal a naive bill: %i", async (seed) => {
  const random = createRandom("bill", seed);
  const plain = smallDataset({ users: 20, seed });
  const dataset = { ...plain, clouds: plain.clouds.map((cloud) => ({ ...cloud, price: 0.5 + random() })) };
  const masters = randomMasters(random, { userCount: 20, cloudCount: 4 });
  const held = Uint8Array.from(range(80), (at) => Number(masters[at >> 2] === at % 4 || random() < 0.6));
  const settings = { minSlaves: integerBelow(random, 3), beta: 3 * random(), horizon: [1, 6][seed % 2] };
  const problem = poseProblem(dataset, settings, { masters, held });
  const before = (user) => heldIn(problem, problem.existing, user);
  const placed = [];
  const onPlacement = (_, own, at) => placed.push([at, own]);
  const options = {
    dataset,
    settings,
    existing: { masters, held },
    strategies: ["random", "cosplay"],
    bound: true,
    onPlacement,
  };
  const { existing, runs, bound } = await compare(options);

  expect(existing.cost.total).toBeCloseTo(naiveBill(problem, masters, before), 8);
  expect(placed).toHaveLength(2);
  for (const [at, own] of placed) {
    const after = (user) => naiveHeld(problem, own, user);
    const copies = range(20).flatMap((user) =>
      after(user).flatMap((cloud) => (before(user).includes(cloud) ? [] : [{ user, cloud }])),
    );
    const oneOff = copies.reduce(
      (sum, { user, cloud }) => sum + settings.beta * problem.prices[cloud] * problem.storageCost[user],
      0,
    );
    const perPeriod = existing.cost.total - naiveBill(problem, own, after);
    expect(runs[at].saving).toEqual({
      perPeriod: expect.closeTo(perPeriod, 8),
      oneOff: expect.closeTo(oneOff, 8),
      paybackPeriods: perPeriod > 0 ? expect.closeTo(oneOff / perPeriod, 8) : null,
      movedMasters: own.filter((cloud, user) => cloud !== masters[user]).length,
      copies: copies.length,
    });
    expect(runs[at].cost.redistribution).toBeCloseTo(oneOff, 8);
  }
  expect(bound.lowerBound).toBeLessThanOrEqual(runs[1].chargedTotal.cost);
});

const sentenceOf = async (options) =>
  comparisonAnswer(await compareRecords({ dataset: "paper-fig1", ...options })).sentence;

test("a move that is refused for one period is made for many, and a new requirement gets its price", async () => {
  const existing = poseProblem(await loadDataset("paper-fig1")).existing;
  const options = { existing, strategies: ["cosplay-migrate"] };
  expect(await sentenceOf({ ...options, strategies: ["greedy"] })).toBe(
    "Today costs 520.00 a period, and nothing here beats it.",
  );
  const [short, long] = await Promise.all(
    [1, 1000].map((horizon) => compare({ ...options, dataset: "paper-fig1", settings: { beta: 100, horizon } })),
  );
  expect(long.runs[0].saving.perPeriod).toBeGreaterThan(short.runs[0].saving.perPeriod);
  expect(long.runs[0].saving.paybackPeriods).toBeGreaterThan(1);
  const raised = {
    ...options,
    existing: { masters: existing.masters },
    existingMinSlaves: 0,
    settings: { minSlaves: 2 },
  };
  expect(await sentenceOf(raised)).toMatch(
    /^Today costs 520.00 a period, but lacks 9 slaves.* costs 2\d\d\.00 a period \S+ more than today/,
  );
});

test("evaluate pays for every slave that a file lists", async () => {
  const dataset = smallDataset({ users: 5, clouds: 2 });
  const file = join(scratchFolder(), "full.csv");
  writeFileSync(
    file,
    `id,master,slaves\n${range(5)
      .map((user) => `${user},c0,c1\n`)
      .join("")}`,
  );
  const { runs, existing } = await evaluate(file, { dataset, existing: file });
  const everywhere = range(5).reduce((sum, user) => sum + 2 * dataset.storageCost[user] + dataset.trafficCost[user], 0);
  expect([runs[0].cost.total, existing.cost.total]).toEqual([everywhere, everywhere]);
});

test("a timeline bills at the prices given, and measures from today's placement", async () => {
  const dataset = await loadDataset("twitter-like:users=60");
  const options = { dataset, strategies: [], jobs: 1 };
  const last = async (more) => (await timeline({ ...options, ...more })).runs[0].months.at(-1).dollars;
  const [usual, dear] = [await last({}), await last({ storagePrice: 0.25, trafficPrice: 0.36 })];
  expect([dear.storage / usual.storage, dear.traffic / usual.traffic]).toEqual([
    expect.closeTo(2, 9),
    expect.closeTo(3, 9),
  ]);
  const masters = new Uint8Array(60).fill(3);
  const [single, full] = [
    await last({ existing: { masters } }),
    await last({ existing: { masters, held: new Uint8Array(600).fill(1) } }),
  ];
  expect([single.traffic, full.storage / single.storage]).toEqual([0, expect.closeTo(10, 9)]);
});
