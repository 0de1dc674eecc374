import { isFeasible } from "../../model/requirements/feasibility.js";
import type { LegendEntry } from "../../report/charts/frame.js";
import { type LinePoint, lineChart } from "../../report/charts/lines.js";
import { printedAs } from "../../report/charts/print.js";
import { GUIDE_STYLE, INK } from "../../report/charts/style.js";
import { describeEvents } from "../../report/history.js";
import type { Section } from "../../report/page/content.js";
import { PROBLEM } from "../../report/page/front.js";
import type { StyleOptions } from "../../report/page/style.js";
import { writeReport } from "../../report/page/write-report.js";
import { datasetName, describePrices } from "../../report/runs/describe.js";
import type { Cell, Table } from "../../report/tables/table.js";
import type { MonthResult } from "../../run/replay/result.js";
import { seedsOf } from "../../run/seeds.js";
import type { DatasetSummary } from "../../run/store/record.js";
import { describeTimeline, timelineAnswer } from "./answer.js";
import { inPeriods, LONGEST_NAME, legendOf } from "./legend.js";
import { overTimeSections } from "./over-time.js";
import { nextSteps, TERMS } from "./page-words.js";
import type { TimelineResult } from "./result.js";
import { COSTS_MEANING, workTable } from "./summary-table.js";
import { billTable, claimsTable, monthlyBillsTable, runLabel, runNotes, shareCell } from "./tables.js";

type Share = "maintenanceShare" | "redistributionShare" | "saving" | "cumulativeSaving";

interface Figure {
  readonly number: number;
  readonly title: string;
  readonly text: string;
  readonly axis: string;
  readonly panels: readonly { readonly share: Share; readonly title: string }[];
  readonly withGreedy?: boolean;
  readonly claim: "maintenance" | "redistribution" | "saving";
  readonly claimLabel: string;
}

const FIGURES: readonly Figure[] = [
  {
    number: 16,
    title: "Maintenance cost",
    text: "What it costs to create the slaves that each month's new users and friendships make necessary.",
    axis: "Share of the month's bill",
    panels: [{ share: "maintenanceShare", title: "maintenance share" }],
    withGreedy: true,
    claim: "maintenance",
    claimLabel: "the paper's ceiling for greedy",
  },
  {
    number: 17,
    title: "Redistribution cost",
    text: "What it costs to copy the replicas that the strategy's moves make necessary.",
    axis: "Share of the month's bill",
    panels: [{ share: "redistributionShare", title: "redistribution share" }],
    claim: "redistribution",
    claimLabel: "the paper's ceiling",
  },
  {
    number: 18,
    title: "Saving over greedy",
    text: "The whole bill, with maintenance and redistribution, at true costs whichever costs the strategy saw.",
    axis: "Share of greedy's bill saved",
    panels: [
      { share: "saving", title: "monthly" },
      { share: "cumulativeSaving", title: "cumulative" },
    ],
    claim: "saving",
    claimLabel: "the paper's final cumulative saving, at least",
  },
];

function growthSection(result: TimelineResult): Section {
  const title = inPeriods(result, "Fig. 7. Monthly growth");
  const { unit, source } = result.history;
  const dated = result.months.some((month) => month.date !== undefined);
  const table: Table = {
    columns: [unit, ...(dated ? ["date"] : []), "users", "edges", "growth"],
    rows: result.months.map(({ month, date, users, edges, growth }) => {
      return [month, ...(dated ? [date] : []), users, edges, shareCell(growth)];
    }),
  };
  const chart = lineChart({
    heading: { title, subtitle: describeTimeline(result, LONGEST_NAME).slice(0, source === "activity" ? 1 : 2) },
    series: [{ label: "", style: { colour: INK, shape: "circle", dash: [1, 0] } }],
    panels: [{ points: result.months.map(({ month, growth }) => ({ series: 0, x: month, y: growth })) }],
    x: { title: inPeriods(result, "Month") },
    y: { title: "New users, as a share of those before", format: "~%" },
  });
  return { id: "fig07", title, chart, details: [table] };
}

/** The axis starts at 0, so a loss is flagged above the plot instead of being drawn as no saving. */
function pointOf(series: number, x: number, month: MonthResult | undefined, share: Share): LinePoint {
  if (month === undefined) return { series, x, flag: { sign: "×", alarm: true } };
  const y = month[share];
  return y !== undefined && y < 0 ? { series, x, flag: { sign: "−" } } : { series, x, y, hollow: !isFeasible(month) };
}

function shareSection(result: TimelineResult, figure: Figure): Section {
  const { months, claims, claimsFromMonth } = result;
  const runs = result.runs.slice(figure.withGreedy ? 0 : 1);
  const worded = (text: string): string => inPeriods(result, text).replace("greedy", result.runs[0].strategy.label);
  const title = worded(`Fig. ${figure.number}. ${figure.title}`);
  const paper = claims.find((claim) => claim.measure === figure.claim)?.paper;
  const panels = figure.panels.map(({ share, title }) => ({
    ...(figure.panels.length > 1 && { title: inPeriods(result, title) }),
    points: [
      ...runs.flatMap((run, series) => months.map(({ month }) => pointOf(series, month, run.months[month - 1], share))),
      ...(share === "saving"
        ? []
        : [claimsFromMonth, months.length].map((x) => ({ series: runs.length, x, y: paper }))),
    ],
  }));
  const signs = panels.flatMap((panel) => panel.points as LinePoint[]).map((point) => point.flag?.sign);
  const notes = [
    ...(signs.includes("−") ? [worded("− Dearer than greedy; the table says by how much.")] : []),
    ...(signs.includes("×") ? ["× The strategy had failed."] : []),
    ...runNotes(
      runs.map((run) => ({ ...run, reason: undefined })),
      result,
    ),
  ];
  const draw = (series: LegendEntry[]) =>
    lineChart({
      heading: { title, subtitle: describeTimeline(result, LONGEST_NAME), notes },
      series,
      panels: panels.map((panel) => ({
        ...panel,
        points: panel.points.filter((point) => point.series < series.length),
      })),
      x: { title: inPeriods(result, "Month") },
      y: { title: worded(figure.axis), format: "~%" },
    });
  // A chart for print shows only what was measured.
  const claimed = result.dataset.paperStandIn ? [{ label: figure.claimLabel, style: GUIDE_STYLE }] : [];
  const chart = printedAs(draw([...legendOf(runs), ...claimed]), draw(legendOf(runs)));
  const cell = (month: MonthResult | undefined, share: Share): Cell =>
    month === undefined ? { text: "failed", tone: "failed" } : shareCell(month[share]);
  const table: Table = {
    columns: [
      result.history.unit,
      ...figure.panels.flatMap((panel) => runs.map((run) => `${runLabel(run)}: ${inPeriods(result, panel.title)}`)),
    ],
    rows: months.map(({ month }) => [
      month,
      ...figure.panels.flatMap(({ share }) => runs.map((run) => cell(run.months[month - 1], share))),
    ]),
    notes: runNotes(runs, result),
  };
  const { number, text } = figure;
  return { id: `fig${number}`, title, text: inPeriods(result, text), chart, details: [table] };
}

function describeMoney({ dataset, prices }: TimelineResult): string {
  if (dataset.tariff) return `Each cloud's own${describePrices(dataset)}`;
  const costs = prices
    ? `$${prices.storage} per GB stored for a month and $${prices.traffic} per GB sent`
    : "Each user's own storage and traffic cost in every period";
  return `${costs}, times each cloud's price weight`;
}

/** A table is also exported alone, so it must say by itself that its history is synthetic. */
function withHistoryNamed({ history, dataset }: TimelineResult, section: Section): Section {
  if (history.source !== "synthetic") return section;
  const data = `${datasetName(dataset as DatasetSummary)} with a synthetic history`;
  const named = (table: Table): Table => ({ ...table, title: `${table.title ?? section.title}; ${data}` });
  return { ...section, tables: section.tables?.map(named), details: section.details?.map(named) };
}

/** Writes index.html, the figures and timeline.json into the folder, and returns their paths, the page's first. */
export function writeTimelineReport(folder: string, result: TimelineResult, options?: StyleOptions): Promise<string[]> {
  const [dataset, settings] = describeTimeline(result);
  const { sentence, evidence, table } = timelineAnswer(result);
  const knowledge = result.runs.some(({ costs }) => costs) ? `: ${COSTS_MEANING}` : "";
  const figures = FIGURES.filter((figure) => figure.withGreedy || result.runs.length > 1);
  return writeReport(
    folder,
    {
      title: inPeriods(result, "Cost month by month"),
      opening: `${PROBLEM} Here the network changes, and each strategy either places the masters anew at the start of each ${result.history.unit} or moves them as events happen${knowledge}.`,
      answer: sentence,
      evidence,
      terms: TERMS,
      next: nextSteps(result),
      facts: [
        ["Dataset", dataset],
        ["Settings", settings],
        ["History", describeEvents(result.history)],
        ["Prices", describeMoney(result)],
        ["Version", `cosplay-bench ${result.version}`],
      ],
      sections: [
        { id: "summary", title: "The strategies", tables: [table as Table], details: [workTable(result)] },
        {
          id: "bill",
          title: "The bill",
          tables: [billTable(result), ...(result.dataset.paperStandIn ? [claimsTable(result)] : [])],
        },
        ...overTimeSections(result),
        growthSection(result),
        ...figures.map((figure) => shareSection(result, figure)),
        { id: "months", title: inPeriods(result, "Monthly bills"), details: [monthlyBillsTable(result)] },
      ].map((section) => withHistoryNamed(result, section)),
      files: { "timeline.json": `${JSON.stringify(result, undefined, 2)}\n` },
      sources: {
        datasets: [{ digest: "not recorded", ...result.dataset }],
        strategies: result.runs.map((run) => run.strategy.label),
        described: result.runs.map((run) => run.strategy),
        seeds: seedsOf(result.seed, result.repeats),
      },
    },
    options,
  );
}
