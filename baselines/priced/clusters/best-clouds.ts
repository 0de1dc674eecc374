import { leastAssignment, type Problem } from "cosplay-bench/strategy";
import type { CoarseProblem } from "./coarse-problem.js";

/**
 * Where all that is on each cloud would best go as a whole, which no move of one cluster can bring about. Only clouds
 * of the same capacity trade. `tierCost` is what a node pays for QoS on a cloud.
 */
export function bestClouds(
  { cloudCount, capacity = [] }: Problem,
  { pinsOf, netCosts, ownCosts }: CoarseProblem,
  clouds: Uint8Array,
  tierCost: (node: number, cloud: number) => number,
): ArrayLike<number> {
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
      costs[clouds[node] * cloudCount + cloud] += ownCosts[node * cloudCount + cloud] + tierCost(node, cloud);
  }
  const barred = 4 * costs.reduce((sum, cost) => sum + Math.abs(cost), 0) || 1;
  return leastAssignment(
    costs.map((cost, at) => (capacity[Math.floor(at / cloudCount)] === capacity[at % cloudCount] ? cost : barred)),
    cloudCount,
  );
}
