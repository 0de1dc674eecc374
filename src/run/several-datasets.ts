// From options that name several datasets or instances, or several draws of one, to each one's problems.

import { drawsOf } from "../data/datasets/draws.js";
import { networkDigest } from "../data/digest.js";
import { InputError } from "../errors.js";
import { distinctBy } from "../group-by.js";
import type { Dataset } from "../model/dataset.js";
import { openProblem, type ProblemOptions, type ProblemSource } from "./problem-options.js";
import { instanceCalled } from "./standard/instances.js";
import { checkDraw, type LoadedNetworks } from "./standard/pose.js";

export interface SeveralDatasets {
  /** In place of `dataset`. A generated one may have a range of seeds, as in "national:seed=1..5". */
  readonly datasets?: readonly (Dataset | string)[];
  /** Draws made-up homes once with each of these seeds. */
  readonly homesSeeds?: readonly number[];
}

export interface SeveralInstances {
  /** In place of `instance`. Each has its own settings. */
  readonly instances?: readonly string[];
  /** In place of `draw`. Every instance is played on each of these. */
  readonly draws?: readonly number[];
}

type Options = ProblemOptions & SeveralDatasets & SeveralInstances;

export function refuseIfNoHomesAreDrawn(datasets: readonly Dataset[]): void {
  if (datasets.some(({ draw }) => draw?.part === "homes")) return;
  throw new InputError("Homes are to be drawn several times, but no dataset here has its homes made up.", {
    cure: "Leave the seeds of homes out. A generated dataset is drawn again as in national:seed=1..5.",
  });
}

/** The values of an option that also has a plural, such as `dataset` and `datasets`. */
function listOf<Value>(name: string, one?: Value, several?: readonly Value[]): readonly (Value | undefined)[] {
  if (several === undefined) return [one];
  if (several.length > 0 && one === undefined) return several;
  throw new InputError(`Either ${name} or ${name}s must name what to run on.`, { cure: "Give one of the two." });
}

/** In the order given, and an instance with all its draws before the next. A problem that is named twice counts once. */
export async function openProblems(options: Options): Promise<ProblemSource[]> {
  const instances = new Set(listOf("instance", options.instance, options.instances));
  const draws = new Set(listOf("draw", options.draw, options.draws));
  const chosen = [...instances].flatMap((instance) => [...draws].map((draw) => ({ instance, draw })));
  // A mistake in the last should show before the first has loaded.
  for (const { instance, draw } of chosen)
    checkDraw(draw, instance === undefined ? undefined : instanceCalled(instance).name);
  const loaded: LoadedNetworks = new Map();
  const sources: ProblemSource[] = [];
  for (const one of chosen) sources.push(...(await openDatasets({ ...options, ...one }, loaded)));
  return sources;
}

/** Datasets with the same content count once. */
async function openDatasets(options: Options, loaded: LoadedNetworks): Promise<ProblemSource[]> {
  const { homesSeeds = [] } = options;
  const datasets = listOf("dataset", options.dataset, options.datasets);
  const sources: ProblemSource[] = [];
  const readings = homesSeeds.map((homesSeed) => ({ ...options.reading, homesSeed }));
  for (const given of datasets.flatMap((one): (typeof one)[] => (typeof one === "string" ? drawsOf(one) : [one]))) {
    for (const reading of readings.length > 0 && typeof given !== "object" ? readings : [options.reading]) {
      sources.push(await openProblem({ ...options, dataset: given, reading }, loaded));
      if (sources.at(-1)?.dataset.draw?.part !== "homes") break;
    }
  }
  if (homesSeeds.length > 1) {
    const loadedHere = sources.map((source) => source.dataset).filter((one) => !datasets.includes(one));
    refuseIfNoHomesAreDrawn(loadedHere);
  }
  if (sources.length === 1) return sources;
  const kept = distinctBy(sources, (source) => networkDigest(source.dataset));
  for (const { dataset: twin } of sources.filter((source) => !kept.includes(source)))
    options.warn?.(`${twin.name} has the same content as an earlier dataset, so it counts once.`);
  return kept;
}
