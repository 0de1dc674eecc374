import { expect, test } from "vitest";
import { chanceOfReaching, ONE_SIDED, pUnder, ratioInterval, swapped } from "../../src/analysis/ratio-test.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { range } from "../support/naive.js";

test("the chance is that of drawing the weights", () => {
  const random = createRandom("weights");
  for (const size of [2, 5, 12]) {
    const values = range(size).map(() => 4 * random() ** 2 - 1);
    const level = values.reduce((sum, value) => sum + value) / size + 0.1;
    const reaches = () => values.reduce((sum, value) => sum - Math.log(random()) * (value - level), 0) >= 0;
    expect(chanceOfReaching(values, level)).toBeCloseTo(range(40_000).filter(reaches).length / 40_000, 1.7);
  }
});

test("on two values, of which the higher is known to be the highest, the chance is the binomial one", () => {
  const choose = (n, k) => range(k).reduce((product, at) => (product * (n - at)) / (at + 1), 1);
  const atMost = (k, n, p) => range(k + 1).reduce((sum, at) => sum + choose(n, at) * p ** at * (1 - p) ** (n - at), 0);
  const values = range(20).map((at) => (at < 2 ? 5 : -1));
  expect(chanceOfReaching([...values, 5], 0)).toBeCloseTo(atMost(2, 20, 1 / 6), 12);
});

test("no p is smaller than the chance of missing one bad seed in six", () => {
  for (const count of [1, 8, 21, 72]) {
    const similar = range(count).map((at) => [80 + at / 1000, 100]);
    expect(pUnder(similar, 1)).toBeCloseTo((5 / 6) ** count, 12);
  }
});

test("the interval leaves out 1 exactly where the test rejects it", () => {
  const random = createRandom("intervals");
  const rejected = range(100).map(() => {
    const observations = range(24).map(() => [9.35 + random(), 10]);
    const { low, high } = ratioInterval(observations);
    expect([high < 1, low > 1]).toEqual([observations, swapped(observations)].map((one) => pUnder(one, 1) < ONE_SIDED));
    return high < 1;
  });
  expect(new Set(rejected).size).toBe(2);
});
