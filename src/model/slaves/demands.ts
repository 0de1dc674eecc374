// Whose masters decide where each user's replicas are, under the paper's rule or by reads.
import type { Graph } from "../graph.js";
import { closedNeighbourhoods, type Sets } from "../neighbourhoods.js";
import type { Problem } from "../problem.js";
import { summed, transposed } from "./read-log.js";

export interface Demands extends Sets {
  /** Beside `members`: what it costs to do without the replica that the member wants. Absent where no member may. */
  readonly limits?: Float64Array;
}

/** Each user, followed by her readers or else by her friends. She herself cannot do without. */
export function demandsOf({ graph, reads, userCount }: Problem): Demands {
  if (reads === undefined) return closedNeighbourhoods(graph);
  const offsets = reads.offsets.map((offset, user) => offset + user);
  const members = new Int32Array(offsets[userCount]);
  const limits = new Float64Array(members.length);
  for (let user = 0, filled = 0; user < userCount; user++) {
    members[filled] = user;
    limits[filled++] = Number.POSITIVE_INFINITY;
    for (let at = reads.offsets[user]; at < reads.offsets[user + 1]; at++) {
      members[filled] = reads.readers[at];
      limits[filled++] = reads.cost * reads.counts[at];
    }
  }
  return { offsets, members, limits };
}

/** The number of their members. */
export const demandCount = ({ graph, reads, userCount }: Problem): number =>
  (reads?.readers.length ?? 2 * graph.edgeCount) + userCount;

export interface Ties extends Graph {
  /** Beside `neighbours`, with a mean of 1. */
  readonly weights: Float64Array;
}

/**
 * For a partitioner: what it may cost to part two users, as an undirected graph. An owner's replica caps what any reader
 * of hers loses, and all her readers share a few such replicas. Absent where reads cost nothing.
 */
export function tiesOf({ reads, userCount, cloudCount, storageCost, trafficCost }: Problem): Ties | undefined {
  if (reads === undefined) return undefined;
  const counts = new Float64Array(reads.counts.length);
  for (let owner = 0; owner < userCount; owner++) {
    const [start, end] = [reads.offsets[owner], reads.offsets[owner + 1]];
    const replica = storageCost[owner] + trafficCost[owner];
    let sum = 0;
    for (let at = start; at < end; at++) {
      counts[at] = Math.min(replica, reads.cost * reads.counts[at]);
      sum += counts[at];
    }
    const shared = Math.min(1, (Math.sqrt(cloudCount) * replica) / (sum || 1));
    for (let at = start; at < end; at++) counts[at] *= shared;
  }
  const byReader = transposed({ ...reads, counts });
  const { offsets, readers: neighbours, counts: weights } = summed(byReader, transposed(byReader));
  const mean = weights.reduce((sum, weight) => sum + weight, 0) / weights.length;
  return {
    userCount,
    edgeCount: neighbours.length / 2,
    offsets,
    neighbours,
    weights: weights.map((weight) => weight / mean),
  };
}
