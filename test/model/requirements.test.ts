import { expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { scorePlacement } from "../../src/model/costs/score.js";
import { preferencesByDistance } from "../../src/model/geography.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { createQosRequirement } from "../../src/model/requirements/qos.js";
import { resolveSettings } from "../../src/model/settings/resolve-settings.js";
import { createProblem } from "../../src/search/create-problem.js";
import { range } from "../support/naive.js";
import { networkOf } from "../support/problems.js";

const network = networkOf(createRandom(1), 10, 3, [0, 1, 1, 2]);

test("shares become whole users without rounding errors", () => {
  for (const users of [10, 100, 300, 321_500]) {
    for (const percent of range(101)) {
      const { minUsers, maxUsers } = createQosRequirement([percent / 100], [1], users, 2);
      expect([minUsers[0], maxUsers[0]]).toEqual([Math.ceil((percent * users) / 100), users]);
      expect(createQosRequirement([0], [percent / 100], users, 2).maxUsers[0]).toBe(
        Math.floor((percent * users) / 100),
      );
    }
  }
});

test("the lower bound rises in a line over the preferred clouds, and resolving twice changes nothing", () => {
  const settings = resolveSettings({ preferredClouds: 6 }, 8);
  expect(settings.qosLower).toEqual([0.5, 0.6, 0.7, 0.8, 0.9, 1, 1, 1]);
  expect(resolveSettings(settings, 8)).toEqual(settings);
  expect(resolveSettings({ preferredClouds: 1 }, 2).qosLower).toEqual([1, 1]);
});

test.each([
  [{ minSlaves: 3 }, /3 slaves per user is impossible with 3 cloud/],
  [{ minSlaves: 0.5 }, /whole number/],
  [{ beta: -1 }, /--beta/],
  [{ qosFirst: Number.NaN }, /--qos-first/],
  [{ preferredClouds: 4 }, /from 1 to 3/],
  [{ qosLower: [0.5, 0.6, 0.7, 0.8] }, /4 values/],
  [{ qosLower: [80] }, /shares from 0 to 1/],
  [{ qosLower: [0.3], qosFirst: 0.4 }, /given twice/],
  [{ qosLower: [0.8], qosUpper: [0.7] }, /impossible/],
  [{ qosLower: [0.55], qosUpper: [0.58] }, /at least 6 of 10 .* at most 5/],
  [{ qosLower: [0.8, 0.1], qosUpper: [1, 0.5] }, /impossible/],
  [{ qosLower: [0, 0, 0], qosUpper: [1, 1, 0.9] }, /last upper bound/],
])("%j is refused", (settings, message) => {
  expect(() => createProblem(network, settings)).toThrow(InputError);
  expect(() => createProblem(network, settings)).toThrow(message);
});

test("a repair moves as few masters as it must, to clouds that already hold them", () => {
  // Everyone is on her second cloud. Only users 0 to 3 have a slave on their first.
  const pairs = { ...networkOf(createRandom(1), 10, 2, []), preferences: Uint8Array.from(range(20), (at) => at % 2) };
  const held = Uint8Array.from(range(20), (at) => (at % 2 === 1 || at < 8 ? 1 : 0));
  const problem = createProblem(pairs, { qosFirst: 0.3 }, { masters: new Uint8Array(10).fill(1), held });
  expect(scorePlacement(problem, problem.start)).toMatchObject({ qos: [0.3, 1], cost: { redistribution: 0 } });
});

test("clouds are ranked along the great circle, and a tie goes to the one listed first", () => {
  const rank = (lat, lon, sites) => [
    ...preferencesByDistance(
      { lat: Float64Array.of(lat), lon: Float64Array.of(lon) },
      sites.map(([lat, lon]) => ({ lat, lon })),
    ),
  ];
  expect(
    rank(0, 179, [
      [0, 170],
      [0, -179],
    ]),
  ).toEqual([1, 0]);
  expect(
    rank(85, 0, [
      [70, 0],
      [85, 180],
    ]),
  ).toEqual([1, 0]);
  expect(
    rank(40, -90, [
      [41, -80],
      [41, -100],
    ]),
  ).toEqual([0, 1]);
  expect(
    rank(40, -90, [
      [41, -100],
      [41, -80],
    ]),
  ).toEqual([0, 1]);
});
