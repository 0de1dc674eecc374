// Datasets, settings and strategies in words.

import { describeBilling } from "../../model/costs/tariff.js";
import type { CapacitySettings } from "../../model/requirements/capacity.js";
import {
  defaultOf,
  SETTING_NAMES,
  type SettingName,
  settingEntry,
  slaveRuleOf,
} from "../../model/settings/setting-table.js";
import type { DatasetSummary, RunRecord, RunSettings, StrategySummary } from "../../run/store/record.js";
import { wordsFor } from "../setting-words.js";
import { formatNumber, plural, shorten } from "../text.js";
import type { PooledDataset } from "./draws.js";

export const LONGEST_DATASET_NAME = 40;
export const MISSES_QOS = "†";
export const NOT_FROM_PAPER = "‡";
export const MISSES_QOS_NOTE = `${MISSES_QOS} Breaks the QoS requirement, so its cost is not comparable with those that meet it.`;
export const MISSES_EITHER_NOTE = `${MISSES_QOS} Breaks QoS or a capacity, so its cost is not comparable with those that meet both.`;
export const WEAK_BOUND_NOTE = "Under a capacity the bound is weak, so much of the gap may be its own.";
export const NOT_FROM_PAPER_NOTE = `${NOT_FROM_PAPER} Not from the paper.`;

/** Its name, and what of it was made up. */
export function datasetName({ name, synthetic, syntheticPart, draws }: PooledDataset, longest = 200): string {
  const madeUp = syntheticPart === "homes" ? "synthetic homes" : "synthetic";
  const remarks = [synthetic && madeUp, draws && `${draws.length} draws`].filter(Boolean);
  return shorten(name, longest) + (remarks.length > 0 ? ` (${remarks.join(", ")})` : "");
}

export function describePrices({ tariff, billing }: Pick<DatasetSummary, "tariff" | "billing">): string {
  if (tariff?.year) return ` at the list prices of ${tariff.year}, in dollars a month`;
  return `${tariff ? " at their tariff" : ""}${billing ? `, ${describeBilling(billing)}` : ""}`;
}

export function describeDataset(dataset: DatasetSummary, longestName?: number): string {
  const sizes = [
    plural(dataset.users, "user"),
    plural(dataset.edges, "edge"),
    plural(dataset.clouds.length, "cloud") +
      (dataset.limitedClouds ? " with capacities" : "") +
      describePrices(dataset),
  ];
  return `${datasetName(dataset, longestName)}: ${sizes.join(", ")}`;
}

function captionOf(name: SettingName, settings: Partial<RunSettings>, gap: string): string | false | undefined {
  const [{ caption }, value] = [wordsFor(name), settings[name]];
  if (value === undefined) return false;
  if (typeof caption === "string") return `${caption}${gap}=${gap}${value}`;
  return value !== defaultOf(name, settings) && caption?.(value, settings);
}

/** A phrase for each setting but those that are varied. The spaces around "=" are `gap`. */
export function settingPhrases(settings: Partial<RunSettings>, varied: readonly string[] = [], gap = " "): string[] {
  const captions = (terms: boolean): ReturnType<typeof captionOf>[] =>
    SETTING_NAMES.filter((name) => !varied.includes(name) && (settingEntry(name).group === "terms") === terms).map(
      (name) => captionOf(name, settings, gap),
    );
  const { syntheticReads, existing, assumedSlaves } = settings;
  const today =
    existing &&
    !varied.includes("existing") &&
    `from the placement ${existing.slice(0, 6)}${assumedSlaves ? " with its slaves assumed" : ""}`;
  return [...captions(false), syntheticReads && "synthetic reads", today, ...captions(true)].flatMap(
    (phrase) => phrase || [],
  );
}

export const describeSettings = (...given: Parameters<typeof settingPhrases>): string =>
  settingPhrases(...given).join(", ");

/** For one of several datasets, where p at its default would differ with the number of clouds and nothing else. */
export function phrasesAcrossDatasets(
  { dataset, settings }: Pick<RunRecord, "dataset" | "settings">,
  varied: readonly string[],
  gap = " ",
): string[] {
  const usual = `p${gap}=${gap}${dataset.clouds.length}`;
  return settingPhrases(settings, varied, gap).map((phrase) => (phrase === usual ? `p${gap}=${gap}all` : phrase));
}

/** The phrases that all of several settings have, and for each those that set it apart. */
export function sharedAndOwn(all: readonly (readonly string[])[]): { shared: string; own: string[] } {
  const shared = all[0].filter((phrase) => all.every((one) => one.includes(phrase)));
  return {
    shared: shared.join(", "),
    own: all.map((one) => one.filter((phrase) => !shared.includes(phrase)).join(", ")),
  };
}

/** What was assumed of the slaves of a placement that lists only masters. */
export function assumedSlavesNote(subject: string, settings: Partial<RunSettings>): string {
  const { existingMinSlaves: least = settings.minSlaves ?? 0, existingReplication: rule = slaveRuleOf(settings) } =
    settings;
  const where = rule === "selective" ? "selective, kept only where reads pay for them" : "on every friend's cloud";
  return `${subject} lists only masters, so its slaves are taken to be ${where}${least > 0 ? `, and at least ${least} for each user` : ""}.`;
}

export function describeSeeds(runs: readonly Pick<RunRecord, "seed">[]): string {
  const seeds = [...new Set(runs.map((run) => run.seed))].sort((one, other) => one - other);
  if (seeds.length <= 1) return `seed ${seeds[0] ?? "none"}`;
  const last = seeds[seeds.length - 1];
  if (last - seeds[0] === seeds.length - 1) return `seeds ${seeds[0]} to ${last}`;
  return seeds.length <= 6 ? `seeds ${seeds.join(", ")}` : `${seeds.length} seeds`;
}

interface Context {
  /** The settings to leave out. */
  readonly varied?: readonly string[];
  /** For a chart, which has less room and breaks its lines at any plain space. */
  readonly narrow?: boolean;
}

/** What a table or a chart is about: the dataset of its first run, and then its settings with all the seeds. */
export function describeRuns(runs: readonly RunRecord[], { varied, narrow }: Context = {}): [string, string] {
  const [{ dataset, settings }] = runs;
  const fixed = describeSettings(settings, varied, narrow ? "\u00A0" : " ");
  return [describeDataset(dataset, narrow ? LONGEST_DATASET_NAME : undefined), `${fixed}; ${describeSeeds(runs)}`];
}

const LATER_STRATEGIES = [
  "priced",
  "central",
  "shp",
  "hada-online",
  "hada-offline",
  "ldg",
  "fennel",
  "restreamed-ldg",
  "priced-online",
  "rent-or-buy",
];

/** Of the built-in strategies, these could be taken for the paper's. */
export function isOurOwn({ name, builtIn }: StrategySummary): boolean {
  return builtIn && LATER_STRATEGIES.includes(name);
}

export function markedLabel(strategy: StrategySummary, missesQos: boolean, longest = Number.POSITIVE_INFINITY): string {
  const marks = [isOurOwn(strategy) && NOT_FROM_PAPER, missesQos && MISSES_QOS];
  return [shorten(strategy.label, longest), ...marks].filter(Boolean).join(" ");
}

export function percent(share: number, digits = 1): string {
  return `${formatNumber(share * 100, digits)}%`;
}

type Limited = { readonly dataset: Pick<DatasetSummary, "limitedClouds">; readonly settings: CapacitySettings };

export function hasCapacity({ dataset, settings }: Limited): boolean {
  return dataset.limitedClouds === true || settings.maxMasters !== undefined || settings.balance !== undefined;
}

/** What a run may break, in words. */
export function requirementName(runs: readonly Limited[], joint: "or" | "and" = "or"): string {
  return runs.some(hasCapacity) ? `QoS ${joint} capacity` : "QoS";
}

export function missesNote(runs: readonly Limited[]): string {
  return runs.some(hasCapacity) ? MISSES_EITHER_NOTE : MISSES_QOS_NOTE;
}

/** A small share keeps a digit, so that it is not taken for none. */
export function describeShare(share: number): string {
  return share < 0.00005 ? "under 0.01%" : percent(share, share < 0.001 ? 2 : 1);
}

/** One cost over another, as in "it costs 5.0% less". */
export function describeDifference(ratio: number): string {
  return ratio === 1 ? "the same" : `${describeShare(Math.abs(ratio - 1))} ${ratio < 1 ? "less" : "more"}`;
}
