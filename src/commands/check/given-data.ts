// The data that a store is checked on, and a record's problem on that data.
import { loadBuiltIn } from "../../data/datasets/load.js";
import { withReads } from "../../data/reads/with-reads.js";
import { InputError } from "../../errors.js";
import { distinctBy } from "../../group-by.js";
import { resolveSettings } from "../../model/settings/resolve-settings.js";
import { choicesIn, FOLLOWERS } from "../../model/settings/setting-table.js";
import { hasReadCost } from "../../model/slaves/read-log.js";
import { openProblem, type ProblemSource } from "../../run/problem-options.js";
import { type PreparedBound, prepareBounds, summarizeDataset } from "../../run/request.js";
import { openProblems } from "../../run/several-datasets.js";
import { playedNetworks } from "../../run/standard/played-networks.js";
import type { LoadedNetworks } from "../../run/standard/pose.js";
import type { BoundEffort, DatasetSummary, StoredRecord } from "../../run/store/record.js";
import { areAlike } from "./difference.js";
import { type CheckOptions, namesData } from "./options.js";

export interface GivenData extends Pick<ProblemSource, "dataset" | "existing"> {
  readonly summary: DatasetSummary;
}

/** A run or a replay. */
type OnData = { readonly dataset: Pick<DatasetSummary, "name"> };

async function openSources(records: readonly OnData[], options: CheckOptions): Promise<ProblemSource[]> {
  const { instances, draws, homesSeeds, existing, reading, warn } = options;
  const datasets = options.datasets?.length ? options.datasets : undefined;
  if (namesData(options)) return openProblems({ datasets, instances, draws, homesSeeds, existing, reading, warn });
  const played = playedNetworks(records.map(({ dataset }) => dataset));
  const [sources, loaded]: [ProblemSource[], LoadedNetworks] = [[], new Map()];
  for (const { network, instance, draw } of played.filter((one) => draws?.some((seed) => seed === one.draw) ?? true)) {
    // A run may have had other clouds or reads than an instance on its network allows.
    const named =
      draw === undefined ? { dataset: await loadBuiltIn(network, { warn, ...reading }), existing } : { instance, draw };
    sources.push(await openProblem({ ...named, reading, warn }, loaded));
  }
  return sources;
}

export async function loadGivenData(records: readonly OnData[], options: CheckOptions): Promise<GivenData[]> {
  const sources = distinctBy(await openSources(records, options), ({ dataset }) => dataset);
  return sources.map(({ dataset, existing }) => ({ dataset, existing, summary: summarizeDataset(dataset) }));
}

const marksOf = ({ name, users, edges, clouds, cloudLimits, standardCost }: DatasetSummary): unknown[] => [
  name,
  users,
  edges,
  clouds,
  cloudLimits,
  standardCost,
];

/** By its digest, or else by all else that is said of it, so that a false digest does not hide a record. */
export function dataOf({ dataset }: StoredRecord, given: readonly GivenData[]): GivenData | undefined {
  return (
    given.find(({ summary }) => summary.digest === dataset.digest) ??
    given.find(({ summary }) => areAlike(marksOf(dataset), marksOf(summary)))
  );
}

export const effortOf = (record: StoredRecord): BoundEffort => ("cases" in record ? "thorough" : "standard");

/** It cannot be told from a log that was not given. */
export class UnfitLog extends InputError {}

/** Throws an InputError for settings that no run on this data can have had. */
export async function poseAgain(record: StoredRecord, { dataset, existing }: GivenData): Promise<PreparedBound> {
  const { settings } = record;
  const from = settings.existing === undefined ? undefined : existing;
  resolveSettings(settings, dataset.clouds.length);
  if (hasReadCost(settings) && settings.readLog !== undefined) {
    await withReads(dataset, settings).catch((error) => {
      throw error instanceof InputError ? new UnfitLog(error.message) : error;
    });
  }
  // What is said of today's slaves applies only to the placement that it was said of.
  const isOtherToday = settings.assumedSlaves && (from === undefined || from.held !== undefined);
  const unsaid = isOtherToday && Object.fromEntries(FOLLOWERS.map((name) => [name, undefined]));
  const { pose } = await openProblem({ dataset, existing: from });
  return prepareBounds(await pose([{ ...choicesIn(settings), ...unsaid }]), { boundEffort: effortOf(record) })[0];
}
