import type { Problem } from "cosplay-bench/strategy";

/** In place of a part. There are at most 255 clouds, so it is none of them. */
export const UNPLACED = 255;

/** The first of the smallest parts that are not full. */
export function smallestWithRoom(sizes: Int32Array, capacity?: readonly number[]): number {
  let smallest = -1;
  for (let part = 0; part < sizes.length; part++) {
    if (capacity !== undefined && sizes[part] >= capacity[part]) continue;
    if (smallest < 0 || sizes[part] < sizes[smallest]) smallest = part;
  }
  return smallest;
}

/** Parts as even as capacity allows, with no regard to cost: the answer when time runs out. Placed users stay. */
export function fillEvenly({ userCount, cloudCount, capacity }: Problem, placed?: Uint8Array): Uint8Array {
  const parts = placed?.slice() ?? new Uint8Array(userCount).fill(UNPLACED);
  const sizes = new Int32Array(cloudCount);
  for (const part of parts) if (part !== UNPLACED) sizes[part]++;
  for (let user = 0; user < userCount; user++) {
    if (parts[user] !== UNPLACED) continue;
    parts[user] = smallestWithRoom(sizes, capacity);
    sizes[parts[user]]++;
  }
  return parts;
}

/** Offers a user the parts with room, from the smallest up. Returns the one that `takes` her, or −1 if none does. */
export function smallestThatTakes(
  sizes: Int32Array,
  capacity: readonly number[] | undefined,
  takes: (part: number) => boolean,
): number {
  const smallest = smallestWithRoom(sizes, capacity);
  if (smallest < 0 || takes(smallest)) return smallest;
  const others = capacity?.slice() ?? new Array<number>(sizes.length).fill(Infinity);
  others[smallest] = 0;
  return smallestThatTakes(sizes, others, takes);
}
