// A figure's points as a chart.

import type { TopLevelSpec } from "vega-lite";
import { byNumbers } from "../../data/sources/listing.js";
import { distinctBy, groupBy } from "../../group-by.js";
import { type Bar, barChart } from "../../report/charts/bars.js";
import type { Heading, LegendEntry } from "../../report/charts/frame.js";
import { type Band, type LinePanel, type LinePoint, lineChart } from "../../report/charts/lines.js";
import { printedAs } from "../../report/charts/print.js";
import { GUIDE_STYLE, type SeriesStyle, stepStyle } from "../../report/charts/style.js";
import {
  hasCapacity,
  MISSES_QOS,
  NOT_FROM_PAPER_NOTE,
  requirementName,
  WEAK_BOUND_NOTE,
} from "../../report/runs/describe.js";
import { describeAboveOptimal, intervalNote, SPARED_NOTE, sparesSome } from "../../report/runs/estimate.js";
import { repairedNotes } from "../../report/runs/repair.js";
import { formatNumber, list, shorten } from "../../report/text.js";
import { type Drawing, distinct, hasSteps, merged, type Point, type PointState, runsOf } from "./points.js";
import {
  figureContext,
  figureTitle,
  isOursAlone,
  LONGEST_LABEL,
  nameIn,
  panelNames,
  seriesLabel,
  unevenSeedsNotes,
} from "./words.js";

export type Styles = ReadonlyMap<string, SeriesStyle>;

const FLAGS: Readonly<Record<Exclude<PointState, "ok">, NonNullable<LinePoint["flag"]> & { meaning: string }>> = {
  failed: { sign: "✕", alarm: true, meaning: "A run failed." },
  "not run": { sign: "?", meaning: "Not run." },
  impossible: { sign: "∅", meaning: "No placement meets the requirement." },
  "no ratio": { sign: "–", forAll: true, meaning: "No ratio: its divisor is 0." },
};

function flagOf({ state, failures }: Point): (typeof FLAGS)["failed"] | undefined {
  return failures > 0 ? FLAGS.failed : state === "ok" ? undefined : FLAGS[state];
}

function seriesOf(drawing: Drawing, styles: Styles): (LegendEntry & { series: string })[] {
  const { points, figure } = drawing;
  const names = distinct(points, (point) => point.series);
  // Datasets with different numbers of clouds have different steps.
  if (hasSteps(points)) names.sort(byNumbers);
  return names.map((series, step) => {
    const own = points.filter((point) => point.series === series);
    const style = styles.get(own[0].strategy) as SeriesStyle;
    const failed = figure.chart === "lines" && own.some((point) => point.failures > 0) ? " (failed)" : "";
    const label = seriesLabel(drawing, series, LONGEST_LABEL) + failed;
    return { series, label, style: hasSteps(points) ? stepStyle(style, step, names.length) : style };
  });
}

function gapNote(drawing: Drawing): string {
  const gaps = drawing.points.flatMap(({ series, percentAboveOptimal: above }) =>
    above === undefined ? [] : [`${shorten(nameIn(drawing, series), LONGEST_LABEL)} ${describeAboveOptimal(above)}`],
  );
  return gaps.length > 0 ? ` Above optimal: ${gaps.join(", ")}.` : "";
}

function headingOf(drawings: readonly Drawing[]): Heading {
  const drawing = merged(drawings);
  const { points, figure } = drawing;
  const bars = figure.chart === "bars";
  const some = (test: (point: Point) => unknown): boolean => points.some(test);
  const flags = distinct(points, flagOf).flatMap((flag) =>
    flag ? [`${bars ? "" : `${flag.sign} `}${flag.meaning}`] : [],
  );
  const spared = sparesSome(runsOf(points));
  const limited = runsOf(points).some(hasCapacity);
  const metis = ["multilevel", "gpmetis"].filter((label) =>
    some((one) => one.paper !== undefined && one.strategy === label),
  );
  const notes = [
    [
      some((point) => point.missesQos) &&
        `${MISSES_QOS} Breaks ${limited ? "QoS or a capacity" : "the QoS requirement"} (${bars ? "pale bars" : "hollow markers"}).`,
      some((point) => isOursAlone(drawing, point.series)) && NOT_FROM_PAPER_NOTE,
      some((point) => point.low !== point.high && !point.edge) &&
        intervalNote(runsOf(points), "Error bars are 95% intervals"),
      !bars && drawings.length > 1 && "Each panel has its own axes.",
      some((point) => point.edge) && "Bands span every mapping of parts to clouds.",
      ...unevenSeedsNotes(points),
    ],
    bars ? [] : flags,
    [spared && some((point) => point.charged) && SPARED_NOTE, ...repairedNotes(runsOf(points))],
    [
      some((point) => point.floor !== undefined) &&
        `${bars ? "Dotted" : "Lower bound"}: no placement that meets ${requirementName(runsOf(points), "and")} costs less.${bars && drawings.length === 1 ? gapNote(drawing) : ""}`,
      limited && some((point) => point.floor !== undefined) && WEAK_BOUND_NOTE,
    ],
    [
      some((point) => point.paper !== undefined) &&
        `${bars ? "Thin bars are the paper's values," : "The paper's values are"} for its Twitter crawl, model-labelled: read off its plots by a model.`,
      metis.length > 0 && `It ran METIS where we run ${list(metis.map((label) => nameIn(drawing, label)))}.`,
    ],
  ];
  const lines = notes.map((sentences) => sentences.filter(Boolean).join(" ")).filter(Boolean);
  return { title: figureTitle(drawing), subtitle: figureContext(drawings), notes: lines };
}

function barsOf(drawings: readonly Drawing[], styles: Styles): TopLevelSpec {
  const drawing = merged(drawings);
  const { points, figure } = drawing;
  const rows = seriesOf(drawing, styles);
  const barOf = ({ series, mean, low, high, state, failures, missesQos, paper, floor }: Point): Bar => ({
    row: rows.findIndex((row) => row.series === series),
    value: mean,
    low,
    high,
    label: mean === undefined ? state : formatNumber(mean, figure.y.digits) + (failures > 0 ? " ✕" : ""),
    alarm: failures > 0,
    hollow: missesQos,
    reference: paper,
    floor,
  });
  const measures = distinct(points, (point) => point.measure.name);
  const panels = panelNames(drawings).flatMap((name, at) =>
    measures.map((measure) => ({
      title: name ? `${measure}: ${name}` : measure,
      bars: drawings[at].points.filter((point) => point.measure.name === measure).map(barOf),
    })),
  );
  const heading = headingOf(drawings);
  const partly = points.some((point) => point.failures > 0 && point.state === "ok");
  const notes = [...(heading.notes ?? []), ...(partly ? ["✕ Some of its runs failed, and are not in the mean."] : [])];
  return barChart({ heading: { ...heading, notes }, rows, panels, across: measures.length, axisTitle: figure.y.title });
}

function bandsOf(points: readonly Point[], indexOf: (point: Point) => number, field: "mean" | "paper"): Band[] {
  return points.flatMap((point) => {
    if (point.edge !== "low") return [];
    const other = points.find(({ edge, series, x }) => edge === "high" && series === point.series && x === point.x);
    const [low, high] = [point[field], other?.[field]];
    return low === undefined || high === undefined ? [] : [{ series: indexOf(point), x: point.x ?? 0, low, high }];
  });
}

/** An arrow that stands on a bar. */
const LONE_FLOOR = "M-1.6,-.15H-.2V-1.2H-.8L0,-2.2L.8,-1.2H.2V-.15H1.6V.15H-1.6Z";

/** The lines that are no strategy's: the figure's own guides, and the floor of each series that has its own. */
function guidesOf({ figure, scope, points }: Drawing, series: readonly (LegendEntry & { series: string })[]) {
  const own = (figure.guides?.(scope) ?? []).map(({ label, values }, index) => ({
    label,
    style: index === 0 ? GUIDE_STYLE : { ...GUIDE_STYLE, dash: [7, 4] },
    values,
  }));
  const floorOf = (some: readonly Point[]) => [
    ...new Map(some.flatMap(({ x = 0, floor }) => (floor === undefined ? [] : [[x, floor] as const]))),
  ];
  if (floorOf(points).length === 0) return own;
  const bounded = points.filter((point) => point.floor !== undefined);
  const lone = (some: readonly Point[]) => {
    const where = [hasSteps(points) && some[0].series, `${figure.x?.name} = ${some[0].x}`].filter(Boolean).join(", ");
    const style = { ...GUIDE_STYLE, shape: LONE_FLOOR };
    return { label: `bound at ${where}`, style, markerOnly: true, values: floorOf(some) };
  };
  if (!hasSteps(points) && floorOf(points).length === 1) return [...own, lone(bounded)];
  if (!hasSteps(points)) return [...own, { label: "lower bound", style: GUIDE_STYLE, values: floorOf(points) }];
  const floors = series.flatMap(({ series: name, style: { colour, dash } }) => {
    const some = bounded.filter((point) => point.series === name);
    if (some.length === 0) return [];
    const line = { label: `bound for ${name}`, style: { ...GUIDE_STYLE, colour, dash }, values: floorOf(some) };
    return [line.values.length === 1 ? lone(some) : line];
  });
  return [...own, ...floors];
}

function linesOf(drawings: readonly Drawing[], styles: Styles): TopLevelSpec {
  const drawing = merged(drawings);
  const { points, figure } = drawing;
  const series = seriesOf(drawing, styles);
  const guidesByDrawing = drawings.map((one) => guidesOf(one, series));
  const guides = distinctBy(guidesByDrawing.flat(), ({ label }) => label);
  const indexOf = (point: Point): number => series.findIndex((entry) => entry.series === point.series);
  const place = (point: Point) => ({ series: indexOf(point), x: point.x ?? 0 });
  const read = points.filter((point) => point.paper !== undefined);

  const panels: LinePanel[] = panelNames(drawings).flatMap((name, at) => {
    const guidePoints = guidesByDrawing[at].flatMap(({ label, values }) =>
      values.map(([x, y]) => ({ series: series.length + guides.findIndex((one) => one.label === label), x, y })),
    );
    return [...groupBy(drawings[at].points, (point) => point.panel)].map(([panel, own]) => {
      const marked = own.flatMap((point) => {
        const { mean: y, low, high, missesQos: hollow, edge } = point;
        return edge ? [] : [{ ...place(point), y, low, high, hollow, flag: flagOf(point) }];
      });
      const title = [name, panel].filter(Boolean).join("; ") || (read.length > 0 ? "ours" : undefined);
      return { title, points: [...marked, ...guidePoints], bands: bandsOf(own, indexOf, "mean") };
    });
  });
  if (read.length > 0) {
    const marked = read.flatMap((point) =>
      point.edge ? [] : [{ ...place(point), y: point.paper, hollow: point.missesQos }],
    );
    panels.push({ title: "the paper", points: marked, bands: bandsOf(read, indexOf, "paper") });
  }
  const whole = points.some((point) => (point.mean ?? 0) > 0.8);
  const y = {
    title: figure.y.title,
    tight: figure.y.tight,
    span: drawing.look?.span,
    ...(figure.y.share && { format: "~%", ...(whole && { max: 1 }) }),
  };
  const x = { title: figure.x?.title ?? "" };
  return lineChart({
    heading: headingOf(drawings),
    series: [...series, ...guides],
    panels,
    ownAxes: drawings.length > 1,
    x,
    y,
  });
}

/** With a panel, or a row of panels, for each drawing. */
export function figureChart(drawings: readonly Drawing[], styles: Styles): TopLevelSpec {
  const draw = drawings[0].figure.chart === "bars" ? barsOf : linesOf;
  const ours = drawings.map((one) => ({ ...one, points: one.points.map((point) => ({ ...point, paper: undefined })) }));
  // The paper's values are for one dataset, and a chart for print shows only what was measured.
  return drawings.length > 1 ? draw(ours, styles) : printedAs(draw(drawings, styles), draw(ours, styles));
}
