// From the repeats of one run to a value that can be shown.

import { type Estimate, meanInterval } from "../../analysis/statistics.js";
import { paysForMoving, plannedBill } from "../../model/bill.js";
import { isFeasible } from "../../model/capacity.js";
import type { BoundRecord, RunRecord, SuccessfulRun } from "../../run/store/record.js";
import { formatNumber, plural } from "../text.js";
import { isOurOwn, missesNote, NOT_FROM_PAPER_NOTE } from "./describe.js";
import { succeeded } from "./run-index.js";

export type Reading = (run: SuccessfulRun) => number | undefined;

export const INTERVAL_NOTE = "Means over the seeds, ± their 95% interval (Student's t).";

/** Empty where no run succeeded, or the divisor is 0. */
export function estimate(runs: readonly RunRecord[], read: Reading): Partial<Estimate> {
  const values = runs.filter(succeeded).flatMap((run) => read(run) ?? []);
  return values.length > 0 ? meanInterval(values) : {};
}

export function formatEstimate({ mean, high }: Partial<Estimate>, digits: number): string | undefined {
  if (mean === undefined) return undefined;
  return formatNumber(mean, digits) + (high === undefined ? "" : ` ±${formatNumber(high - mean, digits)}`);
}

/** A run over capacity counts as one that misses QoS. */
export function missesQos(runs: readonly RunRecord[]): boolean {
  return runs.some((run) => succeeded(run) && !isFeasible(run));
}

/** Whether some total leaves out data that its strategy would have to move. */
export function sparesSome(runs: readonly RunRecord[]): boolean {
  return runs.some((run) => succeeded(run) && !paysForMoving(run) && run.cost.redistribution > 0);
}

export const SPARED_NOTE =
  "As in the paper, a strategy that places from scratch and misses the requirement pays for no moving.";

export function repairedNotes(runs: readonly RunRecord[]): string[] {
  const labels = new Set(runs.flatMap((run) => (succeeded(run) && run.repaired ? [run.strategy.label] : [])));
  if (labels.size === 0) return [];
  return [`Repaired where it missed the requirement, and then charged for redistribution: ${[...labels].join(", ")}.`];
}

/** What the marks beside these runs' strategies mean. */
export function marksNotes(runs: readonly RunRecord[]): string[] {
  return [
    ...(missesQos(runs) ? [missesNote(runs)] : []),
    ...repairedNotes(runs),
    ...(runs.some((run) => isOurOwn(run.strategy)) ? [NOT_FROM_PAPER_NOTE] : []),
  ];
}

/**
 * By how many percent the runs' mean total is at most above the optimum, rounded up to a tenth. The bound is on
 * placements that meet QoS and pay for redistribution, so the runs must meet it, and are charged here if they were not.
 */
export function percentAboveOptimal(runs: readonly RunRecord[], bound?: BoundRecord): number | undefined {
  const { mean } = estimate(runs, (run) => plannedBill(run).total);
  if (bound === undefined || mean === undefined || missesQos(runs)) return undefined;
  if (mean <= Math.max(0, bound.lowerBound)) return 0;
  return bound.lowerBound > 0 ? Math.ceil((1000 * (mean - bound.lowerBound)) / bound.lowerBound) / 10 : undefined;
}

export function describeAboveOptimal(percent: number): string {
  return `at most ${formatNumber(percent, 1)}%`;
}

/** One line for each strategy and reason, and one for each strategy that a time limit stopped early. */
export function failureNotes(runs: readonly RunRecord[]): string[] {
  const counts = new Map<string, number>();
  for (const run of runs) {
    const what = run.status === "failed" ? `failed: ${run.reason}` : run.cutShort && "was cut short by the time limit.";
    if (what) counts.set(`${run.strategy.label} ${what}`, (counts.get(`${run.strategy.label} ${what}`) ?? 0) + 1);
  }
  return [...counts].map(([line, count]) => (count > 1 ? `${line} (${plural(count, "run")})` : line));
}

/** Rounded down, so that it is still a bound. */
export function formatFloor(floor: number): string {
  return formatNumber(Math.floor(floor * 1e4) / 1e4, 4);
}
