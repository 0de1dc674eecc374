import { leastAssignment, type Problem } from "cosplay-bench/strategy";
import type { CoarseProblem } from "./coarse-problem.js";

/** What QoS makes of a move. */
export interface Rows {
  readonly count: number;
  /** `within[(node * cloudCount + cloud) * count + row]` users of a node are within a row on a cloud. */
  readonly within: ArrayLike<number>;
  /** What a user's being within a row is worth, were `more` users within it than now. */
  worth(row: number, more: number): number;
}

/** Entry `part * cloudCount + cloud` is what the replicas that a cloud's masters need would cost on another. */
function replicaCosts(
  cloudCount: number,
  { pinsOf, netCosts, ownCosts }: CoarseProblem,
  clouds: Uint8Array,
): Float64Array {
  const costs = new Float64Array(cloudCount * cloudCount);
  const lastNet = new Int32Array(cloudCount).fill(-1);
  for (let net = 0; net + 1 < pinsOf.offsets.length; net++) {
    for (let at = pinsOf.offsets[net]; at < pinsOf.offsets[net + 1]; at++) {
      const part = clouds[pinsOf.members[at]];
      if (lastNet[part] === net) continue;
      lastNet[part] = net;
      for (let cloud = 0; cloud < cloudCount; cloud++)
        costs[part * cloudCount + cloud] += netCosts[net * cloudCount + cloud];
    }
  }
  for (let node = 0; node < clouds.length; node++) {
    for (let cloud = 0; cloud < cloudCount; cloud++)
      costs[clouds[node] * cloudCount + cloud] += ownCosts[node * cloudCount + cloud];
  }
  return costs;
}

/** The rings of clouds that pass their masters on to each other. */
function ringsOf(cloudOf: ArrayLike<number>): number[][] {
  const seen = new Set<number>();
  return Array.from(cloudOf, (_, first) => {
    const ring: number[] = [];
    for (let part = first; !seen.has(part); part = cloudOf[part]) {
      seen.add(part);
      ring.push(part);
    }
    return ring;
  }).filter((ring) => ring.length > 1);
}

/**
 * Where all that is on each cloud would best go as a whole, which no move of one cluster can bring about. Only clouds
 * of the same capacity trade.
 */
export function bestClouds(
  { cloudCount, capacity = [] }: Problem,
  coarse: CoarseProblem,
  clouds: Uint8Array,
  rows: Rows,
): ArrayLike<number> {
  const costs = replicaCosts(cloudCount, coarse, clouds);
  const perNode = cloudCount * rows.count;
  const within = new Float64Array(cloudCount * perNode);
  for (let node = 0; node < clouds.length; node++) {
    for (let at = 0; at < perNode; at++) within[clouds[node] * perNode + at] += rows.within[node * perNode + at];
  }
  const priced = costs.slice();
  for (let row = 0; row < rows.count; row++) {
    const worth = rows.worth(row, 0);
    for (let at = 0; at < priced.length; at++) priced[at] -= worth * within[at * rows.count + row];
  }
  const barred = 4 * priced.reduce((sum, cost) => sum + Math.abs(cost), 0) || 1;
  const cloudOf = leastAssignment(
    priced.map((cost, at) => (capacity[Math.floor(at / cloudCount)] === capacity[at % cloudCount] ? cost : barred)),
    cloudCount,
  );

  // A row with room to spare has no price, but a whole cloud's users can break it many times over. So a trade is made
  // only if it also saves at the prices of halfway.
  const entering = new Float64Array(rows.count);
  for (const ring of ringsOf(cloudOf)) {
    const change = (read: (at: number) => number): number =>
      ring.reduce((sum, part) => sum + read(part * cloudCount + cloudOf[part]) - read(part * cloudCount + part), 0);
    const more = entering.map((_, row) => change((at) => within[at * rows.count + row]));
    const gain = more.reduce((sum, users, row) => sum + users * rows.worth(row, entering[row] + users / 2), 0);
    if (gain > change((at) => costs[at])) for (const [row, users] of more.entries()) entering[row] += users;
    else for (const part of ring) cloudOf[part] = part;
  }
  return cloudOf;
}
