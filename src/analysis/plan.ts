import type { Placement } from "../model/slaves/replicas.js";

export interface PlanStep {
  /** `copy` makes a slave on `cloud`; `promote` makes that slave the master, and the master a slave; `delete` drops one. */
  readonly action: "copy" | "promote" | "delete";
  readonly user: number;
  readonly cloud: number;
  /** The user's master before the step: what is copied from, or demoted. */
  readonly master: number;
}

/**
 * The fewest steps from one placement to another: all copies, then all role changes, then all deletions.
 * Replicas are only added until every master has moved, so availability and social locality hold after every step.
 */
export function* planSteps(from: Placement, to: Placement): Generator<PlanStep> {
  const cloudCount = from.held.length / from.masters.length;
  function* surplus(action: PlanStep["action"], has: Placement, lacks: Placement): Generator<PlanStep> {
    for (let at = 0; at < has.held.length; at++) {
      if (has.held[at] <= lacks.held[at]) continue;
      const user = Math.floor(at / cloudCount);
      yield { action, user, cloud: at % cloudCount, master: lacks.masters[user] };
    }
  }
  yield* surplus("copy", to, from);
  for (let user = 0; user < from.masters.length; user++) {
    const [master, cloud] = [from.masters[user], to.masters[user]];
    if (master !== cloud) yield { action: "promote", user, cloud, master };
  }
  yield* surplus("delete", from, to);
}
