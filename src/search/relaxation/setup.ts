import { replicaCosts } from "../../model/costs/replica-costs.js";
import type { Problem } from "../../model/problem.js";
import { demandsOf } from "../../model/slaves/demands.js";
import type { Setup } from "./engine.js";

/** A dual step is this × the user's cost ÷ √(her neighbourhood's size). It sets only how fast the method converges. */
const DUAL_STEP = 3;
/** Added to each user's cost in her step, as a share of the mean, so that a free user has a step too. */
const STEP_FLOOR = 0.01;

/** Steps are set from costs and degrees, so no scale matters. */
export function setUp(problem: Problem): Setup {
  const { userCount, cloudCount } = problem;
  const sets = demandsOf(problem);
  const { offsets, members } = sets;
  const costs = replicaCosts(problem);
  const meanCost = costs.reduce((sum, cost) => sum + cost, 0) / costs.length || 1;
  const dualSteps = new Float64Array(userCount).map((_, user) => {
    let cost = STEP_FLOOR * meanCost;
    for (let cloud = 0; cloud < cloudCount; cloud++) cost += costs[user * cloudCount + cloud] / cloudCount;
    return (DUAL_STEP * cost) / Math.sqrt(offsets[user + 1] - offsets[user]);
  });
  const sums = new Float64Array(userCount);
  for (let user = 0; user < userCount; user++) {
    // Friendship goes both ways, and reading need not.
    if (problem.reads) for (let at = offsets[user]; at < offsets[user + 1]; at++) sums[members[at]] += dualSteps[user];
    else for (let at = offsets[user]; at < offsets[user + 1]; at++) sums[user] += dualSteps[members[at]];
  }
  const primalSteps = sums.map((sum) => 1 / sum);
  return { problem, sets, costs, meanCost, dualSteps, primalSteps };
}
