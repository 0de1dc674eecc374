// Each part of a table may have a header, as may files that were joined end to end. Its columns are matched by name.

import { shown, shownList } from "../reading/wording.js";
import { ROW_NAMES } from "../tables/row-names.js";
import type { Row } from "./row.js";
import type { RowReader } from "./row-reader.js";

const lower = (text: string): string => text.toLowerCase();

const markOf = (bytes: Buffer, start: number, end: number): number => (((end - start) & 255) << 8) | bytes[start];

export class LaterHeaders {
  /** For each column of the first header, its place under the last one. Absent while the two are alike. */
  private order?: number[];
  private width = 0;
  private part: number;
  private readonly names: readonly string[];
  /** Each heading's length and first byte, which tell most rows from a header at a glance. */
  private readonly marks = new Uint8Array(1 << 16);
  private readonly used: readonly number[];
  private readonly shift: number;
  private readonly probed: number;

  /** `used` are the columns that are read. `isHeader` tells one that names them in other words. */
  constructor(
    private readonly reader: RowReader,
    private readonly headings: readonly string[],
    used: readonly number[],
    private readonly isHeader?: (cells: readonly string[]) => boolean,
  ) {
    this.names = headings.map(lower);
    this.used = used.filter((column) => column >= 0 && column < headings.length);
    for (const bytes of headings.map((heading) => Buffer.from(heading))) this.marks[markOf(bytes, 0, bytes.length)] = 1;
    this.shift = Number(headings[0] === ROW_NAMES);
    this.probed = Math.max(0, (this.used[0] ?? 0) - this.shift);
    this.part = reader.account.partAt(reader.line);
  }

  get areReordered(): boolean {
    return this.order !== undefined;
  }

  /** Returns whether the row is a header. Any other gets its cells in the order of the first. */
  take(row: Row): boolean {
    const part = this.reader.account.partAt(this.reader.line, this.part);
    const opensPart = part !== this.part;
    if (opensPart) [this.part, this.order] = [part, undefined];
    const hasHeading = this.marks[markOf(row.bytes, row.starts[this.probed], row.ends[this.probed])] === 1;
    if ((opensPart || hasHeading) && this.adopt(row.texts(), opensPart)) return true;
    if (this.order === undefined) return false;
    if (row.count > this.width)
      throw this.reader.error(
        `This row has ${row.count} cells, but its header has ${this.width}.`,
        "Put quotes around a cell that holds the delimiter.",
      );
    row.reorder(this.order);
    return false;
  }

  private adopt(texts: readonly string[], opensPart: boolean): boolean {
    const { names, used, reader } = this;
    const cells = [...(this.shift ? [ROW_NAMES] : []), ...texts];
    const own = cells.map(lower);
    const order = names.map((name, at) => (own[at] === name ? at : own.indexOf(name)));
    const lacking = used.find((column) => order[column] < 0);
    if (lacking !== undefined) {
      const words = own.flatMap((cell) => cell.split(/[,;|\t]/));
      if (!opensPart || !(used.some((column) => words.includes(names[column])) || this.isHeader?.(words))) return false;
      throw reader.error(
        `This part has the columns ${shownList(texts)}, and lacks the first one's ${shown(this.headings[lacking])}.`,
        "Give all parts the same headings and delimiter, or move this one away.",
      );
    }
    const others = cells.filter((_, at) => !order.includes(at));
    // A lone heading may be a user's name.
    if (!opensPart && used.length < 2 && (others.length > 0 || names.length + reader.account.partitionKeys.size < 2))
      return false;
    for (const name of others) reader.account.meetLateColumn(name, reader.line);
    this.order = others.length === 0 && order.every((place, at) => place === at) ? undefined : order;
    this.width = cells.length;
    return true;
  }
}
