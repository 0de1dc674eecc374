import type { Problem } from "../model/problem.js";
import { usersWithinRank } from "../model/requirements/qos.js";
import type { DegreeClasses } from "./cost-breakdown.js";

/** The users whose master is on none of their `best` most preferred clouds. */
export interface AllowanceRow {
  readonly best: number;
  /** The most that the lower QoS bound allows. */
  readonly allowed: number;
  /** The fewest that the upper QoS bound allows. */
  readonly required: number;
  readonly used: number;
  /** `used`, by class of degree. */
  readonly byDegree: readonly number[];
}

export function qosAllowance(
  { userCount, cloudCount, ranks, qos, latency }: Problem,
  masters: Uint8Array,
  { ranges, classOf }: DegreeClasses,
): AllowanceRow[] {
  const within = usersWithinRank(ranks, cloudCount, masters);
  const rows = Array.from({ length: cloudCount - 1 }, (_, row) => ({
    best: row + 1,
    // Whoever is within fewer clouds is within these, so an earlier row's bound holds here too. Latency targets bound no rank.
    allowed: userCount - (latency ? 0 : Math.max(...qos.minUsers.slice(0, row + 1))),
    required: userCount - Math.min(...qos.maxUsers.slice(row)),
    used: userCount - within[row],
    byDegree: ranges.map(() => 0),
  }));
  for (let user = 0; user < userCount; user++) {
    const rank = ranks[user * cloudCount + masters[user]];
    for (let row = 0; row < rank; row++) rows[row].byDegree[classOf[user]]++;
  }
  return rows;
}
