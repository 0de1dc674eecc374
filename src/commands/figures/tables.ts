// A figure's points as tables: for reading, for a CSV file, and against the paper.
import { feasibilityOfAll } from "../../model/requirements/feasibility.js";
import { datasetName, hasCapacity, MISSES_QOS, requirementName, WEAK_BOUND_NOTE } from "../../report/runs/describe.js";
import {
  describeAboveOptimal,
  failureNotes,
  formatEstimate,
  formatFloor,
  intervalNote,
  marksNotes,
} from "../../report/runs/estimate.js";
import { markBest } from "../../report/tables/best.js";
import type { Cell, Table } from "../../report/tables/table.js";
import { formatNumber } from "../../report/text.js";
import { PAPER_NOTE } from "./paper-values.js";
import { type Drawing, distinct, hasSteps, type Point, runsOf } from "./points.js";
import { figureContext, figureTitle, nameIn, seriesLabel, unevenSeedsNotes } from "./words.js";

function valueCell(point: Point, digits: number): Cell {
  const { state, failures, runs, missesQos } = point;
  const shown = formatEstimate(point, digits);
  if (shown === undefined) return { text: state, tone: state === "failed" ? "failed" : undefined };
  const text = [shown, missesQos && MISSES_QOS, failures > 0 && `(${failures} of ${runs.length} failed)`];
  return { text: text.filter(Boolean).join(" "), tone: failures > 0 ? "failed" : undefined };
}

function columnName(drawing: Drawing, { series, panel, edge, measure }: Point): string {
  if (drawing.figure.chart === "bars") return measure.name;
  const side = edge && (edge === "low" ? "least" : "greatest");
  return [panel, seriesLabel(drawing, series), side].filter(Boolean).join(", ");
}

/** A row for each bar or each x, and a column for each panel or line. */
function pivot(drawing: Drawing, points: readonly Point[], cellOf: (point: Point) => Cell): Table {
  const { figure } = drawing;
  const rowOf = (point: Point): string =>
    figure.chart === "bars" ? seriesLabel(drawing, point.series) : String(point.x);
  const placed = points.map((point) => ({
    row: rowOf(point),
    column: columnName(drawing, point),
    cell: cellOf(point),
  }));
  const cells = new Map(placed.map(({ row, column, cell }) => [`${row}\n${column}`, cell]));
  const columns = distinct(placed, ({ column }) => column);
  // Where the first series lacks an x, the order of the points is not that of the axis.
  const rows = distinct(placed, ({ row }) => row);
  if (figure.chart === "lines") rows.sort((one, other) => Number(one) - Number(other));
  return {
    columns: [figure.x?.name ?? (figure.sweep ? "setting" : "strategy"), ...columns],
    rows: rows.map((row) => [row, ...columns.map((column) => cells.get(`${row}\n${column}`))]),
  };
}

/** Marks the least feasible total among the strategies at the same x. */
function rankedCell({ points, figure }: Drawing, point: Point): Cell {
  const cell = valueCell(point, figure.y.digits);
  if (!point.measure.bounded || hasSteps(points)) return cell;
  const rivals = points.filter(
    ({ x, panel, measure }) => x === point.x && panel === point.panel && measure.name === point.measure.name,
  );
  const costs = rivals.map((one) => (one.missesQos || one.failures > 0 ? undefined : one.mean));
  return markBest(
    rivals.map(() => cell),
    costs,
  )[rivals.indexOf(point)];
}

function valuesTable(drawing: Drawing): Table {
  const { points, figure } = drawing;
  return {
    ...pivot(drawing, points, (point) => rankedCell(drawing, point)),
    title: [figureTitle(drawing), ...figureContext([drawing])].join("; "),
    notes: [
      `${figure.y.title}.`,
      intervalNote(runsOf(points)),
      ...unevenSeedsNotes(points),
      ...marksNotes(runsOf(points)),
      ...failureNotes(runsOf(points)),
    ],
  };
}

function gapTable(drawing: Drawing): Table[] {
  const bounded = drawing.points.filter((point) => point.floor !== undefined);
  if (bounded.length === 0) return [];
  const gap = ({ percentAboveOptimal: above, floor = 0, missesQos, state }: Point): Cell => {
    if (above === undefined)
      return missesQos ? `breaks ${requirementName(runsOf(bounded))}` : state === "ok" ? undefined : state;
    return `${describeAboveOptimal(above)} (floor ${formatFloor(floor)})`;
  };
  const title = `Above optimal, with redistribution counted for every strategy; ${datasetName(drawing.scope.dataset)}`;
  return [
    {
      ...pivot(drawing, bounded, gap),
      title,
      notes: [...marksNotes(runsOf(bounded)), ...(runsOf(bounded).some(hasCapacity) ? [WEAK_BOUND_NOTE] : [])],
    },
  ];
}

const signed = (value: number): string => `${value < -0.005 ? "−" : "+"}${formatNumber(Math.abs(value), 2)}`;

function paperTable(drawing: Drawing): Table[] {
  const read = drawing.points.filter((point) => point.paper !== undefined);
  if (read.length === 0) return [];
  const against = ({ mean, paper = 0, state }: Point): Cell =>
    mean === undefined
      ? `${state} / ${formatNumber(paper, 2)}`
      : `${formatNumber(mean, 2)} / ${formatNumber(paper, 2)} (${signed(mean - paper)})`;
  const title = `Ours / the paper's (the difference); ${datasetName(drawing.scope.dataset)}`;
  return [{ ...pivot(drawing, read, against), title, notes: [PAPER_NOTE, ...marksNotes(runsOf(read))] }];
}

export function figureTables(drawing: Drawing): Table[] {
  return [valuesTable(drawing), ...gapTable(drawing), ...paperTable(drawing)];
}

const flag = (value: boolean): string => String(value);
const difference = ({ mean, paper }: Point): number | undefined =>
  mean === undefined || paper === undefined ? undefined : mean - paper;

/** One row for each point, with every digit. */
export function figureData({ figure, scope: { dataset }, points }: Drawing): Table {
  const steps = hasSteps(points);
  const fields: Record<string, (point: Point) => Cell> = {
    figure: () => figure.number,
    measure: (point) => point.measure.name,
    series: (point) => (steps ? point.series.replace(" = ", "=") : point.series),
    x: (point) => point.x,
    value: (point) => point.mean,
    low: (point) => point.low,
    high: (point) => point.high,
    status: (point) => point.state,
    meets_qos: (point) =>
      point.runs.length > point.failures
        ? flag(feasibilityOfAll(point.runs.filter((run) => run.status === "ok")).meetsQos)
        : undefined,
    runs: (point) => point.runs.length,
    failed: (point) => point.failures,
    strategy: (point) => point.strategy,
    min_slaves: (point) => point.settings.minSlaves,
    qos_first: (point) => point.settings.qosFirst,
    preferred_clouds: (point) => point.settings.preferredClouds,
    lower_bound: (point) => point.floor,
    percent_above_optimal: (point) => point.percentAboveOptimal,
    paper: (point) => point.paper,
    difference,
    dataset: () => dataset.name,
    synthetic: () => flag(dataset.synthetic),
    max_masters: (point) => point.settings.maxMasters,
    feasible: (point) => (point.runs.length > point.failures ? flag(!point.missesQos) : undefined),
    all_charged: (point) => point.charged?.mean,
  };
  return {
    columns: Object.keys(fields),
    rows: points.map((point) => Object.values(fields).map((read) => read(point))),
  };
}

/** How far each strategy is from the paper in each figure. Absent where no value can be compared. */
export function paperSummary(drawings: readonly Drawing[]): Table | undefined {
  const rows = drawings.flatMap((drawing) => {
    const { figure, points } = drawing;
    const compared = points.filter((point) => difference(point) !== undefined);
    return distinct(compared, (point) => point.strategy).map((strategy) => {
      const gaps = compared.flatMap((point) => (point.strategy === strategy ? (difference(point) ?? []) : []));
      const largest = gaps.reduce((most, gap) => (Math.abs(gap) > Math.abs(most) ? gap : most));
      const mean = gaps.reduce((sum, gap) => sum + gap) / gaps.length;
      const cells = [mean, largest].map((value) => ({ text: signed(value), value }));
      return [`Fig. ${figure.number}`, { text: nameIn(drawing, strategy), value: strategy }, gaps.length, ...cells];
    });
  });
  if (rows.length === 0) return undefined;
  return {
    title: `Ours minus the paper's; ${datasetName(drawings[0].scope.dataset)}`,
    columns: ["figure", { heading: "strategy", align: "left" }, "values", "mean", "largest"],
    rows,
    notes: [PAPER_NOTE],
  };
}
