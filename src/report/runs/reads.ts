// What a comparison must add where reads have a cost.

import { billOf, plannedBill } from "../../model/costs/bill.js";
import { hasReadCost } from "../../model/slaves/read-log.js";
import type { RunRecord } from "../../run/store/record.js";
import { shareCell, totalCell } from "./cells.js";
import { contendersOf } from "./cheapest.js";
import { describeShare } from "./describe.js";
import { estimate } from "./estimate.js";
import type { RunColumn } from "./run-table.js";

export const paysForReads = (runs: readonly RunRecord[]): boolean => runs.some((run) => hasReadCost(run.settings));

export const runningCostMeaning = (runs: readonly RunRecord[]): string =>
  `${paysForReads(runs) ? "storage, traffic and remote reads" : "storage and traffic"} for one period`;

type Posed = Pick<RunRecord, "dataset" | "settings">;

/** Whether the bill is on other reads, or at other prices, than the plan was. */
export const hasOwnPlan = ({ dataset, settings }: Posed): boolean =>
  (settings.billFrom ?? settings.readSmoothing ?? dataset.tariff) !== undefined;

/** What follows a cost of the plan, where that is not the bill. */
export function ofThePlan(posed: Posed): string {
  const onReads = (posed.settings.billFrom ?? posed.settings.readSmoothing) !== undefined;
  return `${onReads ? " on the planned reads" : ""}${posed.dataset.tariff ? " at the average prices that plans are made with" : ""}`;
}

export const readColumns = (runs: readonly RunRecord[], absolute: boolean): RunColumn[] => [
  runs.some(hasOwnPlan) && {
    heading: "planned",
    meaning: `the total that the plan promised${runs[0].dataset.tariff ? ", at average prices" : ""}`,
    cell: (own) => totalCell(own, absolute, plannedBill),
  },
  paysForReads(runs) && {
    heading: "local",
    meaning: "the share of reads served locally",
    cell: (own) => shareCell(own, (run) => run.localReads),
  },
];

export const describePeriodCount = (periods: number): string => String(Number(periods.toPrecision(3)));

/** A ratio to writes holds for any period, but a cost for each read does not. */
function periodSentences(runs: readonly Posed[]): string[] {
  const counted = runs.filter(({ settings }) => settings.readCost !== undefined && !settings.syntheticReads);
  const sentences = counted.map(({ dataset: { logSpan: span }, settings: { period, billFrom } }) => {
    const subject = billFrom === undefined ? "The log" : "The planned part of the log";
    if (span === undefined) return `${subject}, which has no times, is taken for one period.`;
    const covers = `${subject} spans ${span.length} (${span.from === span.to ? span.from : `${span.from} to ${span.to}`})`;
    return period === undefined
      ? `${covers}, which is taken for one period: --period gives another length.`
      : `${covers}, which makes ${describePeriodCount(span.periods)} period${span.periods === 1 ? "" : "s"}.`;
  });
  const distinct = [...new Set(sentences)];
  return distinct.length > 1 ? ["Unless --period is given, each log's whole span is taken for one period."] : distinct;
}

/** What must be said of how a log was used. */
export function logSentences(runs: readonly Posed[]): string[] {
  const seen = runs.find(({ settings }) => hasReadCost(settings) && settings.billFrom === undefined);
  const hindsight = `This is hindsight, since slaves are billed on the very reads that chose them: --bill-from ${seen?.settings.syntheticReads ? "1" : "DATE"} bills on later ones.`;
  return [...periodSentences(runs), ...(seen ? [hindsight] : [])];
}

export const describeExcess = (excess: number): string =>
  excess >= 1
    ? `${(excess + 1).toFixed(1)} times`
    : `${describeShare(Math.abs(excess))} ${excess < 0 ? "below" : "above"}`;

/** The runs are of one problem. */
export function promiseSentences(runs: readonly RunRecord[]): string[] {
  const [best] = contendersOf(runs);
  const own = runs.filter((run) => run.strategy.label === best?.label);
  const [bill, promise] = [billOf, plannedBill].map((read) => estimate(own, (run) => read(run).total).mean);
  if (runs[0].settings.billFrom === undefined || !bill || !promise) return [];
  return [`The bill of ${best.label} is ${describeExcess(bill / promise - 1)} what its plan promised.`];
}
