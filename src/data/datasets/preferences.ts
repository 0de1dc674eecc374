import type { Cloud, Dataset, Homes } from "../../model/dataset.js";
import { orderClouds, preferencesByDistance } from "../../model/geography.js";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import { requireCoordinates } from "../tables/clouds.js";
import { UNLISTED } from "../tables/users.js";

export interface PreferenceSources {
  readonly clouds: readonly Cloud[];
  readonly homes?: Homes;
  readonly latencies?: Float32Array;
  /** Per user, the clouds that she lists, then UNLISTED to the end of her row. */
  readonly listed?: Uint8Array;
}

/** The preferences in which users' own lists left nothing open. A dataset does not record where its own came from. */
const whollyListed = new WeakSet<Uint8Array>();

/** Whether distance decides any part of any user's order. */
export function ranksByDistance({ homes, latencies, preferences }: Dataset): boolean {
  return homes !== undefined && latencies === undefined && !whollyListed.has(preferences);
}

/** The order by latency or else by distance, if the data gives one. */
export function measuredPreferences({ clouds, homes, latencies }: PreferenceSources): Uint8Array | undefined {
  if (latencies === undefined) {
    return homes && clouds.every(({ lat }) => lat !== undefined) ? preferencesByDistance(homes, clouds) : undefined;
  }
  const preferences = sharedArray(Uint8Array, latencies.length);
  const keys = new Float64Array(clouds.length);
  for (let row = 0; row < latencies.length; row += clouds.length) {
    for (let cloud = 0; cloud < keys.length; cloud++) keys[cloud] = latencies[row + cloud];
    orderClouds(keys, preferences, row);
  }
  return preferences;
}

/** A user's own list comes first. Clouds that it leaves out follow by latency, by distance or as they are listed. */
export function derivePreferences(sources: PreferenceSources, cloudsFile?: string): Uint8Array {
  const { listed, clouds } = sources;
  if (listed === undefined && sources.latencies === undefined) requireCoordinates(clouds, cloudsFile);
  const measured = measuredPreferences(sources);
  if (listed === undefined) return measured as Uint8Array;
  const preferences = sharedArray(Uint8Array, listed.length);
  const taken = new Uint8Array(clouds.length);
  whollyListed.add(preferences);
  for (let row = 0; row < listed.length; row += clouds.length) {
    taken.fill(0);
    let filled = row;
    for (; filled < row + clouds.length && listed[filled] !== UNLISTED; filled++) {
      preferences[filled] = listed[filled];
      taken[listed[filled]] = 1;
    }
    if (filled < row + clouds.length - 1) whollyListed.delete(preferences);
    for (let rank = 0; rank < clouds.length; rank++) {
      const cloud = measured === undefined ? rank : measured[row + rank];
      if (taken[cloud] === 0) preferences[filled++] = cloud;
    }
  }
  return preferences;
}
