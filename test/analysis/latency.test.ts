import { expect, test } from "vitest";
import { latencyPercentiles, latencyRequirement } from "../../src/analysis/latency.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { createProblem } from "../../src/search/create-problem.js";
import { naiveMeetsQos, range } from "../support/naive.js";
import { integerBelow, networkOf } from "../support/problems.js";

function measured(rows) {
  const order = (row) => range(row.length).sort((one, other) => row[one] - row[other]);
  return {
    ...networkOf(createRandom(1), rows.length, rows[0].length, []),
    preferences: Uint8Array.from(rows.flatMap(order)),
    latencies: Float32Array.from(rows.flat()),
  };
}

const network = measured([
  [20, 150, 400, 600],
  [450, 80.3, 190, 900],
  [300, 200, 100, 50],
]);

test("a share is asked of as many clouds as every user has within the limit", () => {
  expect(latencyRequirement(network, [{ share: 0.8, milliseconds: 200 }])).toEqual([0, 0.8, 0.8, 1]);
  expect(latencyRequirement(network, [{ share: 0.8, milliseconds: 1000 }])).toEqual([0, 0, 0, 1]);
});

test("several targets combine, and a limit equal to a latency admits it", () => {
  const targets = [
    { share: 0.95, milliseconds: 500 },
    { share: 0.6, milliseconds: 200 },
    { share: 0.65, milliseconds: 80.3 },
  ];
  expect(latencyRequirement(network, targets)).toEqual([0.65, 0.65, 0.95, 1]);
});

test("every placement that meets the bound meets the target, whatever the order of preference", () => {
  const random = createRandom("latency");
  for (const round of range(40)) {
    const rows = range(4).map(() => range(3).map(() => integerBelow(random, 100)));
    const subject = { ...measured(rows), ...(round % 2 && { preferences: networkOf(random, 4, 3, []).preferences }) };
    const slowest = Math.max(...rows.map((row, user) => row[subject.preferences[3 * user]]));
    const target = { share: random(), milliseconds: slowest + integerBelow(random, 40) };
    const problem = createProblem(subject, { qosLower: latencyRequirement(subject, [target]) });
    const placements = range(81).map((code) => range(4).map((user) => Math.floor(code / 3 ** user) % 3));
    const served = placements
      .filter((masters) => naiveMeetsQos(problem, masters))
      .map((masters) => masters.filter((cloud, user) => rows[user][cloud] <= target.milliseconds).length);
    expect(Math.min(...served) / 4).toBeGreaterThanOrEqual(target.share);
  }
});

test("errors say who is too far, and what is missing", () => {
  expect(() => latencyRequirement(network, [{ share: 0.5, milliseconds: 40 }])).toThrow(/2 of 3 users.*80\.3 ms/);
  expect(() => latencyRequirement(network, [{ share: 80, milliseconds: 200 }])).toThrow(/share of 80/);
  expect(() => latencyRequirement({ ...network, latencies: undefined }, [])).toThrow(/latency:<cloud>/);
});

test("percentiles are by nearest rank", () => {
  const hundred = measured(range(100).map((user) => [1, 100.1 - user]));
  const expected = { p50: 50.1, p80: 80.1, p90: 90.1, p95: 95.1, p99: 99.1, p100: 100.1 };
  expect(latencyPercentiles(hundred, new Uint8Array(100).fill(1))).toEqual(expected);
  expect(latencyPercentiles({ ...hundred, latencies: undefined }, new Uint8Array(100))).toBeUndefined();
});
