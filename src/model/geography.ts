import type { Cloud, Homes } from "./dataset.js";
import { asin, cos, sin } from "./numbers/portable-math.js";
import { sharedArray } from "./numbers/shared-memory.js";

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

export function distanceKm(latA: number, lonA: number, latB: number, lonB: number): number {
  const across = sin(((latB - latA) * RADIANS) / 2);
  const along = sin(((lonB - lonA) * RADIANS) / 2);
  const haversine = across * across + cos(latA * RADIANS) * cos(latB * RADIANS) * (along * along);
  return 2 * EARTH_RADIUS_KM * asin(Math.min(1, Math.sqrt(haversine)));
}

/** Writes the clouds into `order` from `start`, lowest key first. Keys within `tie` go to the cloud listed first. */
export function orderClouds(keys: ArrayLike<number>, order: Uint8Array, start: number, tie: number = 0): void {
  for (let cloud = 0; cloud < keys.length; cloud++) {
    let slot = start + cloud;
    for (; slot > start && keys[order[slot - 1]] > keys[cloud] + tie; slot--) order[slot] = order[slot - 1];
    order[slot] = cloud;
  }
}

// Rounding must not decide between two clouds that are equally far away.
const SAME_CHORD = 1e-14;

/** Each user's clouds by great-circle distance. Every cloud must have coordinates. */
export function preferencesByDistance(homes: Homes, clouds: readonly Cloud[]): Uint8Array {
  const cloudCount = clouds.length;
  const sites = new Float64Array(3 * cloudCount);
  for (const [cloud, { lat, lon }] of clouds.entries())
    toUnitVector(lat ?? Number.NaN, lon ?? Number.NaN, sites, cloud);

  const preferences = sharedArray(Uint8Array, homes.lat.length * cloudCount);
  const home = new Float64Array(3);
  const chords = new Float64Array(cloudCount);
  for (let user = 0; user < homes.lat.length; user++) {
    toUnitVector(homes.lat[user], homes.lon[user], home, 0);
    // The chord orders clouds as the arc does, and needs no trigonometry per cloud.
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      const x = home[0] - sites[3 * cloud];
      const y = home[1] - sites[3 * cloud + 1];
      const z = home[2] - sites[3 * cloud + 2];
      chords[cloud] = Math.sqrt(x * x + y * y + z * z);
    }
    orderClouds(chords, preferences, user * cloudCount, SAME_CHORD);
  }
  return preferences;
}

function toUnitVector(lat: number, lon: number, vectors: Float64Array, index: number): void {
  const ring = cos(lat * RADIANS);
  vectors[3 * index] = ring * cos(lon * RADIANS);
  vectors[3 * index + 1] = ring * sin(lon * RADIANS);
  vectors[3 * index + 2] = sin(lat * RADIANS);
}
