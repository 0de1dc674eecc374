// Gap against time, for every strategy on the board.
import type { TopLevelSpec } from "vega-lite";
import { barChart } from "../../report/charts/bars.js";
import { logDomain, type PlotPoint, plotChart } from "../../report/charts/plot.js";
import { emphasized, GUIDE_STYLE, type SeriesStyle, strategyStyles } from "../../report/charts/style.js";
import type { Section } from "../../report/page/content.js";
import { percent } from "../../report/runs/describe.js";
import { shorten } from "../../report/text.js";
import { YARDSTICK } from "../../run/standard/records.js";
import { rankedAmong } from "./board.js";
import type { Leaderboard } from "./result.js";
import type { Place } from "./standings.js";
import { bestName, describeInstances, isNewcomer } from "./tables.js";
import { SHORTEST_TIME } from "./times.js";

const LONGEST_LABEL = 40;

/** The least gap that any strategy has reached by each time, as steps. */
function frontOf(marks: readonly PlotPoint[], series: number, end: number): PlotPoint[] {
  const steps: PlotPoint[] = [];
  for (const { x, y } of marks.toSorted((one, other) => one.x - other.x || one.y - other.y)) {
    const last = steps.at(-1);
    if (last === undefined || y < last.y) steps.push(...(last ? [{ series, x, y: last.y }] : []), { series, x, y });
  }
  return [...steps, ...steps.slice(-1).map((last) => ({ ...last, x: end }))];
}

/** The chart of gap against time has no place for a strategy whose time is unknown. None where all have one. */
export function untimedChart(board: Leaderboard): TopLevelSpec | undefined {
  const places = board.standings.filter(({ meanGap }) => meanGap !== null);
  if (places.every(({ time }) => time !== null)) return undefined;
  const styles = strategyStyles(places.map(({ strategy }) => strategy));
  const bars = places.map(({ meanGap }, row) => ({
    row,
    value: 100 * Math.max(0, meanGap ?? 0),
    label: percent(meanGap ?? 0),
  }));
  return barChart({
    heading: { title: "Mean gap of each strategy", subtitle: [describeInstances(rankedAmong(board.instances), board)] },
    rows: places.map(({ strategy }) => ({
      label: shorten(strategy, LONGEST_LABEL),
      style: styles.get(strategy) as SeriesStyle,
    })),
    panels: [{ title: "Mean gap", bars }],
    axisTitle: `Percent above the ${bestName(board)}`,
  });
}

export function gapTimeSection(board: Leaderboard): Section {
  const places = board.standings.filter(({ meanGap, time }) => meanGap !== null && time !== null);
  const title = "Gap against time";
  const marked = places.map((place) => ({
    ...place,
    cost: place.meanGap ?? 0,
    isNew: isNewcomer(board, place.strategy),
  }));
  return {
    id: "gap-time",
    title,
    chart: costTimeChart(marked, {
      title,
      subtitle: describeInstances(rankedAmong(board.instances), board),
      noun: "gap",
      axis: `Mean gap to the ${bestName(board)}`,
    }),
    data: {
      columns: ["strategy", "mean_gap", "time", "repaired", "unbeaten"],
      rows: places.map(({ strategy, meanGap, time, repaired, unbeaten }) => [
        strategy,
        meanGap ?? undefined,
        time ?? undefined,
        repaired ?? undefined,
        String(unbeaten),
      ]),
    },
  };
}

/** `noun` is what the cost is called. Every place has a time. */
export function costTimeChart(
  places: readonly (Pick<Place, "strategy" | "time" | "unbeaten"> & { cost: number; isNew: boolean })[],
  { title, subtitle, noun, axis }: Readonly<Record<"title" | "subtitle" | "noun" | "axis", string>>,
): Section["chart"] {
  const styles = strategyStyles(places.map(({ strategy }) => strategy));
  const marks = places.map(({ cost, time, unbeaten }, series) => ({
    series,
    x: Math.max(time ?? 0, SHORTEST_TIME),
    y: cost,
    hollow: !unbeaten,
  }));
  const [times, costs] = [logDomain(marks.map(({ x }) => x)), marks.map(({ y }) => y)];
  const notes = [
    `Lower and further left is better. Times include any repair, and one under ${SHORTEST_TIME} is drawn there.`,
    `A filled marker is a strategy that no other beats on both ${noun} and time.`,
  ];
  const series = places.map(({ strategy, isNew }) => {
    const style = styles.get(strategy) as SeriesStyle;
    return { label: shorten(strategy, LONGEST_LABEL), style: isNew ? emphasized(style) : style };
  });
  return plotChart({
    heading: { title, subtitle: [subtitle], notes },
    series: [...series, { label: `least ${noun} by that time`, style: GUIDE_STYLE }],
    panels: [{ marks, lines: frontOf(marks, places.length, times[1]) }],
    x: { title: `Mean time ÷ ${YARDSTICK}'s`, domain: times, log: true },
    y: { title: axis, domain: [Math.min(0, ...costs), 1.05 * Math.max(0.01, ...costs)], format: "~%" },
  });
}
