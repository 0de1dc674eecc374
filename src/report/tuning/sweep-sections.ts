import type { TopLevelSpec } from "vega-lite";
import type { Estimate } from "../../analysis/statistics.js";
import { groupBy } from "../../group-by.js";
import type { RunRecord } from "../../run/store/record.js";
import type { Sweep } from "../../run/sweep.js";
import type { OptionValue } from "../../strategy/contract.js";
import { type LinePoint, lineChart } from "../charts/lines.js";
import { GUIDE_STYLE, type SeriesStyle, strategyStyles } from "../charts/style.js";
import type { Section } from "../page/content.js";
import { describeRuns, isOurOwn, NOT_FROM_PAPER } from "../runs/describe.js";
import { ERROR_BAR, failureNotes, formatEstimate, formatFloor } from "../runs/estimate.js";
import { markBest } from "../tables/best.js";
import type { Cell, Table } from "../tables/table.js";
import { type CostScale, coldNotes, costCell, costNotes } from "./costs.js";
import type { SweepPoint, SweepResult } from "./sweep-result.js";
import { withNamedX } from "./x-axis.js";

export interface SweepView {
  readonly result: SweepResult;
  readonly sweep: Sweep;
  /** The default of what is swept. */
  readonly usual?: OptionValue;
  readonly runs: readonly RunRecord[];
  readonly scale: CostScale;
}

const contextOf = ({ sweep, runs }: SweepView): string[] =>
  describeRuns(runs, { varied: sweep.kind === "setting" ? [sweep.setting] : [] });

const defaultNotes = ({ result, usual }: SweepView): string[] =>
  usual === undefined ? [] : [`The default of ${result.name} is ${usual}.`];

function marked(label: string, { runs }: SweepView): string {
  const ours = runs.some(({ strategy }) => isOurOwn(strategy) && strategy.label.split(":")[0] === label.split(":")[0]);
  return ours ? `${label} ${NOT_FROM_PAPER}` : label;
}

const someMiss = ({ result }: SweepView): boolean => result.points.some((point) => point.cost && !point.feasible);

/** Each value of a setting is a problem of its own, with its own best. An option's values compete with each other. */
function costCells({ result, sweep, scale }: SweepView): Map<SweepPoint, Cell> {
  const contests = groupBy(result.points, (point) => (sweep.kind === "setting" ? String(point.value) : ""));
  return new Map(
    [...contests.values()].flatMap((points) => {
      const cells = points.map(
        ({ [scale.field]: cost, feasible, failed, runs }): Cell =>
          cost ? costCell(cost, feasible) : { text: `${failed} of ${runs} failed`, tone: "failed" },
      );
      const costs = points.map((point) => (point.feasible ? point[scale.field]?.mean : undefined));
      return markBest(cells, costs).map((cell, at): [SweepPoint, Cell] => [points[at], cell]);
    }),
  );
}

export function sweepTable(view: SweepView): Table {
  const { result, runs, scale } = view;
  const bounded = result.points.some((point) => point.bound);
  const costs = costCells(view);
  const row = (point: SweepPoint): Cell[] => {
    const { value, secondsWithRepair: seconds } = point;
    const floor = point.bound?.[scale.field];
    return [
      marked(point.strategy, view),
      value === undefined
        ? undefined
        : {
            text: `${value}${value === view.usual ? " (default)" : ""}`,
            value: typeof value === "number" ? value : String(value),
          },
      costs.get(point),
      seconds && { text: formatEstimate(seconds, 3) as string, value: seconds.mean },
      ...(bounded ? [floor === undefined ? undefined : { text: formatFloor(floor), value: floor }] : []),
    ];
  };
  return {
    title: [`Sweep of ${result.name}`, ...contextOf(view)].join("; "),
    columns: [
      "strategy",
      { heading: result.name, role: "name" },
      { heading: "cost", role: "total" },
      "seconds",
      ...(bounded ? ["lower bound"] : []),
    ],
    rows: result.points.map(row),
    notes: [
      ...defaultNotes(view),
      ...costNotes(runs, scale, someMiss(view)),
      ...timingNotes(runs),
      ...failureNotes(runs),
    ],
  };
}

function timingNotes(runs: readonly RunRecord[]): string[] {
  const note = "Some runs were timed earlier: stored ones, or an answer that serves several settings.";
  return [...coldNotes(runs), ...(runs.some((run) => run.reused) ? [note] : [])];
}

function sweepChart(view: SweepView, of: "cost" | "time"): TopLevelSpec {
  const { result, runs, scale } = view;
  const labels = [...new Set(result.points.map((point) => point.strategy))];
  const values = [...new Set(result.points.flatMap((point) => point.value ?? []))];
  const numeric = values.every((value) => typeof value === "number");
  // A strategy that the sweep does not vary is a level line.
  const xsOf = ({ value }: SweepPoint): number[] =>
    (value === undefined ? values : [value]).map((one) => (numeric ? Number(one) : values.indexOf(one)));
  const points = result.points.flatMap((point): LinePoint[] => {
    const {
      mean: y,
      low,
      high,
    }: Partial<Estimate> = (of === "cost" ? point[scale.field] : point.secondsWithRepair) ?? {};
    const flag = point.failed > 0 ? { sign: "×", alarm: true } : undefined;
    const series = labels.indexOf(point.strategy);
    return xsOf(point).map((x) => ({ series, x, y, low, high, hollow: !point.feasible, flag }));
  });
  const floors = new Map(
    result.points.flatMap((point) => {
      const floor = of === "cost" ? point.bound?.[scale.field] : undefined;
      return floor === undefined ? [] : xsOf(point).map((x): [number, number] => [x, floor]);
    }),
  );
  const styles = strategyStyles(labels);
  const notes = [
    ...defaultNotes(view),
    ...(of === "cost" ? costNotes(runs, scale, false, ERROR_BAR) : timingNotes(runs)),
    ...(someMiss(view) ? ["A hollow marker misses the requirement."] : []),
    ...(points.some((point) => point.flag) ? ["× A run failed."] : []),
  ];
  const chart = lineChart({
    heading: { title: `${of === "cost" ? "Cost" : "Time"} against ${result.name}`, subtitle: contextOf(view), notes },
    series: [
      ...labels.map((label) => ({ label: marked(label, view), style: styles.get(label) as SeriesStyle })),
      ...(floors.size > 0 ? [{ label: "lower bound", style: GUIDE_STYLE }] : []),
    ],
    panels: [{ points: [...points, ...[...floors].map(([x, y]) => ({ series: labels.length, x, y }))] }],
    x: { title: result.name },
    // Costs differ by a few percent, which an axis from 0 would hide.
    y: of === "cost" ? { title: scale.title, tight: true } : { title: "seconds" },
  });
  return numeric ? chart : withNamedX(chart, result.name, values.map(String));
}

export function sweepSections(id: string, view: SweepView): Section[] {
  const { name } = view.result;
  return [
    { id: `${id}-cost`, title: `Cost against ${name}`, chart: sweepChart(view, "cost"), tables: [sweepTable(view)] },
    { id: `${id}-time`, title: `Time against ${name}`, chart: sweepChart(view, "time") },
  ];
}
