import { expect, test } from "vitest";
import cosplay from "../../../baselines/cosplay/index.js";
import multilevel from "../../../baselines/multilevel/index.js";
import { validate } from "../../../src/commands/validate/validate.js";
import { whyUnmet } from "../../../src/commands/validate/verdict.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { judge } from "../../support/contests.js";
import { range } from "../../support/naive.js";
import { integerBelow } from "../../support/problems.js";
import { smallDataset } from "../../support/runs.js";

const ORDER = ["worse", "too close to tell", "better"];
const standing = (result) => [ORDER.indexOf(result.verdict), Number(!whyUnmet(result, "not-worse"))];

/** Contests near every threshold: small and large gaps, noise, and now and then a bad seed. */
function forRandomContests(check) {
  const verdicts = range(60).map((number) => {
    const random = createRandom("contest", number);
    const pick = (values) => values[integerBelow(random, values.length)];
    const [datasets, seeds, noise] = [1 + integerBelow(random, 4), pick([21, 24, 30]), pick([0, 1, 4])];
    const centre = pick([90, 98, 99.5, 102]);
    const draw = (mean) => range(seeds).map(() => mean + noise * (random() - 0.5) + (random() < 0.01 ? 30 : 0));
    const costs = [0, 1].map((side) => range(datasets).map(() => draw(side ? 100 : centre + pick([0, 0, -8, 3]))));
    const held = (mine, theirs = costs[1], more = {}) =>
      judge(
        { mine: (at, seed) => mine[at][seed], theirs: (at, seed) => theirs[at][seed] },
        { datasets: mine.length, seeds, families: mine.map(() => undefined), ...more },
      );
    const before = held(costs[0]);
    check({ costs, held, before, random, draw });
    return before.verdict;
  });
  expect(new Set(verdicts).size).toBe(3);
}

const expectNoWorse = (after, before) =>
  expect(standing(after).map((level, at) => level >= standing(before)[at])).toEqual([true, true]);

test("lowering a strategy's cost on a whole family never worsens its verdict", { tags: "slow" }, () =>
  forRandomContests(({ costs: [mine], held, before, random }) => {
    const [family, factor] = [integerBelow(random, mine.length), 1 - random() ** 3];
    expectNoWorse(
      held(
        mine.with(
          family,
          mine[family].map((cost) => factor * cost),
        ),
      ),
      before,
    );
  }),
);

test("adding a dataset that it clearly wins never does", { tags: "slow" }, () =>
  forRandomContests(({ costs: [mine, theirs], held, before, random, draw }) => {
    const added = draw(50 + 100 * random());
    expectNoWorse(held([...mine, added.map((cost) => cost * (0.95 - 0.5 * random()))], [...theirs, added]), before);
  }),
);

test("no dataset's unit of cost changes a verdict", { tags: "slow" }, () =>
  forRandomContests(({ costs: [mine, theirs], held, before, random }) => {
    const units = mine.map(() => 10 ** (18 * random() - 9));
    expect(held(mine, theirs, { unit: (at) => units[at] }).summary).toBe(before.summary);
  }),
);

const contest = async (dataset, settings) => {
  const options = { datasets: [dataset], variations: [settings], against: [multilevel], repeats: 21, reference: false };
  const { verdict, contest } = await validate(cosplay, options);
  return { verdict, ratio: contest.matches[0].ratio };
};

test.each([1, 2, 3])(
  "on network %i, neither a limit that limits nothing nor the unit changes a real contest",
  { tags: "slow" },
  async (seed) => {
    const dataset = smallDataset({ seed });
    const plain = await contest(dataset, {});
    for (const idle of [{ maxMasters: 1 }, { balance: 3 }, { maxMasters: 0.95 }]) {
      expect(await contest(dataset, idle)).toEqual(plain);
    }
    for (const unit of [2 ** -30, 1000]) {
      const [storageCost, trafficCost] = [dataset.storageCost, dataset.trafficCost].map((own) =>
        own.map((cost) => cost * unit),
      );
      const scaled = await contest({ ...dataset, storageCost, trafficCost }, {});
      expect(scaled).toEqual({ verdict: plain.verdict, ratio: expect.closeTo(plain.ratio, 9) });
    }
  },
);
