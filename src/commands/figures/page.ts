// The page of `figures`: what all datasets show together, and then each one's own sections.
import { groupBy } from "../../group-by.js";
import type { Dataset } from "../../model/dataset.js";
import type { SeriesStyle } from "../../report/charts/style.js";
import { whyNoMap } from "../../report/map/map-chart.js";
import { spansDatasets } from "../../report/overview/overview.js";
import { ablationSections, comparisonAnswer, overviewSections } from "../../report/overview/view.js";
import type { Section } from "../../report/page/content.js";
import { frontOf } from "../../report/page/front.js";
import { writeReport } from "../../report/page/write-report.js";
import { namedRuns, type Presentation, stylesOf } from "../../report/presentation.js";
import { billSections } from "../../report/runs/bill-section.js";
import type { TabledAnswer } from "../../report/runs/brief.js";
import { type Records, withDrawsPooled } from "../../report/runs/draws.js";
import { runsCsv } from "../../report/runs/raw-runs.js";
import { RunIndex } from "../../report/runs/run-index.js";
import { slug } from "../../report/text.js";
import type { RunRecord } from "../../run/store/record.js";
import type { Scope } from "./definitions/figure.js";
import { mapSection } from "./map-figure.js";
import type { FiguresOptions, FiguresResult } from "./options.js";
import type { Plan } from "./plans.js";
import { figureId, pointsOf } from "./points.js";
import type { Look } from "./presentation.js";
import { READS_FIGURE, readsSections } from "./reads-figure.js";
import {
  asPart,
  comparisonSection,
  figureSections,
  paperSections,
  scopeFacts,
  smallMultiples,
  uniqueIds,
} from "./sections.js";

/** What was asked of one dataset or draw. Runs are given by their places among all runs. */
export interface DatasetRuns {
  readonly dataset: Dataset;
  readonly scope: Scope;
  readonly plans: readonly Plan[];
  readonly comparison: readonly number[];
  readonly onEqualTerms: readonly number[];
  /** For Fig. 23: those of each swept strategy. */
  readonly byRatio: readonly (readonly number[])[];
}

type Found = Pick<FiguresResult, "comparison" | "onEqualTerms" | "runs" | "bounds" | "readsFinding">;

interface PageOptions extends Pick<FiguresOptions, "out" | "style" | "command"> {
  readonly look: Look;
  /** For Fig. 6. */
  readonly shares?: ReadonlyMap<string, readonly number[]>;
  readonly remarks: readonly string[];
}

export const mainRecords = ({ comparison, onEqualTerms = [], bounds }: Found): Records => ({
  runs: [...comparison, ...onEqualTerms],
  bounds,
});

export function figuresAnswer(found: Found, look: Presentation): TabledAnswer {
  const answer = comparisonAnswer(mainRecords(found), look);
  return { ...answer, sentence: [answer.sentence, found.readsFinding].filter(Boolean).join(" ") };
}

/** `draws` are those of one dataset, and `pooled` has all runs with their draws taken together. */
function partOf(
  draws: readonly DatasetRuns[],
  found: Found,
  pooled: Records,
  index: RunIndex,
  { look, shares }: PageOptions,
) {
  const [first] = draws;
  const picked = (read: (one: DatasetRuns) => readonly number[]): RunRecord[] =>
    draws.flatMap(read).map((at) => pooled.runs[at]);
  const [comparison, onEqualTerms] = [picked((one) => one.comparison), picked((one) => one.onEqualTerms)];
  const [{ dataset, settings }] = comparison;
  const asPooled = (scope: Scope): Scope =>
    scope.dataset.digest === first.scope.dataset.digest
      ? { ...scope, dataset, base: { ...scope.base, ...(settings.readLog && { readLog: settings.readLog }) } }
      : scope;
  const styles = stylesOf(namedRuns(found.runs, look));
  const unique = uniqueIds();
  const drawings = first.plans.map(({ id, figure, scope }) => {
    return { id: unique(id), figure, scope: asPooled(scope), points: pointsOf(figure, asPooled(scope), index) };
  });
  const reads = first.byRatio.map((_, at) => {
    const own = picked((one) => one.byRatio[at]);
    const { label } = own[0].strategy;
    const id = unique(figureId(READS_FIGURE, first.byRatio.length > 1 ? label : undefined));
    return readsSections(id, namedRuns(own, look), styles.get(label) as SeriesStyle, look.span);
  });
  // A map is of one draw.
  const mapped = namedRuns(
    first.comparison.map((at) => found.runs[at]),
    look,
  );
  const sections: Section[] = [
    comparisonSection("comparison", comparison, pooled.bounds, look, drawings),
    ...(onEqualTerms.length > 0 ? [comparisonSection("equal-terms", onEqualTerms, pooled.bounds, look)] : []),
    ...billSections("bill", namedRuns(comparison, look)),
    ...(shares && !whyNoMap(first.dataset) ? [mapSection(first.dataset, mapped, shares, styles)] : []),
    ...drawings.flatMap((drawing) => figureSections([drawing], styles, look)),
    ...reads.flat(),
    ...paperSections("paper", drawings, look),
  ];
  return { scope: asPooled(first.scope), drawings, sections, readsFinding: reads[0]?.[0].text as string | undefined };
}

export async function writeFiguresPage(
  found: Found,
  asked: readonly DatasetRuns[],
  options: PageOptions,
): Promise<Pick<FiguresResult, "files" | "readsFinding">> {
  const { look } = options;
  const pooled = withDrawsPooled(found);
  const index = new RunIndex(pooled.runs, pooled.bounds);
  const byDataset = groupBy(asked, ({ comparison }) => pooled.runs[comparison[0]].dataset.digest);
  const parts = [...byDataset.values()].map((draws) => partOf(draws, found, pooled, index, options));
  const [only] = parts.length === 1 ? parts : [];
  const unique = uniqueIds();
  const ofSeveral = (): Section[] => [
    ...smallMultiples(
      parts.flatMap(({ drawings }) => drawings),
      stylesOf(found.runs),
      look,
    ),
    ...parts.flatMap(({ scope, sections }) => {
      const prefix = unique(slug(scope.dataset.name));
      return asPart(sections, scope, look).map((section) => ({ ...section, id: `${prefix}-${section.id}` }));
    }),
  ];
  const main = mainRecords(found);
  const readsFinding = only?.readsFinding;
  const { sentence: answer, evidence } = figuresAnswer({ ...found, readsFinding }, look);
  const files = await writeReport(
    options.out,
    {
      ...frontOf(main.runs, look),
      sources: frontOf(found.runs, look).sources,
      answer,
      evidence,
      text: options.remarks,
      facts: only && scopeFacts(only.scope, found.runs, look),
      sections: [
        ...(spansDatasets(main.runs) ? overviewSections(main, look) : []),
        ...ablationSections(main, look),
        ...(only?.sections ?? ofSeveral()),
      ],
      files: { "runs.csv": runsCsv(found.runs) },
    },
    options,
  );
  return { files, ...(readsFinding && { readsFinding }) };
}
