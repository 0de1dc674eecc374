// Means that a few disturbed processes cannot move, with their errors.

import { mean } from "../../analysis/statistics.js";
import { tQuantile } from "../../analysis/student-t.js";

export interface MeanWithError {
  readonly value: number;
  /** The square of its standard error. */
  readonly variance: number;
  readonly freedom: number;
}

/**
 * The mean over the columns of each one's trimmed mean, with Yuen's error. Rows must be independent of each other,
 * and the values within a row need not be. `trim` is the share cut from each end.
 */
export function trimmedMean(rows: readonly (readonly number[])[], trim: number): MeanWithError {
  const cut = Math.floor(trim * rows.length);
  const kept = rows.length - 2 * cut;
  const middles = rows[0].map((_, column) =>
    rows
      .map((row) => row[column])
      .sort((one, other) => one - other)
      .slice(cut, cut + kept),
  );
  const clamped = rows.map((row) =>
    mean(row.map((value, column) => Math.min(Math.max(value, middles[column][0]), middles[column][kept - 1]))),
  );
  const centre = mean(clamped);
  const squares = clamped.reduce((sum, value) => sum + (value - centre) * (value - centre), 0);
  return { value: mean(middles.map(mean)), variance: squares / (kept * (kept - 1)), freedom: kept - 1 };
}

/** Of two independent estimates, with Welch's degrees of freedom. */
export function difference(one: MeanWithError, other: MeanWithError): MeanWithError {
  const variance = one.variance + other.variance;
  const parts = (one.variance * one.variance) / one.freedom + (other.variance * other.variance) / other.freedom;
  return { value: one.value - other.value, variance, freedom: parts > 0 ? (variance * variance) / parts : one.freedom };
}

/** Noise takes the estimate further than this in one direction only with the given chance. */
export function reach({ variance, freedom }: MeanWithError, chance: number): number {
  return tQuantile(1 - chance, freedom) * Math.sqrt(variance);
}
