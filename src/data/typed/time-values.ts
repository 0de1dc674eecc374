// Formats keep instants, periods and durations as counts of a unit. These give each what it means.
import { type ColumnType, DURATION } from "../reading/column-types.js";
import { formatMonth } from "../tables/months.js";

/** A column's type, and how each of its counts is read. */
export interface Conversion {
  readonly type: ColumnType;
  readonly read: (count: unknown) => unknown;
}

const NANOSECONDS: Readonly<Record<string, bigint>> = {
  D: 86_400_000_000_000n,
  h: 3_600_000_000_000n,
  m: 60_000_000_000n,
  s: 1_000_000_000n,
  ms: 1_000_000n,
  us: 1000n,
  ns: 1n,
};
/** NumPy and pandas write this for a missing value. */
const NOT_A_TIME = -(1n << 63n);

export const unreadable = (name: string): Conversion => ({ type: { name }, read: () => undefined });

function counting(type: ColumnType, unit: string, meaningOf: (nanoseconds: bigint) => unknown): Conversion {
  if (!Object.hasOwn(NANOSECONDS, unit)) return unreadable(`${type.name}[${unit}]`);
  const read = (count: unknown): unknown =>
    count === null || count === undefined || count === NOT_A_TIME
      ? undefined
      : meaningOf(BigInt(count as bigint) * NANOSECONDS[unit]);
  return { type, read };
}

/** With no zone, as the file has none. */
const wallTimeAt = (nanoseconds: bigint): string | undefined =>
  new Date(Number(nanoseconds / NANOSECONDS.ms)).toJSON()?.slice(0, -1);

/** Counted from 1970. A month, "M", stays a month. */
export function instants(name: string, unit: string): Conversion {
  const type: ColumnType = { name, serves: "times" };
  return unit === "M"
    ? counting(type, "ns", (months) => formatMonth(12 * 1970 + Number(months)))
    : counting(type, unit, wallTimeAt);
}

export const durations = (unit: string): Conversion =>
  counting(DURATION, unit, (nanoseconds) => `${Number(nanoseconds) / 1e6}ms`);

export const timesOfDay = (unit: string): Conversion =>
  counting({ name: "time of day", serves: "times" }, unit, (since) => wallTimeAt(since)?.slice(11));
