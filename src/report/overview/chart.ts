// An overview as one figure: a panel of bars for each dataset, and one for their mean.
import type { TopLevelSpec } from "vega-lite";
import { type Bar, barChart } from "../charts/bars.js";
import type { SeriesStyle } from "../charts/style.js";
import { MISSES_QOS } from "../runs/describe.js";
import { formatNumber, shorten } from "../text.js";
import type { Overview, OverviewEntry } from "./overview.js";
import { isMissing, MEAN, meanEntries, rowName, totalName, type Wording, whyAbsent } from "./tables.js";

const LONGEST_LABEL = 32;

function barOf(entry: OverviewEntry, row: number): Bar {
  const { total, failed } = entry;
  const marks = [isMissing(entry) && MISSES_QOS, failed > 0 && "✕"];
  const label = total ? [formatNumber(total.mean, 3), ...marks].filter(Boolean).join(" ") : whyAbsent(entry);
  return {
    row,
    value: total?.mean,
    low: total?.low,
    high: total?.high,
    label,
    alarm: failed > 0,
    hollow: isMissing(entry),
  };
}

export function overviewChart(
  overview: Overview,
  { headings = overview.strategies, context, notes = [] }: Wording,
  styles: ReadonlyMap<string, SeriesStyle>,
): TopLevelSpec {
  const { rows, strategies, setting } = overview;
  const means = meanEntries(overview).map((entry, row) => ({
    ...barOf(entry, row),
    ...(!entry.total && { label: "–" }),
  }));
  const partly = rows.some(({ entries }) => entries.some(({ total, failed }) => total && failed > 0));
  return barChart({
    heading: {
      title: rows.length > 1 ? "Total cost on each dataset" : "Total cost of each strategy",
      subtitle: [[setting, context].filter(Boolean).join("; ")],
      notes: [...notes, partly && "✕ Some of its runs failed, and are not in the mean."].flatMap((note) => note || []),
    },
    rows: strategies.map((label, at) => ({
      label: shorten(headings[at], LONGEST_LABEL),
      style: styles.get(label) as SeriesStyle,
    })),
    panels: [
      ...rows.map((row) => ({ title: rowName(row), bars: row.entries.map(barOf) })),
      ...(rows.length > 1 ? [{ title: MEAN, bars: means }] : []),
    ],
    axisTitle: totalName(overview),
  });
}
