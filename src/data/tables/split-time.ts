// A time that lies in several columns or folders: a year, a month and a day, a date and a time of day, or a time and its zone.
import type { Row } from "../text/row.js";
import { fullYear, namedMonth } from "./months.js";
import { headingKey, unqualified } from "./table-header.js";
import { zoneInHeading } from "./zones.js";

const PARTS = {
  year: ["year", "yr", "yyyy"],
  month: ["month", "mon", "mm"],
  day: ["day", "dd", "dayofmonth"],
  hour: ["hour", "hr", "hh"],
  date: ["date", "dt", "ds", "day"],
};
type Part = keyof typeof PARTS | "clock";

const FORMS: Readonly<Record<Part, RegExp>> = {
  year: /^(\d\d|\d{4})(\.0)?$/,
  month: /^((0?[1-9]|1[0-2])(\.0)?|[a-z]{3,9}|\d{4}-\d\d)$/i,
  day: /^\d\d?(\.0)?$/,
  hour: /^\d\d?(\.0)?$/,
  date: /^(?!\d{9})[^:]{6,}$|[T ]00:00:00(\.0+)?Z?$/,
  clock: /^\d\d?:\d\d/,
};

export const isTimeOfDay = (text: string): boolean => FORMS.clock.test(text);

/** Whether it has a clock, and says nothing of that clock's zone. */
export const lacksZone = (text: string): boolean =>
  /(?<![\d:]|:\d\d(\.\d+)?\s*[A-Z]*[+−-])\d\d?:\d\d(:\d\d([.,]\d+)?)?(\s*[ap]\.?m\.?)?$/i.test(text);

/** Among a table's columns by role, or −1. */
export const timeColumnOf = ({ time, month, joined }: Readonly<Record<string, number>>): number =>
  time ?? month ?? joined ?? -1;

const twoDigits = (text: string): string => (text && String(Number(text) || namedMonth(text))).padStart(2, "0");

export class SplitTime {
  private readonly parts: Partial<Record<Part, number>> = {};
  private readonly headingsZone?: string;

  /** `time` is the column that has the time, or a part of it. `sample` gives a column's first cells. `zone` is a column. */
  constructor(
    headings: readonly string[],
    private readonly time: number,
    sample: (column: number) => readonly (string | undefined)[],
    private readonly zone: number = -1,
  ) {
    if (time < 0) return;
    this.headingsZone = zoneInHeading(headings[time] ?? "");
    const keys = unqualified(headings).map(headingKey);
    const holds = (column: number, part: Part): boolean => {
      const cells = column < 0 ? [] : sample(column).filter((cell) => cell && cell !== headings[column]);
      return cells.filter((cell) => FORMS[part].test(cell as string)).length > 0.9 * cells.length;
    };
    const [year, month, day, hour, date] = (Object.keys(PARTS) as (keyof typeof PARTS)[]).map((part) => {
      const column = keys.findIndex((key, at) => PARTS[part].includes(key) && holds(at, part));
      return column < 0 ? undefined : column;
    });
    const hasYear = month !== undefined && (year !== undefined || /^\d{4}-/.test(sample(month)[0] ?? ""));
    if (holds(time, "clock")) {
      if (date !== undefined) this.parts = { date, clock: time };
      else if (hasYear && day !== undefined) this.parts = { year, month, day, clock: time };
    } else if (time === date && hour !== undefined) this.parts = { date, hour };
    else if (hasYear && [year, month, day].includes(time))
      this.parts = { year, month, day, hour: day === undefined ? undefined : hour };
  }

  /** The further columns that it reads, with their uses. */
  get uses(): [number, string][] {
    return Object.entries(this.parts).flatMap(([part, column]): [number, string][] =>
      column === undefined || column === this.time ? [] : [[column, `time:${part}`]],
    );
  }

  /** A zone in the time itself goes before one beside it. */
  textIn(row: Row): string {
    const text = this.joinedIn(row);
    const zone = this.zone < 0 ? this.headingsZone : row.text(this.zone);
    return zone && lacksZone(text) ? `${text} ${zone}` : text;
  }

  private joinedIn(row: Row): string {
    const { parts } = this;
    if ((parts.date ?? parts.month) === undefined) return row.text(this.time);
    const [year, month, day, hour, date, clock] = (["year", "month", "day", "hour", "date", "clock"] as const).map(
      (part) => row.text(parts[part] ?? -1),
    );
    const whole =
      parts.date === undefined
        ? (/^\d{4}-/.test(month) ? month : `${fullYear(year)}-${twoDigits(month)}`) +
          (parts.day === undefined ? "" : `-${twoDigits(day)}`)
        : date.replace(/[T ]00:00:00.*/, "");
    return `${whole} ${hour && `${twoDigits(hour)}:00`}${clock}`.trim();
  }
}
