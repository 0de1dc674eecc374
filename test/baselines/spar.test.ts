import { expect, test } from "vitest";
import { onNewEdge } from "../../baselines/spar/edge-event.js";
import { GrowingNetwork } from "../../baselines/spar/growing-network.js";
import { friendsOf, moved, range } from "../support/naive.js";
import { forRandomProblems, integerBelow, randomMasters } from "../support/problems.js";

test("the SPAR paper's example: the options give 6, 7 and 3 slaves, and balance refuses the last", () => {
  const edges = [1, 2, 3, 4].map((friend) => [0, friend]).concat([[4, 5]]);
  const network = new GrowingNetwork(3, 1);
  for (const [user, part] of [0, 0, 0, 0, 1, 2].entries()) network.addUser(user, part);
  for (const [user, friend] of edges) network.addEdge(user, friend);

  expect(onNewEdge(network, 0, 5, "quotient")).toBe(false);
  const staying = network.slavesOn(0) + network.slavesOn(1) + network.slavesOn(2);
  expect([0, network.replicaChange(0, 2), network.replicaChange(5, 0)].map((change) => staying + change)).toEqual([
    6, 7, 3,
  ]);
});

test("the cached change in replicas equals a recount, as edges arrive and users move", () =>
  forRandomProblems({ runs: 150, maxUsers: 10, maxClouds: 6 }, (problem, random) => {
    const { graph, userCount, cloudCount, minSlaves } = problem;
    const network = new GrowingNetwork(cloudCount, minSlaves + 1, graph);
    for (const [user, part] of randomMasters(random, problem).entries()) network.addUser(user, part);
    for (const user of range(userCount)) {
      for (const friend of friendsOf(problem, user).filter((other) => other > user)) {
        network.addEdge(user, friend);
        const [mover, part] = [integerBelow(random, userCount), integerBelow(random, cloudCount)];
        if (network.parts[mover] !== part) network.move(mover, part);
      }
    }

    const needed = (parts, user) => new Set([user, ...friendsOf(problem, user)].map((member) => parts[member])).size;
    const replicas = (parts) =>
      range(userCount).reduce((sum, user) => sum + Math.max(minSlaves + 1, needed(parts, user)), 0);
    const now = replicas(network.parts);
    expect(range(cloudCount).reduce((sum, part) => sum + network.slavesOn(part), 0)).toBeCloseTo(now - userCount, 9);
    for (const user of range(userCount)) {
      for (const part of range(cloudCount).filter((other) => other !== network.parts[user])) {
        expect(network.replicaChange(user, part)).toBe(replicas(moved(network.parts, user, part)) - now);
      }
    }
  }));

test("a move to a fuller part passes the difference rule sooner than the quotient rule", () => {
  // Joining her friends saves user 0 four slaves of 20 over the next option, against an imbalance of 12 to 9.
  const moves = (rule) => {
    const fillers = range(8).map((pair) => [5 + pair, 13 + pair]);
    const edges = [[0, 1], [0, 2], [0, 3], ...fillers];
    const network = new GrowingNetwork(2, 1);
    for (const user of range(21)) network.addUser(user, user === 0 || user >= 13 ? 0 : 1);
    for (const [user, friend] of edges) network.addEdge(user, friend);
    return onNewEdge(network, 0, 4, rule);
  };
  expect([moves("difference"), moves("quotient")]).toEqual([true, false]);
});
