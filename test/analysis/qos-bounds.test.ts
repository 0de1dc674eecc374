import { expect, test } from "vitest";
import { leastAssignment } from "../../src/analysis/assignment.js";
import { bestQosMapping, qosBounds } from "../../src/analysis/qos-bounds.js";
import { createRandom, randomOrder } from "../../src/model/numbers/random.js";
import { range } from "../support/naive.js";
import { forRandomProblems, randomMasters } from "../support/problems.js";

const permutations = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item) => permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]));

function usersWithin({ cloudCount, ranks }, parts, mapping) {
  const reached = [...parts].map((part, user) => ranks[user * cloudCount + mapping[part]]);
  return range(cloudCount).map((row) => reached.filter((rank) => rank <= row).length);
}

test("the QoS bounds equal enumeration", () =>
  forRandomProblems({ runs: 150, maxUsers: 30, maxClouds: 6 }, (problem, random) => {
    const parts = randomMasters(random, problem);
    const all = permutations(range(problem.cloudCount)).map((mapping) => usersWithin(problem, parts, mapping));
    const extreme = (pick) =>
      range(problem.cloudCount).map((row) => pick(...all.map((users) => users[row])) / problem.userCount);
    expect(qosBounds(problem, parts)).toEqual({ lower: extreme(Math.min), upper: extreme(Math.max) });
  }));

test("no mapping has a better QoS than the best", () =>
  forRandomProblems({ runs: 150, maxUsers: 30, maxClouds: 5 }, (problem, random) => {
    const parts = randomMasters(random, problem);
    const merit = (mapping) => {
      const users = usersWithin(problem, parts, mapping);
      return [users.reduce((sum, count) => sum + count), users[0]];
    };
    const merits = permutations(range(problem.cloudCount)).map(merit);
    const mapping = bestQosMapping(problem, parts);
    expect([...mapping].sort()).toEqual(range(problem.cloudCount));
    expect(merit(mapping)).toEqual(merits.sort((a, b) => b[0] - a[0] || b[1] - a[1])[0]);
  }));

test("an assignment planted among 64 columns is found, whatever is added to rows and columns", () => {
  const random = createRandom("assignment", 1);
  const planted = randomOrder(64, random);
  const offsets = range(128).map(() => Math.floor(1000 * random()) - 500);
  const costs = range(64).flatMap((row) =>
    range(64).map(
      (column) => offsets[row] + offsets[64 + column] + (planted[row] === column ? 0 : 1 + Math.floor(9 * random())),
    ),
  );
  expect([...leastAssignment(costs, 64)]).toEqual([...planted]);
});

test("under a capacity, it is the best of the mappings that keep it, if any does", () =>
  forRandomProblems({ runs: 150, maxUsers: 30, maxClouds: 5 }, (problem, random) => {
    const parts = randomMasters(random, problem);
    const sizes = range(problem.cloudCount).map((part) => parts.filter((own) => own === part).length);
    const capacity = sizes.map((size) => size + Math.floor(4 * random() - 0.3));
    const all = permutations(range(problem.cloudCount));
    const keeping = all.filter((mapping) => mapping.every((cloud, part) => sizes[part] <= capacity[cloud]));
    const allowed = keeping.length > 0 ? keeping : all;
    const merit = (mapping) => usersWithin(problem, parts, mapping).reduce((sum, count) => sum + count);
    const mapping = [...bestQosMapping(problem, parts, capacity)];
    expect(allowed).toContainEqual(mapping);
    expect(merit(mapping)).toBe(Math.max(...allowed.map(merit)));
  }));
