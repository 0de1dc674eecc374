// From options that name several datasets, or several draws of one, to each one's problems.
import { networkDigest } from "../data/digest.js";
import { drawsOf } from "../data/draws.js";
import { InputError } from "../errors.js";
import { distinctBy } from "../group-by.js";
import type { Dataset } from "../model/dataset.js";
import { openProblem, type ProblemOptions, type ProblemSource } from "./problem-options.js";

export interface SeveralDatasets {
  /** In place of `dataset`. A generated one may have a range of seeds, as in "national:seed=1..5". */
  readonly datasets?: readonly (Dataset | string)[];
  /** Draws made-up homes once with each of these seeds. */
  readonly homesSeeds?: readonly number[];
}

export function refuseIfNoHomesAreDrawn(datasets: readonly Dataset[]): void {
  if (datasets.some(({ draw }) => draw?.part === "homes")) return;
  throw new InputError("Homes are to be drawn several times, but no dataset here has its homes made up.", {
    cure: "Leave the seeds of homes out. A generated dataset is drawn again as in national:seed=1..5.",
  });
}

/** In the order given. Datasets with the same content count once. */
export async function openProblems(options: ProblemOptions & SeveralDatasets): Promise<ProblemSource[]> {
  const { dataset, datasets = [dataset], homesSeeds = [] } = options;
  if (datasets.length === 0 || (options.datasets && dataset !== undefined)) {
    throw new InputError("Either dataset or datasets must name what to run on.", { cure: "Give one of the two." });
  }
  const sources: ProblemSource[] = [];
  const readings = homesSeeds.map((homesSeed) => ({ ...options.reading, homesSeed }));
  for (const given of datasets.flatMap((one): (typeof one)[] => (typeof one === "string" ? drawsOf(one) : [one]))) {
    for (const reading of readings.length > 0 && typeof given !== "object" ? readings : [options.reading]) {
      sources.push(await openProblem({ ...options, dataset: given, reading }));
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
