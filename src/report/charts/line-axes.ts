// What a line chart holds, and the axes that follow from that.

import { LONGEST_ERROR_BAR } from "./error-bars.js";
import { wrapText } from "./fonts.js";
import type { Heading, LegendEntry, Spec } from "./frame.js";
import { logDomain, logTicks } from "./plot.js";
import { PRINT_TEXT, uprightTitle } from "./print.js";

export interface LinePoint {
  /** An index into the chart's series. */
  readonly series: number;
  readonly x: number;
  /** Where it is absent the line breaks. */
  readonly y?: number;
  /** An error bar. */
  readonly low?: number;
  readonly high?: number;
  readonly hollow?: boolean;
  /** What the page says of it on hover, where its coordinates would say it otherwise than the text does. */
  readonly told?: string;
  /** A sign above the plot that says why a value is missing or doubtful. */
  readonly flag?: { readonly sign: string; readonly alarm?: boolean; readonly forAll?: boolean };
}

export interface Band {
  readonly series: number;
  readonly x: number;
  readonly low: number;
  readonly high: number;
}

export interface LinePanel {
  readonly title?: string;
  readonly points: readonly LinePoint[];
  readonly bands?: readonly Band[];
}

export interface LineChart {
  readonly heading: Heading;
  /** One with an empty label stays out of the legend. */
  readonly series: readonly LegendEntry[];
  /** In rows, on the same axes. */
  readonly panels: readonly LinePanel[];
  /** Gives each panel axes of its own, for panels that are not to be read against each other. */
  readonly ownAxes?: boolean;
  readonly x: { readonly title: string };
  readonly y: {
    readonly title: string;
    /** One of d3's. */
    readonly format?: string;
    readonly max?: number;
    /** Spans the values, in place of starting at 0. */
    readonly tight?: boolean;
    /** Where the values are positive, and differ enough for it. */
    readonly log?: boolean;
    /** Values outside it are flagged in place of being drawn. */
    readonly span?: readonly [least: number, most: number];
  };
}

const MOST_TICKS = 12;

/** The values that the upright axis spans, and its ticks if it is logarithmic. */
export function uprightRange({ panels, y }: LineChart): { domain: readonly [number, number]; ticks?: number[] } {
  const points = panels.flatMap((panel) => panel.points);
  const tops = [
    ...points.map((point) => point.y ?? 0),
    ...points.map((point) => Math.min(point.high ?? 0, LONGEST_ERROR_BAR * (point.y ?? 0))),
    ...panels.flatMap((panel) => panel.bands ?? []).map((band) => band.high),
  ];
  const top = y.max ?? (tops.reduce((highest, value) => Math.max(highest, value), 0) * 1.03 || 1);
  const lowest = points.reduce(
    (low, point) => Math.min(low, point.y ?? low, Math.max(point.low ?? low, (point.y ?? 0) / LONGEST_ERROR_BAR)),
    top,
  );
  const roomy = y.span ?? logDomain([lowest, top]);
  const ticks = y.log && roomy[0] > 0 ? logTicks(roomy) : undefined;
  const bottom = y.tight ? 0.97 * lowest : points.reduce((low, point) => Math.min(low, point.y ?? 0), 0);
  return ticks ? { domain: roomy, ticks } : { domain: y.span ?? [bottom, top] };
}

export function axes(chart: LineChart, first: boolean, isLow: boolean, width: number): { x: Spec; y: Spec } {
  const { panels, series, ownAxes, x, y } = chart;
  // A lone mark on a line, such as a payback, gets no tick of its own.
  const ticked = panels.flatMap((panel) => panel.points).filter((point) => !series[point.series]?.markerOnly);
  const xs = [...new Set(ticked.map((point) => point.x))].sort((one, other) => one - other);
  const [least = 0, most = least] = [xs[0], xs.at(-1)];
  const margin = (most - least) * 0.035 || 1;
  const { domain, ticks } = uprightRange(chart);
  return {
    x: {
      field: "x",
      type: "quantitative",
      scale: { domain: [least - margin, most + margin], nice: false, zero: false },
      axis: {
        title: isLow ? wrapText(x.title, width, PRINT_TEXT + 2) : x.title,
        format: ".6~f",
        grid: false,
        labelFlush: false,
        labelOverlap: "greedy",
        labelSeparation: 4,
        ...(xs.length <= MOST_TICKS ? { values: xs } : { tickCount: 8 }),
      },
    },
    y: {
      type: "quantitative",
      scale: ticks
        ? { type: "log", domain, nice: false, clamp: true }
        : { domain, zero: false, nice: (y.max ?? y.span) === undefined, clamp: true },
      axis: {
        title: first ? (isLow ? uprightTitle(y.title) : y.title) : null,
        labels: first || ownAxes === true,
        ticks: first || ownAxes === true,
        format: y.format,
        tickCount: 6,
        ...(ticks && { values: ticks, format: ",~r", tickCount: undefined }),
      },
    },
  };
}
