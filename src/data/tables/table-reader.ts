import { InputError } from "../../errors.js";
import type { Account } from "../reading/account.js";
import { requireWithinLimit } from "../reading/limits.js";
import type { ReadOptions } from "../reading/read-options.js";
import { counted, shown } from "../reading/wording.js";
import { LaterHeaders } from "../text/later-headers.js";
import { LINE_FEED } from "../text/line-reader.js";
import { firstLines, SPACE, splitLine } from "../text/row.js";
import { sampleRows } from "../text/sample-rows.js";
import {
  type ColumnFlag,
  findColumn,
  flagWith,
  headingOrPosition,
  isPosition,
  NO_COLUMN,
  noSuchColumn,
  parseColumnRoles,
} from "./column-choice.js";
import { FolderColumns } from "./folder-columns.js";
import { BadValue, NumberReader } from "./number-reader.js";
import { haveRowNames, ROW_NAMES } from "./row-names.js";
import { SplitTime, timeColumnOf } from "./split-time.js";
import {
  type ColumnNames,
  choicesOf,
  findHeaderLine,
  headingKey,
  locateColumns,
  type WantedColumns,
} from "./table-header.js";

const SAMPLE_LINES = 2000;

/** Reads a table however it was saved, and hands a subclass each row. */
export abstract class TableReader<Column extends string> extends NumberReader {
  /** Where each column is, or −1. */
  protected columns = {} as Record<Column, number>;
  protected headerLine = 0;
  /** The columns that the user names, and the flag that she names them with. */
  protected readonly chosen?: ColumnFlag & { readonly columns: Partial<Record<Column, string>> };
  /** Further columns that the subclass reads, with their uses. */
  protected readonly otherUses = new Map<number, string>();
  /** The file's own headings. Those of any folders follow them in `headings`. */
  private ownHeadings: readonly string[] = [];
  private folders?: FolderColumns;
  private laterHeaders?: LaterHeaders;
  private splitTime?: SplitTime;

  constructor(
    account: Account,
    options: ReadOptions,
    private readonly names: ColumnNames<Column>,
    private readonly required: readonly Column[],
    flag?: ColumnFlag,
  ) {
    super(account, options);
    const roles = Object.keys(names) as Column[];
    this.chosen = flag && { ...flag, columns: parseColumnRoles(options[flag.option], roles, flag.flag) };
  }

  /** Returns the reason if it leaves the row out. */
  protected abstract readRow(): string | undefined;
  /** `sample` gives a column's cells in the first rows. */
  protected begin(_sample: (column: number) => string[]): void {}

  /** A subclass's quicker way through simple rows. Returns where the first other row starts. */
  protected readPlainRows(_block: Buffer, start: number): number {
    return start;
  }

  protected readLines(block: Buffer): number {
    const { row, account } = this;
    let at = this.headerLine === 0 ? this.readHeader(block) : 0;
    while (at < block.length) {
      if (this.folders === undefined && !this.hasScales && !this.laterHeaders?.areReordered)
        at = this.readPlainRows(block, at);
      if (at === block.length) break;
      if (this.isComment(block, at)) {
        at = this.skipLine(block, at, account.usedLines ? "of comment" : "comment");
        continue;
      }
      const next = this.nextRow(block, at);
      if (next < 0) break;
      const reason = row.count === 0 ? "blank" : this.laterHeaders?.take(row) ? "header" : this.takeRow();
      if (reason === undefined && account.wantsRows)
        account.showRow(Object.fromEntries([...this.uses].map(([column, use]) => [use, row.text(column)])));
      this.passRow(reason);
      at = next;
    }
    return at;
  }

  override end(): void {
    super.end();
    if (this.headerLine === 0) throw new InputError("The file is empty.", { file: this.file });
  }

  /** Asks whether an unused column has a role that the table would otherwise lack. */
  protected question(role: Column, column: number, meaning: string, otherwise: string): InputError {
    const flag = (choice: string): string => flagWith(this.chosen as ColumnFlag, this.options, { [role]: choice });
    return this.error(
      `The column ${shown(this.headings[column])} may say ${meaning}.`,
      `If it does, pass ${flag(String(column + 1))}. If ${otherwise}, pass ${flag(NO_COLUMN)}.`,
    );
  }

  /** The first unused column whose heading matches, and whose cells have digits. */
  protected lookalike(pattern: RegExp, sample: (column: number) => string[]): number {
    const isLike = (heading: string, column: number): boolean =>
      !this.uses.has(column) &&
      pattern.test(heading) &&
      sample(column).some((cell) => /^\P{L}*\d|^[A-Z]{3} ?\d/u.test(cell ?? ""));
    return this.headings.findIndex(isLike);
  }

  /** A subclass that can do without a row keeps what it must of it, and returns the advice that skips such rows. */
  protected dropRow?(): string;

  private takeRow(): string | undefined {
    try {
      return this.readWholeRow();
    } catch (error) {
      if (!(error instanceof BadValue) || this.dropRow === undefined) throw error;
      this.meetBadRow(error, this.dropRow());
      return "with a bad value";
    }
  }

  private readWholeRow(): string | undefined {
    const { length } = this.ownHeadings;
    if (this.row.count > length) {
      const cause = `This row has ${counted(this.row.count, "cell")}, but the header has ${length}.`;
      throw this.badValue(
        cause,
        "Put quotes around a cell that holds the delimiter, such as a number with a decimal comma.",
      );
    }
    this.folders?.addTo(this.row, length, this.line);
    return this.readRow();
  }

  /** Whether a cell of the first row shows that it is no header. */
  protected isData(cell: string): boolean {
    return /^[+-]?\d/.test(cell);
  }

  /** Whether a column of this name would be read, if the header had it. */
  protected wouldUse(heading: string): boolean {
    const columns = locateColumns([...this.headings, heading], this.wanted);
    return Object.values(columns).includes(this.headings.length);
  }

  /** The columns that have its date. */
  protected get timeColumns(): number[] {
    return [timeColumnOf(this.columns), ...(this.splitTime?.uses.map(([column]) => column) ?? [])];
  }

  /** The row's time, which may lie in several columns. */
  protected timeText(): string {
    return this.splitTime?.textIn(this.row) ?? "";
  }

  /** By column. */
  private get uses(): Map<number, string> {
    const named = Object.entries<number>(this.columns).filter(([, column]) => column >= 0);
    return new Map([...named.map(([use, column]) => [column, use] as const), ...this.otherUses]);
  }

  /** A choice for each role, which names the same columns without any guess. */
  private repeatingChoices(): string {
    const isDeclined = (role: string): boolean => this.chosen?.columns[role as Column] === NO_COLUMN;
    return Object.entries<number>(this.columns)
      .flatMap(([role, column]) =>
        column >= 0
          ? `${role}=${headingOrPosition(this.headings, column)}`
          : isDeclined(role)
            ? `${role}=${NO_COLUMN}`
            : [],
      )
      .join(",");
  }

  /** "#7,40,-70" may be a user called #7. "# a remark" and "#remark" are comments. */
  private isComment(block: Buffer, start: number): boolean {
    let at = start;
    while (block[at] === SPACE) at++;
    if (block[at] !== 35) return false;
    const text = block.toString("utf8", at, block.indexOf(LINE_FEED, at));
    return /^#+\s/.test(text) || splitLine(text, this.row.delimiter).length < Math.max(2, this.ownHeadings.length - 1);
  }

  private get wanted(): WantedColumns<Column> {
    return { names: this.names, required: this.required, chosen: this.chosen?.columns ?? {} };
  }

  private get choices(): string[] {
    return choicesOf(this.wanted);
  }

  private readHeader(block: Buffer): number {
    const lines = firstLines(this.alikeLines(block), SAMPLE_LINES);
    const folderKeys = [...this.account.partitionKeys.keys()];
    const best = findHeaderLine(lines, this.wanted, folderKeys, this.account.typed);
    if (best === undefined) {
      const first = lines.findIndex((line) => line.trim() !== "");
      if (first < 0) throw new InputError("The file is empty.", { file: this.file });
      this.line += first;
      this.requireChosenColumns(lines[first].split(/[,;|\t]/));
      const wanted = this.required.map((column) => `"${column}"`).join(" and ");
      throw this.error(
        `No header row names ${wanted}. The file starts ${shown(lines[first])}.`,
        this.chosen === undefined
          ? "Add or mend the header."
          : `Add or mend the header, or name the columns with ${this.chosen.flag}.`,
      );
    }
    let at = 0;
    while (this.line <= best.index) at = this.skipLine(block, at, "title");
    this.headerLine = this.line;
    this.row.delimiter = best.delimiter;
    const headerStart = at;
    at = this.row.read(block, at, this.options.quotes);
    if (at < 0)
      throw this.error("A quote is opened here and never closed.", "If quotes are plain text, pass --quotes none.");
    requireWithinLimit("columns", this.row.width, { file: this.file, line: this.line });
    this.headings = this.row.texts();
    const below = lines.slice(best.index + 1);
    const rows = sampleRows(below, best.delimiter, this.options.quotes);
    const sample = rows.map(({ cells }) => cells);
    if (haveRowNames(this.headings, rows, below[0]?.startsWith('"'))) this.headings = [ROW_NAMES, ...this.headings];
    this.width = Math.max(this.row.width, this.headings.length);
    this.requireChosenColumns([...this.headings, ...folderKeys]);
    // Where columns are named by position, a first row with numbers in them is no header.
    const choices = this.choices.filter((choice) => !folderKeys.includes(choice));
    const isData = (choice: string): boolean => this.isData(this.headings[Number(choice) - 1] ?? "");
    const hasNoHeader = this.account.typed !== "named" && choices.every(isPosition) && choices.some(isData);
    const own = hasNoHeader ? Array.from({ length: this.row.width }, (_, at) => `column ${at + 1}`) : this.headings;
    const folders = new FolderColumns(this.account, own, this.wanted, (column) => sample.map((cells) => cells[column]));
    if (folders.names.length > 0) this.folders = folders;
    [this.ownHeadings, this.headings] = [own, [...own, ...folders.names]];
    this.columns = locateColumns(this.headings, this.wanted);
    const keys = this.headings.map(headingKey);
    const twice = Object.values<number>(this.columns).find(
      (column) => column >= 0 && keys.lastIndexOf(keys[column]) > column,
    );
    if (twice !== undefined) throw this.error(`Two columns are called ${shown(this.headings[twice])}.`);
    const cellsOf = (column: number): string[] =>
      column < own.length ? sample.map((cells) => cells[column]) : folders.valuesOf(this.headings[column]);
    const { zone } = this.columns as Record<string, number>;
    this.splitTime = new SplitTime(this.headings, timeColumnOf(this.columns), cellsOf, zone);
    for (const [column, use] of this.splitTime.uses) this.otherUses.set(column, use);
    this.begin(cellsOf);
    const { uses, account, chosen } = this;
    const isFilled = (column: number): boolean => this.headings[column] !== "" || sample.some((cells) => cells[column]);
    account.setColumns(
      this.headings.flatMap((heading, column) =>
        isFilled(column) ? { heading: heading || `column ${column + 1}`, use: uses.get(column) } : [],
      ),
    );
    if (chosen !== undefined)
      account.flags[chosen.option] = hasNoHeader ? String(this.options[chosen.option] ?? "") : this.repeatingChoices();
    account.wouldUse = (heading) => this.wouldUse(heading);
    this.beginNumbers(uses, sample);
    this.laterHeaders = new LaterHeaders(this, own, [...uses.keys()], (cells) => {
      const columns = locateColumns(cells, { ...this.wanted, chosen: {} });
      return this.required.every((role) => columns[role] >= 0);
    });
    if (hasNoHeader) return headerStart;
    this.passRow("header");
    return at;
  }

  private requireChosenColumns(headings: readonly string[]): void {
    const flag = this.chosen?.flag ?? "";
    const columns = this.choices.map((choice) => findColumn(choice, headings));
    const place = { file: this.file, line: this.line };
    if (columns.includes(-1)) throw noSuchColumn(this.choices[columns.indexOf(-1)], headings, flag, place);
    if (new Set(columns).size < columns.length) throw this.error(`${flag} names one column twice.`);
  }
}
