import type { BilledProblem } from "../model/costs/charges.js";
import type { Cost } from "../model/costs/score.js";
import type { Placement } from "../model/slaves/replicas.js";
import { breakDownCost, type DegreeClasses, flowBetween } from "./cost-breakdown.js";

const KINDS = ["otherMaster", "otherSlaves", "same"] as const;

/** Every cost is the second placement's less the first's. */
export interface PlacementDifference {
  readonly cost: Cost;
  /** Users with another master, with the same master but other slaves, and with the same replicas. */
  readonly byKind: readonly { readonly kind: (typeof KINDS)[number]; readonly users: number; readonly cost: Cost }[];
  readonly byCloud: readonly Cost[];
  readonly byDegree: readonly Cost[];
  /** Entry `[a][b]` counts the users whose master is on cloud a in the first and on cloud b in the second. */
  readonly flow: readonly (readonly number[])[];
  readonly replicasOnlyInFirst: number;
  readonly replicasOnlyInSecond: number;
}

export function placementDifference(
  problem: BilledProblem,
  first: Placement,
  second: Placement,
  { ranges, classOf }: DegreeClasses,
): PlacementDifference {
  const { userCount, cloudCount } = problem;
  const kindOf = new Uint8Array(userCount);
  const users = KINDS.map(() => 0);
  let [replicasOnlyInFirst, replicasOnlyInSecond] = [0, 0];
  for (let user = 0, at = 0; user < userCount; user++) {
    const before = replicasOnlyInFirst + replicasOnlyInSecond;
    for (let cloud = 0; cloud < cloudCount; cloud++, at++) {
      if (first.held[at] > second.held[at]) replicasOnlyInFirst++;
      if (first.held[at] < second.held[at]) replicasOnlyInSecond++;
    }
    const sameClouds = replicasOnlyInFirst + replicasOnlyInSecond === before;
    const kind = first.masters[user] !== second.masters[user] ? "otherMaster" : sameClouds ? "same" : "otherSlaves";
    kindOf[user] = KINDS.indexOf(kind);
    users[kindOf[user]]++;
  }

  const change = (groupCount: number, groupOf: (user: number, cloud: number) => number): Cost[] => {
    const before = breakDownCost(problem, first, groupCount, groupOf);
    return breakDownCost(problem, second, groupCount, groupOf).map(({ cost }, group) => ({
      storage: cost.storage - before[group].cost.storage,
      traffic: cost.traffic - before[group].cost.traffic,
      redistribution: cost.redistribution - before[group].cost.redistribution,
      ...(cost.reads !== undefined && { reads: cost.reads - (before[group].cost.reads ?? 0) }),
      total: cost.total - before[group].cost.total,
    }));
  };
  return {
    cost: change(1, () => 0)[0],
    byKind: change(KINDS.length, (user) => kindOf[user]).map((cost, at) => ({
      kind: KINDS[at],
      users: users[at],
      cost,
    })),
    byCloud: change(cloudCount, (_, cloud) => cloud),
    byDegree: change(ranges.length, (user) => classOf[user]),
    flow: flowBetween(first.masters, second.masters, cloudCount),
    replicasOnlyInFirst,
    replicasOnlyInSecond,
  };
}
