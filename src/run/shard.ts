import { InputError } from "../errors.js";
import { groupBy } from "../group-by.js";
import type { PreparedGrid } from "./grid.js";

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** What must stay on one machine: runs that share an answer, or requests for one bound. */
function unitsOf({ runs, bounds }: PreparedGrid): PreparedGrid[] {
  // Like work side by side, so that dealing it out gives every part its share of the slow strategies.
  const alike = [...groupBy(runs, (run) => `${run.dataset.digest} ${run.strategy.label}`).values()].flat();
  return [
    ...[...groupBy(alike, (run) => run.answerKey).values()].map((group) => ({ runs: group, bounds: [] })),
    ...[...groupBy(bounds, (bound) => bound.key).values()].map((group) => ({ runs: [], bounds: group })),
  ];
}

/** Deals a grid into at most `count` parts, none empty. It looks at no store, so every machine deals alike. */
export function splitGrid(grid: PreparedGrid, count: number): PreparedGrid[] {
  const units = unitsOf(grid);
  const hands = groupBy(units.keys(), (index) => String(index % count));
  return [...hands.values()].map((hand) => ({
    runs: hand.flatMap((index) => units[index].runs),
    bounds: hand.flatMap((index) => units[index].bounds),
  }));
}

export function shardOfGrid(grid: PreparedGrid, { index, count }: Shard): PreparedGrid {
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count) {
    throw new InputError(`There is no shard ${index} of ${count}.`, { cure: "Shards count from 1/n to n/n." });
  }
  return splitGrid(grid, count)[index - 1] ?? { runs: [], bounds: [] };
}
