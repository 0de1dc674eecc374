import { type Cloud, type Dataset, numberedIds } from "../../../model/dataset.js";
import { preferencesByDistance } from "../../../model/geography.js";
import { areFriends, buildGraph, degree, type Graph } from "../../../model/graph.js";
import { createRandom, type Random, randomOrder } from "../../../model/numbers/random.js";
import { sharedArray } from "../../../model/numbers/shared-memory.js";
import { drawGrowth } from "../growth.js";
import { calibratedShape } from "../shape.js";
import { settleCities } from "./cities.js";
import { drawDegrees } from "./degrees.js";
import { Matchmaker } from "./matchmaker.js";
import { drawHomes, lineUp } from "./residents.js";
import type { Traits } from "./traits.js";

export interface Order {
  readonly users: number;
  readonly edges: number;
  readonly seed: number;
  readonly clouds: readonly Cloud[];
}

/** Fills the pairs that matching left empty, which are few unless the graph is nearly complete. */
function completeGraph(users: number, pairs: Int32Array, matched: number, random: Random): Graph {
  let graph = buildGraph(users, pairs.subarray(0, 2 * matched));
  while (2 * graph.edgeCount < pairs.length) {
    let filled = 0;
    for (let user = 0; user < users; user++) {
      for (let at = graph.offsets[user]; at < graph.offsets[user + 1]; at++) {
        if (graph.neighbours[at] < user) continue;
        pairs[filled++] = user;
        pairs[filled++] = graph.neighbours[at];
      }
    }
    // Both ends are drawn in proportion to degree, which keeps the shape of the degrees.
    const anyEnd = (): number => graph.neighbours[Math.floor(random() * graph.neighbours.length)];
    while (filled < pairs.length) {
      let [user, friend] = [anyEnd(), anyEnd()];
      while (degree(graph, user) === users - 1) user = (user + 1) % users;
      while (friend === user || areFriends(graph, user, friend)) friend = (friend + 1) % users;
      pairs[filled++] = user;
      pairs[filled++] = friend;
    }
    graph = buildGraph(users, pairs);
  }
  return graph;
}

/** A connected network of users in real cities, with exactly the edges that were ordered. */
export function generateGeoSocial(
  family: string,
  traits: Traits,
  { users, edges, seed, clouds }: Order,
): Omit<Dataset, "name"> {
  const stream = (purpose: string): Random => createRandom(family, purpose, seed);
  const circleOf = lineUp(settleCities(users, traits, stream("cities")), stream("circles"));
  const wanted = drawDegrees(circleOf, edges, traits, stream("degrees"));
  // A user's place in the line gives her circle away, so her number is drawn at random.
  const numbers = randomOrder(users, stream("numbers"));
  const pairs = new Int32Array(2 * edges);
  let matched = 0;
  new Matchmaker(circleOf, wanted, traits, stream("friendships")).match((user, friend) => {
    pairs[2 * matched] = numbers[user];
    pairs[2 * matched++ + 1] = numbers[friend];
  });
  const graph = completeGraph(users, pairs, matched, stream("rest"));
  const homes = drawHomes(circleOf, numbers, traits.moverShare, stream("homes"));
  const shape = { ...calibratedShape(users), volumeExponent: 0, volumeSpread: 0, ...traits.volumes };
  const ones = (): Float64Array => sharedArray(Float64Array, users).fill(1);
  return {
    synthetic: "all",
    ids: numberedIds(users),
    graph,
    clouds,
    homes,
    preferences: preferencesByDistance(homes, clouds),
    ...drawGrowth(graph, shape, stream("growth")),
    ...(traits.volumes === undefined && { storageCost: ones(), trafficCost: ones() }),
  };
}
