import { expect, test } from "vitest";
import { Benefits } from "../../baselines/hada/benefits.js";
import { contract, userHypergraph } from "../../baselines/hada/hypergraph.js";
import { mergeUsers } from "../../baselines/hada/merge.js";
import offline from "../../baselines/hada/offline.js";
import online from "../../baselines/hada/online.js";
import { NOBODY } from "../../baselines/hada/ranking.js";
import { rebalance } from "../../baselines/hada/relocate.js";
import { bestPartner, firstPartner } from "../../baselines/hada/swap-groups.js";
import { createRandom, randomOrder } from "../../src/model/numbers/random.js";
import { friendsOf, naiveLoads, naiveMeetsCapacity, range } from "../support/naive.js";
import { forRandomProblems, integerBelow, place, randomMasters } from "../support/problems.js";

/** Whole costs, so that the recount has no rounding to break its ties. */
function withWholeCosts(problem, random) {
  const draw = (costs) => costs.map(() => integerBelow(random, 5));
  return { ...problem, storageCost: draw(problem.storageCost), trafficCost: draw(problem.trafficCost) };
}

/** The weighted replicas of the users who have a part. */
function costOf(problem) {
  const circles = range(problem.userCount).map((user) => [user, ...friendsOf(problem, user)]);
  return (parts) =>
    circles.reduce((sum, circle, user) => {
      if (parts[user] === undefined) return sum;
      const needed = new Set(circle.map((member) => parts[member]).filter((part) => part !== undefined));
      return sum + (problem.storageCost[user] + problem.trafficCost[user]) * needed.size;
    }, 0);
}

const spread = (loads) => Math.max(...loads) - Math.min(...loads);
const isBalanced = (problem, parts) =>
  problem.capacity ? naiveMeetsCapacity(problem, parts) : spread(naiveLoads(problem, parts)) <= 1;
const changed = (parts, changes) => Object.assign([...parts], changes);

function cheapest(items, price) {
  const prices = items.map(price);
  return items[prices.indexOf(Math.min(...prices))];
}

function naiveRelocate(problem, cost, parts, user) {
  const moves = range(problem.cloudCount).map((part) => changed(parts, { [user]: part }));
  const move = cheapest([parts, ...moves], cost);
  if (isBalanced(problem, move)) return move;
  const partners = range(problem.userCount).filter((other) => parts[other] === move[user]);
  return cheapest([parts, ...partners.map((other) => changed(move, { [other]: parts[user] }))], cost);
}

function naiveOnline(problem, order) {
  const cost = costOf(problem);
  let parts = [];
  for (const user of order) {
    const loads = naiveLoads(problem, parts);
    const open = range(problem.cloudCount).filter((part) => loads[part] < (problem.capacity?.[part] ?? Infinity));
    parts = naiveRelocate(problem, cost, changed(parts, { [user]: cheapest(open, (part) => loads[part]) }), user);
  }
  return parts;
}

/** Empties each part that is over capacity, by the cheapest moves to parts with room. */
function naiveFit(problem, parts) {
  const loads = naiveLoads(problem, parts);
  const from = loads.findIndex((load, part) => load > problem.capacity[part]);
  if (from < 0) return parts;
  const moves = range(problem.cloudCount)
    .filter((to) => loads[to] < problem.capacity[to])
    .flatMap((to) => parts.flatMap((part, user) => (part === from ? [changed(parts, { [user]: to })] : [])));
  return naiveFit(problem, cheapest(moves, costOf(problem)));
}

test.each([false, true])("hada-online equals a recount of weighted replicas (capacity: %s)", (limited) =>
  forRandomProblems({ runs: 25, maxUsers: 70, maxClouds: 4, limited }, async (drawn, random) => {
    const problem = withWholeCosts(drawn, random);
    const order = random() < 0.5 ? "input" : "shuffled";
    const users = order === "input" ? range(problem.userCount) : randomOrder(problem.userCount, createRandom("run", 1));
    const even = () => naiveFit(problem, naiveOnline({ ...problem, capacity: undefined }, users));
    const expected = cheapest([naiveOnline(problem, users), ...(limited ? [even()] : [])], costOf(problem));
    expect([...(await place(online, problem, { order })).masters]).toEqual(expected);
    const tiny = (costs) => costs.map((cost) => cost / 2 ** 70);
    const scaled = { ...problem, storageCost: tiny(problem.storageCost), trafficCost: tiny(problem.trafficCost) };
    expect([...(await place(online, scaled, { order })).masters]).toEqual(expected);
  }),
);

const listsOf = ({ offsets, members }) =>
  range(offsets.length - 1).map((group) => [...members.subarray(offsets[group], offsets[group + 1])]);

test("a group is of one part, and no neighbour who was still free would raise its score", () =>
  forRandomProblems({ runs: 60, maxUsers: 30, maxClouds: 3 }, (problem, random) => {
    const parts = randomMasters(random, problem);
    const groups = listsOf(mergeUsers(problem.graph, parts, random));
    const score = (group) =>
      group
        .flatMap((user) => friendsOf(problem, user))
        .reduce((sum, end) => sum + (group.includes(end) ? 0.5 : -1), 0) / group.length;
    const wants = (group, user) =>
      parts[user] === parts[group[0]] &&
      friendsOf(problem, user).some((friend) => group.includes(friend)) &&
      score([...group, user]) > score(group);
    expect(groups.flat().sort((one, other) => one - other)).toEqual(range(problem.userCount));
    for (const [index, group] of groups.entries()) {
      expect(group.length).toBeLessThanOrEqual(groups[index - 1]?.length ?? Infinity);
      expect(group.every((user, at) => at === 0 || wants(group.slice(0, at), user))).toBe(true);
      // Of two groups, the one that grew first could have had any user of the other.
      const covets = (one, other) => other.some((user) => wants(one, user));
      expect(groups.slice(0, index).some((other) => covets(group, other) && covets(other, group))).toBe(false);
    }
  }));

test("a group finds a partner just where a swap saves, and the best one where asked", () =>
  forRandomProblems({ runs: 25, maxUsers: 90, minClouds: 2, maxClouds: 3 }, (drawn, random) => {
    const problem = withWholeCosts(drawn, random);
    const cost = costOf(problem);
    let parts = [...randomMasters(random, problem)];
    const sets = mergeUsers(problem.graph, Uint8Array.from(parts), random);
    const groups = listsOf(sets);
    const hypergraph = contract(userHypergraph(problem), sets);
    const benefits = Benefits.of(
      hypergraph,
      problem.cloudCount,
      Uint8Array.from(groups, ([user]) => parts[user]),
    );
    const swapped = (one, other) =>
      parts.map((part, user) => (one.includes(user) ? parts[other[0]] : other.includes(user) ? parts[one[0]] : part));
    for (const group of range(Math.min(groups.length, 12))) {
      const first = integerBelow(random, groups.length);
      const end = first + 1 + integerBelow(random, groups.length - first);
      const before = cost(parts);
      const saving = (partner) => (partner === NOBODY ? 0 : before - cost(swapped(groups[group], groups[partner])));
      const most = Math.max(0, ...range(end).slice(first).map(saving));
      const [best, any] = [bestPartner, firstPartner].map((rule) => rule(benefits, group, first, end, random));
      expect([saving(best), saving(any) > 0, any !== NOBODY]).toEqual([most, most > 0, most > 0]);
      if (any === NOBODY) continue;
      expect(Math.min(best, any) >= first && Math.max(best, any) < end).toBe(true);
      parts = swapped(groups[group], groups[any]);
      benefits.swap(group, any);
    }
  }));

test("balance is restored by the cheapest moves from the largest part to the smallest", () =>
  forRandomProblems({ runs: 30, maxUsers: 50 }, (drawn, random) => {
    const problem = withWholeCosts(drawn, random);
    let parts = [...randomMasters(random, problem)];
    const benefits = Benefits.of(userHypergraph(problem), problem.cloudCount, Uint8Array.from(parts));
    rebalance(benefits, undefined);
    while (!isBalanced(problem, parts)) {
      const loads = naiveLoads(problem, parts);
      const [from, to] = [Math.max(...loads), Math.min(...loads)].map((load) => loads.indexOf(load));
      const moves = parts.flatMap((part, user) => (part === from ? [changed(parts, { [user]: to })] : []));
      parts = cheapest(moves, costOf(problem));
    }
    expect([...benefits.parts]).toEqual(parts);
  }));

test.each([false, true])("both end balanced, also when out of time (capacity: %s)", (limited) =>
  forRandomProblems({ runs: 80, maxUsers: 60, limited }, async (problem) => {
    const runs = [[offline], [offline, { partner: "best" }], [offline, { deadline: 0 }], [online, { deadline: 0 }]];
    for (const [strategy, options] of runs) {
      const { masters, cutShort } = await place(strategy, problem, options);
      expect(Math.max(...masters)).toBeLessThan(problem.cloudCount);
      expect([isBalanced(problem, masters), cutShort]).toEqual([true, options?.deadline === 0]);
    }
  }),
);
