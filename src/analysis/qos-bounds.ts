import type { Problem } from "../model/problem.js";
import { mastersPerCloud } from "../model/requirements/capacity.js";
import { leastAssignment } from "./assignment.js";

type Preferences = Pick<Problem, "userCount" | "cloudCount" | "preferences">;

/** Entry `(rank * N + part) * N + cloud` counts the part's users who give that cloud that rank or a better one. */
function usersWithin({ userCount, cloudCount, preferences }: Preferences, parts: ArrayLike<number>): Int32Array {
  const layer = cloudCount * cloudCount;
  const within = new Int32Array(cloudCount * layer);
  for (let user = 0, at = 0; user < userCount; user++) {
    const row = parts[user] * cloudCount;
    for (let rank = 0; rank < cloudCount; rank++) within[rank * layer + row + preferences[at++]]++;
  }
  for (let at = layer; at < within.length; at++) within[at] += within[at - layer];
  return within;
}

/** For each k apart, the least and greatest q[k] over all N! ways to map the parts to clouds. */
export function qosBounds(problem: Preferences, parts: ArrayLike<number>): { lower: number[]; upper: number[] } {
  const { userCount, cloudCount } = problem;
  const within = usersWithin(problem, parts);
  const layer = cloudCount * cloudCount;
  const extreme = (sign: number): number[] =>
    Array.from({ length: cloudCount }, (_, rank) => {
      const users = within.subarray(rank * layer, (rank + 1) * layer);
      const costs = users.map((count) => sign * count);
      const mapping = leastAssignment(costs, cloudCount);
      return mapping.reduce((sum, cloud, part) => sum + users[part * cloudCount + cloud], 0) / userCount;
    });
  return { lower: extreme(1), upper: extreme(-1) };
}

/**
 * The cloud of each part that makes the sum of q greatest, and among equals puts most users on their favourite. With
 * a capacity, only mappings that keep it are taken, unless there is none.
 */
export function bestQosMapping(problem: Preferences, parts: Uint8Array, capacity?: readonly number[]): Uint8Array {
  const { userCount, cloudCount } = problem;
  const within = usersWithin(problem, parts);
  const layer = cloudCount * cloudCount;
  const costs = Float64Array.from(within.subarray(0, layer), (users) => -users);
  for (let at = 0; at < within.length; at++) costs[at % layer] -= within[at] * (userCount + 1);
  const sizes = mastersPerCloud(parts, cloudCount);
  const fits = (cloud: number, part: number): boolean => sizes[part] <= (capacity?.[cloud] ?? userCount);
  const aboveAnyGain = (cloudCount + 1) * (userCount + 1) * (userCount + 1);
  const penalized = costs.map((cost, at) => (fits(at % cloudCount, Math.floor(at / cloudCount)) ? cost : aboveAnyGain));
  const mapping = leastAssignment(penalized, cloudCount);
  return Uint8Array.from(mapping.every(fits) ? mapping : leastAssignment(costs, cloudCount));
}
