import { type Estimate, fitLine } from "../../analysis/statistics.js";
import { groupBy } from "../../group-by.js";
import { exp, log } from "../../model/numbers/portable-math.js";
import { formatNumber } from "../../report/text.js";
import type { Measurement, Timing } from "./measure.js";

/** The fit of seconds = factor · edges ^ exponent. */
export interface Scaling {
  readonly strategy: string;
  /** With its 95% interval, from three sizes on. */
  readonly exponent: Estimate;
  readonly factor: number;
}

/** The exponent with its interval. None unless that interval shows that time grows at all. */
export function describeExponent({ exponent: { mean, low = 0, high = 0 } }: Scaling): string | undefined {
  return low > 0 ? `${formatNumber(mean, 2)} (${formatNumber(low, 2)} to ${formatNumber(high, 2)})` : undefined;
}

/** A time that a deadline cut short says nothing of growth, and zero has no logarithm. */
export function showsGrowth(measurement: Measurement): measurement is Timing {
  if (measurement.status !== "ok") return false;
  return !measurement.cutShort && measurement.dataset.edges > 0 && measurement.seconds.median > 0;
}

/** One for each strategy that was timed at two sizes or more. */
export function fitScaling(measurements: readonly Measurement[]): Scaling[] {
  return [...groupBy(measurements.filter(showsGrowth), (one) => one.strategy)].flatMap(([strategy, timings]) => {
    const edges = timings.map((timing) => log(timing.dataset.edges));
    const seconds = timings.map((timing) => log(timing.seconds.median));
    const fit = fitLine(edges, seconds);
    return fit ? [{ strategy, exponent: fit.slope, factor: exp(fit.intercept) }] : [];
  });
}
