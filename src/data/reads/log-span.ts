// The time that a log covers, and how many billing periods that is.
import { InputError } from "../../errors.js";
import type { LogSpan } from "../../model/slaves/read-log.js";
import { counted, shown } from "../reading/wording.js";
import { DAY, HOUR, parseLength } from "../tables/lengths.js";

const CURE =
  "Give month, week, day or hour, with any number as in 30days, or a plain number if the log numbers its periods.";

/** Months since the year 0, with the share of its own month that has passed. */
function monthsAt(time: number): number {
  const date = new Date(time);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  const [start, end] = [Date.UTC(year, month), Date.UTC(year, month + 1)];
  return 12 * year + month + (time - start) / (end - start);
}

/** Takes in the times of a log's rows. A month or a day counts whole, where all rows give no more than that. */
export class SpanOfTimes {
  private first = Number.POSITIVE_INFINITY;
  private last = Number.NEGATIVE_INFINITY;
  /** Once this is false, only the earliest and the latest time matter. */
  areDays: boolean = true;
  private areMonths = true;
  private namesMonths = false;
  private kinds = { dates: false, numbers: false };

  /** `isMonth` where the row names a month and no day. */
  addTime(time: number, isMonth = false): void {
    this.kinds.dates = true;
    this.namesMonths ||= isMonth;
    if (this.areDays && time !== this.last) {
      this.areDays = time % DAY === 0;
      this.areMonths &&= this.areDays && new Date(time).getUTCDate() === 1;
    }
    this.extend(time);
  }

  addNumber(step: number): void {
    this.kinds.numbers = true;
    this.extend(step);
  }

  /** Without a `period` it is taken for one. None where the rows have no times, or times of both kinds. */
  spanOf(period: string | undefined, file: string): LogSpan | undefined {
    const { first, last, kinds } = this;
    const refuse = (cause: string, cure = CURE): never => {
      throw new InputError(cause, { file, cure });
    };
    if (kinds.dates === kinds.numbers) {
      if (period === undefined) return undefined;
      return refuse(
        "--period needs a time in each row, all of one kind.",
        "Add one, or name its column with --read-columns.",
      );
    }
    const { count, unit } =
      parseLength(period ?? "1") ?? refuse(`--period ${shown(period ?? "")} is no length of time.`);
    if (period !== undefined && (unit === undefined) !== kinds.numbers)
      refuse(`The log ${kinds.numbers ? "numbers its periods" : "has dates"}, and --period is ${shown(period)}.`);
    if (kinds.numbers) {
      const steps = last - first + 1;
      return {
        length: counted(steps, "step"),
        from: String(first),
        to: String(last),
        periods: period ? steps / count : 1,
      };
    }

    const byMonth = this.areMonths && (this.namesMonths || first < last);
    const date = new Date(last);
    const end = byMonth ? Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + 1) : last + (this.areDays ? DAY : 0);
    const months = monthsAt(end) - monthsAt(first);
    const lengths = {
      hour: (end - first) / HOUR,
      day: (end - first) / DAY,
      week: (end - first) / (7 * DAY),
      month: months,
      year: months / 12,
    };
    if (period !== undefined && end === first)
      refuse("All rows of the log have one time, so it has no length.", "Leave --period out.");
    const [name, length] = byMonth
      ? ["month", months]
      : end - first < DAY
        ? ["hour", lengths.hour]
        : ["day", lengths.day];
    const [from, to] = [first, last].map((time) =>
      new Date(time).toISOString().slice(0, { month: 7, day: 10 }[name] ?? 16),
    );
    return { length: counted(Math.round(length), name), from, to, periods: unit ? lengths[unit] / count : 1 };
  }

  private extend(value: number): void {
    if (value < this.first) this.first = value;
    if (value > this.last) this.last = value;
  }
}
