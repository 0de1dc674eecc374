// The reads of a history: a log's rows in order of time, in the history's numbers.
import { createRandom } from "../../model/numbers/random.js";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import { type History, JOIN, LEAVE, type TimedReads } from "../../model/replay/history.js";
import type { Spans, TimedLog } from "../../model/replay/recorded-times.js";
import type { ReadCounts } from "../../model/slaves/read-log.js";
import { indicesBelow, inOrderOfTime, numbersOf } from "./order.js";

/** In the dataset's numbers. One who never joins has no time at all. */
function staysOf({ events, arrivals, bounds }: History, userCount: number): Spans {
  const since = new Float64Array(userCount).fill(Infinity);
  const until = new Float64Array(userCount).fill(bounds[bounds.length - 1]);
  for (let at = 0; at < events.length; at++) {
    if (events.kinds[at] === JOIN) since[arrivals[events.users[at]]] = events.times[at];
    else if (events.kinds[at] === LEAVE) until[arrivals[events.users[at]]] = events.times[at];
  }
  return { since, until };
}

/** Leaves out the rows of a reader or an owner who is not there at the time. */
export function timedReadsOf(log: TimedLog, history: History, userCount: number): TimedReads {
  const { since, until } = staysOf(history, userCount);
  const isThere = (user: number, time: number): boolean => since[user] <= time && time < until[user];
  const rows = indicesBelow(log.times.length);
  let kept = 0;
  for (let row = 0; row < rows.length; row++)
    if (isThere(log.pairs[2 * row], log.times[row]) && isThere(log.pairs[2 * row + 1], log.times[row]))
      rows[kept++] = row;
  const order = inOrderOfTime(rows.subarray(0, kept), log.times);
  const numbers = numbersOf(history.arrivals, userCount);
  const [pairs, times] = [sharedArray(Int32Array, 2 * kept), sharedArray(Float64Array, kept)];
  const counts = log.counts && sharedArray(Float64Array, kept);
  for (let at = 0; at < kept; at++) {
    pairs[2 * at] = numbers[log.pairs[2 * order[at]]];
    pairs[2 * at + 1] = numbers[log.pairs[2 * order[at] + 1]];
    times[at] = log.times[order[at]];
    if (counts && log.counts) counts[at] = log.counts[order[at]];
  }
  return { pairs, times, counts };
}

/**
 * For a synthetic history. A pair's reads come at random times while both users are there, one by one, or in as many
 * equal rows as there are periods if they are more than that.
 */
export function syntheticTimes({ offsets, readers, counts }: ReadCounts, history: History, seed: number): TimedLog {
  const { since, until } = staysOf(history, offsets.length - 1);
  const random = createRandom("times of reads", seed);
  const rowsFor = (count: number): number => Math.min(Math.ceil(count), history.bounds.length - 1);
  const most = counts.reduce((sum, count) => sum + rowsFor(count), 0);
  const log = { pairs: new Int32Array(2 * most), times: new Float64Array(most), counts: new Float64Array(most) };
  for (let owner = 0, row = 0; owner + 1 < offsets.length; owner++) {
    for (let at = offsets[owner]; at < offsets[owner + 1]; at++) {
      const [from, to] = [Math.max(since[owner], since[readers[at]]), Math.min(until[owner], until[readers[at]])];
      for (let made = 0; made < rowsFor(counts[at]); made++, row++) {
        log.pairs[2 * row] = readers[at];
        log.pairs[2 * row + 1] = owner;
        log.times[row] = from + random() * Math.max(0, to - from);
        log.counts[row] = counts[at] / rowsFor(counts[at]);
      }
    }
  }
  return log;
}
