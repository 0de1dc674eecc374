import type { Homes } from "../../model/dataset.js";
import type { Graph } from "../../model/graph.js";
import { createRandom, type Random, randomOrder } from "../../model/numbers/random.js";
import { orderByKey } from "./draws.js";
import { settleUsers } from "./population.js";

/** The share of users who live where their community does. */
const LOCAL_SHARE = 0.8;
/** Without a limit one label floods a dense graph. */
const LARGEST_COMMUNITY = 0.05;
const ROUNDS = 6;

/** Label propagation: each user in turn joins the community that has most of her friends and room for her. */
function findCommunities({ userCount, offsets, neighbours }: Graph, random: Random): Int32Array {
  const room = Math.max(4, Math.ceil(LARGEST_COMMUNITY * userCount));
  const labels = randomOrder(userCount, random);
  const visits = randomOrder(userCount, random);
  const sizes = new Int32Array(userCount).fill(1);
  const votes = new Int32Array(userCount);
  for (let round = 0; round < ROUNDS; round++) {
    for (const user of visits) {
      for (let at = offsets[user]; at < offsets[user + 1]; at++) votes[labels[neighbours[at]]]++;
      let best = labels[user];
      let most = votes[best];
      sizes[best]--;
      for (let at = offsets[user]; at < offsets[user + 1]; at++) {
        const label = labels[neighbours[at]];
        // The fraction breaks ties at random, so that the numbering of users does not.
        const support = votes[label] > 0 && sizes[label] < room ? votes[label] + random() : 0;
        votes[label] = 0;
        if (support <= most) continue;
        best = label;
        most = support;
      }
      labels[user] = best;
      sizes[best]++;
    }
  }
  return labels;
}

/** Makes up homes for a bare graph. They follow US population, and most members of a community live close together. */
export function synthesizeHomes(graph: Graph, seed: number): Homes {
  const random = createRandom("homes", seed);
  return settleUsers(orderByKey(findCommunities(graph, random), graph.userCount), LOCAL_SHARE, random);
}
