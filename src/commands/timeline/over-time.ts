// Cost, slaves, moves and local reads, period by period.
import { isFeasible } from "../../model/requirements/feasibility.js";
import { type LinePoint, lineChart } from "../../report/charts/lines.js";
import type { Section } from "../../report/page/content.js";
import { FAILED_CELL } from "../../report/runs/cells.js";
import type { Cell } from "../../report/tables/table.js";
import type { MonthResult } from "../../run/replay/result.js";
import { describeTimeline } from "./answer.js";
import { inPeriods, LONGEST_NAME, legendOf } from "./legend.js";
import type { TimelineResult } from "./result.js";
import { countCell, isInDollars, moneyCell, runLabel, runNotes, shareCell } from "./tables.js";

interface Measure {
  readonly id: string;
  readonly title: string;
  readonly text: string;
  readonly axis: string;
  readonly format?: string;
  read(month: MonthResult): number | undefined;
  cell(value: number): Cell;
}

const LOCAL_READS: Measure = {
  id: "local-reads",
  title: "Local reads over time",
  text: "The share of each month's reads that find a replica on the reader's cloud, and so cost nothing.",
  axis: "Reads served locally",
  format: "~%",
  read: ({ localReads }) => localReads,
  cell: shareCell,
};

const measuresOf = (result: TimelineResult): Measure[] => [
  {
    id: "cost",
    title: "Cost over time",
    text: "Each month's whole bill, with maintenance and redistribution.",
    axis: `The month's bill${isInDollars(result) ? ", in dollars" : ""}`,
    read: ({ dollars }) => dollars.total,
    cell: (value) => moneyCell(result, value),
  },
  {
    id: "slaves",
    title: "Slaves over time",
    text: "How many slaves there are when each month ends.",
    axis: "Slaves",
    read: ({ slaves }) => slaves,
    cell: countCell,
  },
  {
    id: "moves",
    title: "Moves over time",
    text: "How many masters change their cloud in each month.",
    axis: "Masters moved",
    read: ({ moves }) => moves,
    cell: countCell,
  },
  ...(result.readCost === undefined ? [] : [LOCAL_READS]),
];

function sectionOf(result: TimelineResult, { id, title, text, axis, format, read, cell }: Measure): Section {
  const { runs, months, history } = result;
  const points = runs.flatMap((run, series) =>
    months.map(({ month: x }): LinePoint => {
      const own = run.months[x - 1];
      return own
        ? { series, x, y: read(own), hollow: !isFeasible(own) }
        : { series, x, flag: { sign: "×", alarm: true } };
    }),
  );
  const notes = [
    ...(points.some(({ flag }) => flag) ? ["× The strategy had failed."] : []),
    ...runNotes(
      runs.map((run) => ({ ...run, reason: undefined })),
      result,
    ),
  ];
  const chart = lineChart({
    heading: { title, subtitle: describeTimeline(result, LONGEST_NAME), notes },
    series: legendOf(runs),
    panels: [{ points }],
    x: { title: inPeriods(result, "Month") },
    y: { title: inPeriods(result, axis), format },
  });
  const cellOf = (month?: MonthResult): Cell => {
    const value = month && read(month);
    return month === undefined ? FAILED_CELL : value === undefined ? undefined : cell(value);
  };
  const table = {
    columns: [history.unit, ...runs.map((run) => runLabel(run))],
    rows: months.map(({ month }, at) => [month, ...runs.map((run) => cellOf(run.months[at]))]),
    notes: runNotes(runs, result),
  };
  return { id, title, text: inPeriods(result, text), chart, details: [table] };
}

export const overTimeSections = (result: TimelineResult): Section[] =>
  measuresOf(result).map((measure) => sectionOf(result, measure));
