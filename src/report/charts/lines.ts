import type { TopLevelSpec } from "vega-lite";
import { ARROWS, errorBarOf, withCutNote } from "./error-bars.js";
import { dashes, framed, layer, literal, markers, pixels, type Spec, STROKE, strokeOf, titleLines } from "./frame.js";
import { axes, type LineChart, type LinePanel, type LinePoint, uprightRange } from "./line-axes.js";
import { shiftsOf } from "./marker-shifts.js";
import { evenRows, inBothForms, type Layout, layoutOf, PRINT_HEIGHT, PRINT_TEXT } from "./print.js";
import { FAILED, INK, MUTED } from "./style.js";
import { TIP, tip, tipNumber } from "./tips.js";

export type { Band, LineChart, LinePanel, LinePoint } from "./line-axes.js";

/** By the number of panels in a row. */
const WIDTHS = [460, 560, 680];
const GAP = 18;
const AXIS_WIDTH = 45;
const FLAG_ROW = 12;
const MOST_MARKERS = 20;
const CAP = { type: "point", shape: "stroke", size: 200, strokeWidth: 1, opacity: 1 };

const SHIFTED = { xOffset: { expr: "datum.shift" } };

const rowOf = (point: LinePoint): number => (point.flag?.forAll ? -1 : point.series);

/** A row for each series that has flags, and one for the flags that hold for all. */
function flagRows({ points }: LinePanel): number[] {
  return [...new Set(points.filter((point) => point.flag).map(rowOf))];
}

function flagLayers({ series }: LineChart, panel: LinePanel, x: Spec): Spec[] {
  const flagged = panel.points.filter((point) => point.flag);
  return flagRows(panel).flatMap((row, index) => {
    const y = { value: -12 - FLAG_ROW * index };
    const byX = new Map(flagged.filter((point) => rowOf(point) === row).map((point) => [point.x, point.flag]));
    const signs = [...byX].map(([at, flag]) => ({ x: at, sign: flag?.sign, colour: flag?.alarm ? FAILED : MUTED }));
    const style = series[row]?.style;
    const owner = style?.shape ? [{ shape: style.shape, colour: style.colour, fill: style.colour }] : [];
    return [
      ...layer(signs, { type: "text", fontWeight: "bold" }, { x, y, text: { field: "sign" }, fill: literal("colour") }),
      ...markers(owner, { x: { value: -6 }, y }),
    ];
  });
}

/** On a long line, markers at every point would hide its dash. */
function spaced<Item>(points: readonly Item[]): Item[] {
  const stride = Math.ceil(points.length / MOST_MARKERS);
  return points.filter((_, index) => index % stride === 0);
}

function describePoint(chart: LineChart, { series, x, y, low, high, hollow }: LinePoint): string {
  const shown = (value = 0): string => tipNumber(value, chart.y.format);
  const interval = low === high ? "" : ` (${shown(low)} to ${shown(high)})`;
  const where = `${chart.x.title}: ${tipNumber(x)}; ${chart.y.title}: ${shown(y)}${interval}`;
  return [chart.series[series].label, where, hollow && "Breaks a requirement"].filter(Boolean).join(". ");
}

/** The chart as far as this panel's axes are concerned. */
const scaledTo = (chart: LineChart, panel: LinePanel): LineChart =>
  chart.ownAxes ? { ...chart, panels: [panel] } : chart;

function panelSpec(chart: LineChart, panel: LinePanel, first: boolean, layout: Layout): Spec {
  const { print, panelWidth: width } = layout;
  const height = print || layout.across > 2 ? PRINT_HEIGHT : 250;
  const styles = chart.series.map((entry) => entry.style);
  const scaled = scaledTo(chart, panel);
  const { domain } = uprightRange(scaled);
  const { x, y } = axes(scaled, first, height === PRINT_HEIGHT, width);
  const shifts = shiftsOf(scaled, panel, width, height);
  const at = (field: string): Spec => ({ ...y, field });
  const paint = (series: number) => ({
    tip: tip(series, chart.series[series].label),
    dash: series,
    ...strokeOf(styles[series]),
    shape: styles[series].shape,
  });
  const values = panel.points.map((point) => {
    const { series, x, y = null, hollow, told = describePoint(chart, point) } = point;
    return {
      ...paint(series),
      told: tip(series, told),
      x,
      y,
      ...errorBarOf(point, domain),
      fill: hollow ? "#ffffff" : styles[series].colour,
      shift: shifts.get(point) ?? 0,
    };
  });
  const bands = (panel.bands ?? []).map((band) => ({ ...band, ...paint(band.series) }));
  const drawn = values.filter((value) => value.y !== null);
  const uncertain = drawn.filter((value) => value.low !== value.high);
  const range = { x, y: at("low"), y2: { field: "high" }, ...TIP };
  const stroke = literal("colour");
  const ends = (end: "low" | "high", shape: string): Spec[] =>
    [CAP, { ...CAP, shape, size: 40, fill: INK }].flatMap((mark) =>
      layer(
        uncertain.filter((value) => value[`${end}Cut`] === (mark !== CAP)),
        { ...mark, ...SHIFTED },
        { x, y: at(end), stroke, ...TIP },
      ),
    );
  const detail = { field: "dash", type: "nominal" };
  const edge = { type: "line", strokeWidth: 0.6 };
  const line = { type: "line", invalid: "break-paths-filter-domains" };
  // A line of one point has no length, so one without markers would not show.
  const alone = (value: (typeof drawn)[number]) => drawn.filter((other) => other.dash === value.dash).length === 1;
  const titleSize = print ? PRINT_TEXT : 12;
  const flagRowCount = Math.max(...chart.panels.map((one) => flagRows(one).length));
  return {
    width,
    height,
    layer: [
      // This draws the axes even if no run succeeded.
      ...layer([{ x: scaled.panels[0].points[0]?.x ?? 0, y: 0 }], { type: "point", opacity: 0 }, { x, y: at("y") }),
      ...layer(bands, { type: "area", opacity: 0.16 }, { ...range, fill: literal("colour"), detail }),
      ...["low", "high"].flatMap((side) =>
        layer(bands, edge, { x, y: at(side), stroke, detail, strokeDash: dashes(styles), ...TIP }),
      ),
      ...layer(drawn.length > 0 ? values.toSorted((one, other) => other.weight - one.weight) : [], line, {
        x,
        y: at("y"),
        ...STROKE,
        detail,
        strokeDash: dashes(styles),
        ...TIP,
      }),
      ...layer(
        drawn.filter((value) => value.shape === "" && alone(value)),
        { type: "point", shape: "stroke", size: 300, opacity: 1 },
        { x, y: at("y"), ...STROKE, ...TIP },
      ),
      ...markers(
        styles.flatMap(({ shape }, dash) => (shape === "" ? [] : spaced(drawn.filter((value) => value.dash === dash)))),
        { x, y: at("y"), ...TIP },
        SHIFTED,
      ),
      // Over the markers, and with caps that are wider, so that a short interval shows too.
      ...layer(uncertain, { type: "rule", strokeWidth: 0.8, color: INK, ...SHIFTED, x2Offset: SHIFTED.xOffset }, range),
      ...ends("low", ARROWS.down),
      ...ends("high", ARROWS.up),
      // Unseen, and larger than a marker, so that every point is easy to hover over.
      ...layer(
        drawn,
        { type: "point", size: 120, fill: "#fff", stroke: null, opacity: 0, ...SHIFTED },
        { x, y: at("y"), description: { field: "told" } },
      ),
      ...flagLayers(chart, panel, x),
      ...layer(
        titleLines(panel.title, width, titleSize).map((title, line, { length }) => ({
          title,
          y: -14 - FLAG_ROW * flagRowCount - (titleSize + 2) * (length - 1 - line),
        })),
        { type: "text", fontSize: titleSize },
        { x: { value: width / 2 }, y: pixels("y"), text: { field: "title" } },
      ),
    ],
  };
}

/** A value drawn at the axis' end would be read as that end. */
function withinSpan(chart: LineChart): LineChart {
  const [least, most] = chart.y.span ?? [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  const isOff = ({ y = least }: LinePoint): boolean => y < least || y > most;
  if (!chart.panels.some(({ points }) => points.some(isOff))) return chart;
  const flagged = ({ series, x, y = 0 }: LinePoint): LinePoint => ({ series, x, flag: { sign: y > most ? "↑" : "↓" } });
  return {
    ...chart,
    heading: { ...chart.heading, notes: [...(chart.heading.notes ?? []), "↑ ↓ Outside the axis."] },
    panels: chart.panels.map((panel) => ({
      ...panel,
      points: panel.points.map((point) => (isOff(point) ? flagged(point) : point)),
    })),
  };
}

export function lineChart(given: LineChart): TopLevelSpec {
  const chart = withinSpan(given);
  const count = chart.panels.length;
  const width = WIDTHS[Math.min(evenRows(count), WIDTHS.length) - 1];
  const errorBars = chart.panels.flatMap((panel) => {
    const { domain } = uprightRange(scaledTo(chart, panel));
    return panel.points.map((point) => errorBarOf(point, domain));
  });
  const heading = withCutNote(chart.heading, errorBars);
  return inBothForms((printWidth) => {
    const layout = layoutOf(evenRows(count), GAP, width, printWidth);
    const panels = chart.panels.map((panel, index) => panelSpec(chart, panel, index % layout.across === 0, layout));
    return framed(heading, layout.join(panels), { width, indent: AXIS_WIDTH, legend: chart.series });
  });
}
