import { exp, log } from "../model/numbers/portable-math.js";
import { tQuantile } from "./student-t.js";

/** The error rate of every test, and one minus the coverage of every interval. */
export const SIGNIFICANCE = 0.05;

/** A mean with its 95% interval. One value gives no interval. */
export interface Estimate {
  readonly mean: number;
  readonly low?: number;
  readonly high?: number;
}

/** Summed around the first value, so that equal values give exactly that value and no spread. */
export function mean(values: readonly number[]): number {
  return values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
}

export const sum = (values: readonly number[]): number => values.reduce((all, value) => all + value, 0);

export function geometricMean(values: readonly number[]): number {
  return exp(mean(values.map(log)));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const square = (value: number): number => value * value;

function standardError(values: readonly number[]): number {
  const centre = mean(values);
  const squares = values.reduce((sum, value) => sum + square(value - centre), 0);
  return Math.sqrt(squares / (values.length - 1) / values.length);
}

function intervalAround(centre: number, error: number, freedom: number): Estimate {
  if (freedom < 1) return { mean: centre };
  const reach = tQuantile(1 - SIGNIFICANCE / 2, freedom) * error;
  return { mean: centre, low: centre - reach, high: centre + reach };
}

/** The mean of independent values with its 95% interval, by Student's t. */
export function meanInterval(values: readonly number[]): Estimate {
  return intervalAround(mean(values), standardError(values), values.length - 1);
}

/** Two values that were measured together, such as two strategies' costs with one seed. */
export type Paired = readonly [own: number, other: number];

/** The mean of the one over that of the other. What both owe to a pair's luck cancels out of the interval. */
export function pairedRatio(pairs: readonly Paired[]): Estimate {
  const [own, other] = [0, 1].map((side) => mean(pairs.map((pair) => pair[side])));
  const residuals = pairs.map(([one, two]) => (one - (own / other) * two) / other);
  return intervalAround(own / other, standardError(residuals), pairs.length - 1);
}

export interface LineFit {
  /** With an interval from three points on. */
  readonly slope: Estimate;
  readonly intercept: number;
}

/** Ordinary least squares. Absent unless x takes at least two values. */
export function fitLine(x: readonly number[], y: readonly number[]): LineFit | undefined {
  const [centreX, centreY] = [mean(x), mean(y)];
  const spread = x.reduce((sum, value) => sum + square(value - centreX), 0);
  if (!(spread > 0)) return undefined;
  const slope = x.reduce((sum, value, at) => sum + (value - centreX) * (y[at] - centreY), 0) / spread;
  const intercept = centreY - slope * centreX;
  const residual = x.reduce((sum, value, at) => sum + square(y[at] - intercept - slope * value), 0);
  const freedom = x.length - 2;
  return { slope: intervalAround(slope, Math.sqrt(residual / freedom / spread), freedom), intercept };
}

/** A cost of 0 has no logarithm. */
export const WIDEST_RATIO = 1000;

export function logRatio(value: number, reference: number): number {
  if (value === reference) return 0;
  return log(Math.min(WIDEST_RATIO, Math.max(1 / WIDEST_RATIO, value / reference)));
}
