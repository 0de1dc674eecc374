// Times as exports write them. A zone is passed over: the day and the month are taken as written.
import type { ReadOptions } from "../read-options.js";
import { plainWhole } from "../text/cell-values.js";
import { shown } from "../wording.js";
import { parseMonth } from "./months.js";

const MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
const CLOCK = /(?:^|[T\s])(\d\d?):(\d\d)(?::(\d\d))?[\d.]*\s*(?:([ap])m)?/i;
const COMPACT = /^(199\d|20[0-8]\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(?:T?([01]\d|2[0-3])([0-5]\d)?([0-5]\d)?Z?)?$/;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]|$)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?:[T, ]|$)/;
/** "Tue Apr 03 18:00:09 +0000 2012" and "Apr 3, 2012"; then "Tue, 03 Apr 2012" and "03-APR-2012". */
const MONTH_FIRST = /^(?:\w{3} )?([a-z]{3})[a-z]* +(\d\d?),? (?:[\d:]+ (?:\S+ )?)?(\d{4})\b/i;
const DAY_FIRST = /^(?:\w{3},? )?(\d\d?)[- ]([a-z]{3})[a-z]*[- ](\d{4})\b/i;

function dayOf(year: number, month: number, day: number): number {
  return year >= 1000 && month >= 1 && month <= 12 && day >= 1 && day <= 31
    ? Date.UTC(year, month - 1, day)
    : Number.NaN;
}

const namedMonth = (name: string): number =>
  MONTHS.indexOf(name.toLowerCase()) % 3 === 0 ? MONTHS.indexOf(name.toLowerCase()) / 3 + 1 : 0;

function clockOf(text: string): number {
  const [, hour = 0, minute = 0, second = 0, half] = CLOCK.exec(text) ?? [];
  const hours = half === undefined ? Number(hour) : (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0);
  return 1000 * (60 * (60 * hours + Number(minute)) + Number(second));
}

/** The times of one column. Whether 3/4/2024 is in March is told from the column's other dates. */
export class TimeColumn {
  private order: ReadOptions["dateOrder"];

  constructor(
    { dateOrder }: ReadOptions,
    private readonly refuse: (cause: string, cure: string) => Error,
  ) {
    this.order = dateOrder;
  }

  learn(sample: Iterable<string | undefined>): void {
    for (const text of sample) {
      if (this.order !== undefined) return;
      const [, one, , other] = YEAR_LAST.exec(text ?? "") ?? [];
      if (Number(one) > 12 !== Number(other) > 12) this.order = Number(one) > 12 ? "dmy" : "mdy";
    }
  }

  /** Milliseconds since 1970, or NaN. A month stands for its start. */
  timeOf(written: string): number {
    const first = YEAR_FIRST.exec(written);
    if (first !== null) return dayOf(Number(first[1]), Number(first[2]), Number(first[3])) + clockOf(written);
    const text = plainWhole(written);
    // As seconds, ten such digits would lie after 2032.
    const [, year, month, day, hour = 0, minute = 0, second = 0] = COMPACT.exec(text) ?? [];
    if (year !== undefined)
      return dayOf(Number(year), Number(month), Number(day)) + clockOf(`${hour}:${minute || "00"}:${second || "00"}`);
    if (/^(\d{9,19}(\.\d+)?|\d\.\d{6,}e\+?(0?[89]|1[0-8]))$/i.test(text)) {
      const count = Number(text);
      return count < 1e11 ? count * 1000 : count / (count < 1e14 ? 1 : count < 1e17 ? 1e3 : 1e6);
    }
    const calendarMonth = text.length < 6 ? -1 : parseMonth(text);
    return calendarMonth >= 0
      ? Date.UTC(Math.floor(calendarMonth / 12), calendarMonth % 12)
      : this.dateOf(text) + clockOf(text);
  }

  /** As `parseMonth` counts them, or −1. */
  monthOf(text: string): number {
    const month = parseMonth(text);
    if (month >= 0) return month;
    const date = new Date(this.timeOf(text));
    return Number.isNaN(date.getTime()) ? -1 : 12 * date.getUTCFullYear() + date.getUTCMonth();
  }

  private dateOf(text: string): number {
    const [monthFirst, dayFirst] = [MONTH_FIRST.exec(text), DAY_FIRST.exec(text)];
    if (monthFirst) return dayOf(Number(monthFirst[3]), namedMonth(monthFirst[1]), Number(monthFirst[2]));
    if (dayFirst) return dayOf(Number(dayFirst[3]), namedMonth(dayFirst[2]), Number(dayFirst[1]));
    const [, one, mark, other, digits] = YEAR_LAST.exec(text) ?? [];
    if (one === undefined || (digits.length === 2 && mark === "-")) return Number.NaN;
    this.learn([text]);
    const order = this.order ?? (mark === "." || Number(one) === Number(other) ? "dmy" : undefined);
    if (order === undefined && Number(one) > 12) return Number.NaN;
    if (order === undefined)
      throw this.refuse(
        `${shown(text)} may have the day first, or the month.`,
        "Pass --date-order dmy or --date-order mdy.",
      );
    const year = digits.length === 4 ? Number(digits) : Number(digits) + (Number(digits) < 70 ? 2000 : 1900);
    return order === "dmy" ? dayOf(year, Number(other), Number(one)) : dayOf(year, Number(one), Number(other));
  }
}
