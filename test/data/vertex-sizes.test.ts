import fc from "fast-check";
import { expect, test } from "vitest";
import { netWeights, sizeScaleOf, vertexSizes } from "../../src/data/output/vertex-sizes.js";
import { buildGraph } from "../../src/model/graph.js";

const UNITS = [1000, 0.001, Math.PI, 1 / 3, 1e-9, 1e15];

/** A star around user 0. A tenth of each cost is traffic. */
function star(costs, unit = 1, cloudCount = 10) {
  const pairs = costs.flatMap((_, user) => (user === 0 ? [] : [0, user]));
  const share = (part) => Float64Array.from(costs, (cost) => cost * part * unit);
  return { graph: buildGraph(costs.length, pairs), storageCost: share(0.9), trafficCost: share(0.1), cloudCount };
}

const anyCosts = fc.oneof(
  ...[fc.nat(4), fc.nat(40), fc.nat(1e7), fc.double({ min: 1e-6, max: 1e6, noNaN: true })].map((cost) =>
    fc.array(cost, { minLength: 1, maxLength: 12 }),
  ),
);

test("sizes are the same in every unit, keep the costs' order, and fit 32 bits", () => {
  const holds = (costs, cloudCount) => {
    for (const sizesOf of [vertexSizes, netWeights, (weighted) => vertexSizes(weighted, 5)]) {
      const sizes = [...sizesOf(star(costs, 1, cloudCount))];
      for (const unit of UNITS) expect([...sizesOf(star(costs, unit, cloudCount))]).toEqual(sizes);
      expect(sizes.map(Math.sign)).toEqual(costs.map(Math.sign));
      expect(costs.some((a, u) => costs.some((b, v) => a < b && sizes[u] > sizes[v]))).toBe(false);
      expect(cloudCount * sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(2 ** 30);
    }
  };
  fc.assert(fc.property(anyCosts, fc.integer({ min: 1, max: 64 }), holds), { seed: 1, numRuns: 300 });
});

test.each([1, ...UNITS])("halves round up in the unit %d, however many users there are", (unit) => {
  const costs = Array.from({ length: 30_000 }, (_, user) => (user % 2 ? 3 : 1));
  expect(new Set(vertexSizes(star(costs, unit), 5))).toEqual(new Set([3, 8]));
});

test.each([
  [[7, 7, 7], [2, 2, 2], 3.5],
  [[1.5, 2.5, 0, 1000], [3, 5, 0, 2000], 0.5],
  [[6 / 7, 10 / 7, 15 / 7], [6, 10, 15], 1 / 7],
  [[0, 0], [0, 0], 0],
])("the costs %j become the exact weights %j", (costs, weights, costPerUnit) => {
  const sizes = netWeights(star(costs));
  expect([...sizes]).toEqual(weights);
  expect(sizeScaleOf(sizes, star(costs))).toEqual({ costPerUnit: expect.closeTo(costPerUnit, 11), roundingError: 0 });
});

test("weights that cannot be exact keep the sum of METIS's edge weights within 32 bits, even for a costly hub", () => {
  const costs = [1e4, ...Array.from({ length: 500 }, (_, leaf) => Math.sqrt(1 + leaf))];
  const [hub, ...leaves] = netWeights(star(costs, 1, 2));
  expect(leaves.reduce((sum, leaf) => sum + 2 * (1 + hub + leaf), 0)).toBeLessThan(2 ** 31);
  expect(hub / leaves[99] / 1000).toBeCloseTo(1, 2);
});

test("METIS gets a mean size of √n / 30, and the scale tells what rounding lost", () => {
  const costs = Array.from({ length: 90_000 }, (_, user) => 1000 + (user % 1000));
  const sizes = vertexSizes(star(costs));
  expect(sizes.reduce((sum, size) => sum + size) / costs.length).toBeCloseTo(10, 1);
  const { costPerUnit, roundingError } = sizeScaleOf(sizes, star(costs));
  expect(costPerUnit / 150).toBeCloseTo(1, 2);
  // Rounding misses by a quarter of a unit on average.
  expect(roundingError).toBeCloseTo(0.25 / 10, 2);
});
