import type { Cloud, Homes } from "../../model/dataset.js";
import { cos } from "../../model/numbers/portable-math.js";

/** An equirectangular map of a box, true to scale at its middle latitude. Longitudes may run past 180. */
export interface Viewport {
  readonly west: number;
  readonly north: number;
  readonly lonSpan: number;
  readonly latSpan: number;
  /** Height ÷ width. */
  readonly aspect: number;
}

const MARGIN = 0.07;
const LEAST_SPAN = 0.05;
const ASPECT = { least: 0.4, most: 0.75 };

const eastOf = (lon: number, west: number): number => (((lon - west) % 360) + 360) % 360;

/** The middle of the widest band of longitudes where nobody lives, so that a map may cross the date line. */
function seam(longitudes: readonly ArrayLike<number>[]): number {
  const used = new Uint8Array(360);
  for (const list of longitudes) for (let at = 0; at < list.length; at++) used[Math.floor(eastOf(list[at], -180))] = 1;
  let widest = { length: 0, end: 0 };
  for (let degree = 0, length = 0; degree < 720; degree++) {
    length = used[degree % 360] ? 0 : length + 1;
    if (length > widest.length) widest = { length, end: degree + 1 };
  }
  return eastOf(widest.end - widest.length / 2, 0) - 180;
}

/** Takes in every home and every cloud that has coordinates. */
export function viewportOf(homes: Homes, clouds: readonly Cloud[]): Viewport {
  const sites = { lat: clouds.flatMap((cloud) => cloud.lat ?? []), lon: clouds.flatMap((cloud) => cloud.lon ?? []) };
  const cut = seam([homes.lon, sites.lon]);
  let [left, right, bottom, top] = [360, 0, 90, -90];
  for (const { lat, lon } of [homes, sites]) {
    for (let at = 0; at < lat.length; at++) {
      const east = eastOf(lon[at], cut);
      left = Math.min(left, east);
      right = Math.max(right, east);
      bottom = Math.min(bottom, lat[at]);
      top = Math.max(top, lat[at]);
    }
  }
  const squeeze = Math.max(0.2, cos(((top + bottom) / 2) * (Math.PI / 180)));
  const [wide, tall] = [(right - left) * squeeze, top - bottom].map(
    (span) => Math.max(span, LEAST_SPAN) * (1 + 2 * MARGIN),
  );
  const aspect = Math.min(ASPECT.most, Math.max(ASPECT.least, tall / wide));
  const latSpan = Math.max(tall, wide * aspect);
  const lonSpan = latSpan / aspect / squeeze;
  return { west: cut + (left + right - lonSpan) / 2, north: (top + bottom + latSpan) / 2, lonSpan, latSpan, aspect };
}

/** From 0 at the left edge to 1 at the right. */
export function across({ west, lonSpan }: Viewport, lon: number): number {
  const opposite = (lonSpan - 360) / 2;
  return (eastOf(lon, west + opposite) + opposite) / lonSpan;
}

/** From 0 at the top to 1 at the bottom. */
export function down({ north, latSpan }: Viewport, lat: number): number {
  return (north - lat) / latSpan;
}
