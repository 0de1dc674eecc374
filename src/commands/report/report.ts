import { InputError } from "../../errors.js";
import { spansDatasets } from "../../report/overview/overview.js";
import {
  ablationSections,
  comparisonAnswer,
  type OverviewResults,
  overviewResults,
  overviewSections,
} from "../../report/overview/view.js";
import type { Section } from "../../report/page/content.js";
import { frontOf } from "../../report/page/front.js";
import type { StyleOptions } from "../../report/page/style.js";
import { writeReport } from "../../report/page/write-report.js";
import { namedRuns, stylesOf } from "../../report/presentation.js";
import { billSections } from "../../report/runs/bill-section.js";
import { comparisonTable } from "../../report/runs/comparison.js";
import { withDrawsPooled } from "../../report/runs/draws.js";
import { runsCsv, runsJson } from "../../report/runs/raw-runs.js";
import { RunIndex, succeeded } from "../../report/runs/run-index.js";
import { plural, slug } from "../../report/text.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";
import type { Styles } from "../figures/chart.js";
import { chosenFigures, type FigureChoice } from "../figures/definitions/all.js";
import { MAP_FIGURE } from "../figures/map-figure.js";
import { type Drawing, figureId } from "../figures/points.js";
import { type Look, lookOf, type PresentationOptions } from "../figures/presentation.js";
import {
  asPart,
  comparisonSection,
  figureSections,
  paperSections,
  scopeFacts,
  smallMultiples,
  uniqueIds,
  withDataset,
} from "../figures/sections.js";
import { currentRuns } from "./current-runs.js";
import { chosenRuns, inChosenOrder } from "./dataset-choice.js";
import { chooseFromStore, type StoreChoice } from "./made-with.js";
import { drawingsOf, type Family, familiesOf } from "./stored-scopes.js";
import { readWithoutReplays } from "./without-replays.js";

export interface ReportOptions extends StyleOptions, PresentationOptions, StoreChoice {
  /** The folder to write into. */
  readonly out: string;
  /** @default every figure that the records make */
  readonly only?: FigureChoice;
}

export interface ReportResult extends OverviewResults {
  /** The records that it shows. */
  readonly runs: RunRecord[];
  readonly bounds: BoundRecord[];
  /** The runs of each comparison table. */
  readonly comparisons: RunRecord[][];
  /** What was written, index.html first. */
  readonly files: string[];
  /** Where datasets were chosen: their names or digests, in the order shown. */
  readonly datasets?: readonly string[];
}

function mainRuns({ scope: { dataset, base, strategies } }: Family, index: RunIndex): RunRecord[] {
  return strategies.flatMap(({ label }) => index.runs(dataset, base, label));
}

interface Context {
  readonly index: RunIndex;
  readonly bounds: readonly BoundRecord[];
  readonly styles: Styles;
  readonly only?: readonly number[];
  readonly drawn: Set<number>;
  readonly look: Look;
}

const drawingsFor = (
  { scope, runs }: Family,
  index: RunIndex,
  { only, look }: Pick<Context, "only" | "look">,
): Omit<Drawing, "id">[] =>
  drawingsOf({ runs, scope: { ...scope, ranges: { ...scope.ranges, ...look.ranges } } }, index, only);

/** The figures with a panel for each dataset, whose draws are taken together. */
function acrossDatasets(runs: readonly RunRecord[], datasets: ReportOptions["datasets"], context: Context): Section[] {
  const pooled = withDrawsPooled({ runs, bounds: context.bounds });
  const index = new RunIndex(pooled.runs, pooled.bounds);
  const families = inChosenOrder(familiesOf(pooled.runs), ({ scope }) => scope.dataset, datasets);
  const drawings = families.flatMap((family) => drawingsFor(family, index, context));
  return smallMultiples(drawings, context.styles, context.look);
}

function familySections(
  family: Family,
  prefix: string,
  { index, bounds, styles, only, drawn, look }: Context,
): Section[] {
  const { scope, runs } = family;
  const unique = uniqueIds();
  const found = drawingsFor(family, index, { only, look });
  const drawings = found.map((drawing) => {
    const { number, sweep } = drawing.figure;
    const { label } = drawing.scope.strategies[0];
    const alone = found.filter(({ figure }) => figure.number === number).length === 1;
    drawn.add(number);
    return { ...drawing, id: unique(prefix + figureId(number, sweep && !alone ? label : undefined)) };
  });
  const main = mainRuns(family, index);
  const everything = { id: `${prefix}all-settings`, title: "Every setting" };
  const [table, plain] = [namedRuns(runs, look), runs].map((own) => comparisonTable(own, bounds, look));
  const sections: Section[] = [
    { ...comparisonSection(`${prefix}comparison`, main, bounds, look, drawings), facts: scopeFacts(scope, runs, look) },
    ...billSections(`${prefix}bill`, namedRuns(main, look)),
    ...paperSections(`${prefix}paper`, drawings, look),
    ...drawings.flatMap((drawing) => figureSections([drawing], styles, look)),
    ...(runs.length > main.length
      ? [{ ...everything, details: [table], data: withDataset(plain, scope.dataset) }]
      : []),
  ];
  return prefix === "" ? sections : asPart(sections, scope, look);
}

/** Draws what the records make, complete or not. They are taken to be in the order in which they ended. */
export async function reportRecords(
  records: {
    readonly runs: readonly RunRecord[];
    readonly bounds?: readonly BoundRecord[];
  },
  { out, only: choice, warn, style, command, datasets, ...presentation }: ReportOptions,
): Promise<ReportResult> {
  const only = choice === undefined || choice === "all" ? undefined : chosenFigures(choice);
  const { runs: current, remarks: omissions } = currentRuns(records.runs);
  const runs = chosenRuns(current, datasets);
  const bounds = [...(records.bounds ?? [])];
  const index = new RunIndex(runs, bounds);
  const families = familiesOf(runs);
  const look = lookOf(
    presentation,
    runs.map((run) => run.strategy.label),
    runs.map((run) => run.dataset),
  );
  const comparisons = families.map((family) => mainRuns(family, index));
  const context = {
    look,
    index,
    bounds,
    styles: stylesOf(runs),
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
  const main = { runs: inChosenOrder(comparisons.flat(), (run) => run.dataset, datasets), bounds };
  const everything = { runs: inChosenOrder(runs, (run) => run.dataset, datasets), bounds };
  const { sentence: answer, evidence } = comparisonAnswer(main, look);
  const files = await writeReport(
    out,
    {
      ...frontOf(runs, look),
      answer,
      evidence,
      text: [`Drawn from ${plural(runs.length, "stored run")}, of which ${failed || "none"} failed.`, ...remarks],
      sections: [
        ...(several ? overviewSections(main, look, comparisons.flat()) : []),
        ...ablationSections(everything, look),
        ...(spansDatasets(runs) ? acrossDatasets(runs, datasets, context) : []),
        ...sections,
      ],
      files: { "runs.csv": runsCsv(records.runs), "runs.json": runsJson(records.runs, bounds) },
    },
    { style, command },
  );
  const { ablations } = overviewResults(everything, look);
  return { runs, bounds, comparisons, files, ...overviewResults(main, look), ...(ablations && { ablations }) };
}

/** Merges stores and draws a report from their records alone. It runs nothing, and loads data only to tell which is meant. */
export async function report(stores: readonly string[], options: ReportOptions): Promise<ReportResult> {
  const records = await readWithoutReplays(stores, options.warn);
  if (records.runs.length === 0) {
    throw new InputError("There are no runs to report.", {
      file: stores.join(", "),
      cure: "Give the --store of a compare, figures or run command that has finished a run.",
    });
  }
  const { runs, datasets } = await chooseFromStore(records.runs, options);
  return { ...(await reportRecords({ ...records, runs }, { ...options, datasets })), ...(datasets && { datasets }) };
}
