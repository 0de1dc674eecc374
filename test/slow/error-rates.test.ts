import { describe, expect, test } from "vitest";
import { ONE_SIDED } from "../../src/analysis/ratio-test.js";
import { DESIGNS, EQUALS, ONE_BAD_SEED_IN_TWENTY, shareEnding, withNoise } from "../support/simulated-contests.js";

// The hardest case: a gain of just under the margin, on the one family that there is.
const atTheMargin = () => 100 / 0.990001;
const single = DESIGNS["one dataset"];

test.each(Object.entries(EQUALS))("with costs that are %s, each wrong verdict is as rare as claimed", (name, draw) => {
  const shares = [
    shareEnding("better", draw, [atTheMargin], single, 1000),
    shareEnding("worse", () => 100, [draw], single, 1000),
  ];
  console.log(`${name}: ${shares.join(", ")}`);
  expect(Math.max(...shares)).toBeLessThanOrEqual(ONE_SIDED);
});

test("one bad seed in twenty misleads no more often than it goes unseen, give or take the level", () => {
  const shares = [
    shareEnding("better", ONE_BAD_SEED_IN_TWENTY, [atTheMargin], single, 1000),
    shareEnding("worse", () => 100, [ONE_BAD_SEED_IN_TWENTY], single, 1000),
  ];
  console.log(`one bad seed in twenty: ${shares.join(", ")}`);
  expect(Math.max(...shares)).toBeLessThanOrEqual(0.95 ** single.seeds + ONE_SIDED);
});

describe.each(Object.entries(DESIGNS))("at default settings on %s", (name, design) => {
  test.each([1, 7])("a true gain is found against %i baselines in nine contests of ten", (count) => {
    const share = shareEnding("better", withNoise(98), Array(count).fill(withNoise(100)), design, 300);
    console.log(`${name}, found against ${count}: ${share}`);
    expect(share).toBeGreaterThanOrEqual(0.9);
  });
});
