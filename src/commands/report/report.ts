import { InputError } from "../../errors.js";
import { distinctBy } from "../../group-by.js";
import { billOf } from "../../model/bill.js";
import { compareLabels, strategyStyles } from "../../report/charts/style.js";
import type { Section } from "../../report/page/content.js";
import { sourcesOf } from "../../report/page/sources.js";
import type { StyleOptions } from "../../report/page/style.js";
import { writeReport } from "../../report/page/write-report.js";
import { billSections } from "../../report/runs/bill-section.js";
import { comparisonAnswer } from "../../report/runs/brief.js";
import { comparisonTable } from "../../report/runs/comparison.js";
import { datasetName, describeSettings, MISSES_QOS, markedLabel } from "../../report/runs/describe.js";
import {
  estimate,
  formatEstimate,
  marksNotes,
  missesQos,
  SPARED_NOTE,
  sparesSome,
} from "../../report/runs/estimate.js";
import { runsCsv, runsJson } from "../../report/runs/raw-runs.js";
import { RunIndex, succeeded } from "../../report/runs/run-index.js";
import { markBest } from "../../report/tables/best.js";
import type { Cell, Table } from "../../report/tables/table.js";
import { plural, slug } from "../../report/text.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";
import { readStores } from "../../run/store/store.js";
import type { Styles } from "../figures/chart.js";
import { chosenFigures, type FigureChoice } from "../figures/definitions/all.js";
import { MAP_FIGURE } from "../figures/map-figure.js";
import { distinct, figureId } from "../figures/points.js";
import {
  namedDataset,
  namedRuns,
  type Presentation,
  type PresentationOptions,
  presentationOf,
} from "../figures/presentation.js";
import {
  comparisonSection,
  figureSections,
  INTRODUCTION,
  paperSections,
  SYMBOLS,
  scopeFacts,
  uniqueIds,
  withDataset,
} from "../figures/sections.js";
import { currentRuns } from "./current-runs.js";
import { drawingsOf, type Family, familiesOf } from "./stored-scopes.js";

export interface ReportOptions extends StyleOptions, PresentationOptions {
  /** The folder to write into. */
  readonly out: string;
  /** @default every figure that the records make */
  readonly only?: FigureChoice;
  warn?(message: string): void;
}

export interface ReportResult {
  /** The records that it shows. */
  readonly runs: RunRecord[];
  readonly bounds: BoundRecord[];
  /** The runs of each comparison table. */
  readonly comparisons: RunRecord[][];
  /** What was written, index.html first. */
  readonly files: string[];
}

function mainRuns({ scope: { dataset, base, strategies } }: Family, index: RunIndex): RunRecord[] {
  return strategies.flatMap(({ label }) => index.runs(dataset, base, label));
}

function overview(families: readonly Family[], index: RunIndex, look: Presentation): Table {
  const all = families.flatMap(({ scope }) => scope.strategies);
  const strategies = distinctBy(all, ({ label }) => label);
  strategies.sort((one, other) => compareLabels(one.label, other.label));
  const shown = families.flatMap((family) => mainRuns(family, index));
  const totalOf = (runs: RunRecord[]) => estimate(runs, (run) => billOf(run).normalized);
  const cell = (runs: RunRecord[]): Cell => {
    if (runs.length === 0) return "not run";
    if (!runs.some(succeeded)) return { text: "failed", tone: "failed" };
    const marks = [missesQos(runs) && MISSES_QOS, !runs.every(succeeded) && "(some failed)"];
    return [formatEstimate(totalOf(runs), 3) ?? "no ratio", ...marks].filter(Boolean).join(" ");
  };
  const ranked = (groups: RunRecord[][]): Cell[] => {
    const costs = groups.map((runs) => (runs.every(succeeded) && !missesQos(runs) ? totalOf(runs).mean : undefined));
    return markBest(groups.map(cell), costs);
  };
  return {
    title: "Total cost ÷ greedy's at R = 0",
    columns: [
      "dataset",
      { heading: "settings", align: "left", role: "name" },
      ...strategies.map((one) => markedLabel({ ...one, label: look.names.get(one.label) ?? one.label }, false)),
    ],
    rows: families.map(({ scope: { dataset, base } }) => [
      datasetName(namedDataset(dataset, look)),
      describeSettings(base),
      ...ranked(strategies.map(({ label }) => index.runs(dataset, base, label))),
    ]),
    notes: [...marksNotes(shown), ...(sparesSome(shown) ? [SPARED_NOTE] : [])],
  };
}

interface Context {
  readonly index: RunIndex;
  readonly bounds: readonly BoundRecord[];
  readonly styles: Styles;
  readonly only?: readonly number[];
  readonly drawn: Set<number>;
  readonly look: Presentation;
}

function familySections(
  family: Family,
  prefix: string,
  { index, bounds, styles, only, drawn, look }: Context,
): Section[] {
  const { scope, runs } = family;
  const unique = uniqueIds();
  const found = drawingsOf({ runs, scope: { ...scope, ranges: { ...scope.ranges, ...look.ranges } } }, index, only);
  const drawings = found.map((drawing) => {
    const { number, sweep } = drawing.figure;
    const { label } = drawing.scope.strategies[0];
    const alone = found.filter(({ figure }) => figure.number === number).length === 1;
    drawn.add(number);
    return { ...drawing, id: unique(prefix + figureId(number, sweep && !alone ? label : undefined)) };
  });
  const main = mainRuns(family, index);
  const everything = { id: `${prefix}all-settings`, title: "Every setting" };
  const table = comparisonTable(runs, bounds);
  const sections: Section[] = [
    { ...comparisonSection(`${prefix}comparison`, main, bounds, look), facts: scopeFacts(scope, runs) },
    ...billSections(`${prefix}bill`, namedRuns(main, look)),
    ...paperSections(`${prefix}paper`, drawings),
    ...drawings.flatMap((drawing) => figureSections(drawing, styles, look)),
    ...(runs.length > main.length
      ? [{ ...everything, details: [table], data: withDataset(table, scope.dataset) }]
      : []),
  ];
  const name = datasetName(scope.dataset, 40);
  const part = { dataset: datasetName(scope.dataset), setting: describeSettings(scope.base) };
  return sections.map((section) => {
    const short = section.short ?? section.title;
    return prefix === "" ? section : { ...section, title: `${name}: ${section.title}`, short, part };
  });
}

/** Draws what the records make, complete or not. They are taken to be in the order in which they ended. */
export async function reportRecords(
  records: { readonly runs: readonly RunRecord[]; readonly bounds?: readonly BoundRecord[] },
  { out, only: choice, warn, style, command, ...presented }: ReportOptions,
): Promise<ReportResult> {
  const only = choice === undefined || choice === "all" ? undefined : chosenFigures(choice);
  const { runs, remarks: omissions } = currentRuns(records.runs);
  const bounds = [...(records.bounds ?? [])];
  const index = new RunIndex(runs, bounds);
  const families = familiesOf(runs);
  const look = presentationOf(
    presented,
    runs.map((run) => run.strategy.label),
    runs.map((run) => run.dataset.name),
  );
  const comparisons = families.map((family) => mainRuns(family, index));
  const context = {
    look,
    index,
    bounds,
    styles: strategyStyles(runs.map((run) => run.strategy.label)),
    only,
    drawn: new Set<number>(),
  };
  const unique = uniqueIds();
  const several = families.length > 1;
  const sections = families.flatMap((family) =>
    familySections(family, several ? `${unique(slug(family.scope.dataset.name))}-` : "", context),
  );

  const failed = runs.filter((run) => !succeeded(run)).length;
  const remarks = [
    ...omissions,
    ...(only ?? []).flatMap((number) => {
      const reason = number === MAP_FIGURE ? "records hold no coordinates" : "the records have no runs for it";
      return context.drawn.has(number) ? [] : [`Fig. ${number} is skipped: ${reason}.`];
    }),
  ];
  for (const remark of remarks) warn?.(remark);
  const names = distinct(families, ({ scope }) => datasetName(namedDataset(scope.dataset, look)));
  const files = await writeReport(
    out,
    {
      title: `Placement strategies on ${names.length === 1 ? names[0] : plural(names.length, "dataset")}`,
      answer: comparisonAnswer(namedRuns(comparisons.flat(), look), bounds).sentence,
      text: [
        `${INTRODUCTION} ${SYMBOLS}`,
        `Drawn from ${plural(runs.length, "stored run")}, of which ${failed || "none"} failed.`,
        ...remarks,
      ],
      sections: [
        ...(several ? [{ id: "overview", title: "Overview", tables: [overview(families, index, look)] }] : []),
        ...sections,
      ],
      files: { "runs.csv": runsCsv(records.runs), "runs.json": runsJson(records.runs, bounds) },
      sources: sourcesOf(runs),
    },
    { style, command },
  );
  return { runs, bounds, comparisons, files };
}

/** Merges stores and draws a report from their records alone. It runs nothing, and needs no dataset. */
export async function report(stores: readonly string[], options: ReportOptions): Promise<ReportResult> {
  const records = await readStores(stores, { warn: options.warn });
  if (records.runs.length === 0) {
    throw new InputError("There are no runs to report.", {
      file: stores.join(", "),
      cure: "Give the --store of a compare, figures or run command that has finished a run.",
    });
  }
  return reportRecords(records, options);
}
