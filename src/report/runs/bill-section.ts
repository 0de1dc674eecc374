// What today and each proposal add up to, period by period.
import { todayIn } from "../../run/results.js";
import type { RunRecord } from "../../run/store/record.js";
import { lineChart } from "../charts/lines.js";
import { GUIDE_STYLE, type SeriesStyle, strategyStyles } from "../charts/style.js";
import type { Section } from "../page/content.js";
import { describeDataset, describeSettings, markedLabel } from "./describe.js";
import { marksNotes, missesQos } from "./estimate.js";
import { proposalOf } from "./proposals.js";
import { RunIndex, scenarioKey, succeeded } from "./run-index.js";

const STEPS = 12;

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
  const styles = strategyStyles(proposals.map(({ label }) => label));
  const series = [
    { label: "today", style: GUIDE_STYLE },
    ...proposals.map(({ label, runs: own }) => ({
      label: markedLabel(own[0].strategy, missesQos(own), 32),
      style: styles.get(label) as SeriesStyle,
    })),
  ];
  const section = (name: string, title: string, text: string, read: (sum: number, at: number) => number): Section => {
    const points = bills.flatMap(({ sums }, line) =>
      sums.map((sum, at) => ({ series: line, x: periods[at], y: read(sum, at) })),
    );
    const subtitle = [describeDataset(dataset, 40), describeSettings({ ...settings, existing: undefined })];
    return {
      id: name,
      title,
      text,
      chart: lineChart({
        heading: { title, subtitle, notes: marksNotes(runs) },
        series,
        panels: [{ points }],
        x: { title: "Periods from the move" },
        y: { title: "Cost" },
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
    ),
  ];
}
