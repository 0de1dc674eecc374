import type { LegendEntry } from "../../report/charts/frame.js";
import { type SeriesStyle, stepStyle, strategyStyles } from "../../report/charts/style.js";
import type { TimelineRun } from "../../run/replay/result.js";
import type { TimelineResult } from "./result.js";
import { runLabel } from "./tables.js";

export const LONGEST_NAME = 32;

/** Fits our own words, which speak of months, to periods of any length. Users' text must not pass through it. */
export function inPeriods({ history }: TimelineResult, text: string): string {
  if (history.unit === "month") return text;
  return text
    .replace(/Monthly (\w)(\w+)/, (_, first, rest) => `${first.toUpperCase()}${rest} by period`)
    .replace("monthly", "by period")
    .replaceAll("month", "period")
    .replaceAll("Month", "Period");
}

export function legendOf(runs: readonly TimelineRun[]): LegendEntry[] {
  const styles = strategyStyles(runs.map((run) => run.strategy.label));
  return runs.map((run) => {
    const own = styles.get(run.strategy.label) as SeriesStyle;
    const style = run.costs === "estimated" ? { ...stepStyle(own, 1, 2), shape: "", dash: [5, 3] } : own;
    return { label: runLabel(run, LONGEST_NAME), style };
  });
}
