import { describe, expect, test } from "vitest";
import { loadDataset } from "../../../src/data/datasets/load.js";
import { synthesizeHomes } from "../../../src/data/generators/community-homes.js";
import { generateTwitterLike } from "../../../src/data/generators/twitter-like.js";
import { InputError } from "../../../src/errors.js";
import { distanceKm } from "../../../src/model/geography.js";
import { buildGraph, degree } from "../../../src/model/graph.js";
import { friendsOf, range } from "../../support/naive.js";

const dataset = await loadDataset("twitter-like");
const { clouds, graph, homes, activity } = dataset;
const users = range(graph.userCount);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const pairsOf = (network) =>
  range(network.graph.userCount).flatMap((user) => friendsOf(network, user).map((friend) => [user, friend]));
const apart = ({ lat, lon }, [one, other]) => distanceKm(lat[one], lon[one], lat[other], lon[other]);

function correlation(xs, ys) {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const covariance = mean(xs.map((x, at) => (x - meanX) * (ys[at] - meanY)));
  return covariance / Math.sqrt(mean(xs.map((x) => (x - meanX) ** 2)) * mean(ys.map((y) => (y - meanY) ** 2)));
}

function reachable(network) {
  const seen = new Set([0]);
  for (const user of seen) for (const friend of friendsOf(network, user)) seen.add(friend);
  return seen.size;
}

describe("twitter-like", () => {
  test("is connected and has exactly the edges asked for, from a tree to a complete graph", () => {
    for (const users of [1, 2, 3, 5, 12, 60, 300]) {
      const most = (users * (users - 1)) / 2;
      for (const edges of [users - 1, Math.max(users - 1, most >> 1), most]) {
        const generated = generateTwitterLike({ users, edges, seed: users, clouds });
        expect([generated.graph.edgeCount, reachable(generated)]).toEqual([edges, users]);
        expect(generated.storageCost.every((cost) => cost > 0 && cost < Number.POSITIVE_INFINITY)).toBe(true);
      }
    }
    expect([graph.edgeCount, reachable(dataset)]).toEqual([106_916, 10_000]);
  });

  test("depends on its seed alone, and its name loads it again", async () => {
    const content = ({ graph, homes, storageCost }) =>
      [graph.neighbours, homes.lat, storageCost].map((one) => one.join());
    const generated = generateTwitterLike({ users: 400, edges: 900, seed: 7, clouds });
    expect(content(await loadDataset(generated.name))).toEqual(content(generated));
    const other = content(generateTwitterLike({ users: 400, edges: 900, seed: 8, clouds }));
    expect(content(generated).filter((part, at) => part === other[at])).toEqual([]);
  });

  test.each([
    { users: 0 },
    { users: 2.5 },
    { users: 1e9 },
    { users: 10, edges: 8 },
    { users: 10, edges: 46 },
    { seed: 0.5 },
    { clouds: [] },
    { clouds: [{ name: "nowhere", price: 1 }] },
  ])("refuses %j", (options) => {
    expect(() => generateTwitterLike({ clouds, ...options })).toThrow(InputError);
  });

  test("gives most users few friends and some very many, and costs that rise with degree", () => {
    const degrees = users.map((user) => degree(graph, user));
    expect(median(degrees)).toBeLessThan(mean(degrees) / 3);
    expect(Math.max(...degrees)).toBeGreaterThan(30 * mean(degrees));
    expect(correlation(degrees.map(Math.log), [...dataset.storageCost].map(Math.log))).toBeGreaterThan(0.25);
  });

  test("numbers users with no regard to degree, friendship, home or joining month", () => {
    const pairs = pairsOf(dataset).filter(([one]) => degree(graph, one) < 20);
    const columns = [users.map((user) => Math.log(degree(graph, user))), [...homes.lon], [...activity.joinMonth]];
    for (const column of columns) expect(Math.abs(correlation(users, column))).toBeLessThan(0.04);
    expect(Math.abs(correlation(...[0, 1].map((end) => pairs.map((pair) => pair[end]))))).toBeLessThan(0.04);
  });

  test("settles people where Americans live, and friends closer than strangers", () => {
    const near = (lat, lon) =>
      mean(users.map((user) => +(distanceKm(homes.lat[user], homes.lon[user], lat, lon) < 100)));
    expect(near(40.71, -74.01)).toBeGreaterThan(0.05);
    expect(near(34.05, -118.24)).toBeGreaterThan(0.05);
    expect(near(47, -108)).toBeLessThan(0.002);
    const strangers = median(users.map((user) => apart(homes, [user, (user + 1) % users.length])));
    expect(median(pairsOf(dataset).map((pair) => apart(homes, pair)))).toBeLessThan(0.7 * strangers);
  });

  test("grows 15% a month from the 16th, and its costs are those of the 48th", () => {
    const joinedBy = (month) => activity.joinMonth.filter((joined) => joined <= month).length;
    for (const month of range(48).slice(16)) expect(joinedBy(month) / joinedBy(month - 1)).toBeCloseTo(1.15, 1);
    const written = new Float64Array(users.length);
    const stored = new Float64Array(users.length);
    for (const month of range(activity.monthCount)) {
      activity.written(month, written);
      expect(users.every((user) => written[user] > 0 === month >= activity.joinMonth[user])).toBe(true);
      for (const user of users) stored[user] += written[user];
    }
    expect(users.every((user) => dataset.storageCost[user] === 0.125 * stored[user])).toBe(true);
    expect(users.every((user) => dataset.trafficCost[user] === 0.12 * written[user])).toBe(true);
  });
});

describe("synthesized homes", () => {
  test("put the members of a community together, however they are numbered", () => {
    const members = range(1200);
    const pairs = members.flatMap((user) => range(8).map((step) => [user, (user + 40 * (step + 1)) % 1200]));
    const bare = buildGraph(1200, pairs.flat());
    const made = synthesizeHomes(bare, 1);
    const strangers = median(members.map((user) => apart(made, [user, (user + 1) % 1200])));
    expect(median(pairs.map((pair) => apart(made, pair)))).toBeLessThan(strangers / 2);
    expect(synthesizeHomes(bare, 1).lat.join()).toBe(made.lat.join());
    expect(synthesizeHomes(bare, 2).lat.join()).not.toBe(made.lat.join());
  });

  test.each([1, 50])("exist for %i users with no friends", (count) => {
    const { lat } = synthesizeHomes(buildGraph(count, []), 1);
    expect(lat.filter((degrees) => degrees > 24 && degrees < 50)).toHaveLength(count);
  });
});
