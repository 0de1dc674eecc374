// A standard instance's record, in words.
import { groupBy } from "../../group-by.js";
import { billOf } from "../../model/costs/bill.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import { type BestKnown, beats, knownInstance } from "../../run/standard/records.js";
import type { RunRecord } from "../../run/store/record.js";
import { formatNumber, list } from "../text.js";
import { formatFloor } from "./estimate.js";
import { scenarioKey, succeeded } from "./run-index.js";

export const HOW_TO_SUBMIT =
  "To submit, put the folder into a pull request to this project, with your name and method in its submission.json; docs/guides/standard-benchmark.md has the steps.";

/** `totals` are the normalized totals that meet the requirement, by who reached them. */
export function bestKnownNote(
  known: BestKnown | undefined,
  totals: readonly (readonly [string, number | undefined])[] = [],
): string | undefined {
  if (known === undefined) return undefined;
  const proof = known.optimal
    ? "which is optimal to within 0.01%"
    : `and none can be below ${formatFloor(known.bound)}`;
  const winners = [
    ...new Set(totals.flatMap(([label, total]) => (total !== undefined && beats(total, known) ? label : []))),
  ];
  const news = winners.length > 0 ? ` ${list(winners)} beat it: leaderboard --out writes a submission.` : "";
  return `On ${known.name}, the best known total is ${formatNumber(known.bestKnown, 4)} of greedy's, ${proof}.${news}`;
}

/** One for each standard instance that the runs are of. */
export function bestKnownNotes(runs: readonly RunRecord[]): (string | undefined)[] {
  return [...groupBy(runs, scenarioKey).values()].map((own) => {
    const good = own.filter(succeeded).filter(isFeasible);
    return bestKnownNote(
      knownInstance(own[0]),
      good.map((run) => [run.strategy.label, billOf(run).normalized]),
    );
  });
}
