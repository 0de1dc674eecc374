import { expect, test } from "vitest";
import { standingAt } from "../../../src/report/tuning/budget-result.js";

const run = (seed, ...points) => ({
  status: "ok",
  seed,
  dataset: {},
  trace: points.map(([seconds, cost]) => ({ seconds, cost, feasible: true })),
});

test("the last placement counts, and a mean needs every seed", () => {
  const runs = [run(1, [1, 10], [3, 14]), run(2, [2, 20])];
  expect(standingAt(runs, 1.5)).toEqual({ seconds: 1.5, answered: 1, feasible: false });
  expect(standingAt(runs, 2).cost.mean).toBe(15);
  expect(standingAt(runs, 3).cost.mean).toBe(17);
  expect(standingAt([...runs, { status: "failed" }], 9).cost).toBeUndefined();
});
