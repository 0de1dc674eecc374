// Refuses requirements that no placement meets, and says which limits collide and what would be enough.

import { InputError } from "../../errors.js";
import { feasibilityOf } from "../../model/costs/score.js";
import type { Cloud } from "../../model/dataset.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import { describeTarget } from "../../model/requirements/latency-targets.js";
import { createQosRequirement, linearQos, tiersOf } from "../../model/requirements/qos.js";
import type { Settings } from "../../model/settings/settings.js";
import { decide, type Patience } from "./decide.js";
import { type Groups, groupsOf, type Requirements } from "./groups.js";

const MOST_NAMED = 5;
/** For all the advice, and for one of its questions. Advice that had too little time is still enough, if not the least. */
const ADVICE_SECONDS = { all: 3, each: 0.25 };

export function meetsBoth(problem: Requirements, masters: Uint8Array): boolean {
  return isFeasible(feasibilityOf(problem, masters));
}

export function undecidedError(why: string): InputError {
  const cure = /memory/.test(why)
    ? "Free some, or lift ulimit -v."
    : /time limit/.test(why)
      ? "Raise --timeout."
      : "Move either a little, or use fewer clouds.";
  return new InputError(`It cannot be told whether any placement meets both QoS and the capacities: ${why}.`, { cure });
}

/** Rounded up, so that it is enough. */
const shareOf = (users: number, userCount: number): number => Math.ceil((1e4 * users) / userCount) / 1e4;

/** A row that the capacities keep from being met even by itself: no cloud can count for more than it holds. */
function collision(problem: Requirements, { sizes, examples }: Groups): string {
  const { userCount, cloudCount, capacity = [], latency } = problem;
  const room = capacity.reduce((sum, limit) => sum + limit, 0);
  if (room < userCount) return `the ${cloudCount} clouds have room for ${room} of ${userCount} masters`;
  const { tiers, qos } = tiersOf(problem);
  for (const [row, needed] of qos.minUsers.entries()) {
    const counted = (cloud: number): number =>
      sizes.reduce((sum, size, group) => sum + (tiers[examples[group] * cloudCount + cloud] <= row ? size : 0), 0);
    const most = capacity.reduce((sum, limit, cloud) => sum + Math.min(limit, counted(cloud)), 0);
    if (most >= needed) continue;
    const need = latency
      ? `${describeTarget(latency.targets[row])} takes ${needed} of ${userCount} users`
      : `QoS needs ${needed} of ${userCount} users on their ${row + 1} best cloud(s)`;
    return `${need}, and the capacities leave room for ${row > 0 || latency ? "at most " : ""}${most}`;
  }
  return "QoS needs more users on some clouds than the capacities leave room for";
}

/** The value nearest to `bad` that is shown to fit, given that `good` does. */
function nearestFit(bad: number, good: number, fits: (value: number) => boolean): number {
  let [out, within] = [bad, good];
  while (Math.abs(within - out) > 1) {
    const middle = (out + within) >>> 1;
    if (fits(middle)) within = middle;
    else out = middle;
  }
  return within;
}

function refusal(
  problem: Requirements,
  groups: Groups,
  clouds: readonly Cloud[],
  settings: Settings,
  patience: Patience,
): InputError {
  const { userCount, cloudCount, capacity = [] } = problem;
  const { qosFirst, preferredClouds } = settings;
  const deadline =
    performance.now() + 1000 * Math.min(ADVICE_SECONDS.all, patience.seconds ?? Number.POSITIVE_INFINITY);
  const countsFor = (changes: Partial<Requirements>): Int32Array | undefined => {
    const seconds = Math.min(ADVICE_SECONDS.each, (deadline - performance.now()) / 1000);
    const outcome = seconds > 0 && decide({ ...problem, ...changes }, groups, { ...patience, seconds });
    return outcome instanceof Int32Array ? outcome : undefined;
  };
  let roomy: Int32Array | undefined;
  const limit = nearestFit(Math.min(...capacity), userCount, (least) => {
    const counts = countsFor({ capacity: capacity.map((own) => Math.max(own, least)) });
    roomy = counts ?? roomy;
    return counts !== undefined;
  });
  const loads = capacity.map(() => 0);
  for (const [at, count] of roomy?.entries() ?? []) loads[at % cloudCount] += count;
  const short = clouds.filter((_, cloud) => loads[cloud] > capacity[cloud]).map(({ name }) => name);
  const names = short.slice(0, MOST_NAMED).join(", ") + (short.length > MOST_NAMED ? ", …" : "");

  const fitsAt = (hundredths: number): boolean =>
    countsFor({
      qos: createQosRequirement(
        linearQos(hundredths / 100, preferredClouds ?? 1),
        problem.qos.upper,
        userCount,
        cloudCount,
      ),
    }) !== undefined;
  const first =
    qosFirst !== undefined && fitsAt(0)
      ? `, or set --qos-first to ${nearestFit(Math.ceil(100 * qosFirst - 1e-9), 0, fitsAt) / 100}`
      : "";
  const ownLimits = clouds.some((cloud) => (cloud.maxMasters ?? limit) < limit);
  const how = ownLimits ? "in max_masters and in any flag" : `--max-masters ${shareOf(limit, userCount)}`;
  const instead = settings.balance === undefined || ownLimits ? "" : " in place of --balance";
  return new InputError(
    `No placement meets the requirement: ${collision(problem, groups)}.${names && ` Too small: ${names}.`}`,
    {
      cure: `Allow ${limit} masters on each cloud (${how})${instead}${first}.`,
    },
  );
}

/** Throws unless some placement is found that meets both. `settings` are resolved. */
export function requireFeasible(
  problem: Requirements,
  clouds: readonly Cloud[],
  settings: Settings,
  patience: Patience = {},
): void {
  if (problem.capacity === undefined) return;
  const groups = groupsOf(problem);
  const outcome = decide(problem, groups, patience);
  if (outcome === "none") throw refusal(problem, groups, clouds, settings, patience);
  if ("undecided" in outcome) throw undecidedError(outcome.undecided);
}
