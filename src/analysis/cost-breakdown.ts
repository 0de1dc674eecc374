// Each replica's cost goes to its cloud and to its owner, so any grouping of replicas adds up to the score.
// Remote reads go to the replica that they lack.

import { type BilledProblem, itemize, type Part } from "../model/costs/charges.js";
import { type Cost, chargeRedistribution } from "../model/costs/score.js";
import { degree, type Graph } from "../model/graph.js";
import type { Placement } from "../model/slaves/replicas.js";

export interface CostShare {
  readonly masters: number;
  /** Masters included. */
  readonly replicas: number;
  readonly cost: Cost;
}

export function breakDownCost(
  problem: BilledProblem,
  placement: Placement,
  groupCount: number,
  groupOf: (user: number, cloud: number) => number,
): CostShare[] {
  const groups = Array.from({ length: groupCount }, () => {
    return { masters: 0, replicas: 0, storage: 0, traffic: 0, redistribution: 0, reads: 0 };
  });
  itemize(problem, problem.existing, placement, (part, user, cloud, cost) => {
    const group = groups[groupOf(user, cloud)];
    group[part] += cost;
    if (part !== "storage") return;
    group.replicas++;
    if (cloud === placement.masters[user]) group.masters++;
  });
  return groups.map(({ masters, replicas, reads, ...parts }) => {
    return {
      masters,
      replicas,
      cost: chargeRedistribution({ ...parts, ...(problem.reads && { reads }), total: 0 }, true),
    };
  });
}

/** What one cloud sends to another in a period, with that period's share of the moving. */
export interface Transfer {
  readonly from: number;
  readonly to: number;
  readonly amount: number;
  /** It has no storage. */
  readonly cost: Cost;
}

/** The pairs that send anything, the dearest first. */
export function transfersOf(problem: BilledProblem, placement: Placement): Transfer[] {
  const pairs = new Map<number, Record<Part | "from" | "to" | "amount", number>>();
  itemize(problem, problem.existing, placement, (part, _user, to, cost, from, amount) => {
    if (part === "storage" || amount === 0) return;
    const key = from * problem.cloudCount + to;
    const pair = pairs.get(key) ?? { from, to, amount: 0, storage: 0, traffic: 0, redistribution: 0, reads: 0 };
    pairs.set(key, pair);
    pair.amount += amount;
    pair[part] += cost;
  });
  const transfers = [...pairs.values()].map(({ from, to, amount, reads, ...parts }) => {
    return {
      from,
      to,
      amount,
      cost: chargeRedistribution({ ...parts, ...(problem.reads && { reads }), total: 0 }, true),
    };
  });
  return transfers.sort(
    (one, other) => other.cost.total - one.cost.total || one.from - other.from || one.to - other.to,
  );
}

export interface DegreeRange {
  readonly minDegree: number;
  readonly maxDegree: number;
}

export interface DegreeClasses {
  readonly ranges: readonly DegreeRange[];
  /** Per user, an index into `ranges`. */
  readonly classOf: Uint8Array;
}

/** Degrees 0, 1, 2–3, 4–7 and so on, without the classes that nobody is in. */
export function degreeClasses(graph: Graph): DegreeClasses {
  const bits = Uint8Array.from({ length: graph.userCount }, (_, user) => 32 - Math.clz32(degree(graph, user)));
  const present = [...new Set(bits)].sort((one, other) => one - other);
  return {
    ranges: present.map((count) => {
      const minDegree = count === 0 ? 0 : 1 << (count - 1);
      return { minDegree, maxDegree: Math.max(0, 2 * minDegree - 1) };
    }),
    classOf: bits.map((count) => present.indexOf(count)),
  };
}

/** Entry `[from][to]` counts the users who are on the first cloud in one list and on the second in the other. */
export function flowBetween(from: Uint8Array, to: Uint8Array, cloudCount: number): number[][] {
  const flow = Array.from({ length: cloudCount }, () => new Array<number>(cloudCount).fill(0));
  for (let user = 0; user < from.length; user++) flow[from[user]][to[user]]++;
  return flow;
}
