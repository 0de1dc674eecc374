import { unguarded } from "../output/csv.js";
import { READ_LIMITS } from "../reading/limits.js";
import type { Quoting } from "../reading/read-options.js";
import { isNullAt, plainWhole } from "./cell-values.js";
import { LINE_FEED } from "./line-reader.js";

export const [TAB, SPACE, COMMA, SEMICOLON, BAR] = [9, 32, 44, 59, 124];
const [QUOTE, APOSTROPHE, BACKSLASH, POINT, ZERO] = [34, 39, 92, 46, 48];

/** Without byte-order marks, zero-width spaces or stray blanks, and with accents in one form. */
export function cleaned(text: string): string {
  return text
    .replace(/[\uFEFF\u200B]/g, "")
    .replace(/[\u00A0\u202F]/g, " ")
    .trim()
    .normalize();
}

/** The cells of one delimited row, as ranges of `bytes`. One object serves all rows of a file. */
export class Row {
  bytes: Buffer = Buffer.alloc(0);
  readonly starts = new Int32Array(READ_LIMITS.columns);
  readonly ends = new Int32Array(READ_LIMITS.columns);
  /** Up to the last cell that is not empty. */
  count = 0;
  /** Empty cells included. Cells past the limit on columns are counted but not kept. */
  width = 0;
  /** More than 1 where a quoted cell has line breaks. */
  lineCount = 1;
  /** Whether a quote closed before the end of its cell, and whether one followed a backslash. */
  isIrregular = false;
  hasBackslashQuote = false;
  private quoting: Quoting = "doubled";
  private readonly wasQuoted = new Uint8Array(READ_LIMITS.columns);

  /** SPACE stands for any run of spaces and tabs. */
  constructor(public delimiter: number) {}

  /** Returns where the next row starts, or −1 if the block ends within quotes. */
  read(block: Buffer, start: number, quoting: Quoting = "doubled"): number {
    const opening = quoting === "none" ? -1 : QUOTE;
    const escaping = quoting === "backslash" ? BACKSLASH : -1;
    this.quoting = quoting;
    this.isIrregular = false;
    this.hasBackslashQuote = false;
    const { delimiter, starts, ends } = this;
    const byBlanks = delimiter === SPACE;
    const second = byBlanks ? TAB : delimiter;
    const padding = delimiter === TAB ? SPACE : TAB;
    let at = start;
    let width = 0;
    let unusual = 0;
    this.count = 0;
    this.lineCount = 1;
    for (; ; at++) {
      while (block[at] === SPACE || block[at] === padding) at++;
      if (byBlanks && block[at] === LINE_FEED) break;
      let from = at;
      let closing = -1;
      if (block[at] === opening) {
        for (at++; block[at] !== QUOTE || block[at + 1] === QUOTE; at++) {
          if (at >= block.length) return -1;
          const byte = block[at];
          if (byte === BACKSLASH && block[at + 1] === QUOTE) this.hasBackslashQuote = true;
          unusual |= byte === QUOTE || byte === LINE_FEED || byte === escaping ? 0x80 : byte;
          if (byte === QUOTE || byte === escaping) at++;
          if (block[at] === LINE_FEED) this.lineCount++;
        }
        closing = at;
      }
      for (let byte = block[at]; byte !== delimiter && byte !== second && byte !== LINE_FEED; byte = block[++at]) {
        unusual |= byte;
      }
      let to = at;
      while (to > from && (block[to - 1] === SPACE || block[to - 1] === TAB)) to--;
      const quoted = closing >= 0 && closing === to - 1;
      if (closing >= 0 && !quoted) this.isIrregular = true;
      if (quoted) {
        for (from++, to--; from < to && block[from] <= SPACE; ) from++;
        while (to > from && block[to - 1] <= SPACE) to--;
      }
      if (block[from] === APOSTROPHE) unusual = 0x80;
      if (width < starts.length) {
        starts[width] = from;
        ends[width] = to;
        this.wasQuoted[width] = quoted ? 1 : 0;
        if (to > from) this.count = width + 1;
      }
      width++;
      if (block[at] === LINE_FEED) break;
    }
    this.width = width;
    this.bytes = block;
    if (unusual >= 0x80) this.rewrite();
    return at + 1;
  }

  isEmpty(cell: number): boolean {
    return cell < 0 || cell >= this.count || this.starts[cell] === this.ends[cell];
  }

  isNull(cell: number): boolean {
    return this.isEmpty(cell) || isNullAt(this.bytes, this.starts[cell], this.ends[cell]);
  }

  /** Rewrites a whole number such as 2.0 or 1e+05 as its digits. Returns whether it did. */
  makePlain(cell: number): boolean {
    if (this.isEmpty(cell)) return false;
    const { bytes } = this;
    const start = this.starts[cell];
    const end = this.ends[cell];
    let at = bytes[start] === 45 ? start + 1 : start;
    while (at < end && bytes[at] >= ZERO && bytes[at] <= 57) at++;
    if (at === start || at === end || (bytes[at] !== POINT && bytes[at] !== COMMA && (bytes[at] | 32) !== 101))
      return false;
    if (end === at + 2 && bytes[at] === POINT && bytes[at + 1] === ZERO && bytes[start] > ZERO && at - start < 16) {
      this.ends[cell] = at;
      return true;
    }
    const text = this.text(cell);
    const plain = plainWhole(text);
    if (plain === text) return false;
    this.replaceBy(this.texts().with(cell, plain));
    return true;
  }

  /** Sets the cells from `first` on, which the row itself lacks. */
  extend(first: number, cells: readonly Buffer[]): void {
    const { starts, ends, count } = this;
    let [from, to] = count === 0 ? [0, 0] : [starts[0], ends[0]];
    for (let cell = 1; cell < count; cell++) {
      from = Math.min(from, starts[cell]);
      to = Math.max(to, ends[cell]);
    }
    this.bytes = Buffer.concat([this.bytes.subarray(from, to), ...cells]);
    let at = to - from;
    for (let cell = 0; cell < first + cells.length; cell++) {
      starts[cell] = cell < count ? starts[cell] - from : at;
      if (cell >= first) at += cells[cell - first].length;
      ends[cell] = cell < count ? ends[cell] - from : at;
    }
    this.count = first + cells.length;
  }

  /** Cell i becomes the one at `order[i]`, or an empty one for −1. */
  reorder(order: readonly number[]): void {
    const { starts, ends } = this;
    const ranges = order.map((from) => (this.isEmpty(from) ? [starts[0], starts[0]] : [starts[from], ends[from]]));
    for (const [cell, [start, end]] of ranges.entries()) [starts[cell], ends[cell]] = [start, end];
    this.count = ranges.findLastIndex(([start, end]) => end > start) + 1;
    this.width = order.length;
  }

  /** Whether a cell is a whole number of ordinary length. */
  isDigits(cell: number): boolean {
    const { bytes, starts, ends } = this;
    if (this.isEmpty(cell) || ends[cell] - starts[cell] > 40) return false;
    for (let at = starts[cell]; at < ends[cell]; at++) if (bytes[at] < 48 || bytes[at] > 57) return false;
    return true;
  }

  text(cell: number): string {
    return this.isEmpty(cell) ? "" : this.bytes.toString("utf8", this.starts[cell], this.ends[cell]);
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  /** The rare row with escapes or letters beyond ASCII goes through strings, and back into bytes. */
  private rewrite(): void {
    const escapes = this.quoting === "backslash" ? /\\(["\\])|"(")/g : /"(")()/g;
    const unescaped = (text: string, cell: number): string =>
      this.wasQuoted[cell] ? text.replace(escapes, "$1$2") : text;
    this.replaceBy(this.texts().map((text, cell) => unguarded(cleaned(unescaped(text, cell)))));
  }

  private replaceBy(cells: readonly string[]): void {
    this.bytes = Buffer.from(cells.join(""));
    this.count = cells.findLastIndex((text) => text !== "") + 1;
    let at = 0;
    for (const [cell, text] of cells.entries()) {
      this.starts[cell] = at;
      at += Buffer.byteLength(text);
      this.ends[cell] = at;
    }
  }
}

const probe = new Row(COMMA);

/** The cells of a single line, for telling a file's layout. None if a quote is left open. */
export function splitLine(line: string, delimiter: number, quoting?: Quoting): string[] {
  probe.delimiter = delimiter;
  const block = Buffer.from(`${line}\n`);
  let end = probe.read(block, 0, quoting);
  if (probe.hasBackslashQuote && (end < 0 || probe.isIrregular)) end = probe.read(block, 0, "backslash");
  return end < 0 ? [] : probe.texts();
}

/** Up to `count` whole lines of a block, evenly spread over it. */
export function spreadLines(block: Buffer, count: number): string[] {
  const lines: string[] = [];
  for (let at = 0; at < block.length; ) {
    const end = block.indexOf(LINE_FEED, at);
    if (end < 0) break;
    lines.push(block.toString("utf8", at, end));
    at = block.indexOf(LINE_FEED, Math.max(end, at + Math.floor(block.length / count))) + 1 || block.length;
  }
  return lines;
}

/** The first whole lines of a block. */
export function firstLines(block: Buffer, count: number): string[] {
  let end = 0;
  for (let line = 0; line < count && end < block.length; line++) end = block.indexOf(LINE_FEED, end) + 1;
  return block.toString("utf8", 0, end - 1).split("\n");
}
