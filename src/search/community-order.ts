import type { Graph } from "../model/graph.js";

const ROUNDS = 6;
/** The rows of this many users fit the processor's second cache. */
const LARGEST = 8192;

/** The users, community by community. These come from label propagation with a limit on their size. */
export function communityOrder({ userCount, offsets, neighbours }: Graph): Int32Array {
  const labels = new Int32Array(userCount).map((_, user) => user);
  const sizes = new Int32Array(userCount).fill(1);
  const votes = new Int32Array(userCount);
  for (let round = 0; round < ROUNDS; round++) {
    for (let user = 0; user < userCount; user++) {
      const [start, end] = [offsets[user], offsets[user + 1]];
      let best = labels[user];
      let most = 0;
      sizes[best]--;
      for (let at = start; at < end; at++) {
        const label = labels[neighbours[at]];
        if (++votes[label] <= most || sizes[label] >= LARGEST) continue;
        most = votes[label];
        best = label;
      }
      for (let at = start; at < end; at++) votes[labels[neighbours[at]]] = 0;
      labels[user] = best;
      sizes[best]++;
    }
  }
  const next = new Int32Array(userCount);
  for (let label = 1; label < userCount; label++) next[label] = next[label - 1] + sizes[label - 1];
  const order = new Int32Array(userCount);
  for (let user = 0; user < userCount; user++) order[next[labels[user]]++] = user;
  return order;
}
