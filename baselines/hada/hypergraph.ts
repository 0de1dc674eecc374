import { closedNeighbourhoods, type Problem, type Sets } from "cosplay-bench/strategy";

/** A node is a user or a group of users. A net is a user's closed neighbourhood, and its pins are the nodes in it. */
export interface Hypergraph {
  readonly netsOf: Sets;
  readonly pinsOf: Sets;
  /** Per net. Whole numbers, so that sums kept through any number of moves stay exact. */
  readonly weights: Float64Array;
}

/** Sets that need not follow one another, so that they can grow. */
export interface Rows {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly members: Int32Array;
}

/** Its owner may change it, and must tell the benefits of each change. */
export interface ChangingHypergraph {
  readonly netsOf: Rows;
  readonly pinsOf: Rows;
  readonly weights: Float64Array;
}

export function asRows(sets: Sets | Rows): Rows {
  if ("starts" in sets) return sets;
  return { starts: sets.offsets.subarray(0, -1), ends: sets.offsets.subarray(1), members: sets.members };
}

/** 2^50, which leaves room to add a few sums of all weights. */
const GREATEST_TOTAL = 1_125_899_906_842_624;

/** What weights with that total are multiplied by, before they are rounded. */
export function scaleFor(total: number): number {
  // A power of two keeps the ties between weights that are whole already.
  let scale = 1;
  while (total * scale > GREATEST_TOTAL) scale /= 2;
  while (total > 0 && total * (2 * scale) <= GREATEST_TOTAL) scale *= 2;
  return scale;
}

export function userHypergraph({ graph, storageCost, trafficCost }: Problem): Hypergraph {
  const weights = storageCost.map((storage, user) => storage + trafficCost[user]);
  const scale = scaleFor(weights.reduce((sum, weight) => sum + weight, 0));
  const sets = closedNeighbourhoods(graph);
  return { netsOf: sets, pinsOf: sets, weights: weights.map((weight) => Math.round(weight * scale)) };
}

/** The same nets, with each group of nodes as one node. */
export function contract({ netsOf, weights }: Hypergraph, groups: Sets): Hypergraph {
  const groupCount = groups.offsets.length - 1;
  const offsets = new Int32Array(groupCount + 1);
  const members = new Int32Array(netsOf.members.length);
  const lastGroup = new Int32Array(weights.length).fill(-1);
  let filled = 0;
  for (let group = 0; group < groupCount; group++) {
    for (let index = groups.offsets[group]; index < groups.offsets[group + 1]; index++) {
      const node = groups.members[index];
      for (let at = netsOf.offsets[node], end = netsOf.offsets[node + 1]; at < end; at++) {
        const net = netsOf.members[at];
        if (lastGroup[net] !== group) members[filled++] = net;
        lastGroup[net] = group;
      }
    }
    offsets[group + 1] = filled;
  }
  const contracted = { offsets, members: members.subarray(0, filled) };
  return { netsOf: contracted, pinsOf: transpose(contracted, weights.length), weights };
}

function transpose(sets: Sets, memberCount: number): Sets {
  const offsets = new Int32Array(memberCount + 1);
  for (let at = 0; at < sets.members.length; at++) offsets[sets.members[at] + 1]++;
  for (let member = 0; member < memberCount; member++) offsets[member + 1] += offsets[member];
  const next = offsets.slice();
  const members = new Int32Array(sets.members.length);
  for (let set = 0; set + 1 < sets.offsets.length; set++) {
    for (let at = sets.offsets[set]; at < sets.offsets[set + 1]; at++) members[next[sets.members[at]]++] = set;
  }
  return { offsets, members };
}
