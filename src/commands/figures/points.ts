// A figure's grid, filled in from records.

import type { Estimate } from "../../analysis/statistics.js";
import { chargedBill } from "../../model/costs/bill.js";
import { estimate, missesQos, percentAboveOptimal } from "../../report/runs/estimate.js";
import { hasOwnPlan } from "../../report/runs/reads.js";
import { type RunIndex, succeeded } from "../../report/runs/run-index.js";
import { slug } from "../../report/text.js";
import type { RunRecord, RunSettings } from "../../run/store/record.js";
import type { Figure, GridCell, Scope } from "./definitions/figure.js";
import { isPossible, variedSettings } from "./definitions/ranges.js";
import { paperValue } from "./paper-values.js";
import type { Look } from "./presentation.js";

/** Why a point has a value, or has none. */
export type PointState = "ok" | "failed" | "not run" | "impossible" | "no ratio";

export interface Point extends GridCell, Partial<Estimate> {
  readonly series: string;
  readonly settings: RunSettings;
  readonly runs: readonly RunRecord[];
  readonly state: PointState;
  readonly failures: number;
  readonly missesQos: boolean;
  /** For a normalized total: the same with redistribution, charged or not. */
  readonly charged?: Partial<Estimate>;
  readonly floor?: number;
  readonly percentAboveOptimal?: number;
  readonly paper?: number;
}

/** One figure for one dataset, ready to be shown. */
export interface Drawing {
  readonly id: string;
  readonly figure: Figure;
  readonly scope: Scope;
  readonly points: readonly Point[];
  readonly look?: Look;
}

function stateOf(
  scope: Scope,
  settings: RunSettings,
  runs: readonly RunRecord[],
  { mean }: Partial<Estimate>,
): PointState {
  if (runs.length === 0) return isPossible(scope, settings) ? "not run" : "impossible";
  if (mean !== undefined) return "ok";
  return runs.some(succeeded) ? "no ratio" : "failed";
}

export function pointsOf(figure: Figure, scope: Scope, index: RunIndex): Point[] {
  const { dataset } = scope;
  const points = figure.grid(scope).map((cell): Point => {
    const settings = variedSettings(scope, cell.vary);
    const runs = index.runs(dataset, settings, cell.strategy);
    const value = estimate(runs, cell.measure.read);
    const bound = cell.measure.bounded ? index.bound(dataset, settings) : undefined;
    return {
      ...cell,
      ...value,
      series: cell.series ?? cell.strategy,
      settings,
      runs,
      state: stateOf(scope, settings, runs, value),
      failures: runs.filter((run) => !succeeded(run)).length,
      missesQos: missesQos(runs),
      charged:
        cell.measure.bounded && cell.measure.name === "total"
          ? estimate(runs, (run) => chargedBill(run).normalized)
          : undefined,
      floor: hasOwnPlan({ dataset, settings }) ? undefined : bound?.normalized,
      percentAboveOptimal: percentAboveOptimal(runs, bound),
      paper: paperValue(dataset, figure.number, cell, settings),
    };
  });
  if (!figure.trimmed) return points;
  const last = points.reduce((most, { state, x = 0 }) => (state === "ok" ? Math.max(most, x) : most), 0);
  return points.filter(({ x = 0 }) => last === 0 || x <= last);
}

export function distinct<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Key[] {
  return [...new Set(items.map(keyOf))];
}

/** The same figure for several datasets or settings, as one drawing. */
export const merged = (drawings: readonly Drawing[]): Drawing => ({
  ...drawings[0],
  scope: { ...drawings[0].scope, strategies: drawings.flatMap(({ scope }) => scope.strategies) },
  points: drawings.flatMap(({ points }) => points),
});

export function runsOf(points: readonly Point[]): RunRecord[] {
  return [...new Set(points.flatMap((point) => point.runs))];
}

/** Whether the series are one strategy at several values of a setting. */
export function hasSteps(points: readonly Point[]): boolean {
  return points.every((point) => point.strategy === points[0].strategy && point.series !== point.strategy);
}

/** Where several strategies are swept, all but cosplay add their label. */
export function figureId(number: number, subject = "cosplay"): string {
  return `fig${String(number).padStart(2, "0")}${subject === "cosplay" ? "" : `-${slug(subject)}`}`;
}
