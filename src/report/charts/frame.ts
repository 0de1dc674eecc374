// What surrounds every chart: its heading, legend and footnotes. Users' text enters only as data, never as an expression.
import type { TopLevelSpec } from "vega-lite";
import { plainLine } from "../text.js";
import { fitText, textWidth, wrapText } from "./fonts.js";
import { PRINT_TEXT, withPrintForm } from "./print.js";
import { INK, MUTED, type SeriesStyle } from "./style.js";
import { TIP, tip } from "./tips.js";

/** A part of a Vega-Lite specification. Its full type is too strict to build piece by piece. */
export type Spec = Record<string, unknown>;

export interface Heading {
  readonly title: string;
  /** Lines that say the dataset and the settings. */
  readonly subtitle: readonly string[];
  readonly notes?: readonly string[];
}

export interface LegendEntry {
  readonly label: string;
  /** An empty shape draws the line alone. */
  readonly style: SeriesStyle;
  /** Leaves the line out of the legend, for a series that is one point. */
  readonly markerOnly?: boolean;
}

export const LABEL_SIZE = 11;
export const MARKER_AREA = 46;
const NOTE_SIZE = 10;
const SAMPLE_WIDTH = 36;
const ROW_HEIGHT = 17;
const PRINT_INDENT = 28;

/** A channel whose field holds pixels, colours or shapes as they are to be drawn. */
export const literal = (field: string, type = "nominal"): Spec => ({ field, type, scale: null, legend: null });
export const pixels = (field: string): Spec => ({ field, type: "quantitative", scale: null, axis: null });

/** No layer where there is no data. */
export function layer(values: readonly object[], mark: Spec, encoding: Spec): Spec[] {
  return values.length === 0 ? [] : [{ data: { values }, mark, encoding }];
}

/** Dashes are lists, which a field cannot give without a scale. The field `dash` holds an index into `styles`. */
export function dashes(styles: readonly SeriesStyle[]): Spec {
  const scale = { domain: styles.map((_, index) => index), range: styles.map((style) => style.dash) };
  return { field: "dash", type: "nominal", scale, legend: null };
}

/** The fields of a line's data, and the channels that read them but for the dash. */
export function strokeOf({ colour, broad, heavy }: SeriesStyle): { colour: string; weight: number; strength: number } {
  return { colour, weight: broad ? 4 : heavy ? 3.2 : 1.6, strength: broad ? 0.35 : 1 };
}

export const STROKE: Spec = {
  stroke: literal("colour"),
  strokeWidth: literal("weight", "quantitative"),
  strokeOpacity: literal("strength", "quantitative"),
};

/** The data has the fields `shape`, `colour` and `fill`. */
export function markers(values: readonly object[], position: Spec, mark: Spec = {}): Spec[] {
  const paint = { shape: literal("shape"), stroke: literal("colour"), fill: literal("fill") };
  return layer(
    values,
    { type: "point", size: MARKER_AREA, opacity: 1, strokeWidth: 1.1, ...mark },
    { ...position, ...paint },
  );
}

function flowed(widths: readonly number[], room: number): { x: number; row: number }[] {
  let [x, row] = [0, 0];
  return widths.map((width) => {
    if (x > 0 && x + width > room) [x, row] = [0, row + 1];
    x += width;
    return { x: x - width, row };
  });
}

/** Leaves out the series that have no label. In print it also takes the room under the axis' labels. */
function legendRows(series: readonly LegendEntry[], plotWidth: number, print = false): Spec {
  const entries = series.filter((entry) => entry.label !== "");
  const [size, rowHeight, start] = print ? [PRINT_TEXT, 13, -PRINT_INDENT] : [LABEL_SIZE, ROW_HEIGHT, 0];
  const width = plotWidth - start;
  const labels = entries.map(({ label }) =>
    print ? fitText(label, width - SAMPLE_WIDTH - 20, size) : plainLine(label),
  );
  const columnWidth = Math.ceil(SAMPLE_WIDTH + 20 + Math.max(...labels.map((label) => textWidth(label, size))));
  const rows = Math.ceil(entries.length / Math.max(1, Math.floor((width + 14) / columnWidth)));
  const columns = Math.ceil(entries.length / rows);
  // In print, entries flow like words where that takes fewer rows than columns do.
  const flow = flowed(
    labels.map((label) => SAMPLE_WIDTH + 20 + textWidth(label, size)),
    width + 14,
  );
  const grid = labels.map((_, index) => ({ x: (index % columns) * columnWidth, row: Math.floor(index / columns) }));
  const places = print && flow[flow.length - 1].row < rows - 1 ? flow : grid;
  const values = entries.map((entry, index) => {
    const { style, markerOnly } = entry;
    const left = start + places[index].x;
    const right = left + SAMPLE_WIDTH;
    const y = (places[index].row + 0.5) * rowHeight;
    const place = {
      left,
      right,
      middle: (left + right) / 2,
      y,
      markerOnly,
      tip: tip(series.indexOf(entry), labels[index]),
    };
    return { ...place, ...strokeOf(style), label: labels[index], fill: style.colour, shape: style.shape, dash: index };
  });
  const y = pixels("y");
  const strokeDash = dashes(entries.map((entry) => entry.style));
  const line = { x: pixels("left"), x2: { field: "right" }, y, ...STROKE, strokeDash, ...TIP };
  const marked = values.filter((value) => value.shape !== "");
  return {
    width: 1,
    height: (places[places.length - 1].row + 1) * rowHeight,
    layer: [
      ...layer(
        values.filter((value) => !value.markerOnly),
        { type: "rule" },
        line,
      ),
      ...markers(marked, { x: pixels("middle"), y, ...TIP }),
      ...layer(
        values,
        { type: "text", align: "left", dx: 6 },
        { x: pixels("right"), y, text: { field: "label" }, ...TIP },
      ),
    ],
  };
}

function noteLines(notes: readonly string[], width: number): Spec {
  const lines = notes.flatMap((note) => wrapText(plainLine(note), width, NOTE_SIZE));
  const values = lines.map((line, index) => ({ line, y: 13 * index + 6 }));
  const mark = { type: "text", align: "left", fontSize: NOTE_SIZE, color: MUTED };
  return {
    width: 1,
    height: 13 * lines.length,
    layer: layer(values, mark, { x: { value: 0 }, y: pixels("y"), text: { field: "line" } }),
  };
}

/** A panel's name, in lines no wider than the panel. */
export function titleLines(text: string | undefined, width: number, size: number): string[] {
  return text === undefined ? [] : wrapText(plainLine(text), width, size).map((line) => fitText(line, width, size));
}

export function panelTitle(text: string | string[], anchor = "middle", fontSize = 12): Spec {
  return {
    text: [text].flat().map(plainLine),
    anchor,
    frame: "group",
    fontSize,
    fontWeight: 400,
    color: INK,
    offset: 6,
  };
}

/**
 * Puts the heading above the body, and the legend and notes below. They start where the body's plot does, and have
 * `width` pixels; the heading also has the `indent` that the body's labels take to the left of that.
 */
export function framed(
  { title, subtitle, notes = [] }: Heading,
  body: Spec,
  { width, indent = 0, legend = [] }: { width: number; indent?: number; legend?: readonly LegendEntry[] },
): TopLevelSpec {
  const stacked = (print: boolean, plotWidth: number): Spec => ({
    vconcat: [
      body,
      ...(legend.some((entry) => entry.label !== "") ? [legendRows(legend, plotWidth, print)] : []),
      ...(notes.length > 0 && !print ? [noteLines(notes, width)] : []),
    ],
    spacing: print ? 4 : 8,
    resolve: { scale: { strokeDash: "independent" } },
  });
  const screen = {
    title: {
      text: wrapText(plainLine(title), width + indent, 14, true),
      subtitle: subtitle.flatMap((line) => wrapText(plainLine(line), width + indent, LABEL_SIZE)),
      subtitlePadding: 6,
      subtitleLineHeight: 14,
    },
    ...stacked(false, width),
  } as unknown as TopLevelSpec;
  const caption = [title, ...subtitle, ...notes];
  return withPrintForm(screen, { caption, draw: (printWidth) => stacked(true, printWidth) as unknown as TopLevelSpec });
}
