// The one view of a comparison, which compare, figures, run and report share: its answer, sections and JSON.

import type { TopLevelSpec } from "vega-lite";
import { distinctBy, groupBy } from "../../group-by.js";
import { todayIn } from "../../run/results.js";
import type { RunRecord } from "../../run/store/record.js";
import type { Headline } from "../answer.js";
import type { Section } from "../page/content.js";
import { namedRuns, type Presentation, presented, stylesOf } from "../presentation.js";
import { bestKnownNotes } from "../runs/best-known.js";
import { briefAnswer, leadEvidence, leadSentence, type TabledAnswer } from "../runs/brief.js";
import { tallySentence } from "../runs/cheapest.js";
import { headingsOf } from "../runs/columns.js";
import { comparisonTable } from "../runs/comparison.js";
import {
  describeDifference,
  describePrices,
  describeSeeds,
  isOurOwn,
  markedLabel,
  NOT_FROM_PAPER_NOTE,
} from "../runs/describe.js";
import type { Records } from "../runs/draws.js";
import { ERROR_BAR, failureNotes, intervalNote, marksNotes, SPARED_NOTE, sparesSome } from "../runs/estimate.js";
import { logTables } from "../runs/evidence.js";
import { termsName, termsNotes } from "../runs/fairness.js";
import { logSentences } from "../runs/reads.js";
import { RunIndex, scenarioKey } from "../runs/run-index.js";
import { worsePointer, worseTables } from "../runs/worse.js";
import { columnsOf, type Table } from "../tables/table.js";
import { slug } from "../text.js";
import { ablationOverview, ablationsOf, ablationTable } from "./ablation.js";
import { overviewChart } from "./chart.js";
import { byTerms, type Overview, overviewOf, spansDatasets } from "./overview.js";
import { overviewCsv } from "./overview-csv.js";
import { gainTables, matrix, tidyTable, timesTable, titleOf, totalsTable, type Wording } from "./tables.js";

export interface OverviewResults {
  /** With several datasets or draws: datasets × strategies, once for each kind of terms. */
  readonly overviews?: Overview[];
  /** For each strategy that ran in several variants: the same, divided by its full method. */
  readonly ablations?: Overview[];
}

const problemsOf = (runs: readonly RunRecord[]): RunRecord[][] => [...groupBy(runs, scenarioKey).values()];

function wordingOf(runs: readonly RunRecord[], notes: Wording["notes"]): Wording {
  const headings = distinctBy(runs, (run) => run.strategy.label).map((run) => markedLabel(run.strategy, false));
  return { headings, context: describeSeeds(runs), notes };
}

const costNotes = (runs: readonly RunRecord[], subject?: string): (string | false)[] => [
  intervalNote(runs, subject),
  ...marksNotes(runs),
  sparesSome(runs) && SPARED_NOTE,
  ...distinctBy(runs, ({ dataset }) => describePrices(dataset)).map(
    ({ dataset }) => dataset.tariff !== undefined && `Clouds are billed${describePrices(dataset)}.`,
  ),
];

/** One column of each problem's full table, for all problems. None where no problem has it. */
function columnTables(heading: string, { runs, bounds }: Records, overview: Overview, look: Presentation): Table[] {
  const tables = problemsOf(runs).map((own) => {
    const table = comparisonTable(own, bounds, { absolute: look.absolute });
    const at = columnsOf(table).findIndex((column) => column.heading === heading);
    const labels = new RunIndex(own).groups().map(([run]) => run.strategy.label);
    const cells = overview.strategies.map((label) => table.rows[labels.indexOf(label)]?.[at]);
    return { column: columnsOf(table)[at], cells };
  });
  const column = tables.find((one) => one.column)?.column;
  if (column === undefined) return [];
  const isCost = ["storage", "traffic", "redistr.", "reads", "all charged"].includes(heading) && !look.absolute;
  const what = [heading[0].toUpperCase() + heading.slice(1), column.meaning].filter(Boolean).join(": ");
  const wording = wordingOf(runs, [isCost && "Divided by greedy's total at R = 0.", ...costNotes(runs)]);
  const cells = tables.map((one) => one.cells);
  return [{ title: titleOf(what, overview, wording), ...matrix(overview, wording, cells), notes: wording.notes }];
}

/** The tables that the author chose, or else the totals and the times. Each has the end of its files' name. */
function tablesOf(records: Records, look: Presentation): { name: string; table: Table }[] {
  const { runs } = records;
  const overview = overviewOf(records, look);
  const failures = failureNotes(runs);
  const timing = [
    "Runs go on side by side, so these times are rough.",
    runs.some((run) => run.reused) && "Some were timed earlier.",
    runs.some((run) => isOurOwn(run.strategy)) && NOT_FROM_PAPER_NOTE,
  ];
  const chosen = headingsOf(look.columns ?? ["total", "seconds"]).flatMap((heading) => {
    if (heading === "total")
      return { name: "totals", table: totalsTable(overview, wordingOf(runs, [...costNotes(runs), ...failures])) };
    if (heading === "seconds") return { name: "times", table: timesTable(overview, wordingOf(runs, timing)) };
    return columnTables(heading, records, overview, look).map((table) => ({ name: slug(heading), table }));
  });
  return chosen.length > 0 ? chosen : tablesOf(records, { ...look, columns: undefined });
}

function overviewSentence(records: Records, look: Presentation, short = false): string {
  const problems = problemsOf(records.runs);
  if (problems.length === 1) return leadSentence(records.runs, look, short);
  const { gainOf, meanGain } = overviewOf(records, look);
  const gain =
    meanGain === undefined || meanGain === 0 || short
      ? ""
      : ` In the geometric mean, ${gainOf} costs ${describeDifference(1 - meanGain)} than whichever other strategy is the cheapest on each problem.`;
  return tallySentence(problems) + gain;
}

/** With both kinds of terms, each has one short headline. */
function headlines(records: Records, look: Presentation): Headline {
  const kinds = byTerms(records);
  const sentences = kinds.map((own) =>
    kinds.length > 1
      ? `On ${termsName(own.runs[0].settings.fair)}: ${overviewSentence(own, look, true)}`
      : overviewSentence(own, look),
  );
  const evidence = kinds.flatMap((own) => {
    const problems = problemsOf(own.runs);
    if (kinds.length === 1)
      return [...leadEvidence(problems), ...(problems.length > 1 ? gainTables(overviewOf(own, look)) : [])];
    const terms = `On ${termsName(own.runs[0].settings.fair)}`;
    return leadEvidence(problems).map((table) => ({
      ...table,
      title: [terms, table.title].filter(Boolean).join(". "),
    }));
  });
  return {
    sentence: [...sentences, ...logSentences(records.runs)].join(" "),
    evidence: [...evidence, ...logTables(records.runs)],
  };
}

/** The records may be of several datasets and settings. There must be at least one run. */
export function comparisonAnswer(given: Records, look: Presentation = {}): TabledAnswer {
  const records = presented(given, look);
  const { runs, bounds } = records;
  const ablations = ablationsOf(runs, look);
  const variants = ablations.map(ablationTable);
  let answer: TabledAnswer;
  if (spansDatasets(runs)) {
    const [table, ...more] = byTerms(records).flatMap((own) => tablesOf(own, look).map((one) => one.table));
    const full = [...groupBy(runs, (run) => run.dataset.digest).values()].map((own) =>
      comparisonTable(own, bounds, look),
    );
    const notes = [...termsNotes(runs), ...(table.notes ?? []), ...bestKnownNotes(runs)];
    const worse = [...groupBy(runs, (run) => run.dataset.digest).values()].flatMap(worseTables);
    const { sentence: lead, evidence } = headlines(records, look);
    const sentence = [lead, ...worsePointer(worse)].join(" ");
    answer = { sentence, evidence, table: { ...table, notes }, details: [...more, ...full, ...worse] };
  } else {
    answer = briefAnswer(runs, bounds, look);
    if (byTerms(records).length > 1 && !todayIn(runs)) answer = { ...answer, ...headlines(records, look) };
  }
  const isAblation =
    ablations[0]?.runs.length === runs.length &&
    !look.columns &&
    !look.absolute &&
    !todayIn(runs) &&
    bounds.length === 0;
  return isAblation
    ? { ...answer, table: variants[0], details: [answer.table, ...answer.details] }
    : { ...answer, details: [...variants, ...answer.details] };
}

export function overviewResults(given: Records, look: Presentation): OverviewResults {
  const plain = { ...look, names: undefined };
  const records = presented(given, plain);
  const ablations = ablationsOf(records.runs, plain).map(ablationOverview);
  return {
    ...(spansDatasets(records.runs) && { overviews: byTerms(records).map((own) => overviewOf(own, plain)) }),
    ...(ablations.length > 0 && { ablations }),
  };
}

/** Every strategy's total, with a panel for each problem. The records are as `presented` gives them. */
export function totalsChart(records: Records, look: Presentation): TopLevelSpec {
  const wording = wordingOf(records.runs, costNotes(records.runs, ERROR_BAR));
  return overviewChart(overviewOf(records, look), wording, stylesOf(records.runs));
}

/** The main table with its figure, and the other tables. `inCsv` has the runs in the order of overview.csv. */
export function overviewSections(given: Records, look: Presentation, inCsv = given.runs): Section[] {
  const kinds = byTerms(presented(given, look));
  const plain = byTerms(presented(given, {}));
  return kinds.flatMap((records, at) => {
    const { runs } = records;
    const terms = termsName(runs[0].settings.fair);
    const id = at === 0 ? "overview" : `overview-${slug(terms.replace("the paper's", "paper"))}`;
    const suffix = kinds.length > 1 ? `, on ${terms}` : "";
    const [main, ...others] = tablesOf(records, look);
    return [
      {
        id,
        title: `Overview${suffix}`,
        tables: [main.table],
        chart: totalsChart(records, look),
        ...(at === 0 && { data: overviewCsv(namedRuns(inCsv, look)) }),
        tidyData: tidyTable(overviewOf(plain[at], look)),
      },
      ...others.map(({ name, table }) => ({
        id: `${id}-${name}`,
        title: `${name[0].toUpperCase()}${name.slice(1).replaceAll("-", " ")} on each dataset${suffix}`,
        tables: [table],
      })),
    ];
  });
}

export function ablationSections(given: Records, look: Presentation): Section[] {
  const plain = ablationsOf(presented(given, {}).runs, look);
  return ablationsOf(presented(given, look).runs, look).map((ablation, at) => ({
    id: at === 0 ? "ablation" : `ablation-${at + 1}`,
    title: `Variants of ${ablation.full.label}`,
    text: "Each row changes some options of the full method. A value above 1 means that the change costs more.",
    tables: [ablationTable(ablation)],
    tidyData: tidyTable(ablationOverview(plain[at])),
  }));
}
