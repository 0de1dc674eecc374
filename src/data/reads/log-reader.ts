import { InputError } from "../../errors.js";
import type { ReadSettings } from "../../model/slaves/read-log.js";
import { GrowingList } from "../collections/growing-list.js";
import { IdTable, requireSoundId, SMALL_ID_LIMIT } from "../collections/id-table.js";
import { Account } from "../reading/account.js";
import { requireWithinLimit } from "../reading/limits.js";
import type { SourceOptions } from "../reading/source-options.js";
import { shown } from "../reading/wording.js";
import { parseMonth } from "../tables/months.js";
import { isTimeOfDay } from "../tables/split-time.js";
import { locateColumns } from "../tables/table-header.js";
import { TableReader } from "../tables/table-reader.js";
import { TimeColumn } from "../tables/times.js";
import { LINE_FEED } from "../text/line-reader.js";
import { SpanOfTimes } from "./log-span.js";
import { isNamedAsCount, possibleCounts } from "./other-numbers.js";
import { PairCounts } from "./pair-counts.js";
import { possibleZone } from "./zone-column.js";

const COLUMNS = {
  reader: ["reader", "readerid", "viewer", "viewerid", "visitor", "visitorid"],
  owner: ["owner", "ownerid", "author", "authorid"],
  count: ["count", "reads", "views", "n"],
  time: ["time", "timestamp", "ts", "datetime", "date", "dt", "ds", "day", "month", "period", "createdat", "readat"],
  // Such a column may as well say where the reader lives, beside times in UTC. So it is used only when named.
  zone: [],
};
const FLAG = { flag: "--read-columns", option: "readColumns" } as const;
const OWN = "of users who read themselves";
const LONGEST_NUMBER = 15;
const BATCH = 256;
/** Whole numbers from here to there can only be seconds since 1970. */
const SECONDS = [1e8, 1.99e9];

/** Where times change no result, they only say what the log spans. Past these rows, one in `STRIDE` is then enough. */
const SPAN_SAMPLE = { rows: 20_000, stride: 61 };

const isPeriod = (text: string): boolean => text.length < 4 && /^\d{1,3}$/.test(text);

/** Whether a table with these headings can be read as a log. */
export function namesReads(headings: readonly string[]): boolean {
  const { reader, owner } = locateColumns<keyof typeof COLUMNS>(headings, { names: COLUMNS, required: [], chosen: {} });
  return Math.min(reader, owner) >= 0;
}

export type LogCuts = Pick<ReadSettings, "billFrom" | "period">;

/** Adds up a log's rows by pair, apart before and from a date. Users are numbered as they are met. */
export class LogReader extends TableReader<keyof typeof COLUMNS> {
  readonly ids = new IdTable();
  readonly firstLines = new GrowingList(Int32Array);
  readonly planned = new PairCounts();
  readonly billed = new PairCounts();
  private readonly times = new TimeColumn(this.options, (cause, cure) => this.error(cause, cure));
  /** In milliseconds, or a period's number. */
  private readonly cut: number;
  /** Of the planned rows. */
  readonly span = new SpanOfTimes();
  private readonly billFrom?: string;
  /** Whether a row's time can change a result. */
  protected readonly needsTimes: boolean;
  private readonly isBilled = new Map<string, boolean>();
  private numbers = new Float64Array(0);
  /** Parsed rows: the owner's id, the reader's, and the count, which is negative if billed. */
  private readonly batch = new Float64Array(3 * BATCH);
  private readonly found = new Int32Array(2 * BATCH);

  /** `isUser` tells whether a name that is spelled like a null is a user's. */
  constructor(
    file: string,
    options: SourceOptions,
    { billFrom, period }: LogCuts,
    private readonly isUser: (id: string) => boolean,
  ) {
    super(new Account(file, "reads", options), options, COLUMNS, ["reader", "owner"], FLAG);
    this.billFrom = billFrom;
    this.needsTimes = (billFrom ?? period) !== undefined;
    const cure = "Write it as 2024-07-01, or as a number if the log numbers its periods.";
    const dates = new TimeColumn(options, (cause) => new InputError(`--bill-from ${cause}`, { cure }));
    this.cut =
      billFrom === undefined
        ? Number.POSITIVE_INFINITY
        : isPeriod(billFrom)
          ? Number(billFrom)
          : dates.timeOf(billFrom);
    if (Number.isNaN(this.cut)) throw new InputError(`--bill-from ${shown(billFrom ?? "")} is not a date.`, { cure });
  }

  protected override begin(sample: (column: number) => string[]): void {
    const { count, time } = this.columns;
    if (time < 0 && this.billFrom !== undefined)
      throw this.error(
        "--bill-from needs a time or a month in each row.",
        "Add one, or name its column with --read-columns.",
      );
    if (count < 0 && this.chosen?.columns.count === undefined) this.askForCounts(sample);
    if (this.needsTimes && this.chosen?.columns.zone === undefined) this.askForZone(sample);
    this.times.learn(this.timeColumns.flatMap((column) => sample(column)));
    this.numbers = new Float64Array(this.width);
  }

  protected override wouldUse(heading: string): boolean {
    const lacksCounts = this.columns.count < 0 && this.chosen?.columns.count === undefined;
    return super.wouldUse(heading) || (lacksCounts && isNamedAsCount(heading));
  }

  private askForCounts(sample: (column: number) => string[]): void {
    const { headings } = this;
    const used = [...Object.values(this.columns), ...this.otherUses.keys()];
    const unused = [...headings.keys()].filter((column) => !used.includes(column));
    const { named, only } = possibleCounts(headings, unused, sample);
    // One who names the columns has seen them all, so only a telling heading is asked about.
    const hasNamed = Object.keys(this.chosen?.columns ?? {}).some((role) => role !== "zone");
    const column = named[0] ?? (hasNamed ? undefined : only);
    if (column !== undefined)
      throw this.question("count", column, "how many reads each row stands for", "each row is one read");
  }

  private askForZone(sample: (column: number) => string[]): void {
    const column = possibleZone(this.headings, this.columns.time, sample);
    if (column !== undefined) throw this.question("zone", column, "which zone each time is in", "the times are in UTC");
  }

  /** The hot loop: rows of whole numbers only. */
  protected override readPlainRows(block: Buffer, start: number): number {
    const { numbers, columns, row, account, cut, batch } = this;
    if (account.wantsRows || (this.billFrom !== undefined && isPeriod(this.billFrom))) return start;
    const { needsTimes, span } = this;
    const last = numbers.length - 1;
    let rowStart = start;
    let waiting = 0;
    let earliest = SECONDS[1];
    let latest = 0;
    for (let at = start; at < block.length; rowStart = at) {
      let cell = 0;
      for (; cell <= last; cell++, at++) {
        const first = at;
        let value = 0;
        for (let digit = block[at] - 48; digit >= 0 && digit <= 9; digit = block[++at] - 48) value = value * 10 + digit;
        if (
          at === first ||
          at - first > LONGEST_NUMBER ||
          (block[first] === 48 && at > first + 1) ||
          block[at] !== (cell < last ? row.delimiter : LINE_FEED)
        )
          break;
        numbers[cell] = value;
      }
      const [reader, owner] = [numbers[columns.reader], numbers[columns.owner]];
      const count = columns.count < 0 ? 1 : numbers[columns.count];
      const seconds = columns.time < 0 ? 0 : numbers[columns.time];
      const isSeconds = seconds >= SECONDS[0] && seconds < SECONDS[1];
      if (
        cell <= last ||
        reader === owner ||
        count === 0 ||
        Math.max(reader, owner) >= SMALL_ID_LIMIT ||
        (columns.time >= 0 && !isSeconds && (needsTimes || this.isSampled(this.line + waiting)))
      )
        break;
      if (isSeconds && 1000 * seconds < cut) {
        if (span.areDays) span.addTime(1000 * seconds);
        if (seconds < earliest) earliest = seconds;
        if (seconds > latest) latest = seconds;
      }
      batch[3 * waiting] = owner;
      batch[3 * waiting + 1] = reader;
      batch[3 * waiting + 2] = 1000 * seconds < cut ? count : -count;
      if (++waiting < BATCH) continue;
      this.addBatch(waiting);
      waiting = 0;
    }
    if (waiting > 0) this.addBatch(waiting);
    if (latest > 0) for (const seconds of [earliest, latest]) span.addTime(1000 * seconds);
    return rowStart;
  }

  /** Looking ids up apart from parsing lets the misses of the cache overlap. */
  private addBatch(size: number): void {
    const { batch, found, ids } = this;
    for (let at = 0; at < size; at++) {
      found[2 * at] = ids.findNumber(batch[3 * at]);
      found[2 * at + 1] = ids.findNumber(batch[3 * at + 1]);
    }
    for (let at = 0; at < size; at++, this.line++) {
      const owner = found[2 * at] < 0 ? this.userOfNumber(batch[3 * at]) : found[2 * at];
      const reader = found[2 * at + 1] < 0 ? this.userOfNumber(batch[3 * at + 1]) : found[2 * at + 1];
      const count = batch[3 * at + 2];
      (count > 0 ? this.planned : this.billed).add(owner, reader, Math.abs(count));
    }
    this.account.use(size);
  }

  protected override dropRow(): string {
    return "To drop such rows, pass --skip-bad-rows.";
  }

  protected readRow(): string | undefined {
    const { columns } = this;
    if (this.row.width <= Math.max(columns.reader, columns.owner))
      throw this.badValue("This row lacks a reader or an owner.");
    if (this.lacksUser(columns.reader) || this.lacksUser(columns.owner)) return "without a reader or an owner";
    const count = columns.count < 0 ? 1 : this.amount(columns.count, "count");
    if (count === 0) return "with a count of 0";
    return this.addRow(count);
  }

  /** Takes a row that has both users and some reads. Returns the reason if it leaves it out. */
  protected addRow(count: number): string | undefined {
    const { columns } = this;
    const counts = this.isBilledRow() ? this.billed : this.planned;
    const [reader, owner] = [this.userIn(columns.reader), this.userIn(columns.owner)];
    if (reader === owner) return OWN;
    counts.add(owner, reader, count);
    return undefined;
  }

  private lacksUser(cell: number): boolean {
    const { row } = this;
    return row.isNull(cell) && (row.isEmpty(cell) || !(this.options.idsAsWritten || this.isUser(row.text(cell))));
  }

  private isSampled(line: number): boolean {
    return line < SPAN_SAMPLE.rows || line % SPAN_SAMPLE.stride === 0;
  }

  private isBilledRow(): boolean {
    if (this.columns.time < 0 || !(this.needsTimes || this.isSampled(this.line))) return false;
    const text = this.timeText();
    let isBilled = this.isBilled.get(text);
    try {
      isBilled ??= this.takeTime(text);
    } catch (error) {
      if (this.needsTimes || !(error instanceof InputError)) throw error;
      isBilled = false;
    }
    if (this.isBilled.size < 10_000) this.isBilled.set(text, isBilled);
    return isBilled;
  }

  /** Says whether the time is among the billed ones, and otherwise adds it to the span. */
  private takeTime(text: string): boolean {
    const { billFrom } = this;
    const time = isPeriod(text) ? Number(text) : this.times.timeOf(text);
    if (Number.isNaN(time)) {
      throw isTimeOfDay(text)
        ? this.badValue(`${shown(text)} is a time of day, with no date.`, 'Add a column "date", or write whole times.')
        : this.badValue(`${shown(text)} is not a time.`, "Write times as 2024-07-01T09:30:00Z.");
    }
    if (billFrom !== undefined && isPeriod(text) !== isPeriod(billFrom)) {
      throw this.error(
        `This row has the time ${shown(text)}, and --bill-from is ${shown(billFrom)}.`,
        "Give both as dates, or both as numbers.",
      );
    }
    if (time >= this.cut) return true;
    const isMonth = text.length < 16 && !isPeriod(text) && parseMonth(text) >= 0 && !/\d\D+\d+\D+\d/.test(text);
    if (isMonth && billFrom !== undefined && parseMonth(text) === this.times.monthOf(billFrom)) {
      throw this.error(
        `--bill-from falls within the month ${shown(text)}, whose reads cannot be split.`,
        "Give the first day of a month.",
      );
    }
    if (isPeriod(text)) this.span.addNumber(time);
    else this.span.addTime(time, isMonth);
    return false;
  }

  private userOfNumber(id: number): number {
    const user = this.ids.findNumber(id);
    return user >= 0 ? user : this.met(this.ids.addNumber(id));
  }

  protected userIn(cell: number): number {
    const { row, ids } = this;
    this.makePlain(cell);
    const user = ids.find(row.bytes, row.starts[cell], row.ends[cell]);
    if (user >= 0) return user;
    requireSoundId(row.text(cell), { file: this.file, line: this.line }, this.options.idsAsWritten);
    return this.met(ids.add(row.bytes, row.starts[cell], row.ends[cell]));
  }

  private met(user: number): number {
    requireWithinLimit("users", user + 1, { file: this.file, line: this.line });
    this.firstLines.push(this.line);
    return user;
  }
}
