// Which problems and seeds a contest is held on.

import { drawsOf } from "../../data/datasets/draws.js";
import { InputError } from "../../errors.js";
import { groupBy } from "../../group-by.js";
import type { Settings } from "../../model/settings/settings.js";
import { problemKey } from "../../report/runs/run-index.js";
import { choicesOf, openProblem, type ProblemOptions } from "../../run/problem-options.js";
import { type BoundRequest, prepareScenarios } from "../../run/request.js";
import { seedsOf } from "../../run/seeds.js";
import type { DatasetSummary } from "../../run/store/record.js";
import { type SuiteOptions, suiteDatasets } from "./suites.js";

/** Enough to show a gain of 2% under noise of 1%, on four families and against seven baselines at once. */
export const SEEDS_PER_FAMILY = 72;

export interface GridOptions extends Omit<ProblemOptions, "dataset">, SuiteOptions {
  /** Datasets, or built-in names, folders and graph files. @default those of `suite` */
  readonly datasets?: readonly NonNullable<ProblemOptions["dataset"]>[];
  /** Each is laid over `settings` to make one setting of the contest. @default none, R = 2, and f = 0.8 */
  readonly variations?: readonly Settings[];
  /** @default 1 */
  readonly seed?: number;
  /** Seeds per dataset and setting. @default as many as make 72 for each family */
  readonly repeats?: number;
}

export type Instance = BoundRequest & { readonly seed: number };

/** A dataset is a family of its own, unless its generator or its manifest names one. */
export const familyKey = ({ family, digest }: DatasetSummary): string => JSON.stringify(family ?? [digest]);

export interface Grid {
  readonly problems: readonly BoundRequest[];
  /** Every problem with each of its seeds. No two of one family share a seed, so they are independent. */
  readonly instances: readonly Instance[];
  /** The problems of each family's first dataset, with their first seeds. */
  readonly sample: readonly Instance[];
}

/** What the user has fixed is not varied. */
function defaultVariations(
  { minSlaves, qosFirst, qosLower, qosUpper, latency }: Settings,
  cloudCount: number,
): Settings[] {
  const qosIsFree = [qosFirst, qosLower, qosUpper, latency].every((value) => value === undefined);
  return [
    {},
    ...(minSlaves === undefined && cloudCount > 3 ? [{ minSlaves: 2 }] : []),
    ...(qosIsFree ? [{ qosFirst: 0.8 }] : []),
  ];
}

export async function buildGrid(options: GridOptions): Promise<Grid> {
  const { variations, seed = 1, repeats, warn } = options;
  seedsOf(seed, repeats);
  if (options.suite !== undefined && options.datasets !== undefined) {
    throw new InputError("Both a suite and datasets are given.", { cure: "Give --suite or --dataset." });
  }
  if ((options.suite ?? "synthetic") !== "synthetic" && options.reading?.clouds !== undefined) {
    throw new InputError(`The ${options.suite} suite has clouds of its own.`, {
      cure: "For other clouds, give each network as --dataset; `dataset fetch` gets SNAP's.",
    });
  }
  const datasets =
    options.datasets?.flatMap((one): (typeof one)[] => (typeof one === "string" ? drawsOf(one) : [one])) ??
    (await suiteDatasets(options, warn));
  if (datasets.length === 0 || variations?.length === 0) {
    throw new InputError("There is nothing to hold a contest on.", { cure: "Give a dataset and a setting." });
  }
  if (options.existing !== undefined && datasets.length > 1) {
    throw new InputError("An existing placement belongs to one dataset.", { cure: "Give exactly one --dataset." });
  }

  // Whatever is given twice counts once, or it would narrow the intervals for nothing.
  const byDataset = new Map<string, { family: string; problems: BoundRequest[] }>();
  for (const dataset of datasets) {
    const source = await openProblem({ ...options, dataset });
    const changes = variations ?? defaultVariations(choicesOf(options), source.dataset.clouds.length);
    const problems = await source.pose(changes.map((change) => ({ ...change, fair: true })));
    const prepared = prepareScenarios(problems);
    const keys = prepared.map(({ dataset, scenario: { settings } }) => problemKey({ dataset, settings }));
    const distinct = problems.filter((_, index) => keys.indexOf(keys[index]) === index);
    const { digest, name } = prepared[0].dataset;
    if (byDataset.has(digest)) warn?.(`${name} has the same content as an earlier dataset, and counts once.`);
    else byDataset.set(digest, { family: familyKey(prepared[0].dataset), problems: distinct });
  }

  const instances: Instance[] = [];
  const sample: Instance[] = [];
  for (const members of groupBy(byDataset.values(), ({ family }) => family).values()) {
    const problems = members.flatMap((member) => member.problems);
    const each = repeats ?? Math.ceil(SEEDS_PER_FAMILY / problems.length);
    for (const [place, problem] of problems.entries()) {
      for (const one of seedsOf(seed + place * each, each)) instances.push({ ...problem, seed: one });
      if (place < members[0].problems.length) sample.push({ ...problem, seed: seed + place * each });
    }
  }
  return { problems: [...byDataset.values()].flatMap(({ problems }) => problems), instances, sample };
}
