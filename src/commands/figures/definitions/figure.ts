// A figure is data: a grid of runs, what to read from each, and the kind of chart.

import { periodCost } from "../../../model/costs/bill.js";
import { normalizeCost } from "../../../model/costs/score.js";
import type { Reading } from "../../../report/runs/estimate.js";
import { wordsFor } from "../../../report/setting-words.js";
import type { DatasetSummary, RunSettings, StrategySummary } from "../../../run/store/record.js";

/** The values that figures give to each setting. */
export interface Ranges {
  readonly minSlaves: readonly number[];
  /** Those that are series, not points of an axis. */
  readonly fewMinSlaves: readonly number[];
  readonly qosFirst: readonly number[];
  readonly preferredClouds: readonly number[];
  readonly maxMasters: readonly number[];
  readonly readRatio?: readonly number[];
}

/** What the figures of one dataset are about. */
export interface Scope {
  readonly dataset: DatasetSummary;
  /** The settings from which each figure varies. */
  readonly base: RunSettings;
  readonly strategies: readonly StrategySummary[];
  readonly ranges: Ranges;
  /** Whether any placement meets these settings. Records alone cannot tell that of a capacity. */
  admits?(settings: RunSettings): boolean;
}

export type Varied = "minSlaves" | "qosFirst" | "preferredClouds" | "maxMasters";
export type Variation = Partial<Record<Varied, number>>;

export interface Measure {
  /** As in the CSV file. */
  readonly name: string;
  readonly read: Reading;
  /** Whether a lower bound is a floor under it, as it is under the normalized total. */
  readonly bounded?: boolean;
}

/** One value of a figure: a measure of a strategy's runs under one setting. */
export interface GridCell {
  /** The label of the strategy. */
  readonly strategy: string;
  readonly vary?: Variation;
  readonly measure: Measure;
  /** Its name in the legend, where the series are not strategies. */
  readonly series?: string;
  readonly x?: number;
  readonly panel?: string;
  /** Makes it an edge of a band around its series. */
  readonly edge?: "low" | "high";
}

export interface Figure {
  readonly number: number;
  readonly title: string;
  /** What it shows, for the page. */
  readonly caption: string;
  /** Bars have a panel for each measure and a row for each series. */
  readonly chart: "bars" | "lines";
  /** The axis of a line chart, and its short name in tables. */
  readonly x?: { readonly title: string; readonly name: string };
  /** A `tight` axis spans the values, and need not reach 0. */
  readonly y: { readonly title: string; readonly digits: number; readonly share?: boolean; readonly tight?: boolean };
  /** Whether it is about one strategy, and so is drawn once for each that is swept. */
  readonly sweep?: boolean;
  /** Whether the axis ends at the last x that has a value. */
  readonly trimmed?: boolean;
  /** The built-in dataset, settings and strategies that it is always drawn for. */
  readonly fixed?: { readonly dataset?: string; readonly beta?: number; readonly strategies: readonly string[] };
  grid(scope: Scope): GridCell[];
  /** Lines to read the series against. */
  guides?(scope: Scope): { readonly label: string; readonly values: readonly (readonly [x: number, y: number])[] }[];
}

/** As in the paper, each part is divided by greedy's same part, and redistribution by its traffic. */
export function normalized(part: "storage" | "traffic" | "redistribution" | "total"): Measure {
  const read: Reading = (run) => normalizeCost(periodCost(run), run.dataset.standardCost)[part];
  return { name: part, read, bounded: part === "total" };
}

/** A line for each strategy, along a setting. */
export function byStrategy(along: Varied, measure: Measure): Figure["grid"] {
  return ({ strategies, ranges }) =>
    strategies.flatMap(({ label }) =>
      ranges[along].map((x) => ({ strategy: label, x, vary: { [along]: x }, measure })),
    );
}

/** One strategy's total along a setting, with a line for each step of p or R. */
export function bySteps(along: Varied, steps: "preferredClouds" | "minSlaves"): Figure["grid"] {
  const [symbol, measure] = [wordsFor(steps).caption, normalized("total")];
  return ({ strategies: [{ label }], ranges }) =>
    ranges[steps === "minSlaves" ? "fewMinSlaves" : steps].flatMap((step) =>
      ranges[along].map((x) => ({
        strategy: label,
        series: `${symbol} = ${step}`,
        x,
        vary: { [steps]: step, [along]: x },
        measure,
      })),
    );
}

export const MIN_SLAVES_AXIS = { title: "Minimum slaves per user, R", name: "R" };
export const QOS_FIRST_AXIS = { title: "Required share on first cloud, f", name: "f" };
export const TOTAL_AXIS = { title: "Total cost ÷ greedy's at R = 0", digits: 3 };
export const COST_AXIS = { title: "Cost ÷ greedy's at R = 0", digits: 3 };
