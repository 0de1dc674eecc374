import { expect, test } from "vitest";
import { fitLine, geometricMean, meanInterval, median } from "../../src/analysis/statistics.js";

// Student's sleep data, as listed in "Cookbook for R: t-test". The results are R's, as printed in Meys and de Vries,
// "How to Compare Paired Data with R" (R For Dummies).
test("the interval agrees with R on Student's sleep data", () => {
  const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
  const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
  const differences = first.map((hours, patient) => hours - second[patient]);
  expect(meanInterval(differences)).toEqual({
    mean: expect.closeTo(-1.58, 10),
    low: expect.closeTo(-2.4598858, 7),
    high: expect.closeTo(-0.7001142, 7),
  });
});

// https://sileaderwt.github.io/UMSL-MTH1320/paired-t-test-with-confidence-interval.html
test("it agrees with a worked example that finds no difference", () => {
  const differences = [-30, 30, -40, -40, 80, 60, -50, -20];
  expect(meanInterval(differences)).toEqual({
    mean: -1.25,
    low: expect.closeTo(-43.51131, 5),
    high: expect.closeTo(41.01131, 5),
  });
});

// R's summary(lm(weight ~ height, women)) gives the slope 3.45 with a standard error of 0.09114 on 13 degrees of freedom.
test("the fitted line agrees with R on its women data", () => {
  const weights = [115, 117, 120, 123, 126, 129, 132, 135, 139, 142, 146, 150, 154, 159, 164];
  const { slope, intercept } = fitLine(
    [...weights.keys()].map((step) => 58 + step),
    weights,
  );
  expect(intercept).toBeCloseTo(-87.51667, 5);
  expect(slope.mean).toBeCloseTo(3.45, 10);
  expect(slope.high - slope.mean).toBeCloseTo(2.16 * 0.09114, 3);
});

test("too few values give no interval or line", () => {
  expect(meanInterval([3])).toEqual({ mean: 3 });
  expect(fitLine([2, 2], [1, 5])).toBeUndefined();
  expect(fitLine([1, 2], [1, 5]).slope).toEqual({ mean: 4 });
});

test("equal values have no spread, whatever the rounding", () => {
  expect(meanInterval([0.1, 0.1, 0.1])).toEqual({ mean: 0.1, low: 0.1, high: 0.1 });
});

test("medians and geometric means", () => {
  expect([median([10, 9, 2]), median([10, 9, 2, 1])]).toEqual([9, 5.5]);
  expect(geometricMean([0.5, 2, 27])).toBeCloseTo(3, 12);
});
