import type { Graph } from "../../model/graph.js";

export interface Components {
  /** Per user, her component. They are numbered in the order of their first users. */
  readonly labels: Int32Array;
  readonly count: number;
  /** The first of the largest. */
  readonly largest: number;
  readonly largestSize: number;
}

export function findComponents({ userCount, offsets, neighbours }: Graph): Components {
  const labels = new Int32Array(userCount).fill(-1);
  const queue = new Int32Array(userCount);
  let [count, largest, largestSize] = [0, 0, 0];
  for (let root = 0; root < userCount; root++) {
    if (labels[root] >= 0) continue;
    labels[root] = count;
    queue[0] = root;
    let size = 1;
    for (let head = 0; head < size; head++) {
      for (let at = offsets[queue[head]], end = offsets[queue[head] + 1]; at < end; at++) {
        if (labels[neighbours[at]] >= 0) continue;
        labels[neighbours[at]] = count;
        queue[size++] = neighbours[at];
      }
    }
    if (size > largestSize) [largest, largestSize] = [count, size];
    count++;
  }
  return { labels, count, largest, largestSize };
}
