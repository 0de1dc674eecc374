import { InputError } from "../../errors.js";
import { GrowingList } from "../collections/growing-list.js";
import { IdTable, requireSoundId, SPREADSHEET_ERROR } from "../collections/id-table.js";
import { Account } from "../reading/account.js";
import { READ_LIMITS, requireWithinLimit } from "../reading/limits.js";
import type { ReadOptions } from "../reading/read-options.js";
import { counted, formatCount, shown } from "../reading/wording.js";
import { readSource } from "../sources/read-source.js";
import { flagWith } from "../tables/column-choice.js";
import { formatMonth } from "../tables/months.js";
import { NumberReader } from "../tables/number-reader.js";
import { SplitTime } from "../tables/split-time.js";
import { TimeColumn } from "../tables/times.js";
import { isNullValue } from "../text/cell-values.js";
import { LaterHeaders } from "../text/later-headers.js";
import { withoutFrame } from "../text/printed-table.js";
import { firstLines, type Row, splitLine, spreadLines } from "../text/row.js";
import { CHECK_IN_COLUMNS, detectCheckInLayout } from "./layout.js";

export interface SkippedCheckIns {
  atOrigin: number;
  outOfRange: number;
  emptyFields: number;
  /** Only with `skipBadRows`. */
  unreadable: number;
}

/** One entry per check-in. Months are as `parseMonth` counts them. */
export interface CheckIns {
  readonly ids: IdTable;
  readonly users: Int32Array;
  readonly months: Int32Array;
  readonly lat: Float64Array;
  readonly lon: Float64Array;
  readonly skipped: SkippedCheckIns;
}

const USES = ["user", "time", "lat", "lon"];
const REASONS: Readonly<Record<keyof SkippedCheckIns, string>> = {
  atOrigin: "at (0, 0)",
  outOfRange: "out of range",
  emptyFields: "with empty fields",
  unreadable: "that cannot be read",
};
const SAMPLE_LINES = 200;
const [EARLIEST_MONTH, LATEST_MONTH] = [12 * 1990, 12 * 2090 - 1];

/** SNAP's layout: user, time, latitude, longitude and place. A header may name another order. */
class CheckInsReader extends NumberReader {
  readonly ids = new IdTable();
  readonly users = new GrowingList(Int32Array);
  readonly months = new GrowingList(Int32Array);
  readonly lat = new GrowingList(Float64Array);
  readonly lon = new GrowingList(Float64Array);
  private readonly times = new TimeColumn(this.options, (cause, cure) => this.error(cause, cure));
  private columns: readonly number[] = [];
  /** Rows that are out of range or in Antarctica, but would not be with latitude and longitude swapped. */
  private swappedCount = 0;
  private firstSwappedLine = 0;
  private headerLine = 0;
  private laterHeaders?: LaterHeaders;
  private splitTime?: SplitTime;

  protected readLines(block: Buffer): number {
    if (this.columns.length === 0) this.detectLayout(this.alikeLines(block));
    const { row } = this;
    let at = 0;
    while (at < block.length) {
      const isComment =
        block[at] === 37 || (block[at] === 35 && !SPREADSHEET_ERROR.test(block.toString("latin1", at, at + 8)));
      if (this.line <= this.headerLine || isComment) {
        at = this.skipLine(block, at, isComment ? "comment" : this.line < this.headerLine ? "title" : "header");
        continue;
      }
      const next = this.nextRow(block, at);
      if (next < 0) break;
      this.passRow(row.count === 0 ? "blank" : this.laterHeaders?.take(row) ? "header" : this.readRow(row));
      at = next;
    }
    return at;
  }

  private detectLayout(block: Buffer): void {
    const { delimiter, columns, headerLine, headings, rows } = detectCheckInLayout(
      firstLines(block, SAMPLE_LINES),
      this.file,
      this.options,
    );
    [this.columns, this.headerLine, this.row.delimiter] = [columns, headerLine, delimiter];
    this.width = headings.length || (rows.find((cells) => cells.length >= 4)?.length ?? 0);
    const later = spreadLines(block, 10 * SAMPLE_LINES).map((line) => splitLine(line, delimiter));
    const sample = (column: number): string[] => [...rows, ...later].map((cells) => cells[column]);
    this.splitTime = new SplitTime(headings, columns[1], (column) => rows.map((cells) => cells[column]));
    const uses = new Map([...columns.map((column, role) => [column, USES[role]] as const), ...this.splitTime.uses]);
    this.headings = headings;
    this.beginNumbers(uses, rows);
    this.times.learn([...uses].flatMap(([column, use]) => (use.startsWith("time") ? sample(column) : [])));
    if (headings.length > 0) this.laterHeaders = new LaterHeaders(this, headings, [...uses.keys()]);
    this.account.setColumns(
      Array.from({ length: this.width }, (_, column) => ({
        heading: headings[column] || `column ${column + 1}`,
        use: uses.get(column),
      })),
    );
  }

  protected override finish(): void {
    const { swappedCount, file, options } = this;
    const total = this.users.length + this.account.rowsLeftOut(REASONS.outOfRange);
    if (swappedCount < 2 || swappedCount < total / 5 || /\blat\s*=/.test(options.checkinColumns ?? "")) return;
    const [lat, lon] = this.columns.slice(2).map((column) => column + 1);
    const cause = `Latitude and longitude look swapped: ${counted(swappedCount, "check-in")} of ${formatCount(total)} would be off the globe or in Antarctica.`;
    const flag = (choices: Record<string, number>): string => flagWith(CHECK_IN_COLUMNS, options, choices);
    const cure = `Pass ${flag({ lat: lon, lon: lat })}, or ${flag({ lat, lon })} to read them as they are.`;
    throw new InputError(cause, { file, line: this.firstSwappedLine, cure });
  }

  /** Returns the reason if it leaves the row out. */
  private readRow(row: Row): string | undefined {
    const [id, time, latitude, longitude] = this.columns;
    if (row.width <= Math.max(id, time, latitude, longitude)) {
      return this.unreadable(
        `A check-in needs a user, a time, a latitude and a longitude, but this row has ${counted(row.width, "field")}.`,
      );
    }
    if ((this.options.idsAsWritten ? row.isEmpty(id) : row.isNull(id)) || row.isNull(time)) return REASONS.emptyFields;
    const [lat, lon] = [this.number(latitude, true), this.number(longitude, true)];
    if ((lat < -60 || lat > 90) && Math.abs(lat) <= 180 && Math.abs(lon) <= 90 && this.swappedCount++ === 0) {
      this.firstSwappedLine = this.line;
    }
    if (Number.isNaN(lat + lon)) {
      const text = row.text(Number.isNaN(lat) ? latitude : longitude);
      if (isNullValue(text)) return REASONS.emptyFields;
      return this.unreadable(`${shown(text)} is not a number of degrees.`);
    }
    const written = this.splitTime?.textIn(row) ?? "";
    const month = written.length < 6 ? -1 : this.times.monthOf(written);
    if (month < 0) return this.unreadable(`${shown(written)} is not a time such as 2010-10-19T23:55:27Z.`);
    if (Math.abs(lat) > 90 || Math.abs(lon) > 180 || month < EARLIEST_MONTH || month > LATEST_MONTH)
      return REASONS.outOfRange;
    if (lat === 0 && lon === 0) return REASONS.atOrigin;
    this.makePlain(id);
    const user = this.ids.find(row.bytes, row.starts[id], row.ends[id]);
    this.users.push(user >= 0 ? user : this.addUser(row, id));
    this.months.push(month);
    this.lat.push(lat);
    this.lon.push(lon);
    if (this.account.wantsRows)
      this.account.showRow({ user: row.text(id), month: formatMonth(month), lat: String(lat), lon: String(lon) });
    return undefined;
  }

  private addUser(row: Row, id: number): number {
    const place = { file: this.file, line: this.line };
    requireSoundId(row.text(id), place, this.options.idsAsWritten);
    if (this.ids.size >= READ_LIMITS.users) requireWithinLimit("users", this.ids.size + 1, place);
    return this.ids.add(row.bytes, row.starts[id], row.ends[id]);
  }

  private unreadable(cause: string): string {
    if (!this.options.skipBadRows) {
      const error = this.error(cause, "If the columns are mistaken, pass --checkin-columns.");
      this.meetBadRow(error, "To skip such rows, pass --skip-bad-rows.");
    }
    return REASONS.unreadable;
  }
}

export async function readCheckIns(file: string, options: ReadOptions): Promise<CheckIns> {
  const account = new Account(file, "check-ins", options);
  const reader = new CheckInsReader(account, options);
  await readSource(account, options, withoutFrame(account, options, reader));
  account.close();
  const { ids, users, months, lat, lon } = reader;
  const [atOrigin, outOfRange, emptyFields, unreadable] = Object.values(REASONS).map((reason) =>
    account.rowsLeftOut(reason),
  );
  const skipped = { atOrigin, outOfRange, emptyFields, unreadable };
  if (users.length === 0) {
    throw new InputError("The file has no usable check-in.", {
      file,
      cure: "Its columns should be user, time, latitude and longitude.",
    });
  }
  return { ids, users: users.values, months: months.values, lat: lat.values, lon: lon.values, skipped };
}
