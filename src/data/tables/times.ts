// Times as exports write them. Each is an instant: a date, a clock and a zone, which is UTC unless it says otherwise.
import { DATE_ORDERS, type ReadOptions } from "../reading/read-options.js";
import { shown } from "../reading/wording.js";
import { plainWhole } from "../text/cell-values.js";
import { fullYear, namedMonth, parseMonth } from "./months.js";
import { offsetOf } from "./zones.js";

type Order = (typeof DATE_ORDERS)[number];

const CLOCK = /(?:(?<=\d)T|[\s,:_])\s*(\d\d?):(\d\d)(?::(\d\d)(?:[.,:](\d+))?)?\s*(?:([ap])\.?m\b\.?)?/i;
/** After a date that starts with its year, a clock may do without colons. Only its seconds may have a fraction. */
const BARE_CLOCK = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d{8})[T ](\d\d)(?:([.-]?)(\d\d)\3(\d\d)|(\d\d)?(?![.,]\d))(?![\d:])/;
const COMPACT = /^(199\d|20[0-8]\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(?:([01]\d|2[0-3])([0-5]\d)?([0-5]\d)?Z?)?$/;
const SINCE_1970 = /^(\d{9,19}(\.\d+)?|\d\.\d{6,}e\+?(0?[89]|1[0-8]))$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))(?: UTC)?$/;
const ANY_ORDER = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?=[T,_ ]|$)/;
/** "Tue Apr 03 2012" and "Apr 3, 2012"; then "Tue, 03 Apr 2012" and "03/Apr/2012". */
const MONTH_FIRST = /^(?:[a-z]+,? )?([a-z]{3})[a-z]* +(\d\d?),? (\d{4})(?: at)?$/i;
const DAY_FIRST = /^(?:[a-z]+,? )?(\d\d?)[-/ ]([a-z]{3})[a-z]*[-/ ](\d{4})$/i;
const FIRST_IN: Readonly<Record<Order, string>> = { dmy: "day", mdy: "month", ymd: "year" };

function dayOf(year: number, month: number, day: number): number {
  const start = Date.UTC(year, month - 1, day);
  return year >= 1000 && month >= 1 && month <= 12 && day >= 1 && start < Date.UTC(year, month) ? start : Number.NaN;
}

function sinceMidnight(hour: number, minute: number, second: number): number {
  return hour <= 24 && minute < 60 && second <= 60 ? 1000 * (60 * (60 * hour + minute) + second) : Number.NaN;
}

const withColons = (...[, date, hour, , minute, second, onlyMinute]: string[]): string =>
  `${date}T${hour}:${minute ?? onlyMinute ?? "00"}:${second ?? "00"}`;

/** The day that a date such as 3/4/24 is, under each of these orders that makes it one. */
function readingsOf(text: string, orders: readonly Order[]): [Order, number][] {
  const [, first, , second, third] = ANY_ORDER.exec(text) ?? [];
  return (first === undefined ? [] : orders).flatMap((order): [Order, number][] => {
    const [year, month, day] = [..."ymd"].map((part) => [first, second, third][order.indexOf(part)]);
    const start = year.length < 2 ? Number.NaN : dayOf(fullYear(year), Number(month), Number(day));
    return Number.isNaN(start) ? [] : [[order, start]];
  });
}

/** The times of one column. Whether 3/4/2024 is in March is told from the column's other dates. */
export class TimeColumn {
  /** Those that all its dates so far allow. */
  private orders: readonly Order[];
  private last = { date: "", start: Number.NaN };

  constructor(
    { dateOrder }: ReadOptions,
    private readonly refuse: (cause: string, cure: string) => Error,
  ) {
    this.orders = dateOrder === undefined ? DATE_ORDERS : [dateOrder];
  }

  learn(sample: Iterable<string | undefined>): void {
    for (const text of sample) {
      if (this.orders.length === 1) return;
      const readings = readingsOf(text ?? "", this.orders);
      if (readings.length > 0) this.orders = readings.map(([order]) => order);
    }
  }

  /** Milliseconds since 1970, or NaN. A month stands for its start. */
  timeOf(written: string): number {
    const bare = written[0] === "[" ? written.slice(1).replace(/]$/, "") : written;
    const text = bare[13] === ":" ? bare : bare.replace(BARE_CLOCK, withColons);
    const clock = CLOCK.exec(text);
    if (clock === null) return this.timeWithoutClock(plainWhole(text));
    const [whole, hour, minute = 0, second = 0, fraction, half] = clock;
    let [date, zone] = [text.slice(0, clock.index), text.slice(clock.index + whole.length).trim()];
    // As in "Tue Apr 03 18:00:09 +0000 2012".
    const year = zone.length < 4 ? null : /(?:^|\s+)\d{4}$/.exec(zone);
    if (year !== null) [date, zone] = [`${date} ${year[0].trim()}`, zone.slice(0, year.index)];
    const hours = half === undefined ? Number(hour) : (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0);
    const milliseconds = fraction === undefined ? 0 : Number(fraction.padEnd(3, "0").slice(0, 3));
    const wallTime = this.startOf(date) + sinceMidnight(hours, Number(minute), Number(second)) + milliseconds;
    const offset = Number.isNaN(wallTime) ? 0 : offsetOf(zone, wallTime);
    if (offset !== undefined) return wallTime - offset;
    throw this.refuse(
      `The zone ${shown(zone)} does not tell which instant ${shown(text)} is.`,
      "Write times in UTC, or with an offset such as +01:00.",
    );
  }

  /** As `parseMonth` counts them, or −1. */
  monthOf(text: string): number {
    const month = text.length > 16 ? -1 : parseMonth(text);
    if (month >= 0) return month;
    const date = new Date(this.timeOf(text));
    return Number.isNaN(date.getTime()) ? -1 : 12 * date.getUTCFullYear() + date.getUTCMonth();
  }

  private timeWithoutClock(text: string): number {
    // As seconds, ten such digits would lie after 2032.
    const [, year, month, day, hour = 0, minute = 0, second = 0] = COMPACT.exec(text) ?? [];
    if (year !== undefined)
      return this.startOf(year + month + day) + sinceMidnight(Number(hour), Number(minute), Number(second));
    if (SINCE_1970.test(text)) {
      const count = Number(text);
      return count < 1e11 ? count * 1000 : count / (count < 1e14 ? 1 : count < 1e17 ? 1e3 : 1e6);
    }
    const calendarMonth = text.length < 6 || YEAR_FIRST.test(text) ? -1 : parseMonth(text);
    return calendarMonth < 0 ? this.startOf(text) : Date.UTC(Math.floor(calendarMonth / 12), calendarMonth % 12);
  }

  /** Rows that follow each other mostly share their date. */
  private startOf(date: string): number {
    if (date !== this.last.date) this.last = { date, start: this.parseDate(date.replace(/[,\s]+$/, "")) };
    return this.last.start;
  }

  private parseDate(text: string): number {
    const iso = YEAR_FIRST.exec(text);
    if (iso) return dayOf(Number(iso[1]), Number(iso[2] ?? iso[4]), Number(iso[3] ?? iso[5]));
    const [monthFirst, dayFirst] = [MONTH_FIRST.exec(text), DAY_FIRST.exec(text)];
    if (monthFirst) return dayOf(Number(monthFirst[3]), namedMonth(monthFirst[1]), Number(monthFirst[2]));
    if (dayFirst) return dayOf(Number(dayFirst[3]), namedMonth(dayFirst[2]), Number(dayFirst[1]));
    if (ANY_ORDER.exec(text)?.[0] !== text) return Number.NaN;
    this.learn([text]);
    const readings = readingsOf(text, this.orders);
    const [[, start] = [undefined, Number.NaN]] = readings;
    // Where dots come before a whole year, the day is first.
    if (readings.every(([, other]) => other === start) || /\.\d{4}$/.test(text)) return start;
    const orders = readings.map(([order]) => order);
    throw this.refuse(
      `${shown(text)} may have the ${orders.map((order) => FIRST_IN[order]).join(" first, or the ")} first.`,
      `Pass ${orders.map((order) => `--date-order ${order}`).join(" or ")}.`,
    );
  }
}
