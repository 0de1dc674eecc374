import { InputError } from "../../errors.js";
import { roundedDown, roundedUp } from "../numbers/rounding.js";

/** Entry k of each vector is about the users whose master is on one of their k + 1 most preferred clouds. */
export interface QosRequirement {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** The two bounds in whole users. Only these decide feasibility. */
  readonly minUsers: readonly number[];
  readonly maxUsers: readonly number[];
}

/** What the requirement counts. Row k is about the users whose master has tier k or less, and the last holds everyone. */
export interface Tiers {
  /** `tiers[user * cloudCount + cloud]` is the first row that counts a master there. */
  readonly tiers: Uint8Array;
  readonly qos: QosRequirement;
}

/** Latency targets where there are any, and otherwise the ranks of the clouds. */
export function tiersOf({ latency, ranks, qos }: { latency?: Tiers; ranks: Uint8Array; qos: QosRequirement }): Tiers {
  return latency ?? { tiers: ranks, qos };
}

/** Rises in a line from `first` on the favourite cloud to 1 on the `preferredClouds` best. */
export function linearQos(first: number, preferredClouds: number): number[] {
  const steps = preferredClouds - 1;
  return Array.from({ length: preferredClouds }, (_, rank) =>
    rank === steps ? 1 : Number((first + ((1 - first) * rank) / steps).toPrecision(15)),
  );
}

export const leastUsers = (share: number, userCount: number): number => roundedUp(share * userCount);
export const mostUsers = (share: number, userCount: number): number => roundedDown(share * userCount);

/** Vectors may leave out their trailing 1s. Throws where no placement can meet them. */
export function createQosRequirement(
  lowerShares: readonly number[],
  upperShares: readonly number[],
  userCount: number,
  cloudCount: number,
): QosRequirement {
  const lower = completeVector("lower", lowerShares, cloudCount);
  const upper = completeVector("upper", upperShares, cloudCount);
  const minUsers = lower.map((share) => leastUsers(share, userCount));
  const maxUsers = upper.map((share) => mostUsers(share, userCount));

  const cure = "Lower --qos-lower or --qos-first, or raise --qos-upper.";
  if (maxUsers[cloudCount - 1] < userCount) {
    throw new InputError(
      `The QoS requirement is impossible: every user is on one of the ${cloudCount} clouds, so the last upper bound must be 1, not ${upper[cloudCount - 1]}.`,
      { cure: "End --qos-upper with 1." },
    );
  }
  for (let rank = 0; rank < cloudCount; rank++) {
    const clash = maxUsers.findIndex((most, wider) => wider >= rank && most < minUsers[rank]);
    if (clash < 0) continue;
    throw new InputError(
      `The QoS requirement is impossible: it needs at least ${minUsers[rank]} of ${userCount} users on their ${rank + 1} best cloud(s), but allows at most ${maxUsers[clash]} on their ${clash + 1} best.`,
      { cure },
    );
  }
  return { lower, upper, minUsers, maxUsers };
}

function completeVector(side: string, shares: readonly number[], cloudCount: number): number[] {
  const bad = shares.find((share) => !(share >= 0 && share <= 1));
  if (bad !== undefined) {
    throw new InputError(`The ${side} QoS bound has the value ${bad}.`, { cure: "Give shares from 0 to 1." });
  }
  if (shares.slice(cloudCount).some((share) => share !== 1)) {
    throw new InputError(`The ${side} QoS bound has ${shares.length} values, but there are ${cloudCount} clouds.`, {
      cure: "Give at most one value per cloud.",
    });
  }
  return Array.from({ length: cloudCount }, (_, rank) => shares[rank] ?? 1);
}

/** Entry k counts the users whose master has rank k or better. */
export function usersWithinRank(
  ranks: Uint8Array,
  cloudCount: number,
  masters: Uint8Array,
  rowCount: number = cloudCount,
): Int32Array {
  const within = new Int32Array(rowCount);
  for (let user = 0; user < masters.length; user++) within[ranks[user * cloudCount + masters[user]]]++;
  for (let rank = 1; rank < rowCount; rank++) within[rank] += within[rank - 1];
  return within;
}

export function satisfiesQos(
  { tiers, qos: { minUsers, maxUsers } }: Tiers,
  cloudCount: number,
  masters: Uint8Array,
): boolean {
  const within = usersWithinRank(tiers, cloudCount, masters, minUsers.length);
  return within.every((users, row) => users >= minUsers[row] && users <= maxUsers[row]);
}
