// Made-up contests at the default numbers of datasets and seeds, whose truth is known.
import { outcomeOf } from "../../src/commands/validate/contest.js";
import { SEEDS_PER_FAMILY } from "../../src/commands/validate/contest-grid.js";
import { createRandom } from "../../src/model/numbers/random.js";
import { entrantsOf } from "./contests.js";
import { range } from "./naive.js";

const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
const exponential = (random) => -Math.log(1 - random());
const failing = (share) => (random) => 100 + (random() < share ? 3 / share : 0) - 3 + 0.1 * normal(random);

/** Each has a mean cost of 100. */
export const EQUALS = {
  normal: (random) => 100 + normal(random),
  exponential: (random) => 95 + 5 * exponential(random),
  "log-normal": (random) => 95 + 5 * Math.exp(normal(random) - 0.5),
  "failing for one seed in six": failing(1 / 6),
  "failing for one seed in three": failing(1 / 3),
  "failing for one seed in six, by an exponential amount": (random) =>
    97 + (random() < 1 / 6 ? 18 * exponential(random) : 0),
  "tied but for one run in five": (random) => (random() < 0.8 ? 100 : random() < 0.5 ? 99 : 101),
  tied: () => 100,
};

/** Rarer than the test can rule out, so it is published and not held to the level. */
export const ONE_BAD_SEED_IN_TWENTY = failing(1 / 20);

export const DESIGNS = {
  "one dataset": { datasets: 1, seeds: SEEDS_PER_FAMILY },
  "the default suite": { datasets: 32, seeds: SEEDS_PER_FAMILY / 8, families: ["a", "b", "c", "d"] },
};

export const withNoise = (cost) => (random) => cost * (1 + 0.01 * normal(random));

/** The share of contests that end in `verdict` against every baseline. */
export function shareEnding(verdict, candidate, baselines, design, contests) {
  const random = createRandom("contests");
  const field = Object.fromEntries([candidate, ...baselines].map((draw, at) => [`s${at}`, () => draw(random)]));
  const ends = () => {
    const [own, ...others] = entrantsOf(field, design);
    return others.every((other) => outcomeOf(own, other, others.length, 0.01) === verdict);
  };
  return range(contests).filter(ends).length / contests;
}
