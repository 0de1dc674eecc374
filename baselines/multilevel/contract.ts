import type { Sets } from "cosplay-bench/strategy";
import type { Clustering } from "./cluster.js";
import type { Hypergraph, Level, WeightedGraph } from "./level.js";

/** The level whose nodes are the clusters. Any partition of it has the same cost as the partition that it stands for. */
export function contract(level: Level, clustering: Clustering): Level {
  const users = new Int32Array(clustering.count);
  for (let node = 0; node < level.users.length; node++) users[clustering.clusterOf[node]] += level.users[node];
  return {
    users,
    graph: contractGraph(level.graph, clustering),
    hypergraph: level.hypergraph && contractHypergraph(level.hypergraph, clustering),
  };
}

function contractGraph(graph: WeightedGraph, { count, clusterOf }: Clustering): WeightedGraph {
  const eachAlone = new Int32Array(clusterOf.length + 1).map((_, node) => node);
  const nodesOf = transpose({ offsets: eachAlone, members: clusterOf }, count);
  const offsets = new Int32Array(count + 1);
  const members = new Int32Array(graph.members.length);
  const weights = new Float32Array(graph.members.length);
  const slotOf = new Int32Array(count).fill(-1);
  let filled = 0;
  for (let cluster = 0; cluster < count; cluster++) {
    const start = filled;
    for (let index = nodesOf.offsets[cluster]; index < nodesOf.offsets[cluster + 1]; index++) {
      const node = nodesOf.members[index];
      for (let at = graph.offsets[node], end = graph.offsets[node + 1]; at < end; at++) {
        const other = clusterOf[graph.members[at]];
        if (other === cluster) continue;
        if (slotOf[other] < start) {
          slotOf[other] = filled;
          members[filled++] = other;
        }
        weights[slotOf[other]] += graph.weights[at];
      }
    }
    offsets[cluster + 1] = filled;
  }
  return { offsets, members: members.subarray(0, filled), weights: weights.subarray(0, filled) };
}

/** A net that ends up inside one cluster can never be cut, and is dropped. */
function contractHypergraph({ pinsOf, netWeights }: Hypergraph, { count, clusterOf }: Clustering): Hypergraph {
  const offsets = new Int32Array(netWeights.length + 1);
  const members = new Int32Array(pinsOf.members.length + 1);
  const keptWeights = new Float64Array(netWeights.length);
  const lastNet = new Int32Array(count).fill(-1);
  let kept = 0;
  for (let net = 0; net < netWeights.length; net++) {
    let filled = offsets[kept];
    for (let at = pinsOf.offsets[net], end = pinsOf.offsets[net + 1]; at < end; at++) {
      const cluster = clusterOf[pinsOf.members[at]];
      members[filled] = cluster;
      filled += lastNet[cluster] === net ? 0 : 1;
      lastNet[cluster] = net;
    }
    if (filled - offsets[kept] < 2) continue;
    keptWeights[kept++] = netWeights[net];
    offsets[kept] = filled;
  }
  const pins: Sets = { offsets: offsets.subarray(0, kept + 1), members: members.subarray(0, offsets[kept]) };
  return { pinsOf: pins, netsOf: transpose(pins, count), netWeights: keptWeights.subarray(0, kept) };
}

/** For each member, the sets that it is in. */
export function transpose(sets: Sets, memberCount: number): Sets {
  const offsets = new Int32Array(memberCount + 1);
  for (let at = 0; at < sets.members.length; at++) offsets[sets.members[at] + 1]++;
  for (let member = 0; member < memberCount; member++) offsets[member + 1] += offsets[member];
  const next = offsets.slice();
  const members = new Int32Array(sets.members.length);
  for (let set = 0; set + 1 < sets.offsets.length; set++) {
    for (let at = sets.offsets[set], end = sets.offsets[set + 1]; at < end; at++)
      members[next[sets.members[at]]++] = set;
  }
  return { offsets, members };
}
