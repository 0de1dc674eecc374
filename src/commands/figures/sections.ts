// The sections that `figures` and `report` share.

import { groupBy } from "../../group-by.js";
import { totalsChart } from "../../report/overview/view.js";
import type { Facts, Section } from "../../report/page/content.js";
import { namedDataset, namedRuns, shownName } from "../../report/presentation.js";
import { briefAnswer } from "../../report/runs/brief.js";
import { datasetName, describeSeeds, describeSettings } from "../../report/runs/describe.js";
import { drawCount } from "../../report/runs/draws.js";
import type { Table } from "../../report/tables/table.js";
import { formatNumber } from "../../report/text.js";
import type { BoundRecord, DatasetSummary, RunRecord } from "../../run/store/record.js";
import { figureChart, type Styles } from "./chart.js";
import type { Scope } from "./definitions/figure.js";
import { type Drawing, distinct, figureId } from "./points.js";
import type { Look } from "./presentation.js";
import { relativeDrawings } from "./relative.js";
import { figureData, figureTables, paperSummary } from "./tables.js";
import { figureTitle } from "./words.js";

export function scopeFacts({ dataset, base }: Scope, runs: readonly RunRecord[], look: Look): Facts {
  return [
    ["Dataset", datasetName(namedDataset(dataset, look))],
    ["Users", formatNumber(dataset.users)],
    ["Edges", formatNumber(dataset.edges)],
    ["Clouds", formatNumber(dataset.clouds.length)],
    ["Settings", describeSettings(base)],
    ["Runs", `${formatNumber(runs.length)}, with ${describeSeeds(runs)}`],
    ["Version", distinct(runs, (run) => run.version).join(", ")],
    ...(drawCount(dataset) === 1 ? [["Dataset digest", dataset.digest.slice(0, 12)] as const] : []),
  ];
}

/** A CSV file has no title in which to say the dataset. */
export function withDataset({ columns, rows }: Table, { name, synthetic }: DatasetSummary): Table {
  return { columns: [...columns, "dataset", "synthetic"], rows: rows.map((row) => [...row, name, String(synthetic)]) };
}

/** The figures that show every strategy's total. */
const TOTAL_FIGURES = [8, 9];

/** It has a chart of its own, unless one of the `drawings` of these runs shows who is the cheapest. */
export function comparisonSection(
  id: string,
  runs: readonly RunRecord[],
  bounds: readonly BoundRecord[],
  look: Look,
  drawings: readonly Pick<Drawing, "figure">[] = [],
): Section {
  const isDrawn = drawings.some(({ figure }) => TOTAL_FIGURES.includes(figure.number));
  const [named, plain] = [namedRuns(runs, look), runs].map((own) => briefAnswer(own, bounds, look));
  return {
    id,
    title: runs[0].settings.fair ? "On equal terms" : "On the paper's terms",
    text: named.sentence,
    evidence: named.evidence,
    chart: isDrawn ? undefined : totalsChart({ runs: namedRuns(runs, look), bounds }, look),
    tables: [named.table],
    details: named.details,
    data: withDataset(plain.table, runs[0].dataset),
    detailedData: withDataset(plain.details[0], runs[0].dataset),
  };
}

function named(drawing: Drawing, look: Look): Drawing {
  const { scope, points } = drawing;
  return {
    ...drawing,
    look,
    scope: { ...scope, dataset: namedDataset(scope.dataset, look) },
    points: points.map((point) => ({ ...point, runs: namedRuns(point.runs, look) })),
  };
}

/** One figure, for one dataset or as small multiples for several, and after it any view relative to one strategy. */
export function figureSections(drawings: readonly Drawing[], styles: Styles, look: Look): Section[] {
  const { relativeTo } = look;
  const relative = drawings.flatMap((one) =>
    relativeTo === undefined ? [] : relativeDrawings(one, relativeTo, shownName(relativeTo, look)),
  );
  return [drawings, ...(relative.length > 0 ? [relative] : [])].map((plain) => {
    const shown = plain.map((one) => named(one, look));
    const data = plain.map(figureData);
    return {
      id: plain[0].id,
      title: figureTitle(shown[0]),
      text: plain[0].figure.caption,
      chart: figureChart(shown, styles),
      details: shown.flatMap(figureTables),
      data: { columns: data[0].columns, rows: data.flatMap(({ rows }) => rows) },
    };
  });
}

/** Each figure that the datasets have in common, with a panel for each. Figures with panels of their own stay apart. */
export function smallMultiples(drawings: readonly Omit<Drawing, "id">[], styles: Styles, look: Look): Section[] {
  const unique = uniqueIds();
  const subjectOf = ({ figure, scope }: Omit<Drawing, "id">): string => (figure.sweep ? scope.strategies[0].label : "");
  const byFigure = groupBy(
    drawings.filter(({ figure }) => !figure.fixed),
    ({ figure }) => figure.number,
  );
  return [...byFigure]
    .sort(([one], [other]) => one - other)
    .flatMap(([number, all]) => {
      const bySubject = groupBy(all, subjectOf);
      return [...bySubject].flatMap(([subject, own]) => {
        const id = unique(figureId(number, bySubject.size > 1 ? subject : undefined));
        return figureSections(
          own.map((one) => ({ ...one, id })),
          styles,
          look,
        );
      });
    });
}

/** Makes one dataset's sections a part of the page, whose files have names of their own. */
export function asPart(sections: readonly Section[], { dataset, base }: Scope, look: Look): Section[] {
  const shown = namedDataset(dataset, look);
  const part = { dataset: datasetName(shown), setting: describeSettings(base) };
  return sections.map((section) => ({
    ...section,
    title: `${datasetName(shown, 40)}: ${section.title}`,
    short: `${datasetName(shown, 24)}: ${(section.short ?? section.title).replace(/^(Fig\. \d+)\..*/, "$1")}`,
    part,
  }));
}

export function paperSections(id: string, drawings: readonly Drawing[], look: Look): Section[] {
  const summary = paperSummary(
    drawings.filter(({ scope }) => scope.dataset.paperStandIn).map((one) => named(one, look)),
  );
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
