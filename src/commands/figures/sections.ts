// The sections that `figures` and `report` share.

import type { Facts, Section } from "../../report/page/content.js";
import { comparisonAnswer } from "../../report/runs/brief.js";
import { comparisonTable } from "../../report/runs/comparison.js";
import { datasetName, describeSeeds, describeSettings } from "../../report/runs/describe.js";
import type { Table } from "../../report/tables/table.js";
import { formatNumber } from "../../report/text.js";
import type { BoundRecord, DatasetSummary, RunRecord } from "../../run/store/record.js";
import { figureChart, type Styles } from "./chart.js";
import type { Scope } from "./definitions/figure.js";
import { type Drawing, distinct, runsOf } from "./points.js";
import { namedDataset, namedRuns, type Presentation, withColumns } from "./presentation.js";
import { relativeDrawings } from "./relative.js";
import { figureData, figureTables, paperSummary } from "./tables.js";
import { figureTitle } from "./words.js";

export const INTRODUCTION =
  "Each user's data has one master copy, and a slave copy on each cloud where a friend has hers. The cost model is that of Jiao et al., IEEE/ACM Transactions on Networking 24(1), 2016, and figures have the numbers of their manuscript.";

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

export function comparisonSection(
  id: string,
  runs: readonly RunRecord[],
  bounds: readonly BoundRecord[],
  look: Presentation,
): Section {
  const [named, plain] = [namedRuns(runs, look), runs].map((own) => {
    const { sentence, table, details } = comparisonAnswer(own, bounds);
    return { sentence, details, table: look.columns ? withColumns(comparisonTable(own, bounds), look.columns) : table };
  });
  return {
    id,
    title: runs[0].settings.fair ? "On equal terms" : "On the paper's terms",
    text: named.sentence,
    tables: [named.table],
    details: named.details,
    data: withDataset(plain.table, runs[0].dataset),
    detailedData: withDataset(plain.details[0], runs[0].dataset),
  };
}

/** The figure, and after it any view of it relative to one strategy. */
export function figureSections(drawing: Drawing, styles: Styles, look: Presentation): Section[] {
  const { relativeTo, names } = look;
  const relative =
    relativeTo === undefined ? [] : relativeDrawings(drawing, relativeTo, names.get(relativeTo) ?? relativeTo);
  const renamed = new Map(runsOf(drawing.points).map((run) => [run, namedRuns([run], look)[0]]));
  return [drawing, ...relative].map((plain) => {
    const { id, figure, scope, points } = plain;
    const shown = {
      ...plain,
      look,
      scope: { ...scope, dataset: namedDataset(scope.dataset, look) },
      points: points.map((point) => ({ ...point, runs: point.runs.map((run) => renamed.get(run) ?? run) })),
    };
    const title = figureTitle(shown);
    return {
      id,
      title,
      text: figure.caption,
      chart: figureChart(shown, styles),
      details: figureTables(shown),
      data: figureData(plain),
    };
  });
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

/** The main comparison's answer, and after it that on equal terms where there is one. */
export function termsAnswer(
  runs: readonly RunRecord[],
  onEqualTerms: readonly RunRecord[] | undefined,
  bounds: readonly BoundRecord[],
  finding?: string,
): string {
  const [main, equal] = [runs, onEqualTerms].map((own) => own && comparisonAnswer(own, bounds).sentence);
  const both = equal ? `On the paper's terms: ${main} On equal terms: ${equal}` : `${main}`;
  return finding ? `${both} ${finding}` : both;
}
