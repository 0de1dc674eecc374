// Fig. 23, not in the paper: where keeping only the slaves that pay stops paying.

import { billOf, plannedBill } from "../../model/costs/bill.js";
import { REPLICATIONS, type ReadSettings } from "../../model/slaves/read-log.js";
import { type LinePoint, lineChart } from "../../report/charts/lines.js";
import { type SeriesStyle, stepStyle } from "../../report/charts/style.js";
import type { Section } from "../../report/page/content.js";
import { describeRuns } from "../../report/runs/describe.js";
import { estimate, failureNotes, missesQos, type Reading } from "../../report/runs/estimate.js";
import { logSentences } from "../../report/runs/reads.js";
import type { Table } from "../../report/tables/table.js";
import { withLogX } from "../../report/tuning/x-axis.js";
import type { RunRecord } from "../../run/store/record.js";
import { distinct } from "./points.js";
import { withDataset } from "./sections.js";

export const READS_FIGURE = 23;
const RATIOS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
const RULES = { selective: "selective", friends: "the paper's rule" } as const;

/** What to change in the user's settings. */
export const readVariations = (ratios: readonly number[] = RATIOS): ReadSettings[] =>
  ratios
    .filter((ratio) => ratio > 0)
    .flatMap((readRatio) => REPLICATIONS.map((replication) => ({ readRatio, readCost: undefined, replication })));

interface Line {
  readonly label: string;
  readonly points: readonly Omit<LinePoint, "series">[];
}

function lineOf(runs: readonly RunRecord[], rule: keyof typeof RULES, label: string, read: Reading): Line {
  const own = runs.filter(({ settings }) => (settings.replication ?? "selective") === rule);
  const points = distinct(own, ({ settings }) => settings.readRatio as number).map((x) => {
    const repeats = own.filter(({ settings }) => settings.readRatio === x);
    const { mean: y, low, high } = estimate(repeats, read);
    return { x, y, low, high, hollow: missesQos(repeats) };
  });
  return { label, points };
}

/** Of the bills by rising ratio. A ratio at which either has no mean says nothing. */
export function whereItPays(selective: Line["points"], friends: Line["points"]): string {
  const known = selective.flatMap(({ x, y }, at) =>
    y === undefined || friends[at].y === undefined ? [] : [{ x, pays: y < (friends[at].y as number) }],
  );
  if (known.length === 0) return "No ratio has a bill under both rules.";
  const [first, last] = [known[0].x, known[known.length - 1].x];
  const stop = known.findIndex(({ pays }) => !pays);
  if (stop < 0)
    return `Selective replication is cheaper than the paper's rule at every ratio tried, up to ${last} reads per write.`;
  const again = known
    .slice(stop)
    .filter(({ pays }) => pays)
    .map(({ x }) => x);
  if (stop === 0) {
    return again.length === 0
      ? `Selective replication is cheaper than the paper's rule at no ratio from ${first} to ${last}.`
      : `Selective replication is cheaper than the paper's rule only at ${again.join(", ")} reads per write.`;
  }
  return `Selective replication stops paying between ${known[stop - 1].x} and ${known[stop].x} reads per write: there the paper's rule becomes as cheap or cheaper.${again.length > 0 ? ` It leads again at ${again.join(", ")}.` : ""}`;
}

/** The runs are one strategy's, under `readVariations`. The first section's text is the finding. */
export function readsSections(
  id: string,
  runs: readonly RunRecord[],
  style: SeriesStyle,
  span?: readonly [number, number],
): Section[] {
  const [{ dataset, strategy }] = runs;
  const subtitle = describeRuns(runs, { varied: ["readRatio", "replication"], narrow: true });
  const both = (name: string, read: Reading): Line[] =>
    REPLICATIONS.map((rule) => lineOf(runs, rule, `${RULES[rule]}${name}`, read));
  const bills = both(", billed", (run) => billOf(run).normalized);
  const section = (
    name: string,
    title: string,
    text: string,
    lines: readonly Line[],
    y: Parameters<typeof lineChart>[0]["y"],
  ): Section => {
    const ratios = lines[0].points.map(({ x }) => x);
    const table: Table = {
      columns: ["reads per write", ...lines.map(({ label }) => ({ heading: label, digits: 3 }))],
      rows: ratios.map((ratio, at) => [String(ratio), ...lines.map(({ points }) => points[at].y)]),
      notes: failureNotes(runs),
    };
    // A rule keeps its colour and marker, and a plan is dashed.
    const series = lines.map(({ label }, at) => ({
      label,
      style: { ...stepStyle(style, 1 - (at % 2), 2), dash: at < 2 ? [1, 0] : [4, 3] },
    }));
    const chart = lineChart({
      heading: {
        title,
        subtitle,
        notes: runs.some((run) => missesQos([run])) ? ["Hollow markers break the requirement."] : [],
      },
      series,
      panels: [{ points: lines.flatMap(({ points }, line) => points.map((point) => ({ ...point, series: line }))) }],
      x: { title: "Reads per write" },
      y,
    });
    return {
      id: name,
      title,
      text,
      chart: withLogX(chart, Math.min(...ratios), Math.max(...ratios)),
      details: [table],
      data: withDataset(table, dataset),
    };
  };
  const finding = [whereItPays(bills[0].points, bills[1].points), ...logSentences(runs)].join(" ");
  return [
    section(
      id,
      `Fig. 23: Total cost of ${strategy.label} by read ratio`,
      finding,
      [...bills, ...both(", planned", (run) => plannedBill(run).normalized)],
      { title: "Total cost ÷ greedy's at R = 0", span, log: true },
    ),
    section(
      `${id}-local`,
      `Fig. 23: Local reads with ${strategy.label}`,
      "The share of the billed reads that find a replica on the reader's own cloud.",
      both("", (run) => run.localReads),
      { title: "Reads served locally", format: "~%", max: 1 },
    ),
  ];
}
