// From each strategy's mean on each instance to its place.
import { mean } from "../../analysis/statistics.js";
import { groupBy } from "../../group-by.js";
import { type StandardInstance, TRACK_KINDS, type TrackKind } from "../../run/standard/instances.js";
import type { BestKnown, InstanceRecord } from "../../run/standard/records.js";

export interface InstanceResult
  extends BestKnown,
    Pick<StandardInstance, "network" | "track" | "kind" | "real">,
    Pick<InstanceRecord, "by" | "method" | "means"> {
  /** The file of the best known placement. */
  readonly solution: string;
}

/** Instances of one kind of track, on real or on synthetic networks. */
export interface InstanceGroup {
  readonly real: boolean;
  readonly kind: TrackKind;
  readonly instances: number;
}

export interface Place {
  /** Strategies that tie share a rank. */
  readonly rank: number;
  readonly strategy: string;
  /** The mean of its mean total ÷ the best known − 1. Null unless it has a mean on every instance. */
  readonly meanGap: number | null;
  /** The same for each of `groups`. */
  readonly gaps: readonly (number | null)[];
  /** The instances on which it has no mean. */
  readonly failed: readonly string[];
}

export function groupsOf(instances: readonly InstanceResult[]): (InstanceGroup & { members: InstanceResult[] })[] {
  const found = groupBy(instances, ({ real, kind }) => `${real} ${kind}`);
  return [true, false].flatMap((real) =>
    TRACK_KINDS.flatMap((kind) => {
      const members = found.get(`${real} ${kind}`) ?? [];
      return members.length > 0 ? [{ real, kind, instances: members.length, members }] : [];
    }),
  );
}

export function gapOn({ means, bestKnown }: InstanceResult, strategy: string): number | null {
  const own = Object.hasOwn(means, strategy) ? means[strategy] : null;
  return own === null ? null : own / bestKnown - 1;
}

/** A mean of only the instances that went well would reward failing on the hard ones. */
function meanGap(instances: readonly InstanceResult[], strategy: string): number | null {
  const gaps = instances.map((instance) => gapOn(instance, strategy));
  return gaps.includes(null) ? null : mean(gaps as number[]);
}

/** All are ranked on the same instances. Whoever lacks any comes after all who have them, and shares the last place. */
export function standingsOf(instances: readonly InstanceResult[]): Place[] {
  const groups = groupsOf(instances);
  const strategies = [...new Set(instances.flatMap(({ means }) => Object.keys(means)))];
  const rows = strategies.map((strategy) => ({
    strategy,
    meanGap: meanGap(instances, strategy),
    gaps: groups.map(({ members }) => meanGap(members, strategy)),
    failed: instances.filter((instance) => gapOn(instance, strategy) === null).map(({ name }) => name),
  }));
  const rankOf = (gap: number | null): number =>
    gap === null ? rows.length : 1 + rows.filter((row) => row.meanGap !== null && row.meanGap < gap - 1e-12).length;
  const places = rows.map((row) => ({ rank: rankOf(row.meanGap), ...row }));
  return places.sort((one, other) => one.rank - other.rank || one.failed.length - other.failed.length);
}
