import { replicaCost } from "../costs/replica-price.js";
import { orderClouds } from "../geography.js";
import type { Graph } from "../graph.js";
import type { Reads } from "./read-log.js";
import { type SlaveRules, selectiveReplicas } from "./selective.js";

/** Where every user's data is. */
export interface Placement {
  readonly masters: Uint8Array;
  /** `held[user * cloudCount + cloud]` is 1 where that cloud has a replica of hers, master or slave. */
  readonly held: Uint8Array;
}

/** The part of a problem that decides where slaves go. */
export interface ReplicaRules extends SlaveRules {
  readonly graph: Graph;
  readonly existing?: Placement;
  readonly reads?: Reads;
}

/** Social locality: each user is needed on her own master cloud and on those of her friends. */
export function neededClouds(
  { userCount, offsets, neighbours }: Graph,
  cloudCount: number,
  masters: Uint8Array,
): Uint8Array {
  const needed = new Uint8Array(userCount * cloudCount);
  for (let user = 0; user < userCount; user++) {
    const row = user * cloudCount;
    needed[row + masters[user]] = 1;
    for (let at = offsets[user], end = offsets[user + 1]; at < end; at++) needed[row + masters[neighbours[at]]] = 1;
  }
  return needed;
}

/**
 * Per user, the order in which clouds are taken to reach the minimum number of slaves: cheapest first,
 * redistribution included; then those that already hold her; then by her preference.
 */
export function paddingOrder(rules: ReplicaRules): Uint8Array {
  const { graph, cloudCount, preferences, prices, existing } = rules;
  const order = new Uint8Array(graph.userCount * cloudCount);
  const held = existing?.held ?? new Uint8Array(order.length).fill(1);
  const uniformPrices = prices.every((price) => price === prices[0]);
  const candidates = new Uint8Array(cloudCount);
  const costs = new Float64Array(cloudCount);
  const cheapest = new Uint8Array(cloudCount);
  for (let user = 0; user < graph.userCount; user++) {
    const row = user * cloudCount;
    let heldCount = 0;
    for (let cloud = 0; cloud < cloudCount; cloud++) heldCount += held[row + cloud];
    // Without branches, which would be mispredicted half the time.
    for (let rank = 0, nextHeld = row, nextNew = row + heldCount; rank < cloudCount; rank++) {
      const cloud = preferences[row + rank];
      const wasHeld = held[row + cloud];
      order[nextNew + wasHeld * (nextHeld - nextNew)] = cloud;
      nextHeld += wasHeld;
      nextNew += 1 - wasHeld;
    }
    if (uniformPrices) continue;
    for (let at = 0; at < cloudCount; at++) {
      candidates[at] = order[row + at];
      costs[at] = replicaCost(rules, user, candidates[at], at >= heldCount);
    }
    orderClouds(costs, cheapest, 0);
    for (let at = 0; at < cloudCount; at++) order[row + at] = candidates[cheapest[at]];
  }
  return order;
}

/** Adds the slaves that follow from the masters: those that locality needs or that reads pay for, padded to the minimum. Any that are `kept` stay. */
export function placeReplicas(rules: ReplicaRules, masters: Uint8Array, kept?: Uint8Array): Placement {
  const { graph, cloudCount, minSlaves, reads } = rules;
  if (reads) return { masters, held: selectiveReplicas(rules, reads, masters, kept) };
  const held = neededClouds(graph, cloudCount, masters);
  if (kept) for (let at = 0; at < kept.length; at++) held[at] |= kept[at];
  if (minSlaves === 0) return { masters, held };

  const order = paddingOrder(rules);
  for (let row = 0; row < held.length; row += cloudCount) {
    let missing = minSlaves + 1;
    for (let cloud = 0; cloud < cloudCount; cloud++) missing -= held[row + cloud];
    for (let at = row; missing > 0; at++) {
      missing -= 1 - held[row + order[at]];
      held[row + order[at]] = 1;
    }
  }
  return { masters, held };
}

export function favouriteClouds(preferences: Uint8Array, cloudCount: number): Uint8Array {
  const masters = new Uint8Array(preferences.length / cloudCount);
  for (let user = 0; user < masters.length; user++) masters[user] = preferences[user * cloudCount];
  return masters;
}
