// From each strategy's mean on each instance to its place.
import { mean } from "../../analysis/statistics.js";
import { groupBy } from "../../group-by.js";
import { type StandardInstance, TRACK_KINDS, type TrackKind } from "../../run/standard/instances.js";
import type { BestKnown, InstanceRecord, Measure } from "../../run/standard/records.js";
import { isSurelyFaster, type TimeRange, timeRangeOf } from "./times.js";

export interface InstanceResult
  extends BestKnown,
    Pick<StandardInstance, "network" | "track" | "kind" | "real" | "large">,
    Pick<InstanceRecord, "by" | "method" | "seeds" | Measure> {
  /** The file of the best known placement. A draw has none, and a bound of 0. */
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
  /** The mean of its time with any repair ÷ cosplay's. Null unless it was timed on every instance. */
  readonly time: number | null;
  /** Where that time may lie, for all that noise lets one tell. */
  readonly timeRange?: TimeRange;
  /** The mean share of its masters that the repair moved. Null unless it has a mean on every instance. */
  readonly repaired: number | null;
  /** True where it has a gap and a time, and no other strategy is both cheaper and surely faster. */
  readonly unbeaten: boolean;
}

/** What a rank needs of an instance or a history. Gaps count from its `bestKnown`. */
type Contest = Pick<InstanceResult, "name" | "bestKnown" | Measure>;

/** Gaps that differ by less are equal. */
const TIE = 1e-12;

export function groupsOf(instances: readonly InstanceResult[]): (InstanceGroup & { members: InstanceResult[] })[] {
  const found = groupBy(instances, ({ real, kind }) => `${real} ${kind}`);
  return [true, false].flatMap((real) =>
    TRACK_KINDS.flatMap((kind) => {
      const members = found.get(`${real} ${kind}`) ?? [];
      return members.length > 0 ? [{ real, kind, instances: members.length, members }] : [];
    }),
  );
}

function measureOn(instance: Contest, measure: Measure, strategy: string): number | null {
  const values = instance[measure] ?? {};
  return Object.hasOwn(values, strategy) ? values[strategy] : null;
}

function gapOn(instance: Contest, strategy: string): number | null {
  const own = measureOn(instance, "means", strategy);
  return own === null ? null : own / instance.bestKnown - 1;
}

/**
 * A mean of only the instances that went well would reward failing on the hard ones. It is arithmetic for times too,
 * since a geometric one would let a few idle runs hide many long ones.
 */
export const meanOfAll = (values: readonly (number | null)[]): number | null =>
  values.includes(null) ? null : mean(values as number[]);

const isCheaper = ({ meanGap: one }: Pick<Place, "meanGap">, { meanGap: other }: Pick<Place, "meanGap">): boolean =>
  one !== null && other !== null && one < other - TIE;

/**
 * All are ranked on the same instances. Whoever lacks any comes after all who have them, and shares the last place.
 * `timesBySeed` has the time for each seed of the strategies that ran here.
 */
export function placesOf(
  instances: readonly Contest[],
  groups: readonly { readonly members: readonly Contest[] }[],
  timesBySeed: ReadonlyMap<string, readonly number[]> = new Map(),
): Place[] {
  const strategies = [...new Set(instances.flatMap(({ means }) => Object.keys(means)))];
  const rows = strategies.map((strategy) => {
    const meanGap = (some: readonly Contest[]): number | null => meanOfAll(some.map((one) => gapOn(one, strategy)));
    const meanOf = (measure: Measure): number | null =>
      meanOfAll(instances.map((one) => measureOn(one, measure, strategy)));
    const time = meanOf("times");
    return {
      strategy,
      meanGap: meanGap(instances),
      gaps: groups.map(({ members }) => meanGap(members)),
      failed: instances.filter((instance) => gapOn(instance, strategy) === null).map(({ name }) => name),
      time,
      ...(time !== null && { timeRange: timeRangeOf(time, instances.length, timesBySeed.get(strategy)) }),
      repaired: meanOf("repaired"),
    };
  });
  const places = rows.map((row) => {
    const cheaper = rows.filter((other) => isCheaper(other, row));
    const isBeaten = cheaper.some((other) => isSurelyFaster(other.timeRange, row.timeRange));
    // One whose time is all but unknown can be shown slower than nobody, which earns it nothing.
    const unbeaten = row.meanGap !== null && row.timeRange?.high != null && !isBeaten;
    return { rank: row.meanGap === null ? rows.length : 1 + cheaper.length, ...row, unbeaten };
  });
  return places.sort((one, other) => one.rank - other.rank || one.failed.length - other.failed.length);
}

export const standingsOf = (
  instances: readonly InstanceResult[],
  timesBySeed?: ReadonlyMap<string, readonly number[]>,
): Place[] => placesOf(instances, groupsOf(instances), timesBySeed);

export type Timed = Pick<Place, "strategy" | "time" | "timeRange">;

/** The cheapest of the others that is not surely slower. One that failed anywhere has no time. */
export function rivalOf<One extends Timed>(place: One, standings: readonly One[]): One | undefined {
  return standings.find(
    (other) => other !== place && other.time !== null && !isSurelyFaster(place.timeRange, other.timeRange),
  );
}
