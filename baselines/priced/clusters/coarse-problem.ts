// The problem with clusters of users in place of users. At R = 0 a placement of the clusters has the same cost as the
// placement of users that it stands for, but for a constant. Padding is left to the finest level.
import { demandsOf, type Problem, replicaCosts, type Sets, tiersOf } from "cosplay-bench/strategy";
import type { Clustering } from "../../multilevel/cluster.js";

/** A net is the clusters that hold a user and her friends. She has a replica on every cloud that one of them is on. */
export interface CoarseProblem {
  readonly users: Int32Array;
  readonly pinsOf: Sets;
  /** `[net * cloudCount + cloud]`: the cost of its replicas there. */
  readonly netCosts: Float64Array;
  /** `[node * cloudCount + cloud]`: that of the nets wholly inside it, less the traffic that its masters spare. */
  readonly ownCosts: Float64Array;
}

/** A reader whose remote reads would cost this share of a replica is taken to need one, and any other to need none. */
const STRONG = 0.4;

function netsOf(problem: Problem): Sets {
  const { offsets, members, limits } = demandsOf(problem);
  if (limits === undefined) return { offsets, members };
  let filled = 0;
  for (let owner = 0, at = 0; owner < problem.userCount; offsets[++owner] = filled) {
    const least = STRONG * (problem.storageCost[owner] + problem.trafficCost[owner]);
    for (; at < offsets[owner + 1]; at++) if (limits[at] >= least) members[filled++] = members[at];
  }
  return { offsets, members: members.subarray(0, filled) };
}

export function finestProblem(problem: Problem): CoarseProblem {
  const { userCount, cloudCount, trafficCost, prices } = problem;
  const ownCosts = new Float64Array(userCount * cloudCount);
  for (let user = 0, at = 0; user < userCount; user++)
    for (let cloud = 0; cloud < cloudCount; cloud++) ownCosts[at++] = -trafficCost[user] * prices[cloud];
  return {
    users: new Int32Array(userCount).fill(1),
    pinsOf: netsOf(problem),
    netCosts: replicaCosts(problem),
    ownCosts,
  };
}

function addRow(into: Float64Array, to: number, values: Float64Array, from: number, width: number): void {
  for (let at = 0; at < width; at++) into[to * width + at] += values[from * width + at];
}

/** Nets that end up with the same clusters become one. */
export function contractProblem(fine: CoarseProblem, { count, clusterOf }: Clustering): CoarseProblem {
  const cloudCount = fine.ownCosts.length / clusterOf.length;
  const users = new Int32Array(count);
  const ownCosts = new Float64Array(count * cloudCount);
  for (let node = 0; node < clusterOf.length; node++) {
    users[clusterOf[node]] += fine.users[node];
    addRow(ownCosts, clusterOf[node], fine.ownCosts, node, cloudCount);
  }
  const netCount = fine.pinsOf.offsets.length - 1;
  const offsets = new Int32Array(netCount + 1);
  const members = new Int32Array(fine.pinsOf.members.length + 1);
  const netCosts = new Float64Array(fine.netCosts.length);
  const lastNet = new Int32Array(count).fill(-1);
  const byHash = new Map<number, number>();
  let kept = 0;
  for (let net = 0; net < netCount; net++) {
    const start = offsets[kept];
    let [filled, hash] = [start, 0];
    for (let at = fine.pinsOf.offsets[net], end = fine.pinsOf.offsets[net + 1]; at < end; at++) {
      const node = clusterOf[fine.pinsOf.members[at]];
      if (lastNet[node] === net) continue;
      lastNet[node] = net;
      members[filled++] = node;
      hash = (hash + (Math.imul(node + 1, 0x9e3779b1) >>> 7) * (node + 3)) & 0x3fffffff;
    }
    if (filled - start === 1) {
      addRow(ownCosts, members[start], fine.netCosts, net, cloudCount);
      continue;
    }
    const twin = byHash.get(hash) ?? -1;
    let same = twin >= 0 && offsets[twin + 1] - offsets[twin] === filled - start;
    for (let at = offsets[twin]; same && at < offsets[twin + 1]; at++) same = lastNet[members[at]] === net;
    addRow(netCosts, same ? twin : kept, fine.netCosts, net, cloudCount);
    if (same) continue;
    byHash.set(hash, kept);
    offsets[++kept] = filled;
  }
  return {
    users,
    ownCosts,
    pinsOf: { offsets: offsets.slice(0, kept + 1), members: members.slice(0, offsets[kept]) },
    netCosts: netCosts.slice(0, kept * cloudCount),
  };
}

/** `[(node * cloudCount + cloud) * rowCount + row]`: how many of its users would be within that row there. */
export function rowCountsOf(problem: Problem, nodeOf: Int32Array, nodeCount: number, rowCount: number): Int32Array {
  const { userCount, cloudCount } = problem;
  const { tiers } = tiersOf(problem);
  const counts = new Int32Array(nodeCount * cloudCount * rowCount);
  for (let user = 0, at = 0; user < userCount; user++) {
    for (let cell = nodeOf[user] * cloudCount, end = cell + cloudCount; cell < end; cell++, at++) {
      if (tiers[at] < rowCount) counts[cell * rowCount + tiers[at]]++;
    }
  }
  for (let first = 0; first < counts.length; first += rowCount)
    for (let at = first + 1; at < first + rowCount; at++) counts[at] += counts[at - 1];
  return counts;
}
