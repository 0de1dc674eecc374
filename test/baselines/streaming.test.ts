import { expect, test } from "vitest";
import fennel from "../../baselines/streaming/fennel.js";
import ldg from "../../baselines/streaming/ldg.js";
import restreamed from "../../baselines/streaming/restreamed-ldg.js";
import { createRandom, randomOrder } from "../../src/model/numbers/random.js";
import { friendsOf, range } from "../support/naive.js";
import { forRandomProblems, place } from "../support/problems.js";

function naiveStream(problem, { limit, score, passes = 1 }) {
  const order = randomOrder(problem.userCount, createRandom("run", 1));
  const parts = [];
  for (const _ of range(passes)) {
    const sizes = Array(problem.cloudCount).fill(0);
    for (const user of order) {
      const [{ part }] = sizes
        .map((size, part) => ({ part, size, most: problem.capacity?.[part] ?? limit }))
        .filter(({ size, most }) => size < most)
        .map((one) => {
          const friends = friendsOf(problem, user).filter((friend) => parts[friend] === one.part).length;
          return { ...one, value: score(friends, one.size, one.most) };
        })
        .sort((one, other) =>
          Math.abs(one.value - other.value) > 1e-9 ? other.value - one.value : one.size - other.size,
        );
      parts[user] = part;
      sizes[part]++;
    }
  }
  return parts;
}

const linear = ({ userCount, cloudCount }) => ({
  limit: Math.ceil(userCount / cloudCount),
  score: (friends, size, most) => friends * (1 - size / most),
});

function penalized({ userCount: n, cloudCount: k, graph }) {
  const alpha = (graph.edgeCount * k ** 0.5) / n ** 1.5;
  return {
    limit: Math.max(Math.ceil(n / k), Math.floor((11 * n) / (10 * k))),
    score: (friends, size) => friends - alpha * 1.5 * size ** 0.5,
  };
}

test.each([
  ["ldg", ldg, linear],
  ["fennel", fennel, penalized],
  ["restreamed-ldg", restreamed, (problem) => ({ ...linear(problem), passes: 10 })],
])("%s equals its definition, whatever the costs, with and without a capacity", async (_, strategy, rule) => {
  for (const limited of [false, true]) {
    await forRandomProblems({ runs: 60, maxUsers: 50, limited }, async (problem) => {
      expect([...(await place(strategy, problem)).masters]).toEqual(naiveStream(problem, rule(problem)));
    });
  }
});

test("out of time, restreaming returns its first pass", () =>
  forRandomProblems({ runs: 10, maxUsers: 50 }, async (problem) => {
    const { masters } = await place(ldg, problem);
    expect(await place(restreamed, problem, { deadline: 0 })).toMatchObject({ masters, cutShort: true });
  }));
