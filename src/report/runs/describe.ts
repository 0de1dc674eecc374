// Datasets, settings and strategies in words.
import { describeTarget } from "../../model/latency-targets.js";
import type { DatasetSummary, RunRecord, RunSettings, StrategySummary } from "../../run/store/record.js";
import { formatNumber, plural, shorten } from "../text.js";

export const MISSES_QOS = "†";
export const NOT_FROM_PAPER = "‡";
export const MISSES_QOS_NOTE = `${MISSES_QOS} Breaks the QoS requirement, so its cost is not comparable with those that meet it.`;
export const MISSES_EITHER_NOTE = `${MISSES_QOS} Breaks QoS or a capacity, so its cost is not comparable with those that meet both.`;
export const WEAK_BOUND_NOTE = "Under a capacity the bound is weak, so much of the gap may be its own.";
export const NOT_FROM_PAPER_NOTE = `${NOT_FROM_PAPER} Not from the paper.`;

/** Its name, and what of it was made up. */
export function datasetName({ name, synthetic, syntheticPart }: DatasetSummary, longest = 200): string {
  const madeUp = syntheticPart === "homes" ? " (synthetic homes)" : " (synthetic)";
  return shorten(name, longest) + (synthetic ? madeUp : "");
}

export function describeDataset(dataset: DatasetSummary, longestName?: number): string {
  const sizes = [
    plural(dataset.users, "user"),
    plural(dataset.edges, "edge"),
    plural(dataset.clouds.length, "cloud") + (dataset.limitedClouds ? " with capacities" : ""),
  ];
  return `${datasetName(dataset, longestName)}: ${sizes.join(", ")}`;
}

function describeShares(shares: readonly number[]): string {
  const shown = shares.slice(0, shares.findLastIndex((share) => share !== 1) + 2);
  return `(${shown.map((share) => Number(share.toFixed(3))).join(", ")})`;
}

export type Varied = "minSlaves" | "qosFirst" | "preferredClouds" | "maxMasters";

/** Leaves out those that a figure varies. Its spaces are `gap`, but for those between settings. */
export function describeSettings(settings: RunSettings, varied: readonly Varied[] = [], gap = " "): string {
  const { minSlaves, beta, qosFirst, preferredClouds, qosLower, qosUpper } = settings;
  const equation = (name: string, value: number): string => `${name}${gap}=${gap}${value}`;
  const parts = [
    !varied.includes("minSlaves") && equation("R", minSlaves),
    equation("β", beta),
    ...(settings.latency?.map(describeTarget) ?? [
      qosFirst === undefined && `QoS at least ${describeShares(qosLower)}`,
    ]),
    qosFirst !== undefined && !varied.includes("qosFirst") && equation("f", qosFirst),
    preferredClouds !== undefined && !varied.includes("preferredClouds") && equation("p", preferredClouds),
    qosUpper.some((share) => share < 1) && `QoS at most ${describeShares(qosUpper)}`,
    settings.maxMasters !== undefined &&
      !varied.includes("maxMasters") &&
      `at most ${Number((100 * settings.maxMasters).toPrecision(12))}% of masters on a cloud`,
    settings.balance !== undefined && equation("balance", settings.balance),
    settings.horizon !== undefined && equation("horizon", settings.horizon),
    settings.syntheticReads && "synthetic reads",
    settings.readRatio !== undefined && equation("read ratio", settings.readRatio),
    settings.readCost !== undefined && equation("read cost", settings.readCost),
    settings.billFrom !== undefined &&
      `billed from ${settings.syntheticReads ? "the second period" : shorten(settings.billFrom, 30)}`,
    settings.readSmoothing !== undefined && equation("smoothing", settings.readSmoothing),
    settings.replication === "friends" && "slaves by the paper's rule",
    settings.existing !== undefined && `from the placement ${settings.existing.slice(0, 6)}`,
    settings.fair && "equal terms",
    settings.chargeAll && !settings.fair && "redistribution charged to all",
    settings.mapParts === "best-qos" && "parts mapped for the best QoS",
    settings.repair && !settings.fair && "misses repaired",
  ];
  return parts.filter(Boolean).join(", ");
}

export function describeSeeds(runs: readonly Pick<RunRecord, "seed">[]): string {
  const seeds = [...new Set(runs.map((run) => run.seed))].sort((one, other) => one - other);
  if (seeds.length <= 1) return `seed ${seeds[0] ?? "none"}`;
  const last = seeds[seeds.length - 1];
  if (last - seeds[0] === seeds.length - 1) return `seeds ${seeds[0]} to ${last}`;
  return seeds.length <= 6 ? `seeds ${seeds.join(", ")}` : `${seeds.length} seeds`;
}

const LATER_STRATEGIES = ["priced", "central", "shp", "hada-online", "hada-offline", "ldg", "fennel", "restreamed-ldg"];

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

interface Posed {
  readonly dataset: Pick<DatasetSummary, "limitedClouds">;
  readonly settings: Pick<RunSettings, "maxMasters" | "balance">;
}

export function hasCapacity({ dataset, settings }: Posed): boolean {
  return dataset.limitedClouds === true || settings.maxMasters !== undefined || settings.balance !== undefined;
}

/** What a run may break, in words. */
export function requirementName(runs: readonly Posed[], joint: "or" | "and" = "or"): string {
  return runs.some(hasCapacity) ? `QoS ${joint} capacity` : "QoS";
}

export function missesNote(runs: readonly Posed[]): string {
  return runs.some(hasCapacity) ? MISSES_EITHER_NOTE : MISSES_QOS_NOTE;
}
