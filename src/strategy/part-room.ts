// The room that a partitioner is given, in the terms that METIS, Scotch and KaHIP take.
import type { Problem } from "../model/problem.js";

/** Part i may hold up to `(1 + imbalance) * shares[i]` of the users. */
export interface PartRoom {
  /** In whole thousandths, and at least one. */
  readonly imbalance: number;
  /** Per cloud. They add up to 1, and are equal unless the capacities differ. */
  readonly shares: readonly number[];
}

/**
 * Each part's target is its share of all the capacity, and it may exceed that by as much as there is to spare. Without
 * a capacity, as on the paper's terms, parts are even to within `imbalance`.
 */
export function partRoom({ userCount, cloudCount, capacity }: Problem, imbalance = 0.03): PartRoom {
  // Partitioners take no target of 0.
  const limits = Array.from({ length: cloudCount }, (_, cloud) => Math.max(1, capacity?.[cloud] ?? 1));
  const all = limits.reduce((sum, limit) => sum + limit, 0);
  const thousandths = capacity ? Math.floor((1000 * all) / userCount) - 1000 : Math.round(1000 * imbalance);
  return { imbalance: Math.max(1, thousandths) / 1000, shares: limits.map((limit) => limit / all) };
}
