import { type Random, randomOrder } from "cosplay-bench/strategy";
import type { Level } from "./level.js";

const ROUNDS = 2;

export interface Clustering {
  readonly count: number;
  readonly clusterOf: Int32Array;
}

/**
 * Size-limited label propagation: each node joins the neighbouring cluster that it is most strongly tied to.
 * Matching would stall on a power-law graph, where most nodes hang on a few hubs. With `parts`, no cluster spans two.
 */
export function cluster({ users, graph }: Level, maxUsers: number, random: Random, parts?: Uint8Array): Clustering {
  const { offsets, members, weights } = graph;
  const nodeCount = users.length;
  const labels = new Int32Array(nodeCount).map((_, node) => node);
  const sizes = users.slice();
  const ties = new Float32Array(nodeCount);
  const touched = new Int32Array(nodeCount + 1);
  const strongest = new Int32Array(nodeCount);
  const order = randomOrder(nodeCount, random);

  for (let round = 0; round < ROUNDS; round++) {
    for (let turn = 0; turn < nodeCount; turn++) {
      const node = order[turn];
      let touchedCount = 0;
      for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
        if (parts && parts[members[at]] !== parts[node]) continue;
        const label = labels[members[at]];
        touched[touchedCount] = label;
        touchedCount += ties[label] === 0 ? 1 : 0;
        ties[label] += weights[at];
      }
      const own = labels[node];
      const room = maxUsers - users[node];
      let best = own;
      let bestTie = ties[own];
      let strongestTie = 0;
      strongest[node] = nodeCount + (parts ? parts[node] : 0);
      for (let index = 0; index < touchedCount; index++) {
        const label = touched[index];
        const tie = ties[label];
        ties[label] = 0;
        if (tie > strongestTie) {
          strongestTie = tie;
          strongest[node] = label;
        }
        if (tie <= bestTie || sizes[label] > room) continue;
        best = label;
        bestTie = tie;
      }
      sizes[own] -= users[node];
      sizes[best] += users[node];
      labels[node] = best;
    }
  }
  groupLeftovers(labels, sizes, users, strongest, maxUsers);
  return renumber(labels);
}

/** Two-hop step: nodes left alone, because the cluster they wanted was full, join others who wanted the same. */
function groupLeftovers(
  labels: Int32Array,
  sizes: Int32Array,
  users: Int32Array,
  wanted: Int32Array,
  maxUsers: number,
): void {
  const waiting = new Int32Array(labels.length + 256).fill(-1);
  for (let node = 0; node < labels.length; node++) {
    if (sizes[labels[node]] !== users[node]) continue;
    const group = waiting[wanted[node]];
    if (group >= 0 && sizes[group] + users[node] <= maxUsers) {
      labels[node] = group;
      sizes[group] += users[node];
    } else {
      waiting[wanted[node]] = labels[node];
    }
  }
}

function renumber(labels: Int32Array): Clustering {
  const numbers = new Int32Array(labels.length).fill(-1);
  let count = 0;
  for (let node = 0; node < labels.length; node++) {
    if (numbers[labels[node]] < 0) numbers[labels[node]] = count++;
    labels[node] = numbers[labels[node]];
  }
  return { count, clusterOf: labels };
}
