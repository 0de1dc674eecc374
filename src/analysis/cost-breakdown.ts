// Each replica's cost goes to its cloud and to its owner, so any grouping of replicas adds up to the score.
// Remote reads go to the replica that they lack.
import { degree, type Graph } from "../model/graph.js";
import type { Problem } from "../model/problem.js";
import type { Placement } from "../model/replicas.js";
import { type Cost, chargeRedistribution } from "../model/score.js";
import { demandOf } from "../model/selective.js";

export interface CostShare {
  readonly masters: number;
  /** Masters included. */
  readonly replicas: number;
  readonly cost: Cost;
}

export function breakDownCost(
  { userCount, cloudCount, storageCost, trafficCost, prices, beta, existing, reads }: Problem,
  { masters, held }: Placement,
  groupCount: number,
  groupOf: (user: number, cloud: number) => number,
): CostShare[] {
  const groups = Array.from({ length: groupCount }, () => {
    return { masters: 0, replicas: 0, storage: 0, traffic: 0, redistribution: 0, remote: 0 };
  });
  const demand = new Float64Array(cloudCount);
  for (let user = 0, at = 0; user < userCount; user++) {
    if (reads) demandOf(reads, masters, user, demand);
    for (let cloud = 0; cloud < cloudCount; cloud++, at++) {
      const group = groups[groupOf(user, cloud)];
      if (!held[at]) {
        group.remote += demand[cloud];
        continue;
      }
      group.replicas++;
      group.storage += prices[cloud] * storageCost[user];
      if (cloud === masters[user]) group.masters++;
      else group.traffic += prices[cloud] * trafficCost[user];
      if (!existing.held[at]) group.redistribution += prices[cloud] * beta * storageCost[user];
    }
  }
  return groups.map(({ masters, replicas, remote, ...parts }) => {
    return {
      masters,
      replicas,
      cost: chargeRedistribution({ ...parts, ...(reads && { reads: remote }), total: 0 }, true),
    };
  });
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
