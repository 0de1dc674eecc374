import type { TopLevelSpec } from "vega-lite";
import type { Cost } from "../../model/costs/score.js";
import type { Dataset } from "../../model/dataset.js";
import { type Bar, barChart } from "../../report/charts/bars.js";
import type { Heading } from "../../report/charts/frame.js";
import { lineChart } from "../../report/charts/lines.js";
import { GUIDE_STYLE, type SeriesStyle, strategyStyles } from "../../report/charts/style.js";
import { mapChart, whyNoMap } from "../../report/map/map-chart.js";
import { formatNumber, shorten } from "../../report/text.js";
import type { ExplainedPlacement } from "./explanation.js";
import { LONGEST_NAME, type Wording } from "./wording.js";

const BAR_STYLE: SeriesStyle = { colour: "#0072b2", shape: "", dash: [1, 0] };
const SHOWN_FLOWS = 12;

type Value = Omit<Bar, "row">;

function heading(words: Wording, title: string, notes: readonly string[] = []): Heading {
  return { title, subtitle: words.problem(32), notes: [...notes, ...words.notes] };
}

function stylesOf({ explanation: { placements }, names }: Wording): SeriesStyle[] {
  const labels = placements[0].label === placements[1]?.label ? names : placements.map(({ label }) => label);
  const styles = strategyStyles(labels);
  return labels.map((label) => styles.get(label) as SeriesStyle);
}

export const countBar = (value: number): Value => ({ value, label: formatNumber(value) });
export const loadBar = (value: number, limit?: number): Value =>
  limit === undefined
    ? countBar(value)
    : { value, label: `${formatNumber(value)} of ${formatNumber(limit)}`, alarm: value > limit };
export const costBar = (words: Wording, { total }: Pick<Cost, "total">): Value => ({
  value: words.scaled(total),
  label: words.cost(total),
});

export interface Bars {
  readonly title: string;
  readonly axisTitle: string;
  readonly rows: readonly string[];
  readonly notes?: readonly string[];
}

function bars(words: Wording, { title, axisTitle, rows, notes }: Bars, panels: [string, Value[]][]): TopLevelSpec {
  return barChart({
    heading: heading(words, title, notes),
    rows: rows.map((row) => ({ label: shorten(row, 2 * LONGEST_NAME), style: BAR_STYLE })),
    panels: panels.map(([name, values]) => ({ title: name, bars: values.map((value, row) => ({ ...value, row })) })),
    axisTitle,
  });
}

/** A panel for each placement. */
export function placementBars(words: Wording, chart: Bars, read: (one: ExplainedPlacement) => Value[]): TopLevelSpec {
  const panels = words.explanation.placements.map((one, at): [string, Value[]] => [words.names[at], read(one)]);
  return bars(words, chart, panels);
}

/** Bars have no sign, so each is in the panel of the placement that costs more there. */
export function differenceBars(
  words: Wording,
  title: string,
  rows: readonly string[],
  changes: readonly Cost[],
): TopLevelSpec {
  const panels = [-1, 1].map((sign, at): [string, Value[]] => [
    `${"AB"[at]} costs more`,
    changes.map(({ total }) => (sign * total > 0 ? costBar(words, { total: sign * total }) : { label: "" })),
  ]);
  return bars(words, { title, rows, axisTitle: `Difference, ${words.unit}`, notes: [words.names.join("; ")] }, panels);
}

/** The largest flows between two clouds. Absent where every master is on its nearest. */
export function flowBars(words: Wording, title: string): TopLevelSpec | undefined {
  const { placements, dataset } = words.explanation;
  const names = dataset.clouds.map((name) => shorten(name, 16));
  const pairs = names
    .flatMap((_, from) =>
      names.map((_, to) => ({ from, to, most: Math.max(...placements.map(({ flow }) => flow[from][to])) })),
    )
    .filter(({ from, to, most }) => from !== to && most > 0)
    .sort((one, other) => other.most - one.most);
  if (pairs.length === 0) return undefined;
  const shown = pairs.slice(0, SHOWN_FLOWS);
  const rows = shown.map(({ from, to }) => `${names[from]} → ${names[to]}`);
  const notes = shown.length < pairs.length ? [`The ${shown.length} largest of ${pairs.length} flows.`] : [];
  return placementBars(words, { title, rows, notes, axisTitle: "Users" }, ({ flow }) =>
    shown.map(({ from, to }) => countBar(flow[from][to])),
  );
}

export function allowanceLines(words: Wording, title: string): TopLevelSpec {
  const { placements, dataset } = words.explanation;
  const lines = [
    ...placements.map(({ allowance }) => allowance.map(({ used }) => used)),
    placements[0].allowance.map(({ allowed }) => allowed),
  ];
  const points = lines.flatMap((line, series) =>
    line.map((users, row) => ({ series, x: row + 1, y: users / dataset.users })),
  );
  // A line of one point needs a marker to be seen.
  const guide = lines[0].length > 1 ? GUIDE_STYLE : { ...GUIDE_STYLE, shape: "triangle-down" };
  return lineChart({
    heading: heading(words, title),
    series: [
      ...stylesOf(words).map((style, at) => ({ label: words.names[at], style })),
      { label: "allowed", style: guide },
    ],
    panels: [{ points }],
    x: { title: "k" },
    y: { title: "Users on none of their k best clouds", format: "~%" },
  });
}

/** Absent where users or clouds have no coordinates. */
export function mastersMap(words: Wording, title: string, { homes, clouds }: Dataset): TopLevelSpec | undefined {
  if (homes === undefined || whyNoMap({ homes, clouds })) return undefined;
  const { placements, dataset } = words.explanation;
  const panels = stylesOf(words).map(({ colour }, at) => ({
    title: words.names[at],
    colour,
    shares: placements[at].byCloud.map(({ masters }) => masters / dataset.users),
  }));
  return mapChart(heading(words, title), homes, clouds, panels);
}
