// How sweeps and budgets show a cost.

import type { Estimate } from "../../analysis/statistics.js";
import type { RunRecord } from "../../run/store/record.js";
import { isOurOwn, MISSES_QOS, missesNote, NOT_FROM_PAPER_NOTE } from "../runs/describe.js";
import { formatEstimate, intervalNote } from "../runs/estimate.js";
import { repairedNotes } from "../runs/repair.js";
import type { Cell } from "../tables/table.js";
import { list } from "../text.js";

export interface CostScale {
  readonly field: "cost" | "normalized";
  readonly title: string;
}

export function costScale([{ dataset }]: readonly RunRecord[], absolute?: boolean): CostScale {
  if (absolute || !(dataset.standardCost.total > 0)) return { field: "cost", title: "total cost" };
  return { field: "normalized", title: "total ÷ greedy's at R = 0" };
}

export function costCell(cost: Estimate, feasible: boolean): Cell {
  const text = formatEstimate(cost, 3) as string;
  return feasible ? { text, value: cost.mean } : { text: `${text} ${MISSES_QOS}`, value: cost.mean, tone: "warning" };
}

export function costNotes(
  runs: readonly RunRecord[],
  { title }: CostScale,
  someMiss: boolean,
  interval?: string,
): string[] {
  return [
    `Cost is the ${title}, with redistribution counted for every strategy.`,
    ...[intervalNote(runs, interval)].flatMap((note) => note || []),
    ...(someMiss ? [missesNote(runs)] : []),
    ...repairedNotes(runs),
    ...(runs.some((run) => isOurOwn(run.strategy)) ? [NOT_FROM_PAPER_NOTE] : []),
  ];
}

export const coldNote = (labels: readonly string[]): string =>
  `Timed cold, with the compiler's work included: ${list(labels)}. A plug-in is warmed up only if it declares stateless, truly, and its rehearsal succeeds.`;

export function coldNotes(runs: readonly RunRecord[]): string[] {
  const labels = new Set(runs.flatMap((run) => (run.status === "ok" && run.cold ? run.strategy.label : [])));
  return labels.size > 0 ? [coldNote([...labels])] : [];
}
