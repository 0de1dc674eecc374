import { median } from "../../analysis/statistics.js";
import { feasibilityOfAll } from "../../model/requirements/feasibility.js";
import type { Measurement, Timing } from "./measure.js";

/** Makes one measurement of those that several processes gave. Costs, work and memory are the first one's. */
export function combine(parts: readonly Measurement[]): Measurement {
  const failed = parts.find(({ status }) => status === "failed");
  if (failed !== undefined || parts.length === 1) return failed ?? parts[0];
  const timings = parts as readonly Timing[];
  const [first] = timings;
  const samples = first.samples.map((sample, at) => ({
    ...sample,
    seconds: median(timings.map((timing) => timing.samples[at].seconds)),
    ...feasibilityOfAll(timings.map((timing) => timing.samples[at])),
  }));
  const times = samples.map(({ seconds }) => seconds).sort((one, other) => one - other);
  const middle = median(times);
  const deviation = median(times.map((time) => Math.abs(time - middle)));
  return {
    ...first,
    seconds: { median: middle, deviation, min: times[0], max: times[times.length - 1] },
    edgesPerSecond: middle > 0 ? first.dataset.edges / middle : undefined,
    ...feasibilityOfAll(samples),
    cutShort: timings.some(({ cutShort }) => cutShort),
    costsVary: timings.some((timing) => timing.samples.some(({ cost }, at) => cost !== samples[at].cost)),
    samples,
    processes: timings.flatMap(({ processes }) => processes ?? []),
  };
}
