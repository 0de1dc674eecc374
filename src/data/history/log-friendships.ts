// A log's friendships, in memory for its friendships and not for its rows.
import type { FriendshipSpans, TimedLog } from "../../model/replay/recorded-times.js";
import { GrowingList } from "../collections/growing-list.js";
import { PairCounts } from "../reads/pair-counts.js";
import { indicesBelow, inOrderOfTime } from "./order.js";

/**
 * Each row keeps its pair friends for `memory`. Of the rows that follow each other within that, only the first and the
 * last are kept, in the order of the log. The first lasts until the last begins.
 */
export function friendshipsOfRows({ pairs, times }: TimedLog, memory: number): FriendshipSpans {
  // Two rows for each friendship: its first, and its last so far.
  const ends = new GrowingList(Int32Array);
  // For each pair, one more than the place in `ends` of its latest friendship.
  const latest = new PairCounts();
  for (const row of inOrderOfTime(indicesBelow(times.length), times)) {
    const lesser = Math.min(pairs[2 * row], pairs[2 * row + 1]);
    const greater = Math.max(pairs[2 * row], pairs[2 * row + 1]);
    const known = latest.countOf(lesser, greater);
    if (known > 0 && times[row] <= times[ends.items[known]] + memory) {
      if (times[row] + memory > times[ends.items[known]] + memory) ends.items[known] = row;
      continue;
    }
    latest.add(lesser, greater, ends.length + 1 - known);
    ends.push(row);
    ends.push(row);
  }

  const { values } = ends;
  const places = indicesBelow(values.length).filter((at) => at % 2 === 0 || values[at] !== values[at - 1]);
  const kept = inOrderOfTime(places, Float64Array.from(values));
  const untilOf = (at: number): number =>
    at % 2 === 0 && values[at + 1] !== values[at] ? times[values[at + 1]] : times[values[at]] + memory;
  return {
    pairs: new Int32Array(2 * kept.length).map((_, end) => pairs[2 * values[kept[end >> 1]] + (end & 1)]),
    since: Float64Array.from(kept, (at) => times[values[at]]),
    until: Float64Array.from(kept, untilOf),
  };
}
