// Times on the leaderboard, which are multiples of cosplay's, and what can be claimed of them.
import { meanInterval, mean as meanOf } from "../../analysis/statistics.js";

export interface TimeRange {
  readonly low: number;
  readonly high: number | null;
}

/** Below this, a run is mostly the cost of calling it. */
export const SHORTEST_TIME = 0.1;

/** The factor by which two equal times may differ between machines and commands. More instances even more of it out. */
export const noiseFactor = (instances: number): number => 1.4 + 1 / Math.sqrt(instances);

/**
 * Where a time may lie. Two ranges part only if the times differ by more than the noise factor. `bySeed` has a
 * newcomer's time for each seed, whose spread widens its range; with a single seed, that has no end.
 */
export function timeRangeOf(time: number, instances: number, bySeed?: readonly number[]): TimeRange {
  const { mean = time, high } = bySeed ? meanInterval(bySeed) : { high: time };
  if (high === undefined) return { low: 0, high: null };
  const [reach, half] = [high - mean, Math.sqrt(noiseFactor(instances))];
  return { low: Math.max(0, (time - reach) / half), high: Math.max(SHORTEST_TIME, time + reach) * half };
}

export const isSurelyFaster = (one?: TimeRange, other?: TimeRange): boolean =>
  one?.high != null && other !== undefined && one.high < other.low;

/** From a time for each seed on each instance to one for each seed. */
export const overInstances = (times: readonly (readonly number[])[]): number[] =>
  times[0].map((_, seed) => meanOf(times.map((own) => own[seed])));
