import type { Problem } from "../model/problem.js";
import { mastersPerCloud } from "../model/requirements/capacity.js";
import { tiersOf, usersWithinRank } from "../model/requirements/qos.js";

/** The first way in which masters miss QoS, as it goes on from "it". */
export function qosMiss(problem: Problem, masters: Uint8Array): string | undefined {
  const { tiers, qos } = tiersOf(problem);
  for (const [row, users] of usersWithinRank(tiers, problem.cloudCount, masters, qos.minUsers.length).entries()) {
    const target = problem.latency?.targets[row];
    const where = target ? `within ${target.milliseconds} ms` : `on their ${row + 1} best cloud(s)`;
    const placed = `put ${users} of ${masters.length} users ${where}`;
    if (users < qos.minUsers[row]) return `${placed}, where QoS needs ${qos.minUsers[row]}`;
    if (users > qos.maxUsers[row]) return `${placed}, where QoS allows ${qos.maxUsers[row]}`;
  }
  return undefined;
}

/** The same for a capacity. */
export function capacityMiss({ cloudCount, capacity = [] }: Problem, masters: Uint8Array): string | undefined {
  const loads = mastersPerCloud(masters, cloudCount);
  const full = capacity.findIndex((limit, cloud) => loads[cloud] > limit);
  return full < 0 ? undefined : `put ${loads[full]} masters on a cloud that may hold ${capacity[full]}`;
}
