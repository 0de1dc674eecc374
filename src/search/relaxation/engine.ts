// What the two implementations of a sweep, plain and vector, are given and must do.
import type { DualValues } from "../../analysis/bound-check.js";
import type { Problem } from "../../model/problem.js";
import type { Demands } from "../../model/slaves/demands.js";

/** In `pins`: the user may be anywhere. */
export const UNPINNED = 255;

export interface Setup {
  readonly problem: Problem;
  readonly sets: Demands;
  /** Of each user's replica on each cloud. */
  readonly costs: Float64Array;
  /** Their mean, and never 0. */
  readonly meanCost: number;
  readonly dualSteps: Float64Array;
  readonly primalSteps: Float64Array;
}

export interface Engine {
  /** `shares[user * cloudCount + cloud]` is the part of her master that is there. */
  readonly shares: Float32Array;
  /** Per user, the cloud that must have all of her master. */
  readonly pins: Uint8Array;
  readonly duals: Omit<DualValues, "multipliers">;
  /** Every array that a sweep changes. */
  readonly state: readonly ArrayBufferView[];
  /** The dual step. */
  ascend(): void;
  /** The primal step, at these prices of the ranks and clouds. A rank past their end is forbidden. */
  descend(rankPrices: Float64Array, cloudPrices: Float64Array): void;
  /** From now on it passes over no change that could matter. */
  refine?(): void;
  /** Per QoS row, the extrapolated shares that are within it. */
  withinRank(): Float64Array;
  /** Per cloud, the extrapolated shares on it. */
  loads(): Float64Array;
  /** The least that all users could pay in the last primal step, where the engine knows. It proves nothing. */
  leastPayment(): number | undefined;
  /** Frees its threads and memory. Nothing of it may be used afterwards. */
  release(keepMemory: boolean): void;
}

export function cumulative(values: Float64Array): Float64Array {
  let sum = 0;
  return values.map((value) => {
    sum += value;
    return sum;
  });
}
