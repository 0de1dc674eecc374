// An overview as tables. They need only its numbers, so the leaderboard uses them too.
import { type Estimate, geometricMean } from "../../analysis/statistics.js";
import { decimalsFor, FAILED_CELL } from "../runs/cells.js";
import { describeDifference, MISSES_QOS, percent } from "../runs/describe.js";
import { formatEstimate, formatFloor } from "../runs/estimate.js";
import { markBest } from "../tables/best.js";
import { type Cell, type Column, type ColumnOf, type Table, tabulate } from "../tables/table.js";
import { formatNumber } from "../text.js";
import { meansOver, type Overview, type OverviewEntry, type OverviewRow } from "./overview.js";

export const MEAN = "geometric mean";

/** What the numbers alone cannot say. */
export interface Wording {
  /** For each strategy: its label with its marks. @default the labels */
  readonly headings?: readonly string[];
  /** What follows the settings in a title, such as the seeds. */
  readonly context?: string;
  readonly notes?: Table["notes"];
}

export function totalName({ divisor }: Overview): string {
  return divisor === null
    ? "Total cost"
    : `Total cost ÷ ${divisor === undefined ? "greedy's at R = 0" : `that of ${divisor}`}`;
}

export const titleOf = (what: string, { setting }: Overview, { context }: Wording): string =>
  [what, setting, context].filter(Boolean).join("; ");

export const rowName = ({ title, setting }: OverviewRow): string => [title, setting].filter(Boolean).join("; ");
export const isMissing = ({ feasible, failed, runs }: OverviewEntry): boolean => !feasible && failed === 0 && runs > 0;

/** An interval of no width is left out, since it would only widen the table. */
const tidied = (value: Estimate): Estimate => (value.low === value.high ? { mean: value.mean } : value);

export function whyAbsent({ runs, failed }: OverviewEntry): string {
  return runs === 0 ? "not run" : failed === runs ? "failed" : "no ratio";
}

export function entryCell(entry: OverviewEntry, digits: number): Cell {
  const { total, failed, runs } = entry;
  if (total === undefined) return whyAbsent(entry) === "failed" ? FAILED_CELL : whyAbsent(entry);
  const marks = [isMissing(entry) && MISSES_QOS, failed > 0 && `(${failed} of ${runs} failed)`];
  const text = [formatEstimate(tidied(total), digits), ...marks].filter(Boolean).join(" ");
  return { text, value: total.mean, tone: failed > 0 ? "failed" : undefined };
}

/** Each strategy's mean as an entry of its own, which is feasible if it is so on every row. */
export function meanEntries({ rows, means }: Overview): OverviewEntry[] {
  return means.map((mean, at) => ({
    strategy: rows[0].entries[at].strategy,
    runs: 1,
    failed: 0,
    feasible: rows.every(({ entries }) => entries[at].feasible),
    total: mean === null ? undefined : { mean },
  }));
}

function rankedCells(entries: readonly OverviewEntry[], { divisor }: Overview, isMean: boolean): Cell[] {
  const digits = divisor === null ? decimalsFor(Math.max(...entries.map(({ total }) => total?.mean ?? 0)), 4) : 3;
  return markBest(
    entries.map((entry) => (isMean && !entry.total ? undefined : entryCell(entry, digits))),
    entries.map(({ feasible, total }) => (feasible ? total?.mean : undefined)),
  );
}

function gainCell(gain?: Estimate): Cell {
  if (gain === undefined) return undefined;
  const { mean, low } = tidied(gain);
  return {
    text: percent(mean).replace("-", "−") + (low === undefined ? "" : ` ±${formatNumber(100 * (mean - low), 1)}`),
    value: mean,
  };
}

/** Datasets down and strategies across. `cells` has a list for each row, and one more for any summary row. */
export function matrix(
  overview: Overview,
  { headings = overview.strategies }: Wording,
  cells: readonly (readonly Cell[])[],
  { before = [], after = [] }: Partial<Record<"before" | "after", ColumnOf<OverviewRow | undefined>[]>> = {},
): Table {
  const { rows } = overview;
  const setting: Column = { heading: "setting", align: "left", role: "name" };
  return {
    ...tabulate<OverviewRow | undefined>(
      cells.map((_, at) => rows[at]),
      [
        { heading: "dataset", cell: (row) => (row ? { text: row.title, value: row.dataset } : MEAN) },
        rows.some((row) => row.setting) && { ...setting, cell: (row) => (row ? row.setting || "default" : "") },
        ...before,
        ...headings.map((heading, column) => ({ heading, cell: (_: unknown, at: number) => cells[at][column] })),
        ...after,
      ],
    ),
    summaryRows: cells.length - rows.length,
  };
}

export function totalsTable(overview: Overview, wording: Wording = {}): Table {
  const { rows, gainOf, meanGain } = overview;
  const cells = [
    ...rows.map(({ entries }) => rankedCells(entries, overview, false)),
    ...(rows.length > 1 ? [rankedCells(meanEntries(overview), overview, true)] : []),
  ];
  const size = (heading: "users" | "edges"): ColumnOf<OverviewRow | undefined> =>
    rows.some((row) => row[heading] !== undefined) && { heading, cell: (row) => (row ? row[heading] : "") };
  const after: ColumnOf<OverviewRow | undefined>[] = [
    rows.some(({ bound }) => bound !== undefined) && {
      heading: "bound",
      meaning: "no placement that meets the requirement costs less",
      cell: (row) =>
        row ? (row.bound === undefined ? undefined : { text: formatFloor(row.bound), value: row.bound }) : "",
    },
    gainOf !== undefined && {
      heading: `gain of ${gainOf}`,
      csvHeading: "gain",
      role: "total",
      meaning: `how much less it costs than the cheapest other strategy that meets the requirement, which may be another in each row; negative where it costs more`,
      cell: (row) => gainCell(row ? row.gain : meanGain === undefined ? undefined : { mean: meanGain }),
    },
  ];
  return {
    title: titleOf(totalName(overview), overview, wording),
    ...matrix(overview, wording, cells, { before: [size("users"), size("edges")], after }),
    notes: wording.notes,
  };
}

/** Whom each gain is over. The mean of those is no single strategy's, so the table of totals does not have it. */
export function gainTables(overview: Overview): Table[] {
  const { rows, gainOf, meanGain } = overview;
  if (gainOf === undefined || meanGain === undefined) return [];
  const readers = [(): string => gainOf, (row: OverviewRow): string | undefined => row.gain?.over].map(
    (labelOf) => (row: OverviewRow) => row.entries.find(({ strategy }) => strategy === labelOf(row))?.total?.mean ?? 0,
  );
  const difference = (gain = 0): Cell => ({ text: describeDifference(1 - gain), value: -gain });
  const means = readers.map((read) => (rows.some((row) => read(row) === 0) ? 0 : geometricMean(rows.map(read))));
  return [
    {
      title: `${totalName(overview)}: ${gainOf} against the cheapest other strategy on each problem`,
      columns: [
        "problem",
        { heading: "cheapest other", align: "left" },
        { heading: `total of ${gainOf}`, digits: 3 },
        { heading: "total of the other", digits: 3 },
        { heading: `${gainOf} costs`, role: "total" },
      ],
      rows: [
        ...rows.map((row) => [
          rowName(row),
          row.gain?.over,
          ...readers.map((read) => read(row)),
          difference(row.gain?.mean),
        ]),
        [MEAN, "", ...means, difference(meanGain)],
      ],
      summaryRows: 1,
    },
  ];
}

export function timesTable(overview: Overview, wording: Wording): Table {
  const { rows } = overview;
  const cell = (value?: number | null): Cell =>
    value == null
      ? undefined
      : { text: value < 0.001 ? "<0.001" : formatNumber(value, Math.min(3, decimalsFor(value, 2))), value };
  const cells = [
    ...rows.map(({ entries }) => entries.map((entry) => cell(entry.secondsWithRepair?.mean) ?? whyAbsent(entry))),
    ...(rows.length > 1 ? [meansOver(rows, (entry) => entry.secondsWithRepair?.mean).map(cell)] : []),
  ];
  return {
    title: titleOf("Mean seconds of each strategy, with any repair", overview, wording),
    ...matrix(overview, wording, cells),
    notes: wording.notes,
  };
}

/** One row for each dataset and strategy, with plain numbers. */
export function tidyTable({ rows, setting, divisor, gainOf }: Overview): Table {
  const pairs = rows.flatMap((row) => row.entries.map((entry) => ({ row, entry })));
  const gain = ({ row, entry }: (typeof pairs)[number]): OverviewRow["gain"] =>
    entry.strategy === gainOf ? row.gain : undefined;
  const fields: Record<string, (pair: (typeof pairs)[number]) => Cell> = {
    dataset: ({ row }) => row.dataset,
    synthetic: ({ row }) => String(row.synthetic),
    users: ({ row }) => row.users,
    edges: ({ row }) => row.edges,
    draws: ({ row }) => row.draws,
    settings: ({ row }) => [row.setting, setting].filter(Boolean).join(", "),
    strategy: ({ entry }) => entry.strategy,
    runs: ({ entry }) => entry.runs,
    failed: ({ entry }) => entry.failed,
    feasible: ({ entry }) => String(entry.feasible),
    divided_by: () => (divisor === undefined ? "greedy at R=0" : (divisor ?? undefined)),
    total: ({ entry }) => entry.total?.mean,
    low: ({ entry }) => entry.total?.low,
    high: ({ entry }) => entry.total?.high,
    seconds: ({ entry }) => entry.seconds?.mean,
    gain: (pair) => gain(pair)?.mean,
    gain_low: (pair) => gain(pair)?.low,
    gain_high: (pair) => gain(pair)?.high,
    gain_over: (pair) => gain(pair)?.over,
    lower_bound: ({ row }) => row.bound,
    seconds_with_repair: ({ entry }) => entry.secondsWithRepair?.mean,
  };
  return tabulate(
    pairs,
    Object.entries(fields).map(([heading, cell]) => ({ heading, cell })),
  );
}
