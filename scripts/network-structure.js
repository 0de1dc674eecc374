// The measures of a network's structure that the generator families were fitted to.
import Graph from "graphology";
import louvain from "graphology-communities-louvain";
import { scorePlacement } from "../dist/src/model/costs/score.js";
import { distanceKm } from "../dist/src/model/geography.js";
import { createRandom } from "../dist/src/model/numbers/random.js";
import { createProblem } from "../dist/src/search/create-problem.js";

const sum = (values, of = (value) => value) => values.reduce((total, value, at) => total + of(value, at), 0);
const mean = (values, of) => sum(values, of) / values.length;
const descending = (values) => values.toSorted((one, other) => other - one);
const topShare = (values, share) => sum(values.slice(0, Math.round(share * values.length))) / sum(values);

function degreeMeasures(friends, edges) {
  const degrees = descending(friends.map((own) => own.length));
  const overEnds = (of) => mean(edges, ([one, other]) => of(friends[one].length, friends[other].length));
  const centre = overEnds((one, other) => (one + other) / 2);
  const variance = overEnds((one, other) => (one * one + other * other) / 2) - centre * centre;
  return {
    "mean degree": mean(degrees),
    "median degree": degrees[degrees.length >> 1],
    "users with one friend": mean(degrees, (degree) => degree === 1),
    "top 10% by degree: share of edge ends": topShare(degrees, 0.1),
    "top 1% by degree: share of edge ends": topShare(degrees, 0.01),
    "degree assortativity": (overEnds((one, other) => one * other) - centre * centre) / variance,
  };
}

function groupMeasures(friends, edges) {
  const friendOf = new Int32Array(friends.length).fill(-1);
  const closed = friends.map((own, user) => {
    for (const friend of own) friendOf[friend] = user;
    let count = 0;
    for (const friend of own) for (const next of friends[friend]) if (friendOf[next] === user) count++;
    return count;
  });
  const possible = friends.map(({ length }) => length * (length - 1));
  const graph = new Graph({ type: "undirected" });
  for (const [one, other] of edges) graph.mergeEdge(one, other);
  return {
    "mean local clustering": mean(closed, (count, user) => count && count / possible[user]),
    transitivity: sum(closed) / sum(possible),
    "Louvain modularity": louvain.detailed(graph, { rng: createRandom("louvain") }).modularity,
  };
}

function placeMeasures(friends, edges, { homes: { lat, lon }, preferences, clouds }) {
  const km = edges.map(([one, other]) => distanceKm(lat[one], lon[one], lat[other], lon[other]));
  const cloudOf = (user) => preferences[user * clouds.length];
  const perCloud = (users) => {
    const counts = clouds.map(() => 0);
    for (const user of users) counts[cloudOf(user)]++;
    return counts;
  };
  const users = [...friends.keys()];
  const atHome = (user) => sum(friends[user], (friend) => cloudOf(friend) === cloudOf(user));
  const homeShare = (some) => sum(some, atHome) / sum(some, (user) => friends[user].length);
  const byDegree = users.toSorted((one, other) => friends[other].length - friends[one].length);
  const sociable = users.filter((user) => friends[user].length >= 3);
  return {
    "users nearest the busiest cloud": Math.max(...perCloud(users)) / users.length,
    "friends within 100 km": mean(km, (apart) => apart < 100),
    "friends within 1,000 km": mean(km, (apart) => apart < 1000),
    "friends within 5,000 km": mean(km, (apart) => apart < 5000),
    "friends with one nearest cloud": homeShare(users),
    "the same, for users with one friend": homeShare(users.filter((user) => friends[user].length === 1)),
    "the same, for the top 1% by degree": homeShare(byDegree.slice(0, Math.ceil(users.length / 100))),
    "users of degree 3+ with more friends at another cloud": mean(
      sociable,
      (user) => Math.max(...perCloud(friends[user])) > atHome(user),
    ),
  };
}

function costMeasures(friends, dataset) {
  const costs = friends.map((_, user) => dataset.storageCost[user] + dataset.trafficCost[user]);
  const byDegree = [...friends.keys()].sort((one, other) => friends[other].length - friends[one].length);
  const problem = createProblem(dataset);
  const draw = createRandom("random masters");
  const { masters } = problem.existing;
  const greedy = scorePlacement(problem, masters);
  const random = scorePlacement(
    problem,
    masters.map(() => Math.floor(draw() * dataset.clouds.length)),
  );
  return {
    "top 1% by cost: share of cost": topShare(descending(costs), 0.01),
    "top 10% by cost: share of cost": topShare(descending(costs), 0.1),
    "top 10% by degree: share of cost": topShare(
      byDegree.map((user) => costs[user]),
      0.1,
    ),
    "greedy: slaves per user": greedy.slaves.perUser,
    "random: slaves per user": random.slaves.perUser,
    "random's total over greedy's": (random.cost.storage + random.cost.traffic) / greedy.cost.total,
  };
}

/** Each measure's value, by its name. The dataset must have homes. */
export function measureStructure(dataset) {
  const { userCount, offsets, neighbours } = dataset.graph;
  const friends = Array.from({ length: userCount }, (_, user) => [
    ...neighbours.subarray(offsets[user], offsets[user + 1]),
  ]);
  const edges = friends.flatMap((own, user) => own.filter((friend) => friend > user).map((friend) => [user, friend]));
  return {
    ...degreeMeasures(friends, edges),
    ...groupMeasures(friends, edges),
    ...placeMeasures(friends, edges, dataset),
    ...costMeasures(friends, dataset),
  };
}
