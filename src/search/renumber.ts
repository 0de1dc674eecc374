import { degree, type Graph } from "../model/graph.js";
import { type Random, randomOrder } from "../model/numbers/random.js";
import { type Problem, withChanges } from "../model/problem.js";

import type { Reads } from "../model/slaves/read-log.js";
import { communityOrder } from "./community-order.js";

/** In users times clouds. A smaller problem is in the processor's last cache in any order. */
const CACHED_CELLS = 600_000;

export interface Renumbered {
  readonly problem: Problem;
  /** Turns masters for the renumbered problem into masters for the original. Flat slaves are turned alike. */
  restore(masters: Uint8Array): Uint8Array;
  /** The reverse of `restore`. */
  renumber(masters: Uint8Array): Uint8Array;
}

/**
 * The same problem with the best-connected users first, and users of like degree in random order. Most edges lead to
 * a few users, whose data then stays in the processor's cache. A run of consecutive users is also a fair sample.
 */
export function renumberByDegree(problem: Problem, random: Random): Renumbered {
  const { graph, userCount } = problem;
  const shuffled = randomOrder(userCount, random);
  const classOf = (user: number): number => Math.clz32(degree(graph, user));
  const nextInClass = new Int32Array(34);
  for (let user = 0; user < userCount; user++) nextInClass[classOf(user) + 1]++;
  for (let size = 1; size < nextInClass.length; size++) nextInClass[size] += nextInClass[size - 1];
  const oldOf = new Int32Array(userCount);
  for (const user of shuffled) oldOf[nextInClass[classOf(user)]++] = user;
  return renumberInOrder(problem, oldOf);
}

/** The same problem with friends near each other, so that a pass over all neighbourhoods seldom leaves the cache. */
export function renumberByCommunity(problem: Problem): Renumbered {
  if (problem.userCount * problem.cloudCount > CACHED_CELLS)
    return renumberInOrder(problem, communityOrder(problem.graph));
  return { problem, renumber: (masters) => masters, restore: (masters) => masters };
}

/** The same problem with the users shuffled. No list in it keeps a trace of their first order. */
export function renumberAtRandom(problem: Problem, random: Random): Renumbered {
  const renumbered = renumberInOrder(problem, randomOrder(problem.userCount, random));
  if (renumbered.problem.reads) sortReaders(renumbered.problem.reads);
  return renumbered;
}

function sortReaders({ offsets, readers, counts }: Reads): void {
  const countOf = new Float64Array(offsets.length - 1);
  for (let owner = 0; owner < countOf.length; owner++) {
    const [first, end] = [offsets[owner], offsets[owner + 1]];
    for (let at = first; at < end; at++) countOf[readers[at]] = counts[at];
    readers.subarray(first, end).sort();
    for (let at = first; at < end; at++) counts[at] = countOf[readers[at]];
  }
}

function renumberInOrder(problem: Problem, oldOf: Int32Array): Renumbered {
  const { graph, userCount, cloudCount, existing } = problem;
  const newOf = new Int32Array(userCount);
  for (let user = 0; user < userCount; user++) newOf[oldOf[user]] = user;
  const costs = (values: Float64Array): Float64Array => moveCosts(values, newOf);
  const rows = (values: Uint8Array): Uint8Array => moveRows(values, newOf, cloudCount);
  return {
    problem: withChanges(problem, {
      graph: renumberGraph(graph, oldOf, newOf),
      storageCost: costs(problem.storageCost),
      trafficCost: costs(problem.trafficCost),
      preferences: rows(problem.preferences),
      ranks: rows(problem.ranks),
      ...(problem.reads && { reads: renumberReads(problem.reads, oldOf, newOf) }),
      ...(problem.latency && { latency: { ...problem.latency, tiers: rows(problem.latency.tiers) } }),
      existing: { masters: moveRows(existing.masters, newOf, 1), held: rows(existing.held) },
      start: moveRows(problem.start, newOf, 1),
    }),
    renumber: (masters) => moveRows(masters, newOf, 1),
    restore: (values) => moveRows(values, oldOf, values.length / userCount),
  };
}

function moveCosts(values: Float64Array, destinations: Int32Array): Float64Array {
  const moved = new Float64Array(values.length);
  for (let user = 0; user < values.length; user++) moved[destinations[user]] = values[user];
  return moved;
}

function moveRows(values: Uint8Array, destinations: Int32Array, width: number): Uint8Array {
  const moved = new Uint8Array(values.length);
  for (let row = 0, from = 0; row < destinations.length; row++) {
    for (let to = destinations[row] * width, end = to + width; to < end; to++) moved[to] = values[from++];
  }
  return moved;
}

/** Each user is appended to her friends' rows in turn, which leaves every row ascending. */
function renumberGraph(graph: Graph, oldOf: Int32Array, newOf: Int32Array): Graph {
  const { userCount } = graph;
  const offsets = new Int32Array(userCount + 1);
  for (let user = 0; user < userCount; user++) offsets[user + 1] = offsets[user] + degree(graph, oldOf[user]);
  const nextSlot = newOf.map((user) => offsets[user]);
  const neighbours = new Int32Array(graph.neighbours.length);
  const before = graph.neighbours;
  for (let user = 0; user < userCount; user++) {
    for (let at = graph.offsets[oldOf[user]], end = graph.offsets[oldOf[user] + 1]; at < end; at++) {
      neighbours[nextSlot[before[at]]++] = user;
    }
  }
  return { userCount, edgeCount: graph.edgeCount, offsets, neighbours };
}

function renumberReads(reads: Reads, oldOf: Int32Array, newOf: Int32Array): Reads {
  const [offsets, readers, counts] = [reads.offsets.slice(), reads.readers.slice(), reads.counts.slice()];
  for (let owner = 0, filled = 0; owner < oldOf.length; offsets[++owner] = filled) {
    for (let at = reads.offsets[oldOf[owner]], end = reads.offsets[oldOf[owner] + 1]; at < end; at++) {
      readers[filled] = newOf[reads.readers[at]];
      counts[filled++] = reads.counts[at];
    }
  }
  return { cost: reads.cost, offsets, readers, counts };
}
