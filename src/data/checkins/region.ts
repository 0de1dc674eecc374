import { InputError } from "../../errors.js";
import { shown } from "../reading/wording.js";

/** South, west, north and east, in degrees. A box whose west is greater than its east crosses the date line. */
const REGIONS: Readonly<Record<string, string>> = {
  world: "-90,-180,90,180",
  us: "24.5,-125,49.5,-66.9",
  europe: "34.5,-25,71.5,45",
};

export const REGION_NAMES = Object.keys(REGIONS);

/** Reads a region's name or "south,west,north,east", and returns the test for it. Edges are inside. */
export function parseRegion(region: string): (lat: number, lon: number) => boolean {
  const name = region.trim().toLowerCase();
  const sides = (Object.hasOwn(REGIONS, name) ? REGIONS[name] : name)
    .split(",")
    .map((side) => (side.trim() === "" ? Number.NaN : Number(side)));
  const [south, west, north, east] = sides;
  if (
    !(
      sides.length === 4 &&
      -90 <= south &&
      south <= north &&
      north <= 90 &&
      Math.abs(west) <= 180 &&
      Math.abs(east) <= 180
    )
  ) {
    throw new InputError(`${shown(region)} is not a region.`, {
      cure: `Give ${REGION_NAMES.join(", ")}, or south,west,north,east in degrees, such as ${REGIONS.us}.`,
    });
  }
  return (lat, lon) =>
    lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east);
}
