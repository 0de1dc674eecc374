// A history's billing periods. Times are milliseconds since 1970, or else numbered steps.
import { InputError } from "../../errors.js";
import { READ_LIMITS } from "../reading/limits.js";
import { formatCount, shown } from "../reading/wording.js";
import { DAY, type Length, MILLISECONDS, parseLength } from "../tables/lengths.js";
import { FIRST_CALENDAR_MONTH } from "../tables/months.js";

/** The first instant of a month, as `parseMonth` counts them. */
export const startOfMonth = (month: number): number =>
  month < FIRST_CALENDAR_MONTH ? month : Date.UTC(Math.floor(month / 12), month % 12);

export const showTime = (time: number, dated: boolean): string =>
  dated ? new Date(time).toISOString().replace(/(T00:00)?:[^:]*$/, "") : String(time);

export function lengthOf(flag: string, text: string, dated: boolean): Length {
  const length = parseLength(text);
  if (length !== undefined && (length.unit !== undefined) === dated) return length;
  throw new InputError(`${flag} cannot be ${shown(text)}.`, {
    cure: dated
      ? "This history has dates, so give a length with its unit, such as 12h, 90d or 2weeks."
      : "This history numbers its periods, so give a plain number above 0.",
  });
}

/** In the history's unit of time. Undefined for months and years, which differ in length. */
export function durationOf({ count, unit }: Length): number | undefined {
  if (unit === "month" || unit === "year") return undefined;
  return unit === undefined ? count : count * MILLISECONDS[unit];
}

/** The start of each period by its number. The first opens with the month, day, hour or step of `first`. */
function startsFrom(first: number, length: Length): (period: number) => number {
  const duration = durationOf(length);
  if (duration !== undefined) {
    const grain = length.unit === undefined ? 1 : Math.min(DAY, MILLISECONDS[length.unit as keyof typeof MILLISECONDS]);
    return (period) => Math.floor(first / grain) * grain + period * duration;
  }
  const months = length.count * (length.unit === "year" ? 12 : 1);
  if (!Number.isInteger(months) || months > READ_LIMITS.months) {
    throw new InputError(`A period cannot last ${months} calendar months.`, {
      cure: "Give --period whole months, or days.",
    });
  }
  const date = new Date(first);
  return (period) => Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + period * months);
}

/** When each period opens, and when the last ends. They cover the times from `first` to `last`. */
export function boundsOver(first: number, last: number, length: Length): Float64Array {
  const startOf = startsFrom(first, length);
  const bounds = [startOf(0)];
  while (bounds[bounds.length - 1] <= last) {
    if (bounds.length > READ_LIMITS.months) {
      const [from, to] = [first, last].map((time) => showTime(time, length.unit !== undefined));
      throw new InputError(
        `The history runs from ${from} to ${to}, which is over the limit of ${formatCount(READ_LIMITS.months)} periods.`,
        { cure: "Give a longer --period. If a far date stands for the start or for never, leave it blank." },
      );
    }
    bounds.push(startOf(bounds.length));
  }
  return Float64Array.from(bounds);
}
