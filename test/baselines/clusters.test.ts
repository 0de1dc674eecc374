import { expect, test } from "vitest";
import { bestClouds } from "../../baselines/priced/clusters/best-clouds.js";
import { ClusterState } from "../../baselines/priced/clusters/cluster-state.js";
import { contractProblem, finestProblem } from "../../baselines/priced/clusters/coarse-problem.js";
import { moved, naiveTotal, range } from "../support/naive.js";
import { forRandomProblems, integerBelow } from "../support/problems.js";

function randomClustering(random, nodes) {
  const count = 1 + integerBelow(random, nodes);
  return {
    count,
    clusterOf: Int32Array.from(range(nodes), (node) => (node < count ? node : integerBelow(random, count))),
  };
}

test("the saving of a cluster's move is the naive one of moving its users, two levels up and after any moves", () =>
  forRandomProblems({ runs: 100, minClouds: 2 }, (drawn, random) => {
    const problem = { ...drawn, minSlaves: 0 };
    const { userCount, cloudCount } = problem;
    const first = randomClustering(random, userCount);
    const second = randomClustering(random, first.count);
    const coarse = contractProblem(contractProblem(finestProblem(problem), first), second);
    const clouds = Uint8Array.from(range(second.count), () => integerBelow(random, cloudCount));
    const totalOf = (at) =>
      naiveTotal(
        problem,
        Uint8Array.from(first.clusterOf, (node) => at[second.clusterOf[node]]),
      );
    const state = new ClusterState(coarse, clouds, cloudCount);
    for (let step = 0; step < 10; step++) {
      const [node, cloud] = [integerBelow(random, second.count), integerBelow(random, cloudCount)];
      expect(state.saving(node, cloud)).toBeCloseTo(totalOf(clouds) - totalOf(moved(clouds, node, cloud)), 7);
      state.move(node, cloud);
    }
  }));

test("clouds trade their masters where that saves, but not where it would break a row that has no price yet", () => {
  // Each user is a cluster and has her own replica alone, which costs 1 on her present cloud and 0 on the other.
  const none = { offsets: new Int32Array(1), members: new Int32Array(0) };
  const coarse = { pinsOf: none, netCosts: new Float64Array(0), ownCosts: Float64Array.of(1, 0, 0, 1) };
  const trade = (slope) => {
    const worth = (_, more) => Math.max(0, -slope * more);
    return [...bestClouds({ cloudCount: 2 }, coarse, Uint8Array.of(0, 1), { count: 1, within: [1, 0, 0, 1], worth })];
  };
  expect([trade(0.5), trade(2)]).toEqual([
    [1, 0],
    [0, 1],
  ]);
});
