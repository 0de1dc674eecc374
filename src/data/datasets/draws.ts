// Made-up data can be drawn several times, each time from another seed.
import { existsSync } from "node:fs";
import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";
import { PRESETS } from "../generators/families.js";

const MOST_DRAWS = 1000;

/** Reads `2`, `1..5` or `1,4,7..9`. */
export function parseSeeds(text: string): number[] {
  const seeds = text.split(",").flatMap((item) => {
    const [, from, to = from] = /^\s*([+-]?\d{1,15})(?:\.\.(-?\d{1,15}))?\s*$/.exec(item) ?? [];
    const count = Number(to) - Number(from) + 1;
    if (count >= 1 && count <= MOST_DRAWS) return Array.from({ length: count }, (_, at) => Number(from) + at);
    throw new InputError(`"${item}" is neither a seed nor a range of seeds.`, {
      cure: `Give a whole number, or a rising range of at most ${MOST_DRAWS}, such as 1..5.`,
    });
  });
  return [...new Set(seeds)];
}

/** A standard instance or its network, as one of its draws is called. */
export const drawName = (name: string, draw?: number): string => (draw === undefined ? name : `${name}:draw=${draw}`);

/** For a draw of a standard instance, what all draws of its network are called together. */
export function siblingsName({ name, draw }: Pick<Dataset, "name" | "draw">): string | undefined {
  return draw?.part === "all" && /:draw(s|=\d+)$/.test(name) ? name.replace(/=\d+$/, "s") : undefined;
}

/** A source for each seed of `national:seed=1..5`. Any other source stands for itself. */
export function drawsOf(source: string): string[] {
  const [, before, range, after] = /^(.*[:,]\s*seed\s*=)([^,]*\.\.[^,]*)(.*)$/s.exec(source) ?? [];
  const isGenerated = Object.hasOwn(PRESETS, source.split(":")[0]) && !existsSync(source);
  return range === undefined || !isGenerated ? [source] : parseSeeds(range).map((seed) => before + seed + after);
}
