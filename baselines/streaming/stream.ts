import type { Graph, Problem } from "cosplay-bench/strategy";
import { UNPLACED } from "../even-parts.js";

/** How a user rates a part that has room, from her friends there and its size. */
export type PartScore = (friends: number, size: number, limit: number) => number;

/** With equal limits this ranks parts as friends × (limit − size) does, ties included. */
export const linearScore: PartScore = (friends, size, limit) => (friends * (limit - size)) / limit;

/** The problem's capacity, or else `loadLimit` times an even share. */
export function partLimits(
  { userCount, cloudCount, capacity }: Pick<Problem, "userCount" | "cloudCount" | "capacity">,
  loadLimit = 1,
): Int32Array {
  if (capacity !== undefined) return Int32Array.from(capacity);
  const limit = Math.max(Math.ceil(userCount / cloudCount), Math.floor((loadLimit * userCount) / cloudCount));
  return new Int32Array(cloudCount).fill(limit);
}

/** The best-scoring part with room, and of equals the smaller. −1 if all are full. */
export function bestPart(friends: Int32Array, sizes: Int32Array, limits: Int32Array, score: PartScore): number {
  let best = -1;
  let bestScore = -Infinity;
  for (let part = 0; part < limits.length; part++) {
    const value = sizes[part] < limits[part] ? score(friends[part], sizes[part], limits[part]) : Number.NaN;
    if (value > bestScore || (value === bestScore && sizes[part] < sizes[best])) {
      best = part;
      bestScore = value;
    }
  }
  return best;
}

/**
 * One pass: each user joins her best part. Sizes start from 0.
 * A friend counts where `parts` has her, so passing an earlier result restreams it, in place.
 */
export function stream(
  { userCount, offsets, neighbours }: Graph,
  order: Int32Array,
  limits: Int32Array,
  score: PartScore,
  parts: Uint8Array = new Uint8Array(userCount).fill(UNPLACED),
): Uint8Array {
  const sizes = new Int32Array(limits.length);
  const friends = new Int32Array(UNPLACED + 1);
  for (let turn = 0; turn < userCount; turn++) {
    const user = order[turn];
    for (let at = offsets[user], end = offsets[user + 1]; at < end; at++) friends[parts[neighbours[at]]]++;
    const best = bestPart(friends, sizes, limits, score);
    for (let part = 0; part < limits.length; part++) friends[part] = 0;
    parts[user] = best;
    sizes[best]++;
  }
  return parts;
}
