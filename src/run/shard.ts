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

/** Deals items into at most `count` hands, none empty. It looks at no store, so every machine deals alike. */
function deal<Item>(items: readonly Item[], count: number): Item[][] {
  const hands = groupBy(items.keys(), (index) => String(index % count));
  return [...hands.values()].map((hand) => hand.map((index) => items[index]));
}

export function shardOfList<Item>(items: readonly Item[], { index, count }: Shard): Item[] {
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count) {
    throw new InputError(`There is no shard ${index} of ${count}.`, { cure: "Shards count from 1/n to n/n." });
  }
  return deal(items, count)[index - 1] ?? [];
}

const gridOf = (units: readonly PreparedGrid[]): PreparedGrid => ({
  runs: units.flatMap(({ runs }) => runs),
  bounds: units.flatMap(({ bounds }) => bounds),
});

export const splitGrid = (grid: PreparedGrid, count: number): PreparedGrid[] => deal(unitsOf(grid), count).map(gridOf);

export const shardOfGrid = (grid: PreparedGrid, shard: Shard): PreparedGrid =>
  gridOf(shardOfList(unitsOf(grid), shard));
