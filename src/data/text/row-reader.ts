// Programs quote in three ways. A row that they would split differently is read in the way that fits the table.
import type { Account } from "../reading/account.js";
import type { ReadOptions } from "../reading/read-options.js";
import { counted } from "../reading/wording.js";
import { LINE_FEED, LineReader } from "./line-reader.js";
import { COMMA, Row, SPACE } from "./row.js";

const QUOTES_CURE =
  "Pass --quotes none if quotes are plain text, or --quotes doubled if a cell may have several lines.";

/** With this many bad rows and no good one, the search for one ends. */
const MOST_BAD_ROWS = 20_000;

const kindOf = (cell: string): "number" | "word" | "text" =>
  /^[+-]?[\d.]+$/.test(cell) ? "number" : /\s/.test(cell) ? "text" : "word";

/** What the readers of edge lists, tables and check-ins share. Each must tell the account of every line. */
export abstract class RowReader extends LineReader {
  protected readonly row = new Row(COMMA);
  /** The cells that a row should have, once that is known. */
  protected width: number = 0;
  /** The first bad row, while no row has been good. */
  private doubt?: { readonly error: Error; readonly offer: string; rows: number };

  constructor(
    readonly account: Account,
    protected readonly options: ReadOptions,
  ) {
    super(account.file);
    account.use(0);
  }

  override write(bytes: Buffer): void {
    this.reportingFirstFault(() => super.write(bytes));
  }

  override end(): void {
    this.reportingFirstFault(() => super.end());
    this.refuseBadRows(true);
    this.account.totalLines = this.line - 1;
  }

  protected meetBadRow(error: Error, offer: string): void {
    if (!this.options.skipBadRows) this.doubtRow(error, offer);
  }

  /** Refuses the row, now or later. `offer` says how to skip such rows, and is made only if a row would be left. */
  protected doubtRow(error: Error, offer: string): void {
    this.doubt ??= { error, offer, rows: 0 };
    this.refuseBadRows(++this.doubt.rows > MOST_BAD_ROWS);
  }

  private refuseBadRows(isFinal: boolean): void {
    const { doubt, account } = this;
    if (doubt === undefined || !(isFinal || account.usedLines)) return;
    this.doubt = undefined;
    if (account.usedLines) doubt.error.message += ` ${doubt.offer}`;
    throw doubt.error;
  }

  private reportingFirstFault(read: () => void): void {
    try {
      read();
    } catch (error) {
      this.refuseBadRows(true);
      throw error;
    }
    this.refuseBadRows(false);
  }

  /** The block's first whole lines, from the one being read, as far as they have one order of columns. */
  protected alikeLines(block: Buffer): Buffer {
    let end = 0;
    if (this.account.reorderedFrom === Number.POSITIVE_INFINITY) return block;
    for (let { line } = this; line < this.account.reorderedFrom && end < block.length; line++)
      end = block.indexOf(LINE_FEED, end) + 1;
    return end === 0 ? block : block.subarray(0, end);
  }

  /** Reads into `row`, and returns as its `read` does. */
  protected nextRow(block: Buffer, start: number): number {
    const { row, width, options } = this;
    const next = row.read(block, start, options.quotes);
    if (options.quotes !== undefined || (next >= 0 && row.lineCount === 1 && !row.hasBackslashQuote)) return next;
    if (row.hasBackslashQuote && (next < 0 || row.isIrregular || row.lineCount > 1 || row.width !== width)) {
      const escaped = row.read(block, start, "backslash");
      if (escaped >= 0 && !row.isIrregular && (row.width === width || row.count === width)) return escaped;
      row.read(block, start);
    }
    if (next < 0 || row.lineCount === 1) return next;
    if (row.isIrregular) {
      this.account.notes.add("took a quote that opens no cell as plain text");
      return row.read(block, start, "none");
    }
    if (!this.areRows(block.toString("utf8", start, next - 1).split("\n"))) return next;
    throw this.error(
      `A quote here joins ${counted(row.lineCount, "line")} into one row, but each looks like a row of its own.`,
      QUOTES_CURE,
    );
  }

  /** Passes over one line, and returns where the next starts. */
  protected skipLine(block: Buffer, start: number, reason: string): number {
    const end = block.indexOf(LINE_FEED, start);
    const isBlank = reason === "title" && !/[^\s,;]/.test(block.toString("utf8", start, end));
    this.account.leaveOut(isBlank ? "blank" : reason, this.line++);
    return end + 1;
  }

  /** Moves past `row`, which was used unless there is a reason. */
  protected passRow(reason?: string): void {
    const { lineCount } = this.row;
    if (reason === undefined) this.account.use(lineCount);
    else this.account.leaveOut(reason, this.line, lineCount);
    this.line += lineCount;
  }

  protected makePlain(cell: number): void {
    if (!this.options.idsAsWritten && this.row.makePlain(cell)) this.account.notes.add(FLOAT_IDS);
  }

  /** Whether lines that a quote would join all have the table's width, and cells of the same kinds. */
  private areRows(lines: readonly string[]): boolean {
    const { delimiter } = this.row;
    const rows = lines
      .filter((line) => line !== "")
      .map((line) => line.split(delimiter === SPACE ? /[ \t]+/ : String.fromCharCode(delimiter)));
    const [first] = rows;
    const fits = (cell: string, at: number): boolean =>
      first[at].includes('"') || kindOf(first[at]) === "text" || kindOf(cell) === kindOf(first[at]);
    return rows.every((cells) => cells.length === this.width) && rows.every((cells) => cells.every(fits));
  }
}

export const FLOAT_IDS = "read ids such as 2.0 or 1e+05 as whole numbers";
