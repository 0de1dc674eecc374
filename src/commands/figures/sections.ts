// The sections that `figures` and `report` share.

import type { Facts, Section } from "../../report/page/content.js";
import { comparisonTable } from "../../report/runs/comparison.js";
import { datasetName, describeSeeds, describeSettings } from "../../report/runs/describe.js";
import type { Table } from "../../report/tables/table.js";
import { formatNumber, shorten } from "../../report/text.js";
import type { BoundRecord, DatasetSummary, RunRecord } from "../../run/store/record.js";
import { figureChart, type Styles } from "./chart.js";
import type { Scope } from "./definitions/figure.js";
import { type Drawing, distinct } from "./points.js";
import { figureData, figureTables, paperSummary } from "./tables.js";
import { figureTitle } from "./words.js";

export const INTRODUCTION =
  "Strategies for placing a social network's data on geo-distributed clouds, under the cost model of Jiao et al., IEEE/ACM Transactions on Networking 24(1), 2016. Figures have the numbers of the authors' manuscript.";

export const SYMBOLS =
  "R is the least number of slaves per user, and β the cost of copying a replica in periods of storing it. The QoS requirement asks for the share f of masters on their user's first cloud, rising in a line to all of them on her p best.";

export function scopeFacts({ dataset, base }: Scope, runs: readonly RunRecord[]): Facts {
  return [
    ["Dataset", datasetName(dataset)],
    ["Users", formatNumber(dataset.users)],
    ["Edges", formatNumber(dataset.edges)],
    ["Clouds", formatNumber(dataset.clouds.length)],
    ["Settings", describeSettings(base)],
    ["Runs", `${formatNumber(runs.length)}, with ${describeSeeds(runs)}`],
    ["Version", distinct(runs, (run) => run.version).join(", ")],
    ["Dataset digest", dataset.digest.slice(0, 12)],
  ];
}

/** A CSV file has no title in which to say the dataset. */
export function withDataset({ columns, rows }: Table, { name, synthetic }: DatasetSummary): Table {
  return { columns: [...columns, "dataset", "synthetic"], rows: rows.map((row) => [...row, name, String(synthetic)]) };
}

export function comparisonSection(id: string, runs: readonly RunRecord[], bounds: readonly BoundRecord[]): Section {
  const table = comparisonTable(runs, bounds);
  const title = runs[0].settings.fair ? "On equal terms" : "On the paper's terms";
  return { id, title, text: SYMBOLS, tables: [table], data: withDataset(table, runs[0].dataset) };
}

export function figureSection(drawing: Drawing, styles: Styles): Section {
  const { id, figure, scope } = drawing;
  const subject = figure.sweep && scope.strategies[0].label;
  return {
    id,
    title: figureTitle(drawing),
    short: `Fig. ${figure.number}${subject && subject !== "cosplay" ? `, ${shorten(subject, 20)}` : ""}`,
    text: figure.caption,
    chart: figureChart(drawing, styles),
    details: figureTables(drawing),
    data: figureData(drawing),
  };
}

export function paperSections(id: string, drawings: readonly Drawing[]): Section[] {
  const summary = paperSummary(drawings.filter(({ scope }) => scope.dataset.paperStandIn));
  const text = "This dataset is a synthetic stand-in for the paper's. The tables under each figure have every value.";
  return summary ? [{ id, title: "Against the paper", text, tables: [summary] }] : [];
}

/** Hands out names for files, numbering any that is asked for again. */
export function uniqueIds(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    let id = wanted;
    for (let count = 2; taken.has(id); count++) id = `${wanted}-${count}`;
    taken.add(id);
    return id;
  };
}
