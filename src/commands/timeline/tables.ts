import { log10 } from "../../model/numbers/portable-math.js";
import { isFeasible, meets } from "../../model/requirements/feasibility.js";
import { FAILED_CELL } from "../../report/runs/cells.js";
import {
  describeShare,
  isOurOwn,
  MISSES_EITHER_NOTE,
  MISSES_QOS_NOTE,
  markedLabel,
  NOT_FROM_PAPER_NOTE,
  percent,
} from "../../report/runs/describe.js";
import { markBest } from "../../report/tables/best.js";
import { type Cell, type ColumnOf, type Table, tabulate } from "../../report/tables/table.js";
import { formatNumber, plainLine, plural } from "../../report/text.js";
import { dollarsOf, type MonthResult, type TimelineRun } from "../../run/replay/result.js";
import type { Claim, TimelineResult } from "./result.js";

type Part = keyof MonthResult["dollars"];

const MEANINGS: Partial<Record<Part, string>> = {
  traffic: "keeping slaves up to date",
  maintenance: "copies that no move caused: for new users and friendships, or for slaves chosen under a read cost",
  redistribution: "copies that the strategy's moves caused",
  reads: "reads that found no replica on the reader's cloud",
};

/** Without the total. */
const partsOf = ({ readCost }: TimelineResult): Part[] => [
  "storage",
  "traffic",
  "maintenance",
  "redistribution",
  ...(readCost === undefined ? [] : (["reads"] as const)),
];
const partColumn = (heading: Part): { heading: Part; meaning?: string } => ({ heading, meaning: MEANINGS[heading] });

const missesQos = (run: TimelineRun): boolean => run.months.some((month) => !isFeasible(month));

export function runLabel(run: TimelineRun, longest?: number): string {
  const label = markedLabel(run.strategy, missesQos(run), longest);
  return `${label}${run.costs ? `, ${run.costs} costs` : ""}${run.status === "failed" ? " (failed)" : ""}`;
}

export function runNotes(runs: readonly TimelineRun[], { history: { unit } }: TimelineResult): string[] {
  const overCapacity = runs.some((run) => run.months.some((month) => !meets(month, "capacity")));
  const repaired = runs
    .filter((run) => run.repairs)
    .map((run) => `${runLabel(run)} (${describeShare(run.repairedShare ?? 0)})`);
  const cutShort = (run: TimelineRun): number => run.months.filter((month) => month.cutShort).length;
  return [
    ...(runs.some(missesQos) ? [overCapacity ? MISSES_EITHER_NOTE : MISSES_QOS_NOTE] : []),
    ...(runs.some((run) => run.dollars) ? ["Values are means over the seeds, and ± is a 95% interval."] : []),
    ...(repaired.length > 0
      ? [
          `Repaired at the opening of the ${unit}s in which it missed the requirement, and charged for that moving too, with the mean share of masters moved: ${repaired.join("; ")}.`,
        ]
      : []),
    ...(runs.some((run) => isOurOwn(run.strategy)) ? [NOT_FROM_PAPER_NOTE] : []),
    ...runs
      .filter(cutShort)
      .map((run) => `${runLabel(run)}: stopped at its time limit in ${cutShort(run)} ${unit}(s).`),
    ...runs.flatMap((run) => (run.reason === undefined ? [] : `${runLabel(run)}: ${plainLine(run.reason)}`)),
  ];
}

/** Otherwise bills are in the unit of the dataset's own costs. */
export const isInDollars = ({ prices, dataset }: TimelineResult): boolean =>
  Boolean(prices ?? dataset.tariff) && (dataset.billing?.currency ?? "USD") === "USD";

/** Check-ins are so small that a real bill can be a fraction of a cent, so small sums keep three digits. */
export function moneyCell(result: TimelineResult, value: number, high?: number): Cell {
  const digits = value === 0 ? 2 : Math.min(20, Math.max(2, 2 - Math.floor(log10(Math.abs(value)))));
  return {
    text: `${value < 0 ? "-" : ""}${isInDollars(result) ? "$" : ""}${formatNumber(Math.abs(value), digits)}${high === undefined ? "" : ` ±${formatNumber(high - value, digits)}`}`,
    value,
  };
}

export function shareCell(value: number | undefined, high?: number): Cell {
  if (value === undefined) return undefined;
  return { text: percent(value, 2) + (high === undefined ? "" : ` ±${formatNumber(100 * (high - value), 2)}`), value };
}

export const totalCell = (result: TimelineResult, run: TimelineRun): Cell =>
  moneyCell(result, dollarsOf(run), run.dollars?.high);
export const savingCell = (run: TimelineRun): Cell => shareCell(run.months.at(-1)?.cumulativeSaving, run.saving?.high);

/** Over several seeds it is a mean, and may not be whole. */
export const countCell = (value: number): Cell => ({
  text: formatNumber(value, Number.isInteger(value) ? 0 : 1),
  value,
});

export const isRanked = ({ status, months }: TimelineRun): boolean => status === "ok" && months.every(isFeasible);

export function billTable(result: TimelineResult): Table {
  const { runs, history } = result;
  const ifOk = (read: (run: TimelineRun) => Cell) => (run: TimelineRun) =>
    run.status === "ok" ? read(run) : FAILED_CELL;
  const sumOf = (part: Part) =>
    ifOk((run) =>
      moneyCell(
        result,
        run.months.reduce((sum, month) => sum + (month.dollars[part] ?? 0), 0),
      ),
    );
  const totals = markBest(
    runs.map(ifOk((run) => totalCell(result, run))),
    runs.map((run) => (isRanked(run) ? dollarsOf(run) : undefined)),
  );
  const saved = ifOk((run) => moneyCell(result, dollarsOf(runs[0]) - dollarsOf(run)));
  const columns: ColumnOf<TimelineRun>[] = [
    { heading: "strategy", cell: (run) => runLabel(run) },
    ...partsOf(result).map((part) => ({ ...partColumn(part), cell: sumOf(part) })),
    { heading: "total", cell: (_, at) => totals[at] },
    { heading: "saved", meaning: `against ${runs[0].strategy.label}`, cell: saved },
    {
      heading: "saving",
      meaning: "the same as a share",
      cell: ifOk(savingCell),
    },
  ];
  return {
    title: `The bill for all ${plural(history.periods, history.unit)}`,
    ...tabulate(runs, columns),
    notes: runNotes(runs, result),
  };
}

export function claimsTable({ claims, claimsFromMonth, runs }: TimelineResult): Table {
  const wording: Record<Claim["measure"], string> = {
    maintenance: "highest maintenance share",
    redistribution: "highest redistribution share",
    saving: "cumulative saving",
  };
  return {
    title: "The paper's findings beside ours",
    columns: ["measure", { heading: "strategy", align: "left", role: "name" }, "paper", "here", "holds"],
    rows: claims.map(({ measure, strategy, costs, paper, ours, holds }) => [
      wording[measure],
      runLabel(runs.find((run) => run.strategy.label === strategy && run.costs === costs) as TimelineRun),
      `${measure === "saving" ? "above" : "under"} ${percent(paper, 0)}`,
      shareCell(ours),
      holds === undefined ? undefined : { text: holds ? "yes" : "no", tone: holds ? "good" : "warning" },
    ]),
    notes: [
      `Shares are of the strategy's own monthly bill, from month ${claimsFromMonth} on. The paper's figures are for greedy and cosplay on its Twitter crawl, after the 16th of 48 months.`,
    ],
  };
}

export function monthlyBillsTable(result: TimelineResult): Table {
  const { runs, history } = result;
  const parts: Part[] = [...partsOf(result), "total"];
  return {
    title: `Every ${history.unit}'s bill${isInDollars(result) ? ", in dollars" : ""}`,
    columns: ["strategy", { heading: history.unit, role: "name" }, ...parts.map(partColumn), "cumulative"],
    rows: runs.flatMap((run) =>
      run.months.map(({ month, dollars, cumulativeDollars }) => [
        runLabel(run),
        month,
        ...parts.map((part) => moneyCell(result, dollars[part] ?? 0)),
        moneyCell(result, cumulativeDollars),
      ]),
    ),
    notes: runNotes(runs, result),
  };
}
