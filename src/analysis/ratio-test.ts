// Whether one mean cost is under a multiple of another, by the bound of Learned-Miller and Thomas ("A New Confidence
// Interval for the Mean of a Bounded Random Variable", arXiv:1905.06208, 2019).
// n values cut their distribution into n + 1 pieces, whose probabilities are uniform on the simplex. Giving each piece
// its highest value bounds the mean. The bound needs the highest value of the last piece, which we can only assume.
import { log, pow } from "../model/numbers/portable-math.js";
import { SIGNIFICANCE, WIDEST_RATIO } from "./statistics.js";

/** The error rate of a claim in one direction, and so of each end of a 95% interval. */
export const ONE_SIDED = SIGNIFICANCE / 2;
/** The assumption: no unseen value contradicts a claim more than this many times as strongly as the worst one seen. */
const UNSEEN_REACH = 2;
/** Values that all agree might have missed a failure this common, so no p is below the chance of that. */
const HIDDEN_SHARE = 1 / 6;
/** The fewest observations that can show anything. */
export const LEAST_OBSERVATIONS: number = Math.ceil(log(ONE_SIDED) / log(1 - HIDDEN_SHARE));
const BISECTIONS = 30;

/** Two costs that were measured together, independently of all other observations. */
export type Observation = readonly [own: number, other: number];

/**
 * The chance that the values, weighted uniformly at random, average `level` or more. Such weights are exponential
 * waiting times, so this is a race between the values above the level and those below, which has no memory.
 */
export function chanceOfReaching(values: readonly number[], level: number): number {
  const above = values.filter((value) => value > level).map((value) => value - level);
  const below = values.filter((value) => value < level).map((value) => level - value);
  if (below.length === 0) return 1;
  // Entry j: the chance that the first j of those above outlast those below so far.
  const outlast = new Float64Array(above.length + 1).fill(1, 1);
  for (const low of below) {
    for (let at = 0; at < above.length; at++) {
      outlast[at + 1] = (above[at] * outlast[at + 1] + low * outlast[at]) / (above[at] + low);
    }
  }
  return outlast[above.length];
}

/**
 * The one-sided p for the claim that the mean of `own` is under `factor` times that of `other`, as one of `tests`
 * such claims (Bonferroni). It never rises when an own cost falls, or when an observation in favour is added.
 */
export function pUnder(observations: readonly Observation[], factor: number, tests: number = 1): number {
  const excesses = observations.map(([own, other]) => own - factor * other);
  const unseen = UNSEEN_REACH * excesses.reduce((most, excess) => Math.max(most, excess), 0);
  const chance = Math.min(1, tests * chanceOfReaching([...excesses, unseen], 0));
  return Math.max(chance, pow(1 - HIDDEN_SHARE, observations.length));
}

export const swapped = (observations: readonly Observation[]): Observation[] =>
  observations.map(([own, other]) => [other, own]);

/** The mean of `own` over that of `other`. It is capped, since a cost can be 0. */
export function ratioOfMeans(observations: readonly Observation[]): number {
  const [own, other] = [0, 1].map((side) => observations.reduce((sum, both) => sum + both[side], 0));
  return own === other ? 1 : Math.min(WIDEST_RATIO, Math.max(1 / WIDEST_RATIO, own / other));
}

/** The least factor that the ratio is shown to be under. */
function upperLimit(observations: readonly Observation[]): number {
  if (observations.length < LEAST_OBSERVATIONS) return WIDEST_RATIO;
  let low = ratioOfMeans(observations);
  let high = observations.reduce((most, one) => Math.max(most, ratioOfMeans([one])), low);
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (pUnder(observations, middle) < ONE_SIDED) high = middle;
    else low = middle;
  }
  return high;
}

/** The 95% interval of the ratio of means. With too few observations it rules out nothing. */
export function ratioInterval(observations: readonly Observation[]): { low: number; high: number } {
  return { low: 1 / upperLimit(swapped(observations)), high: upperLimit(observations) };
}
