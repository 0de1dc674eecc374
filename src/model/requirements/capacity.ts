// A capacity is the most masters that a cloud may hold. Slaves are not limited.

import type { Cloud } from "../dataset.js";
import { roundedDown, roundedUp } from "../numbers/rounding.js";

export interface CapacitySettings {
  /** The greatest share of all masters on any one cloud. @default no limit */
  readonly maxMasters?: number;
  /** The same as METIS states it: how far a cloud may exceed an even share, such as 0.03. @default no limit */
  readonly balance?: number;
}

export interface Load {
  /** Per cloud. */
  readonly masters: readonly number[];
  /** Per cloud, masters included. */
  readonly replicas: readonly number[];
  /** The greatest share of the masters that one cloud has. */
  readonly largestShare: number;
}

/** The limit that the settings put on every cloud, or Infinity. */
export function commonCapacity(
  { maxMasters, balance }: CapacitySettings,
  cloudCount: number,
  userCount: number,
): number {
  return Math.min(
    maxMasters === undefined ? Infinity : roundedDown(maxMasters * userCount),
    balance === undefined ? Infinity : roundedUp(((1 + balance) * userCount) / cloudCount),
  );
}

/** Per cloud, the tightest of the limits that apply to it. Absent where there is none at all. */
export function capacityOf(
  settings: CapacitySettings,
  clouds: readonly Pick<Cloud, "maxMasters">[],
  userCount: number,
): number[] | undefined {
  const common = commonCapacity(settings, clouds.length, userCount);
  const limits = clouds.map((cloud) => Math.min(common, cloud.maxMasters ?? Infinity));
  return limits.some(Number.isFinite) ? limits.map((limit) => Math.min(limit, userCount)) : undefined;
}

export function mastersPerCloud(masters: Uint8Array, cloudCount: number): Int32Array {
  const counts = new Int32Array(cloudCount);
  for (let user = 0; user < masters.length; user++) counts[masters[user]]++;
  return counts;
}

export function satisfiesCapacity(capacity: readonly number[] | undefined, counts: ArrayLike<number>): boolean {
  return capacity?.every((limit, cloud) => counts[cloud] <= limit) ?? true;
}
