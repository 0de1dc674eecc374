// A mean can be flattered by removing a run, which leaves every other record true.
import { groupBy } from "../../group-by.js";
import { describeSettings } from "../../report/runs/describe.js";
import { scenarioKey } from "../../report/runs/run-index.js";
import type { RunRecord } from "../../run/store/record.js";
import type { MissingSeeds } from "./result.js";

interface Seeded {
  readonly seed: number;
}

const seedsIn = (runs: readonly Seeded[]): number[] =>
  [...new Set(runs.map(({ seed }) => seed))].sort((one, other) => one - other);

/** The seeds between its own, and those beyond them that a rival has, as stretches. */
function lacking(own: readonly number[], all: readonly number[]): MissingSeeds["seeds"] {
  const between = own.slice(1).flatMap((seed, at) => (seed > own[at] + 1 ? [[own[at] + 1, seed - 1]] : []));
  const beyond = all.filter((seed) => seed < own[0] || seed > own[own.length - 1]).map((seed) => [seed, seed]);
  const stretches: [number, number][] = [];
  for (const [first, last] of [...between, ...beyond].sort(([one], [other]) => one - other)) {
    const before = stretches.at(-1);
    if (before?.[1] === first - 1) before[1] = last;
    else stretches.push([first, last]);
  }
  return stretches;
}

/** Runs with one `contestOf` are rivals, and those of them with one `nameOf` are one strategy's. */
export function missingSeedsAmong<Run extends Seeded>(
  runs: readonly Run[],
  contestOf: (run: Run) => string,
  nameOf: (run: Run) => string,
): MissingSeeds[] {
  const missing = [...groupBy(runs, contestOf).values()].flatMap((rivals) => {
    const all = seedsIn(rivals);
    return [...groupBy(rivals, nameOf)].map(([name, own]) => ({ name, seeds: lacking(seedsIn(own), all) }));
  });
  return missing.filter(({ seeds }) => seeds.length > 0).sort((one, other) => (one.name < other.name ? -1 : 1));
}

export function missingSeedsOf(runs: readonly RunRecord[]): MissingSeeds[] {
  const firsts = new Map(runs.toReversed().map((run) => [scenarioKey(run), run]));
  return missingSeedsAmong(runs, scenarioKey, (run) => {
    // Rivals may spell one problem in several ways.
    const { dataset, settings } = firsts.get(scenarioKey(run)) as RunRecord;
    return `${run.strategy.label}, on ${dataset.name}; ${describeSettings(settings)}`;
  });
}
