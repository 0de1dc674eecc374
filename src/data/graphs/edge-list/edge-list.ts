import type { UserIds } from "../../../model/dataset.js";
import { SMALL_ID_LIMIT } from "../../collections/id-table.js";
import { shown } from "../../reading/wording.js";
import { LaterHeaders } from "../../text/later-headers.js";
import { LINE_FEED } from "../../text/line-reader.js";
import { cleaned, firstLines, SPACE, splitLine, spreadLines, TAB } from "../../text/row.js";
import { RowReader } from "../../text/row-reader.js";
import type { RawGraph } from "../raw-graph.js";
import { checkEdgeList, MISSING_END } from "./edge-checks.js";
import { EdgeComments } from "./edge-comments.js";
import { EdgeFilter } from "./edge-filter.js";
import { detectLayout, type EdgeLayout } from "./edge-layout.js";
import { SPACED_IDS_CURE } from "./edge-lookalikes.js";
import { spanCellsOf } from "./edge-spans.js";
import { friendsIn } from "./friend-lists.js";
import { reportLayout } from "./report-layout.js";

const SAMPLE_LINES = 300;
const LONGER_SAMPLE_LINES = 5000;
const BAD_ROW = "with too few or too many cells";
const [HASH, PERCENT, SLASH, ZERO] = [35, 37, 47, 48];

/** SNAP, KONECT, CSV and TSV edge lists. */
export class EdgeListReader extends RowReader {
  private layout?: EdgeLayout;
  private filter?: EdgeFilter;
  private readonly comments: EdgeComments;
  private laterHeaders?: LaterHeaders;
  private firstRow: string[] = [];
  private isEnding = false;

  /** `known` are the users of the dataset's table, which help to tell a header or a comment from an edge. */
  constructor(
    private readonly raw: RawGraph,
    private readonly known?: UserIds,
  ) {
    super(raw.account, raw.options);
    this.comments = new EdgeComments(raw, known);
  }

  protected readLines(block: Buffer): number {
    let at = 0;
    while (this.layout === undefined && at < block.length) {
      const end = block.indexOf(LINE_FEED, at);
      const text = block.toString("utf8", at, end);
      const isBlank = !/[^\s,;]/.test(text);
      at =
        isBlank || this.readComment(text)
          ? this.skipLine(block, at, isBlank ? "blank" : "comment")
          : this.begin(block, at);
    }
    const { layout } = this;
    if (layout === undefined) return at;
    const readsOnlyEnds = !layout.listSeparator && !this.filter && !this.raw.spanCells;
    const leading = layout.columns[0] === 0 && layout.columns[1] === 1 && readsOnlyEnds;
    while (at < block.length) {
      if (leading && !this.laterHeaders?.areReordered) at = this.readSmallNumbers(block, at, layout.delimiter);
      if (at === block.length) break;
      const next = this.readAnyRow(block, at, layout);
      if (next < 0) break;
      at = next;
    }
    return at;
  }

  override end(): void {
    this.isEnding = true;
    super.end();
    this.filter?.requireMatch();
    if (this.layout !== undefined) checkEdgeList(this.raw, this.layout, this.firstRow, this.known);
  }

  /** Settles the layout, and returns where the edges start. */
  private begin(block: Buffer, start: number): number {
    const alike = this.alikeLines(block.subarray(start));
    const lines = firstLines(alike, SAMPLE_LINES);
    const rest = alike.subarray(Buffer.byteLength(lines.join("\n")) + 1);
    const later = spreadLines(rest, SAMPLE_LINES);
    const longer = (): string[] => firstLines(alike, LONGER_SAMPLE_LINES);
    const sample = {
      lines,
      later,
      longer,
      firstLine: this.line,
      isWhole: this.isEnding && rest.length === 0 && start + alike.length === block.length,
    };
    this.layout = detectLayout(sample, this.raw, this.known) ?? {
      delimiter: SPACE,
      columns: [0, 1],
      width: 2,
      rows: [],
    };
    const { header, columns, delimiter, width } = this.layout;
    this.width = Math.max(width, header?.cells.length ?? 0);
    this.filter = EdgeFilter.of(this.raw, this.layout);
    this.raw.spanCells = spanCellsOf(this.raw, this.layout, (cause, cure) => this.error(cause, cure));
    reportLayout(this.raw, this.layout, this.filter?.columns ?? []);
    this.firstRow = splitLine(lines[0], delimiter);
    if (header === undefined) return start;
    // A header of numbers may come again as an edge.
    if (!/^\d+$/.test(header.cells[columns[0]] ?? ""))
      this.laterHeaders = new LaterHeaders(this, header.cells, [
        ...columns,
        ...(this.filter?.columns ?? []),
        ...Object.values(this.raw.spanCells?.columns ?? {}),
      ]);
    let at = start;
    while (this.line <= header.line) at = this.skipLine(block, at, this.line < header.line ? "title" : "header");
    return at;
  }

  /** The hot loop: reads rows that start with two small numbers, and returns where the first other row starts. */
  private readSmallNumbers(block: Buffer, start: number, delimiter: number): number {
    const { raw } = this;
    const second = delimiter === SPACE ? TAB : delimiter;
    const { length } = block;
    let { line } = this;
    let rowStart = start;
    while (rowStart < length) {
      let at = rowStart;
      let one = 0;
      let byte = block[at];
      for (; byte >= ZERO && byte <= 57 && one < SMALL_ID_LIMIT; byte = block[++at]) one = one * 10 + byte - ZERO;
      if (at === rowStart || (byte !== delimiter && byte !== second)) break;
      if (block[rowStart] === ZERO && at > rowStart + 1) break;
      const otherStart = ++at;
      let other = 0;
      for (byte = block[at]; byte >= ZERO && byte <= 57 && other < SMALL_ID_LIMIT; byte = block[++at]) {
        other = other * 10 + byte - ZERO;
      }
      if (at === otherStart || (block[otherStart] === ZERO && at > otherStart + 1)) break;
      if (one >= SMALL_ID_LIMIT || other >= SMALL_ID_LIMIT) break;
      if (byte !== LINE_FEED) {
        if (byte !== delimiter && byte !== second) break;
        // A quoted cell may run over several lines.
        while (byte !== LINE_FEED && byte !== 34) byte = block[++at];
        if (byte !== LINE_FEED) break;
      }
      raw.addEdge(raw.userOfNumber(one, line), raw.userOfNumber(other, line), line);
      line++;
      rowStart = at + 1;
    }
    this.account.use(line - this.line);
    this.line = line;
    return rowStart;
  }

  private readAnyRow(block: Buffer, start: number, layout: EdgeLayout): number {
    const { row } = this;
    let first = start;
    while (block[first] === SPACE || block[first] === TAB) first++;
    if (block[first] === HASH || block[first] === PERCENT || block[first] === SLASH || block[first] === 0xef) {
      const text = block.toString("utf8", first, block.indexOf(LINE_FEED, first));
      // One that has the table's cells may be an edge, of a user such as #ann.
      const isRowLike = splitLine(text, layout.delimiter).length === layout.width && /^[#%/]+[^\s#%/]/.test(text);
      if (this.readComment(text))
        return this.skipLine(block, start, isRowLike ? "that start like a comment" : "comment");
    }
    row.delimiter = layout.delimiter;
    let next = this.nextRow(block, start);
    // Tabs and spaces are often mixed in one file.
    if (next >= 0 && layout.delimiter === TAB && row.count <= 2 && this.isSpaced(block[start] === TAB)) {
      row.delimiter = SPACE;
      next = this.nextRow(block, start);
    }
    if (next < 0) return next;
    const reason =
      row.count === 0
        ? "blank"
        : this.laterHeaders?.take(row)
          ? "header"
          : this.addEdges(layout, next === block.length);
    if (reason === BAD_ROW && !this.options.skipBadRows)
      this.refuseRow(block.toString("utf8", start, Math.min(next - 1, start + 200)), next === block.length);
    if (reason === undefined) this.raw.spanCells?.take(row, this.raw.pairs.length / 2);
    this.passRow(reason);
    return next;
  }

  private isSpaced(isIndented: boolean): boolean {
    const { row } = this;
    if (this.account.typed !== undefined || row.count > 1 + Number(isIndented)) return false;
    return row.width === 1 || row.text(row.count - 1).includes(" ");
  }

  /** Returns the reason if the row gives none. */
  private addEdges({ columns, listSeparator, header }: EdgeLayout, isLast: boolean): string | undefined {
    const { row, raw, line } = this;
    const [one, other] = columns;
    const last = Math.max(one, other);
    // A delimiter within a cell would shift the ends.
    if (last > 1 && row.count > this.width && row.delimiter !== SPACE) return BAD_ROW;
    if (row.width <= last && (listSeparator === undefined || header !== undefined)) return BAD_ROW;
    if (this.filter?.keeps(row) === false) return "that --edges-where rules out";
    if (this.isMissing(one) || (listSeparator === undefined && this.isMissing(other))) {
      return isLast && this.endsAbruptly && row.count <= last ? BAD_ROW : MISSING_END;
    }
    if (listSeparator !== undefined) {
      const user = raw.userOfText(row.text(one), line);
      for (const id of friendsIn(row.text(other), listSeparator)) raw.addEdge(user, raw.userOfText(id, line), line);
      return undefined;
    }
    if (row.count > 3 && row.delimiter === SPACE && other === 1) this.refuseSpacedIds();
    row.ends[other] = this.endBeforeComment(other);
    if (row.isEmpty(other)) return BAD_ROW;
    this.makePlain(one);
    this.makePlain(other);
    const user = raw.userOfBytes(row.bytes, row.starts[one], row.ends[one], line);
    raw.addEdge(user, raw.userOfBytes(row.bytes, row.starts[other], row.ends[other], line), line);
    return undefined;
  }

  /** A listed user may be spelled like a null. */
  private isMissing(cell: number): boolean {
    const { row } = this;
    return row.isNull(cell) && (row.isEmpty(cell) || !(this.options.idsAsWritten || this.isKnown(row.text(cell))));
  }

  private refuseRow(text: string, isLast: boolean): void {
    const { count } = this.row;
    const isTooLong = count > this.width;
    const hasHeader = this.layout?.header !== undefined;
    const cause = isTooLong
      ? `This row has ${count} cells, and others have ${this.width}, so its ids may be in other places.`
      : `An edge needs two user ids, but this line is ${shown(text)}.`;
    const lists = hasHeader ? "" : " If rows list friends, pass --graph-format adjlist.";
    if (!isTooLong && !hasHeader && this.raw.pairs.length === 0)
      throw this.error(cause, `If it is a title or a count, pass --edge-header yes.${lists}`);
    const cure = isTooLong
      ? "Put quotes around a cell that holds the delimiter."
      : `${isLast && this.isEnding ? "The file may be truncated. " : ""}Mend it.${lists}`;
    this.meetBadRow(this.error(cause, cure), "To drop such rows, pass --skip-bad-rows.");
  }

  /** NetworkX ends a row with its attributes in braces, so more than two words before them are parts of ids. */
  private refuseSpacedIds(): void {
    const { bytes, starts, ends, count } = this.row;
    if (bytes[ends[count - 1] - 1] !== 125 || [123, HASH].includes(bytes[starts[2]])) return;
    const isChosen = (this.raw.options.edgeColumns ?? this.raw.options.graphFormat) !== undefined;
    if (!isChosen)
      throw this.error(
        "This row has more than two words before its attributes, so its ids have spaces.",
        SPACED_IDS_CURE,
      );
  }

  /** Where a cell ends, less a comment such as "2 # note" or "2#note". A lone "#" is all comment. */
  private endBeforeComment(cell: number): number {
    const { bytes, starts, ends } = this.row;
    let end = starts[cell];
    const isSign = ends[cell] === end + 1 && (bytes[end] === HASH || bytes[end] === PERCENT);
    while (end < ends[cell] && bytes[end] >= ZERO && bytes[end] <= 57) end++;
    let next = end;
    while (next < ends[cell] && bytes[next] <= SPACE) next++;
    const hasComment = isSign || (end > starts[cell] && next < ends[cell] && bytes[next] === HASH);
    return hasComment && !this.isKnown(this.row.text(cell)) ? end : ends[cell];
  }

  private isKnown(id: string): boolean {
    return this.known !== undefined && this.known.indexOf(id) >= 0;
  }

  private readComment(text: string): boolean {
    return this.comments.read(cleaned(text), this.line);
  }
}
