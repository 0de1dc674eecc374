// What a report was made from, so that it can be cited and made again.

import { version } from "../../package-info.js";
import type { ResolvedStrategy } from "../../run/loading/resolved-strategy.js";
import type { DatasetSummary, RunRecord, StrategySummary } from "../../run/store/record.js";
import { givenLabel, type Renamed } from "../presentation.js";
import { datasetName } from "../runs/describe.js";
import { layOut, type Table } from "../tables/table.js";

/** What a strategy says of itself. */
export type Described = Pick<ResolvedStrategy, "label" | "name" | "description" | "optionSpecs">;

export interface Sources {
  readonly datasets: readonly Renamed<
    Pick<DatasetSummary, "name" | "synthetic" | "syntheticPart" | "digest" | "credit">
  >[];
  /** Their labels, as they were given. */
  readonly strategies: readonly string[];
  /** What the report calls each. @default its label */
  readonly shown?: Readonly<Record<string, string>>;
  /** For the plug-ins among them. The built-in ones are known. */
  readonly described?: readonly Pick<StrategySummary, "label" | "description">[];
  readonly seeds: readonly number[];
}

export function sourcesOf(runs: readonly RunRecord[]): Sources {
  return {
    described: runs.map(({ strategy }) => ({ label: givenLabel(strategy), description: strategy.description })),
    datasets: runs.map((run) => run.dataset),
    strategies: runs.map((run) => givenLabel(run.strategy)),
    shown: Object.fromEntries(runs.map(({ strategy }) => [givenLabel(strategy), strategy.label])),
    seeds: runs.map((run) => run.seed),
  };
}

/** A table leaves the report for a paper, so its caption must itself say which data it is about. */
export function captionWithData(title: string, table: Table, sources?: Sources): string {
  const datasets = distinctDatasets(sources);
  const { headings, rows } = layOut(table);
  const labels = [...headings, ...rows.map(([first]) => first.text)];
  if (datasets.length > 1 && labels.some((text) => text.includes("(synthetic"))) return title;
  const names = datasets.map((one) => datasetName(one as DatasetSummary));
  const synthetic = datasets.filter((one) => one.synthetic).length;
  const isNamed = datasets.some(({ name }) => title.includes(`${name}:`) || title.endsWith(`; ${name}`));
  if (datasets.length === 0 || title.includes("synthetic") || isNamed) return title;
  if (datasets.length <= 2) return `${title}; ${names.join(" and ")}`;
  return synthetic > 0 ? `${title}; ${synthetic} of ${datasets.length} datasets are synthetic` : title;
}

function distinctDatasets(sources?: Sources): Sources["datasets"] {
  return [...new Map(sources?.datasets.map((one) => [one.digest, one])).values()];
}

function seedList(all: readonly number[]): string {
  const seeds = [...new Set(all)].sort((one, other) => one - other);
  const unbroken = seeds.length > 2 && seeds[seeds.length - 1] - seeds[0] === seeds.length - 1;
  return unbroken ? `${seeds[0]} to ${seeds.at(-1)}` : seeds.join(", ");
}

export function provenance(sources?: Sources, command?: string): (readonly [name: string, value: string])[] {
  const datasets = distinctDatasets(sources);
  return [
    ["Made by", `cosplay-bench ${version}${command === undefined ? ", as a library" : ""}`],
    ...datasets.map((one) => [`Digest of ${datasetName(one as DatasetSummary)}`, one.digest] as const),
    ...datasets.flatMap(({ name, credit }) => (credit ? [[`Credit for ${name}`, credit] as const] : [])),
    ...(sources?.seeds.length ? [["Seeds", seedList(sources.seeds)] as const] : []),
    ...(command === undefined ? [] : [["Command", command] as const]),
  ];
}
