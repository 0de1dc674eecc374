// What today and each proposal add up to, period by period.

import { todayIn } from "../../run/results.js";
import type { RunRecord } from "../../run/store/record.js";
import { lineChart } from "../charts/lines.js";
import { GUIDE_STYLE, type SeriesStyle } from "../charts/style.js";
import type { Section } from "../page/content.js";
import { stylesOf } from "../presentation.js";
import { shorten } from "../text.js";
import { describeDataset, describeSettings, markedLabel } from "./describe.js";
import { marksNotes, missesQos } from "./estimate.js";
import { formatPeriods, proposalOf } from "./proposals.js";
import { RunIndex, scenarioKey, succeeded } from "./run-index.js";

const STEPS = 12;
/** An upright stroke across the line. */
const PAYBACK_MARK = "M-.3,-1.7H.3V1.7H-.3Z";

/** None without an existing placement, or for more than one problem. */
export function billSections(id: string, runs: readonly RunRecord[]): Section[] {
  const today = todayIn(runs);
  if (today === undefined || new Set(runs.map(scenarioKey)).size > 1) return [];
  const [{ dataset, settings }] = runs;
  const proposals = new RunIndex(runs)
    .groups()
    .filter((own) => own.some(succeeded))
    .map(proposalOf);
  const periods = Array.from({ length: STEPS + 1 }, (_, step) => step * Math.ceil((settings.horizon ?? 1) / STEPS));
  const bills = [{ label: "today", oneOff: 0, running: today.cost.total }, ...proposals].map(
    ({ label, oneOff, running }) => ({
      label,
      sums: periods.map((count) => oneOff + count * running),
    }),
  );
  const styles = stylesOf(runs);
  const series = [
    { label: "today", style: GUIDE_STYLE },
    ...proposals.map(({ label, runs: own }) => ({
      label: markedLabel(own[0].strategy, missesQos(own), 32),
      style: styles.get(label) as SeriesStyle,
    })),
  ];
  const last = periods[STEPS];
  const moving = proposals.filter(({ oneOff }) => oneOff > 0);
  const paybacks = moving
    .filter(({ payback }) => payback <= last)
    .map(({ label, payback }) => {
      const style = { ...(styles.get(label) as SeriesStyle), shape: PAYBACK_MARK };
      const entry = {
        label: `${shorten(label, 32)} paid back after ${formatPeriods(payback)} periods`,
        style,
        markerOnly: true,
      };
      return { x: payback, entry };
    });
  const paybackNotes = moving
    .filter(({ payback }) => payback > last)
    .map(({ label, payback }) =>
      Number.isFinite(payback)
        ? `${label} is paid back only after ${formatPeriods(payback)} periods.`
        : `${label} never pays back.`,
    );
  const section = (
    name: string,
    title: string,
    text: string,
    read: (sum: number, at: number) => number,
    marksPayback = false,
  ): Section => {
    const points = bills.flatMap(({ sums }, line) =>
      sums.map((sum, at) => ({ series: line, x: periods[at], y: read(sum, at) })),
    );
    const subtitle = [describeDataset(dataset, 40), describeSettings({ ...settings, existing: undefined })];
    return {
      id: name,
      title,
      text,
      chart: lineChart({
        heading: { title, subtitle, notes: [...(marksPayback ? paybackNotes : []), ...marksNotes(runs)] },
        series: marksPayback && paybacks.length > 0 ? [...series, ...paybacks.map(({ entry }) => entry)] : series,
        panels: [
          {
            points: [
              ...points,
              ...(marksPayback
                ? paybacks.map(({ x, entry }, at) => ({ series: series.length + at, x, y: 0, told: entry.label }))
                : []),
            ],
          },
        ],
        x: { title: "Periods from the move" },
        y: { title: marksPayback ? "Saved so far, against today" : "Cost so far" },
      }),
      data: {
        columns: ["strategy", "periods", "value"],
        rows: points.map(({ series: line, x, y }) => [bills[line].label, x, y]),
      },
    };
  };
  return [
    section(
      id,
      "The cumulative bill",
      "A proposal starts at the cost of moving. Storage and traffic are taken to stay as they are.",
      (sum) => sum,
    ),
    section(
      `${id}-saved`,
      "Saved so far",
      "Today's cumulative bill less the proposal's. A move is paid back where its line passes 0.",
      (sum, at) => bills[0].sums[at] - sum,
      true,
    ),
  ];
}
