// What a reader must know before taking a comparison for a fair one.
import { capacityOf } from "../../model/requirements/capacity.js";
import type { RunRecord } from "../../run/store/record.js";
import { list } from "../text.js";

/** The most room, as a multiple of the users, that a strategy which is balanced by design is made to use. */
const TIGHT = 1.1;

function hasTightCapacity({ dataset: { users, clouds, cloudLimits }, settings }: RunRecord): boolean {
  const limits = capacityOf(
    settings,
    clouds.map((_, cloud) => ({ maxMasters: cloudLimits?.[cloud] })),
    users,
  );
  return limits !== undefined && limits.reduce((sum, limit) => sum + limit - 1, 0) <= TIGHT * users;
}

/** Whether it keeps its parts even where its rivals need not. */
export function isHandicapped(run: RunRecord): boolean {
  return run.strategy.balanced === true && !hasTightCapacity(run);
}

export function balancedNote(labels: readonly string[]): string {
  const [verb, pronoun] = labels.length > 1 ? ["are", "them"] : ["is", "it"];
  return `${list(labels)} ${verb} balanced by design, so only a tight capacity, such as --balance 0.03, is fair to ${pronoun}.`;
}

const PAPERS_TERMS =
  "On the paper's terms, partitioners must keep the clouds equally full while cosplay need not, and an answer may miss QoS.";
const EQUAL_TERMS =
  "On equal terms, all have the same limits, an answer that misses QoS is repaired, and all pay for moving data.";
export const BOTH_TERMS = `${PAPERS_TERMS} ${EQUAL_TERMS}`;
export const UNEQUAL_NOTE =
  "As in the paper, partitioners must keep the clouds equally full and cosplay need not. --fair gives all the same limits.";

export const termsName = (fair?: boolean): string => (fair ? "equal terms" : "the paper's terms");

/** At most one line. One strategy alone is in no contest. */
export function termsNotes(runs: readonly RunRecord[]): string[] {
  if (new Set(runs.map((run) => run.strategy.name)).size < 2) return [];
  if (runs.some((run) => !run.settings.fair)) {
    if (runs.some((run) => run.settings.fair)) return [BOTH_TERMS];
    return runs.some((run) => run.strategy.partitions) ? [UNEQUAL_NOTE] : [];
  }
  const balanced = [...new Set(runs.filter(isHandicapped).map((run) => run.strategy.label))];
  return balanced.length > 0 ? [balancedNote(balanced)] : [];
}
