// The paper's own values, for a dataset that stands in for its crawl.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { resolveSettings } from "../../model/settings/resolve-settings.js";
import type { Settings } from "../../model/settings/settings.js";
import { packageRoot } from "../../package-info.js";
import { scenarioKey } from "../../report/runs/run-index.js";
import type { DatasetSummary, RunSettings } from "../../run/store/record.js";
import type { GridCell } from "./definitions/figure.js";

export const PAPER_NOTE =
  "The paper's values are for its private Twitter crawl, and model-labelled: read off its plots by a model, to about ±0.01 on costs and ±0.03 on slaves. Its METIS is set against multilevel and gpmetis.";

const IN_THE_PAPER = new Map([
  ["multilevel", "metis"],
  ["gpmetis", "metis"],
]);
const QOS_FIGURE = 14;

function readTable(name: string): Record<string, string>[] {
  return parse(readFileSync(join(packageRoot, "datasets", name)), { columns: true, comment: "#" });
}

function settingsOf(figure: number, series: string, x: number): Settings {
  const step = Number(series.split("=")[1]);
  const varied: Record<number, Settings> = {
    9: { minSlaves: x },
    10: { preferredClouds: x },
    11: { preferredClouds: step, minSlaves: x },
    12: { preferredClouds: step, qosFirst: x },
    13: { minSlaves: step, qosFirst: x },
    15: { minSlaves: x },
  };
  return varied[figure] ?? {};
}

/** The mapping of parts to clouds changes none of the values that the paper gives for a partitioner. */
function paperValueKey(figure: number, measure: string, strategy: string, settings: RunSettings, x?: number): string {
  const scenario = scenarioKey({ dataset: { digest: "" }, settings: { ...settings, mapParts: "identity" } });
  return [figure, measure, strategy, scenario, figure === QOS_FIGURE && x].join(" ");
}

interface Readings {
  readonly clouds: string;
  readonly values: ReadonlyMap<string, number>;
}

let readings: Readings | undefined;

function load(): Readings {
  const clouds = readTable("clouds/us10.csv").map((cloud) => cloud.name);
  const values = readTable("paper-figures.csv").map(({ figure, measure, series, x, value }): [string, number] => {
    const resolved = resolveSettings(settingsOf(Number(figure), series, Number(x)), clouds.length);
    const settings = { ...resolved, chargeAll: false, mapParts: "identity" } as const;
    const strategy = series.includes("=") ? "cosplay" : series;
    return [paperValueKey(Number(figure), measure, strategy, settings, Number(x)), Number(value)];
  });
  return { clouds: clouds.join(), values: new Map(values) };
}

/** Absent unless the clouds, the settings and the strategy with its options are the paper's. */
export function paperValue(
  dataset: DatasetSummary,
  figure: number,
  { strategy, measure, x }: GridCell,
  settings: RunSettings,
): number | undefined {
  if (!dataset.paperStandIn || dataset.limitedClouds || strategy === "metis") return undefined;
  readings ??= load();
  if (dataset.clouds.join() !== readings.clouds) return undefined;
  return readings.values.get(paperValueKey(figure, measure.name, IN_THE_PAPER.get(strategy) ?? strategy, settings, x));
}
