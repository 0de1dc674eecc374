// What a comparison must add where reads have a cost.

import { billOf, plannedBill } from "../../model/bill.js";
import { hasReadCost } from "../../model/read-log.js";
import type { RunRecord } from "../../run/store/record.js";
import { shareCell, totalCell } from "./cells.js";
import { contendersOf, describeShare } from "./cheapest.js";
import { estimate } from "./estimate.js";
import type { RunColumn } from "./run-table.js";

export const paysForReads = (runs: readonly RunRecord[]): boolean => runs.some((run) => hasReadCost(run.settings));

export const runningCostMeaning = (runs: readonly RunRecord[]): string =>
  `${paysForReads(runs) ? "storage, traffic and remote reads" : "storage and traffic"} for one period`;

/** Whether the bill is on other reads than the plan was. */
export const hasOwnPlan = ({ settings }: Pick<RunRecord, "settings">): boolean =>
  (settings.billFrom ?? settings.readSmoothing) !== undefined;

export const readColumns = (runs: readonly RunRecord[], absolute: boolean): RunColumn[] => [
  runs.some(hasOwnPlan) && {
    heading: "planned",
    meaning: "the total that the plan promised",
    cell: (own) => totalCell(own, absolute, plannedBill),
  },
  paysForReads(runs) && {
    heading: "local",
    meaning: "the share of reads served locally",
    cell: (own) => shareCell(own, (run) => run.localReads),
  },
];

export function hindsightSentences(runs: readonly Pick<RunRecord, "settings">[]): string[] {
  const seen = runs.find(({ settings }) => hasReadCost(settings) && settings.billFrom === undefined);
  if (seen === undefined) return [];
  return [
    `This is hindsight, since slaves are billed on the very reads that chose them: --bill-from ${seen.settings.syntheticReads ? "1" : "DATE"} bills on later ones.`,
  ];
}

/** The runs are of one problem. */
export function promiseSentences(runs: readonly RunRecord[]): string[] {
  const [best] = contendersOf(runs);
  const own = runs.filter((run) => run.strategy.label === best?.label);
  const [bill, promise] = [billOf, plannedBill].map((read) => estimate(own, (run) => read(run).total).mean);
  if (runs[0].settings.billFrom === undefined || !bill || !promise) return [];
  const excess = bill / promise - 1;
  return [
    `The bill of ${best.label} is ${excess >= 1 ? `${(excess + 1).toFixed(1)} times` : `${describeShare(Math.abs(excess))} ${excess < 0 ? "below" : "above"}`} what its plan promised.`,
  ];
}
