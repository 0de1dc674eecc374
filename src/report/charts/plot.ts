// Points, lines and steps on axes that may be logarithmic.

import type { TopLevelSpec } from "vega-lite";
import { log10 } from "../../model/numbers/portable-math.js";
import { fitText } from "./fonts.js";
import {
  dashes,
  framed,
  type Heading,
  type LegendEntry,
  layer,
  markers,
  panelTitle,
  type Spec,
  STROKE,
  strokeOf,
} from "./frame.js";
import { inBothForms, type Layout, layoutOf, PRINT_HEIGHT, PRINT_TEXT, uprightTitle } from "./print.js";
import { TIP, tip, tipNumber } from "./tips.js";

export interface PlotPoint {
  /** An index into the plot's series. */
  readonly series: number;
  readonly x: number;
  readonly y: number;
  readonly hollow?: boolean;
}

export interface PlotPanel {
  readonly title?: string;
  /** Joined in their order, series by series. */
  readonly lines: readonly PlotPoint[];
  readonly marks: readonly PlotPoint[];
}

export interface PlotAxis {
  readonly title: string;
  readonly domain: readonly [number, number];
  readonly log?: boolean;
  /** One of d3's. */
  readonly format?: string;
}

export interface Plot {
  readonly heading: Heading;
  readonly series: readonly LegendEntry[];
  /** Side by side, on the same axes. */
  readonly panels: readonly PlotPanel[];
  readonly x: PlotAxis;
  readonly y: PlotAxis;
}

const WIDTH = 540;
const GAP = 24;
const AXIS_WIDTH = 45;
const MOST_TICKS = 8;

/** Room around positive values on a logarithmic axis. */
export function logDomain(values: readonly number[]): [number, number] {
  return values.length === 0 ? [1, 10] : [Math.min(...values) / 1.6, Math.max(...values) * 1.6];
}

/** Round numbers, as many to a decade as fit. Absent for a domain so narrow that even steps serve. */
export function logTicks([least, most]: readonly [number, number]): number[] | undefined {
  const first = Math.floor(log10(least));
  const decades = Array.from({ length: Math.ceil(log10(most)) - first + 1 }, (_, step) => first + step);
  const choices = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]].map((digits) =>
    decades
      .flatMap((decade) => digits.map((digit) => Number(`${digit}e${decade}`)))
      .filter((tick) => tick >= least && tick <= most),
  );
  const ticks = choices.find((choice) => choice.length <= MOST_TICKS) ?? choices[choices.length - 1];
  return ticks.length >= 3 ? ticks : undefined;
}

function channel(
  field: string,
  { title, domain, log, format = ",~r" }: PlotAxis,
  labelled = true,
  wrapped = false,
): Spec {
  const values = log ? logTicks(domain) : undefined;
  return {
    field,
    type: "quantitative",
    scale: { type: values ? "log" : "linear", domain, nice: false, zero: false },
    axis: {
      title: labelled ? (wrapped ? uprightTitle(title) : title) : null,
      labels: labelled,
      format,
      labelFlush: false,
      labelOverlap: "greedy",
      labelSeparation: 3,
      tickCount: MOST_TICKS,
      values,
    },
  };
}

function panelSpec(
  plot: Plot,
  { title, lines, marks }: PlotPanel,
  first: boolean,
  { print, panelWidth: width }: Layout,
): Spec {
  const styles = plot.series.map((entry) => entry.style);
  const position = { x: channel("x", plot.x), y: channel("y", plot.y, first, print) };
  const painted = (points: readonly PlotPoint[], marked = false): object[] =>
    points.map(({ series, x, y, hollow }, order) => {
      const { colour, shape } = styles[series];
      const { label } = plot.series[series];
      const where = `${plot.x.title}: ${tipNumber(x, plot.x.format)}; ${plot.y.title}: ${tipNumber(y, plot.y.format)}`;
      return {
        tip: tip(series, marked ? `${label}. ${where}` : label),
        x,
        y,
        order,
        dash: series,
        ...strokeOf(styles[series]),
        shape,
        fill: hollow ? "#ffffff" : colour,
      };
    });
  const stroke = { ...STROKE, strokeDash: dashes(styles), order: { field: "order" }, ...TIP };
  return {
    width,
    height: print ? PRINT_HEIGHT : 250,
    ...(title !== undefined && {
      title: panelTitle(print ? fitText(title, width, PRINT_TEXT) : title, "middle", print ? PRINT_TEXT : undefined),
    }),
    layer: [
      // This draws the axes even if there is nothing else.
      ...layer([{ x: plot.x.domain[0], y: plot.y.domain[0] }], { type: "point", opacity: 0 }, position),
      ...layer(painted(lines), { type: "line" }, { ...position, ...stroke }),
      ...markers(painted(marks, true), { ...position, ...TIP }),
    ],
  };
}

export function plotChart(plot: Plot): TopLevelSpec {
  return inBothForms((printWidth) => {
    const layout = layoutOf(plot.panels.length, GAP, WIDTH, printWidth);
    const panels = plot.panels.map((panel, index) => panelSpec(plot, panel, index % layout.across === 0, layout));
    return framed(plot.heading, layout.join(panels), { width: WIDTH, indent: AXIS_WIDTH, legend: plot.series });
  });
}
