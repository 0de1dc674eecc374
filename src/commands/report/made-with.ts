// The options that made a store also choose from it. A name is enough where it says which runs are meant.
import { existsSync } from "node:fs";
import { drawsOf } from "../../data/datasets/draws.js";
import { DEFAULT_DATASET, isBuiltIn } from "../../data/datasets/load.js";
import { networkDigest } from "../../data/digest.js";
import { InputError } from "../../errors.js";
import { scenarioKey } from "../../report/runs/run-index.js";
import type { ProblemOptions } from "../../run/problem-options.js";
import { prepareScenarios } from "../../run/request.js";
import { openProblems, type SeveralDatasets, type SeveralInstances } from "../../run/several-datasets.js";
import { playedNetwork } from "../../run/standard/played-networks.js";
import type { RunRecord } from "../../run/store/record.js";
import { isCalled, refuseStranger } from "./dataset-choice.js";

export interface StoreChoice
  extends Pick<SeveralDatasets, "homesSeeds">,
    SeveralInstances,
    Pick<ProblemOptions, "reading" | "warn"> {
  /** The datasets to show, in their order: by the names in the records, or as they were given to run. @default all, by name */
  readonly datasets?: readonly string[];
}

interface Chosen {
  readonly runs: readonly RunRecord[];
  /** Names and digests. */
  readonly datasets?: readonly string[];
}

async function onInstances(runs: readonly RunRecord[], choice: StoreChoice): Promise<Chosen> {
  const { instances, draws, datasets, reading, warn } = choice;
  const chosen: RunRecord[] = [];
  for (const { name, pose } of await openProblems({ instances, draws, datasets, reading, warn })) {
    const [posed] = prepareScenarios(await pose([{}]));
    const key = scenarioKey({ dataset: posed.dataset, settings: posed.scenario.settings });
    if (!runs.some((run) => scenarioKey(run) === key))
      throw new InputError(`There are no runs on the instance ${name}.`, {
        cure: "Leave --instance out to show all that there are.",
      });
    chosen.push(...runs.filter((run) => scenarioKey(run) === key));
  }
  const kept = new Set(chosen);
  return { runs: runs.filter((run) => kept.has(run)), datasets: [...new Set(chosen.map((run) => run.dataset.digest))] };
}

/** As `leaderboard` takes a draw, which is of every instance. */
function onDraws(runs: readonly RunRecord[], draws: readonly number[], datasets: Chosen["datasets"]): Chosen {
  const isOn = (run: RunRecord, draw: number): boolean => playedNetwork(run.dataset)?.draw === draw;
  const absent = draws.find((draw) => !runs.some((run) => isOn(run, draw)));
  if (absent === undefined) return { runs: runs.filter((run) => draws.some((draw) => isOn(run, draw))), datasets };
  throw new InputError(`There are no runs on draw ${absent}.`, {
    cure: "Leave --draw out to show all that there are.",
  });
}

async function digestsOf(source: string, runs: readonly RunRecord[], choice: StoreChoice): Promise<string[]> {
  const { homesSeeds, reading, warn } = choice;
  // The seeds may be meant for another dataset of the list, so each is tried alone.
  const seeds = homesSeeds?.map((seed) => [seed]) ?? [undefined];
  const digests = new Set<string>();
  for (const one of seeds) {
    for (const { dataset } of await openProblems({ datasets: [source], homesSeeds: one, reading, warn })) {
      const digest = networkDigest(dataset);
      if (!runs.some((run) => run.dataset.digest === digest)) refuseStranger(dataset.name, runs);
      digests.add(digest);
    }
  }
  return [...digests];
}

export async function chooseFromStore(runs: readonly RunRecord[], choice: StoreChoice): Promise<Chosen> {
  if (choice.instances !== undefined) return onInstances(runs, choice);
  if (choice.draws !== undefined) return onDraws(runs, choice.draws, choice.datasets);
  // These make other data under the same name.
  const isAltered = (choice.homesSeeds ?? choice.reading?.clouds) !== undefined;
  const given = choice.datasets ?? (isAltered ? [DEFAULT_DATASET] : undefined);
  if (given === undefined) return { runs };
  const datasets: string[] = [];
  for (const name of given) {
    const isNamed = !isAltered && runs.some((run) => isCalled(run.dataset, name));
    const loads = !isNamed && (existsSync(name) || isBuiltIn(drawsOf(name)[0], false));
    datasets.push(...(loads ? await digestsOf(name, runs, choice) : [name]));
  }
  return { runs, datasets };
}
