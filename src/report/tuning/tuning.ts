// What a sweep and a budget make of some runs: data, tables and a report.
import { groupBy } from "../../group-by.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";
import type { Sweep } from "../../run/sweep.js";
import type { Answer, Headline } from "../answer.js";
import { spansDatasets } from "../overview/overview.js";
import { ablationSections, comparisonAnswer, overviewSections, totalsChart } from "../overview/view.js";
import type { Section } from "../page/content.js";
import { frontOf } from "../page/front.js";
import type { Described } from "../page/sources.js";
import type { StyleOptions } from "../page/style.js";
import { type Presentation, presented } from "../presentation.js";
import { billSections } from "../runs/bill-section.js";
import { briefAnswer } from "../runs/brief.js";
import { datasetName } from "../runs/describe.js";
import { RunIndex, scenarioKey } from "../runs/run-index.js";
import { type BudgetResult, budgetResult } from "./budget-result.js";
import { type BudgetView, budgetHeadline, budgetSection, budgetTable } from "./budget-section.js";
import { costScale } from "./costs.js";
import { defaultValue, type SweepResult, sweepGroups, sweepResult } from "./sweep-result.js";
import { type SweepView, sweepSections, sweepTable } from "./sweep-sections.js";

export interface Tuning {
  readonly runs: readonly RunRecord[];
  readonly bounds: readonly BoundRecord[];
  readonly sweep?: Sweep;
  readonly budget?: readonly number[];
  readonly described?: readonly Described[];
}

export interface TuningResults {
  /** With a sweep: one for each dataset and each combination of the other settings. */
  readonly sweeps?: SweepResult[];
  /** With a budget: one for each dataset and setting. */
  readonly budgets?: BudgetResult[];
}

function sweepViews({ runs: all, bounds, sweep, described }: Tuning, absolute?: boolean): SweepView[] {
  if (sweep === undefined) return [];
  return sweepGroups(all, sweep).map((runs) => {
    const usual = defaultValue(sweep, runs, described);
    return { runs, sweep, usual, result: sweepResult(runs, bounds, sweep), scale: costScale(runs, absolute) };
  });
}

function budgetViews({ runs: all, bounds, budget }: Tuning, absolute?: boolean): BudgetView[] {
  if (budget === undefined) return [];
  const index = new RunIndex([], bounds);
  return [...groupBy(all, scenarioKey).values()].map((runs) => {
    return { runs, budget, bound: index.bound(runs[0].dataset, runs[0].settings), scale: costScale(runs, absolute) };
  });
}

export function tuningResults(tuning: Tuning): TuningResults {
  return {
    ...(tuning.sweep && { sweeps: sweepViews(tuning).map(({ result }) => result) }),
    ...(tuning.budget && { budgets: budgetViews(tuning).map(({ runs, budget }) => budgetResult(runs, budget)) }),
  };
}

/** The answer of a comparison, with any sweep or budget. */
export function tuningAnswer(given: Tuning, look: Presentation = {}): Answer & Headline {
  const answer = comparisonAnswer(given, look);
  const { details } = answer;
  const tuning = { ...given, ...presented(given, look) };
  const budgets = budgetViews(tuning, look.absolute);
  const [sweeps, timed] = [sweepViews(tuning, look.absolute).map(sweepTable), budgets.map(budgetTable)];
  if (budgets.length !== 1) return { ...answer, details: [...sweeps, ...timed, ...details] };
  return { ...budgetHeadline(budgets[0]), table: timed[0], details: [...sweeps, ...details] };
}

/** Writes a page with the charts, each also as a file of its own, and returns the paths, the page's first. */
export async function writeTuningReport(
  folder: string,
  given: Tuning,
  options: StyleOptions & Presentation = {},
): Promise<string[]> {
  const { absolute } = options;
  const tuning = { ...given, ...presented(given, options) };
  const { runs, bounds } = tuning;
  const byDataset = [...groupBy(runs, (run) => run.dataset.digest).values()];
  const numbered = (name: string, at: number, all: readonly unknown[]): string =>
    all.length > 1 ? `${name}-${at + 1}` : name;
  const named = (section: Section, [{ dataset }]: readonly RunRecord[]): Section =>
    byDataset.length > 1 ? { ...section, title: `${datasetName(dataset, 40)}: ${section.title}` } : section;
  const charted = [
    ...(spansDatasets(runs) ? overviewSections(given, options) : []),
    ...ablationSections(given, options),
    ...sweepViews(tuning, absolute).flatMap((view, at, all) =>
      sweepSections(numbered("sweep", at, all), view).map((section) => named(section, view.runs)),
    ),
    ...budgetViews(tuning, absolute).map((view, at, all) =>
      named(budgetSection(numbered("budget", at, all), view), view.runs),
    ),
  ];
  const bills = billSections("bill", runs);
  const sections = [
    ...charted,
    ...byDataset.map((group, at, all) => {
      const { table, details } = briefAnswer(group, bounds, options);
      // Whoever the answer names must be in some chart.
      const chart =
        bills.length > 0 || charted.some((one) => one.chart)
          ? undefined
          : totalsChart({ runs: group, bounds }, options);
      return named(
        { id: numbered("comparison", at, all), title: "Comparison", chart, tables: [table], details },
        group,
      );
    }),
    ...bills,
  ];
  const { sentence: answer, evidence } = tuningAnswer(given, options);
  const { writeReport } = await import("../page/write-report.js");
  return writeReport(folder, { ...frontOf(given.runs, options), answer, evidence, sections }, options);
}
