// The cells that tables of runs share. Each stands for one strategy's runs on one problem.
import type { Estimate } from "../../analysis/statistics.js";
import { type Bill, billOf } from "../../model/costs/bill.js";
import { log10 } from "../../model/numbers/portable-math.js";
import { type BoundRecord, type RunRecord, type SuccessfulRun, secondsWithRepair } from "../../run/store/record.js";
import { givenLabel } from "../presentation.js";
import type { Cell } from "../tables/table.js";
import { formatNumber } from "../text.js";
import { describeShare, markedLabel, percent } from "./describe.js";
import { describeAboveOptimal, estimate, formatEstimate, percentAboveOptimal, type Reading } from "./estimate.js";
import { succeeded } from "./run-index.js";

export const REUSED = "*";
export const FAILED_CELL: Cell = { text: "failed", tone: "failed" };

/** The decimals that show so many digits of a cost like this one. */
export function decimalsFor(cost: number, digits = 6): number {
  return Math.min(12, Math.max(0, digits - 1 - Math.floor(log10(cost || 1e5))));
}

export function estimateCell(value: Partial<Estimate>, digits: number, frame = (text: string) => text): Cell {
  const text = formatEstimate(value, digits);
  return text === undefined ? undefined : { text: frame(text), value: value.mean };
}

export function meanCell(
  runs: readonly RunRecord[],
  read: Reading,
  digits: number,
  frame?: (text: string) => string,
): Cell {
  return estimateCell(estimate(runs, read), digits, frame);
}

/** A total as it is, or divided by greedy's. */
export function totalCell(
  runs: readonly RunRecord[],
  absolute: boolean,
  bill: (run: SuccessfulRun) => Bill = billOf,
): Cell {
  const digits = absolute ? decimalsFor(runs[0].dataset.standardCost.total) : 3;
  return meanCell(runs, (run) => bill(run)[absolute ? "total" : "normalized"], digits);
}

export function shareCell(runs: readonly RunRecord[], read: Reading): Cell {
  const { mean } = estimate(runs, read);
  return mean === undefined ? undefined : { text: percent(mean), value: mean };
}

export function metCell(runs: readonly RunRecord[], meets: (run: SuccessfulRun) => boolean): Cell {
  const good = runs.filter(succeeded);
  const missed = good.filter((run) => !meets(run)).length;
  if (missed === 0) return { text: "met", tone: "good" };
  return { text: missed === good.length ? "missed" : `missed in ${missed} of ${good.length}`, tone: "warning" };
}

export const repairedCell = (share: number): Cell => ({ text: `repaired ${describeShare(share)}`, tone: "good" });

export function secondsCell(runs: readonly RunRecord[], digits = 3): Cell {
  const { mean = 0 } = estimate(runs, secondsWithRepair);
  return { text: formatNumber(mean, digits) + (runs.some((run) => run.reused) ? REUSED : ""), value: mean };
}

export function nameCell(runs: readonly RunRecord[], missesQos = false): Cell {
  const { strategy } = runs[0];
  const failed = runs.filter((run) => !succeeded(run)).length;
  const text = [
    markedLabel(strategy, missesQos),
    failed > 0 && failed < runs.length && `(${failed} of ${runs.length} failed)`,
    runs.some((run) => succeeded(run) && run.cutShort) && "(cut short)",
  ];
  return { text: text.filter(Boolean).join(" "), value: givenLabel(strategy), tone: failed > 0 ? "failed" : undefined };
}

export function gapCell(runs: readonly RunRecord[], bound?: BoundRecord, word = describeAboveOptimal): Cell {
  const above = percentAboveOptimal(runs, bound);
  return above === undefined ? undefined : { text: word(above), value: above };
}
