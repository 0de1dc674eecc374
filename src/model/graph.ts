import { sharedArray, sharedCopy } from "./numbers/shared-memory.js";

/**
 * A simple undirected graph in compressed sparse rows. The friends of user u, ascending, are
 * `neighbours[offsets[u]]` up to but not including `neighbours[offsets[u + 1]]`.
 */
export interface Graph {
  readonly userCount: number;
  readonly edgeCount: number;
  readonly offsets: Int32Array;
  readonly neighbours: Int32Array;
}

/** Builds a graph from flat pairs `[u0, v0, u1, v1, …]`. Direction, repeats and self-loops are dropped. */
export function buildGraph(userCount: number, pairs: ArrayLike<number>): Graph {
  const starts = new Int32Array(userCount + 1);
  for (let at = 0; at < pairs.length; at += 2) {
    if (pairs[at] === pairs[at + 1]) continue;
    starts[pairs[at] + 1]++;
    starts[pairs[at + 1] + 1]++;
  }
  for (let user = 0; user < userCount; user++) starts[user + 1] += starts[user];

  const rows = sharedArray(Int32Array, starts[userCount]);
  const next = starts.slice(0, userCount);
  for (let at = 0; at < pairs.length; at += 2) {
    const one = pairs[at];
    const other = pairs[at + 1];
    if (one === other) continue;
    rows[next[one]++] = other;
    rows[next[other]++] = one;
  }

  const offsets = sharedArray(Int32Array, userCount + 1);
  let kept = 0;
  for (let user = 0; user < userCount; user++) {
    sortRow(rows, starts[user], starts[user + 1]);
    let previous = -1;
    for (let at = starts[user]; at < starts[user + 1]; at++) {
      if (rows[at] !== previous) previous = rows[kept++] = rows[at];
    }
    offsets[user + 1] = kept;
  }
  const neighbours = kept === rows.length ? rows : sharedCopy(Int32Array, rows.subarray(0, kept));
  return { userCount, edgeCount: kept / 2, offsets, neighbours };
}

const SHORT_ROW = 32;

/** Sorts a stretch in place, at no cost where it is in order already. */
export function sortRow(rows: Int32Array, start: number, end: number): void {
  for (let at = start + 1; at < end; at++) {
    const value = rows[at];
    if (rows[at - 1] <= value) continue;
    if (end - start > SHORT_ROW) {
      rows.subarray(start, end).sort();
      return;
    }
    let slot = at;
    for (; slot > start && rows[slot - 1] > value; slot--) rows[slot] = rows[slot - 1];
    rows[slot] = value;
  }
}

export function degree(graph: Graph, user: number): number {
  return graph.offsets[user + 1] - graph.offsets[user];
}

export function areFriends({ offsets, neighbours }: Graph, user: number, other: number): boolean {
  let low = offsets[user];
  let high = offsets[user + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (neighbours[middle] === other) return true;
    if (neighbours[middle] < other) low = middle + 1;
    else high = middle;
  }
  return false;
}
