import type { Problem } from "../problem.js";
import { replicaCost } from "./replica-price.js";

/**
 * Entry `user * cloudCount + cloud` is what a replica there costs.
 * A placement's total is the sum over its replicas, less the traffic of the masters, which have none.
 */
export function replicaCosts(problem: Problem): Float64Array {
  const { userCount, cloudCount } = problem;
  const heldBefore = problem.existing.held;
  const costs = new Float64Array(userCount * cloudCount);
  for (let user = 0, at = 0; user < userCount; user++) {
    for (let cloud = 0; cloud < cloudCount; cloud++, at++)
      costs[at] = replicaCost(problem, user, cloud, heldBefore[at] === 0);
  }
  return costs;
}
