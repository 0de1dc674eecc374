import type { TopLevelSpec } from "vega-lite";
import { plainLine } from "../text.js";
import { ARROWS, type ErrorBar, errorBarOf, LONGEST_ERROR_BAR, withCutNote } from "./error-bars.js";
import { fitText, textWidth, wrapText } from "./fonts.js";
import {
  framed,
  type Heading,
  LABEL_SIZE,
  type LegendEntry,
  layer,
  literal,
  markers,
  panelTitle,
  pixels,
  type Spec,
  titleLines,
} from "./frame.js";
import { evenRows, inBothForms, type Layout, layoutOf, PRINT_TEXT } from "./print.js";
import { FAILED, INK, MUTED } from "./style.js";
import { TIP, tip, tipNumber } from "./tips.js";

export interface Bar {
  /** An index into the chart's rows. */
  readonly row: number;
  readonly value?: number;
  readonly low?: number;
  readonly high?: number;
  /** The value, or why there is none. */
  readonly label: string;
  readonly alarm?: boolean;
  readonly hollow?: boolean;
  /** A value to compare with, drawn as a thin bar under it. */
  readonly reference?: number;
  /** A lower bound, drawn as a dotted line. */
  readonly floor?: number;
}

export interface BarChart {
  readonly heading: Heading;
  /** Each bar is named on the axis, so none depends on its colour. */
  readonly rows: readonly LegendEntry[];
  readonly panels: readonly { readonly title: string; readonly bars: readonly Bar[] }[];
  /** How many panels make a row. @default as many as look best */
  readonly across?: number;
  readonly axisTitle: string;
}

const WIDTH = 480;
const GAP = 14;
const REFERENCE_ROW = 9;
const PRINT_NAME_WIDTH = 150;
const VALUE_SIZE = 10;

const reach = ({ value = 0, high = 0, floor = 0 }: Bar): number =>
  Math.max(value, Math.min(high, LONGEST_ERROR_BAR * value), floor);

const errorBar = (bar: Bar): ErrorBar => errorBarOf(bar, [0, reach(bar)]);

function panelSpec({ rows, panels }: BarChart, index: number, layout: Layout): Spec {
  const { print, panelWidth: width } = layout;
  const [rowHeight, halfBar] = print ? [14, 4.5] : [24, 7];
  const named = index % layout.across === 0;
  const everyBar = panels.flatMap((panel) => panel.bars);
  const longest = Math.max(...everyBar.map((bar) => Math.max(reach(bar), bar.reference ?? 0))) || 1;
  const valued = everyBar.filter((bar) => bar.value !== undefined);
  const room = 6 + Math.max(0, ...valued.map((bar) => textWidth(bar.label, VALUE_SIZE)));
  const scale = { domain: [0, (longest * width) / Math.max(width - room, width / 4)], nice: false, clamp: true };
  const axis = { title: null, tickCount: 3, format: ".6~f", labelFlush: false, labelOverlap: "greedy", grid: false };
  const at = (field: string): Spec => ({ field, type: "quantitative", scale, axis });

  const pitch = everyBar.some((bar) => bar.reference !== undefined) ? rowHeight + REFERENCE_ROW : rowHeight;
  // Panels that stand side by side have the same rows.
  const start = index - (index % layout.across);
  const beside = panels.slice(start, start + layout.across).flatMap((panel) => panel.bars);
  const shown = [...rows.keys()].filter((row) => beside.some((bar) => bar.row === row));
  const middle = (row: number): number => shown.indexOf(row) * pitch + rowHeight / 2;

  const values = panels[index].bars.map((bar) => {
    const { colour } = rows[bar.row].style;
    const y = middle(bar.row);
    const ink = bar.alarm ? FAILED : bar.value === undefined ? MUTED : INK;
    const end = reach(bar);
    const place = { y, top: y - halfBar, bottom: y + halfBar, zero: 0, end };
    const interval = bar.low === bar.high ? "" : ` (${tipNumber(bar.low ?? 0)} to ${tipNumber(bar.high ?? 0)})`;
    const told = `${rows[bar.row].label}. ${panels[index].title}: ${tipNumber(bar.value ?? 0)}${interval}`;
    return {
      tip: tip(bar.row, told),
      quiet: tip(bar.row, ""),
      ...bar,
      ...place,
      ...errorBar(bar),
      colour,
      ink,
      tint: bar.hollow ? 0.2 : 1,
    };
  });
  const having = (field: keyof Bar) => values.filter((value) => value[field] !== undefined);
  const references = having("reference").map(({ reference = 0, y: above, quiet }) => {
    const y = above + halfBar + 6;
    return {
      quiet,
      zero: 0,
      value: reference,
      end: reference,
      label: reference.toFixed(2),
      y,
      top: y - 2,
      bottom: y + 2,
    };
  });
  const floors = having("floor").map(({ floor, y, quiet }) => ({
    quiet,
    floor,
    top: y - halfBar - 3,
    bottom: y + halfBar + 1,
  }));
  const names = shown.map((row) => {
    const { label, style } = rows[row];
    const { colour, shape } = style;
    return {
      tip: tip(row, label),
      label: print ? fitText(label, PRINT_NAME_WIDTH, PRINT_TEXT) : plainLine(label),
      colour,
      fill: colour,
      shape,
      y: middle(row),
    };
  });
  const y = pixels("y");
  const paint = { fill: literal("colour"), stroke: literal("colour"), fillOpacity: literal("tint", "quantitative") };
  const quiet = { description: { field: "quiet" } };
  const span = { y: pixels("top"), y2: { field: "bottom" }, ...quiet };
  const box = { x: at("zero"), x2: { field: "value" }, ...span };
  const text = { x: at("end"), y, text: { field: "label" }, ...quiet };
  const arrows = (end: "low" | "high", shape: string): Spec[] =>
    layer(
      values.filter((value) => value[`${end}Cut`]),
      { type: "point", shape, size: 30, fill: INK, stroke: null, opacity: 1 },
      { x: at(end), y, ...TIP },
    );
  const titleSize = print ? PRINT_TEXT : 12;
  const after = { type: "text", align: "left", dx: 4 };
  return {
    width,
    height: shown.length * pitch,
    title: panelTitle(titleLines(panels[index].title, width, titleSize), "start", titleSize),
    layer: [
      ...layer(having("value"), { type: "rect", strokeWidth: 1 }, { ...box, ...paint, ...TIP }),
      ...layer(having("low"), { type: "rule", color: INK }, { x: at("low"), x2: { field: "high" }, y, ...TIP }),
      ...arrows("low", ARROWS.left),
      ...arrows("high", ARROWS.right),
      ...layer(floors, { type: "rule", color: "#fff", strokeWidth: 2.5 }, { x: at("floor"), ...span }),
      ...layer(floors, { type: "rule", color: INK, strokeWidth: 1.3, strokeDash: [2, 2] }, { x: at("floor"), ...span }),
      ...layer(references, { type: "rect", fill: "#8c959f" }, box),
      ...layer(references, { ...after, fontSize: print ? PRINT_TEXT : 9, color: MUTED }, text),
      ...layer(values, { ...after, fontSize: VALUE_SIZE }, { ...text, fill: literal("ink") }),
      ...markers(named ? names.filter(({ shape }) => shape !== "") : [], { x: { value: -11 }, y, ...TIP }),
      ...layer(
        named ? names : [],
        { type: "text", align: "right" },
        { ...text, x: { value: names.some(({ shape }) => shape !== "") ? -21 : -7 }, ...TIP },
      ),
    ],
  };
}

/** Horizontal bars in panels, on one scale. In a column of print the panels are stacked. */
export function barChart(chart: BarChart): TopLevelSpec {
  return inBothForms((printWidth) => layOut(chart, printWidth));
}

function layOut(chart: BarChart, printWidth?: number): TopLevelSpec {
  const layout = layoutOf(chart.across ?? evenRows(chart.panels.length), GAP, WIDTH, printWidth);
  const panels = chart.panels.map((_, index) => panelSpec(chart, index, layout));
  const [width, fontSize] = printWidth ? [printWidth, PRINT_TEXT] : [WIDTH, 12];
  const lines = wrapText(chart.axisTitle.replaceAll(" = ", "\u00A0=\u00A0"), width, fontSize).map((text, line) => ({
    text,
    y: 6 + 13 * line,
  }));
  const caption = { x: { value: width / 2 }, y: pixels("y"), text: { field: "text" } };
  const axisTitle = {
    width: 1,
    height: 3 + 13 * lines.length,
    layer: layer(lines, { type: "text", fontSize }, caption),
  };
  const body = { vconcat: [layout.join(panels), axisTitle], spacing: 6 };
  const indent = 21 + Math.max(...chart.rows.map((row) => textWidth(row.label, LABEL_SIZE)));
  const heading = withCutNote(
    chart.heading,
    chart.panels.flatMap(({ bars }) => bars.map(errorBar)),
  );
  return framed(heading, body, { width: WIDTH, indent });
}
