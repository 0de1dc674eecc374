// How much a result leans on the harness's repair.
import { groupBy } from "../../group-by.js";
import { type RunRecord, repairedShare } from "../../run/store/record.js";
import { list } from "../text.js";
import { describeShare } from "./describe.js";
import { succeeded } from "./run-index.js";

/** The built-in strategy that is the repair alone. */
export const REPAIR_ALONE = "central";

/** Each strategy that needed the repair, with its share in words. */
export function repairedShares(runs: readonly RunRecord[]): [label: string, share: string][] {
  return [...groupBy(runs, (run) => run.strategy.label)]
    .filter(([, own]) => own.some((run) => succeeded(run) && run.repaired))
    .map(([label, own]) => [label, describeShare(repairedShare(own))]);
}

export function repairedNotes(runs: readonly RunRecord[]): string[] {
  const shares = repairedShares(runs).map(([label, share]) => `${label} (${share})`);
  return shares.length > 0
    ? [
        `Repaired to meet the requirement and charged for moving, with the share of masters moved: ${shares.join(", ")}.`,
      ]
    : [];
}

/** For a sentence that credits these strategies. */
export function repairSentences(runs: readonly RunRecord[], labels: readonly string[]): string[] {
  const shares = repairedShares(runs.filter((run) => labels.includes(run.strategy.label)));
  const clauses = shares.map(
    ([label, share], at) => `${share} of ${at === 0 ? "the masters of" : "those of"} ${label}`,
  );
  return clauses.length > 0 ? [`The repair moved ${list(clauses)}.`] : [];
}
