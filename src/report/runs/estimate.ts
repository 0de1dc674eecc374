// From the repeats of one run to a value that can be shown.

import { type Estimate, mean, meanInterval, type Paired, pairedRatio } from "../../analysis/statistics.js";
import { siblingsName } from "../../data/datasets/draws.js";
import { distinctBy, groupBy } from "../../group-by.js";
import { paysForMoving, plannedBill } from "../../model/costs/bill.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import type { BoundRecord, RunRecord, SuccessfulRun } from "../../run/store/record.js";
import { formatNumber, list, plural } from "../text.js";
import { isOurOwn, missesNote, NOT_FROM_PAPER_NOTE } from "./describe.js";
import { drawCount } from "./draws.js";
import { repairedNotes } from "./repair.js";
import { drawSeedOf, succeeded } from "./run-index.js";

export type Reading = (run: SuccessfulRun) => number | undefined;

/** The subject of `intervalNote` under a chart. */
export const ERROR_BAR = "An error bar is the 95% interval of the mean";

/** What the interval of these runs covers, and what it leaves out. None where they have no interval. */
export function intervalNote(
  runs: readonly RunRecord[],
  subject = "± is the 95% interval of the mean",
): string | false {
  const datasets = distinctBy(runs, (run) => run.dataset.digest).map((run) => run.dataset);
  const single = datasets.filter((dataset) => drawCount(dataset) === 1);
  const seeded = single.length > 0 && runs.some((run) => run.seed !== runs[0].seed);
  const covered = [
    seeded && "the strategies' seeds",
    single.length < datasets.length && (datasets.some(siblingsName) ? "the draws" : "the draws of what is synthetic"),
  ].filter(Boolean);
  if (covered.length === 0) return false;
  const madeUp = seeded ? single.filter(({ synthetic }) => synthetic) : [];
  const names = datasets.length > 1 ? ` for ${list(madeUp.map(({ name }) => name))}` : "";
  const part = madeUp.every(({ syntheticPart }) => syntheticPart === "homes") ? "homes" : "data";
  const gap = ` It leaves out how much would change with another draw of the synthetic ${part}${names}.`;
  return `${subject} over ${covered.join(", or where there are several, over ")}.${madeUp.length > 0 ? gap : ""}`;
}

/**
 * The independent values among one strategy's runs on one problem, by what they are paired on. Those are the seeds,
 * or the draws where there are several, since the seeds of one draw share its luck.
 */
export function observationsOf(runs: readonly RunRecord[], read: Reading): Map<number, number> {
  const values = runs.filter(succeeded).flatMap((run) => {
    const value = read(run);
    return value === undefined ? [] : [{ unit: drawCount(run.dataset) > 1 ? drawSeedOf(run) : run.seed, value }];
  });
  const units = [...groupBy(values, ({ unit }) => unit)];
  return new Map(units.map(([unit, own]) => [unit, mean(own.map(({ value }) => value))]));
}

/**
 * Empty where no run succeeded, or the divisor is 0. The interval is for a time, a cost or a count, whose true mean
 * cannot be negative, so it starts at 0 at the lowest.
 */
export function estimate(runs: readonly RunRecord[], read: Reading): Partial<Estimate> {
  const values = [...observationsOf(runs, read).values()];
  if (values.length === 0) return {};
  const found = meanInterval(values);
  return (found.low ?? 0) < 0 && values.every((value) => value >= 0) ? { ...found, low: 0 } : found;
}

/** The ratio of two means, with an interval from the observations that both have. Empty where it has no value. */
export function ratioOf(own: ReadonlyMap<number, number>, other: ReadonlyMap<number, number>): Partial<Estimate> {
  const ratio = mean([...own.values()]) / mean([...other.values()]);
  if (!Number.isFinite(ratio)) return {};
  const pairs = [...own].flatMap(([unit, value]): Paired[] => (other.has(unit) ? [[value, other.get(unit) ?? 0]] : []));
  const { mean: centre, high = Number.NaN } = pairedRatio(pairs);
  const reach = high - centre;
  return { mean: ratio, ...(Number.isFinite(reach) && { low: Math.max(0, ratio - reach), high: ratio + reach }) };
}

export function formatEstimate({ mean, low, high }: Partial<Estimate>, digits: number): string | undefined {
  if (mean === undefined) return undefined;
  // With ±, an interval that stops at 0 would seem to reach below it.
  if (low === 0 && high) return `${formatNumber(mean, digits)} (0 to ${formatNumber(high, digits)})`;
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
