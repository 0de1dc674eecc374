// The room that every strategy gets on equal terms.
import { type Problem, withChanges } from "../problem.js";
import { tiersOf } from "./qos.js";

/** The most masters that the lower QoS bound lets one cloud have: it keeps those who like it best. */
function mostUnderQos(problem: Problem, cloud: number): number {
  const { userCount, cloudCount } = problem;
  const { tiers, qos } = tiersOf(problem);
  const atRank = new Int32Array(qos.minUsers.length);
  for (let user = 0; user < userCount; user++) atRank[tiers[user * cloudCount + cloud]]++;
  let beyond = 0;
  for (let rank = atRank.length - 1; rank > 0; rank--) {
    beyond = Math.min(beyond + atRank[rank], userCount - qos.minUsers[rank - 1]);
  }
  return atRank[0] + beyond;
}

/**
 * States each cloud's room, which a partitioner takes in place of even parts. It is room for everyone unless a limit
 * rules out a placement that QoS allows, so a limit that limits nothing gives the very same problem as none.
 */
export function withAllRoom(problem: Problem): Problem {
  const { userCount, cloudCount, capacity: limits } = problem;
  const capacity = Array.from({ length: cloudCount }, (_, cloud) =>
    limits && limits[cloud] < mostUnderQos(problem, cloud) ? limits[cloud] : userCount,
  );
  return withChanges(problem, { capacity });
}
