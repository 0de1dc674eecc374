import { areFriends, type Graph } from "../../model/graph.js";
import { type SplitReads, totalOf } from "../../model/slaves/read-log.js";

export interface ReadsInfo {
  readonly synthetic: boolean;
  readonly reads: number;
  /** Of a reader and an owner. */
  readonly pairs: number;
  /** The shares of the reads on the busiest 1% and 10% of the pairs, and between friends. */
  readonly onTopPairs: { readonly onePercent: number; readonly tenPercent: number };
  readonly betweenFriends: number;
  /** The share of the pairs whose reverse occurs, and of the friendships with any read. */
  readonly mutual: number;
  readonly friendshipsRead: number;
}

export function readsInfo(
  graph: Graph,
  { planned: { offsets, readers, counts }, synthetic = false }: SplitReads,
): ReadsInfo {
  const [reads, pairs] = [totalOf(counts), counts.length];
  const readGraph = { ...graph, offsets, neighbours: readers };
  let [amongFriends, mutual, friendships] = [0, 0, 0];
  for (let owner = 0, at = 0; owner < graph.userCount; owner++) {
    for (; at < offsets[owner + 1]; at++) {
      const isMutual = areFriends(readGraph, readers[at], owner);
      mutual += Number(isMutual);
      if (!areFriends(graph, owner, readers[at])) continue;
      amongFriends += counts[at];
      friendships += isMutual ? 0.5 : 1;
    }
  }
  const rising = counts.toSorted();
  const onTop = (share: number): number => totalOf(rising.subarray(pairs - Math.ceil(share * pairs))) / reads;
  return {
    synthetic,
    reads,
    pairs,
    onTopPairs: { onePercent: onTop(0.01), tenPercent: onTop(0.1) },
    betweenFriends: amongFriends / reads,
    mutual: mutual / pairs,
    friendshipsRead: friendships / (graph.edgeCount || 1),
  };
}
