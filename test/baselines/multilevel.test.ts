import { expect, test } from "vitest";
import { cluster } from "../../baselines/multilevel/cluster.js";
import { contract } from "../../baselines/multilevel/contract.js";
import { createGains } from "../../baselines/multilevel/gains.js";
import multilevel from "../../baselines/multilevel/index.js";
import { finestLevel } from "../../baselines/multilevel/level.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { createProblem } from "../../src/search/create-problem.js";
import { friendsOf, moved, range } from "../support/naive.js";
import { forRandomProblems, integerBelow, networkOf, place } from "../support/problems.js";

function naiveObjective(problem, objective, parts) {
  const users = range(problem.userCount);
  const sum = (term) => users.reduce((total, user) => total + term(user), 0);
  if (objective === "cut")
    return sum((user) => friendsOf(problem, user).filter((f) => parts[f] !== parts[user]).length) / 2;
  const size = (user) => problem.storageCost[user] + problem.trafficCost[user];
  const touched = (user) => new Set([user, ...friendsOf(problem, user)].map((member) => parts[member])).size;
  return sum((user) => size(user) * (touched(user) - 1)) / (sum(size) / users.length || 1);
}

const sizesOf = (masters, partCount) => range(partCount).map((part) => masters.filter((m) => m === part).length);

test.each(["volume", "cut"])(
  "on a coarse level, the %s and every gain equal those of the users it stands for",
  (objective) =>
    forRandomProblems({ runs: 100, maxUsers: 24 }, (problem, random) => {
      const { cloudCount } = problem;
      const fine = finestLevel(problem, objective);
      const clustering = cluster(fine, 3, random);
      const coarse = contract(fine, clustering);
      expect(Math.max(...coarse.users)).toBeLessThanOrEqual(3);

      const gains = createGains(coarse, new Uint8Array(clustering.count), cloudCount);
      for (const _ of range(30)) {
        const [node, part] = [integerBelow(random, clustering.count), integerBelow(random, cloudCount)];
        if (gains.parts[node] !== part) gains.move(node, part);
      }
      const cost = (parts) =>
        naiveObjective(
          problem,
          objective,
          Array.from(clustering.clusterOf, (node) => parts[node]),
        );
      const now = cost(gains.parts);
      expect(gains.cost()).toBeCloseTo(now, 8);
      for (const node of range(clustering.count)) {
        const row = gains.sums.subarray(node * (cloudCount + 1));
        for (const part of range(cloudCount).filter((other) => other !== gains.parts[node])) {
          expect(row[cloudCount] - row[part]).toBeCloseTo(now - cost(moved(gains.parts, node, part)), 8);
        }
      }
    }),
);

test("every part is within 3% of an even share, or as near as whole users allow", () =>
  forRandomProblems({ runs: 40, maxUsers: 600, maxClouds: 7 }, async (problem) => {
    const share = problem.userCount / problem.cloudCount;
    for (const size of sizesOf((await place(multilevel, problem)).masters, problem.cloudCount)) {
      expect(size).toBeLessThanOrEqual(Math.max(Math.ceil(share), 1.03 * share));
      expect(size).toBeGreaterThanOrEqual(Math.min(Math.floor(share), 0.97 * share));
    }
  }));

test.each(["volume", "cut"])("by %s it recovers planted communities, through several levels", async (objective) => {
  const random = createRandom("planted");
  const inCommunity = (community) => community + 4 * integerBelow(random, 1000);
  const pairs = range(20_000).flatMap((edge) => [
    inCommunity(edge % 4),
    inCommunity(edge < 200 ? (edge + 1) % 4 : edge % 4),
  ]);
  const problem = createProblem(networkOf(random, 4000, 4, pairs));
  const { masters, counters } = await place(multilevel, problem, { objective });
  const planted = range(4000).map((user) => user % 4);
  expect(naiveObjective(problem, objective, masters)).toBeLessThanOrEqual(naiveObjective(problem, objective, planted));
  expect(counters.levels).toBeGreaterThan(1);
});

test("by cut it comes near the straight cuts of a grid", async () => {
  const side = 60;
  const pairs = range(side * side).flatMap((cell) => [
    ...(cell % side > 0 ? [cell, cell - 1] : []),
    ...(cell >= side ? [cell, cell - side] : []),
  ]);
  const problem = createProblem(networkOf(createRandom(1), side * side, 4, pairs));
  const { masters } = await place(multilevel, problem, { objective: "cut" });
  expect(naiveObjective(problem, "cut", masters)).toBeLessThanOrEqual(1.25 * 2 * side);
});

test("it keeps within each cloud's own capacity, and uses the room that one has to spare", async () => {
  const random = createRandom("room");
  const network = networkOf(
    random,
    600,
    3,
    range(12_000).map(() => integerBelow(random, 600)),
  );
  const clouds = network.clouds.map((cloud, at) => ({ ...cloud, maxMasters: [60, 500, 100][at] }));
  const sizes = sizesOf((await place(multilevel, createProblem({ ...network, clouds }, { qosFirst: 0.1 }))).masters, 3);
  expect(sizes.map((size, at) => size <= clouds[at].maxMasters)).toEqual([true, true, true]);
  expect(sizes[1]).toBeGreaterThan(450);
});
