import { expect, test } from "vitest";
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
