// What every reader reports to: each file, line and column is either used, or left out for a reason.

import { InputError } from "../../errors.js";
import { type ColumnType, type ColumnTypes, isUsableAs } from "./column-types.js";
import type { ReadOptions } from "./read-options.js";
import type { FileReading, ReadColumn } from "./reading.js";
import { counted, shown, shownList } from "./wording.js";

/** Lines that hold no data. They are counted, but are not worth a warning. */
const HARMLESS = ["blank", "comment", "title", "header", "frame"] as const;
const SHOWN_ROWS = 5;

interface Skipped {
  lines: number;
  rows: number;
  readonly firstLine: number;
}

/** The first rows lack a column that counts. `withAllColumns` reads such a table again, where it can. */
export class LateColumns extends InputError {
  names: readonly string[] = [];
}

export const PARTS_CURE = "Give all parts the same columns, or move this one away.";
/** The use of a column that is read, and so checked, only when a history is wanted. */
export const FOR_TIMELINE = "timeline";

const MOST_LATE_COLUMNS = 4096;

/** One table or graph, which may lie in several files. Its readers number the lines as if it were one. */
export class Account {
  /** Phrases for the one warning about it. */
  readonly notes = new Set<string>();
  /** The options that repeat this reading. */
  readonly flags: Record<string, string> = {};
  format: string = "table";
  /** Where the rows come from a source with types: whether it names its columns. A header is then made up as line 1. */
  typed?: "named" | "unnamed";
  unit: "line" | "row" = "line";
  /** The values of folders such as `status=accepted`, by key. */
  readonly partitionKeys = new Map<string, Set<string>>();
  /** By part, the columns that those folders give its rows. */
  readonly partitions = new Map<string, ReadonlyMap<string, string>>();
  /** A reader of rows counts both. One with a grammar leaves `usedLines` alone, and so uses every line. */
  totalLines: number = 0;
  usedLines?: number;
  /** The reader's test of whether it would have read a column that its header lacks. */
  wouldUse?: (heading: string) => boolean;
  /** Where the first part starts that has its columns in another order. Rows from there on tell nothing of the layout. */
  reorderedFrom: number = Number.POSITIVE_INFINITY;
  /** False for a pipe. */
  canReadAgain: boolean = true;
  private readonly types = new Map<string, { readonly type: ColumnType; readonly file: string }[]>();
  /** By heading: the first line that has a column which the header lacks, and a part that lacks one of the header's. */
  private readonly late = new Map<string, number>();
  private readonly lacked = new Map<string, string>();
  private columns?: readonly ReadColumn[];
  private readonly firstRows: Record<string, string>[] = [];
  private readonly skipped = new Map<string, Skipped>();
  private readonly parts: { readonly file: string; readonly firstLine: number }[] = [];

  constructor(
    readonly file: string,
    readonly role: string,
    private readonly options: ReadOptions,
  ) {}

  get madeUpLines(): number {
    return Number(this.typed === "named");
  }

  /** The innermost file that it starts in, whose name may tell its format. */
  get firstPart(): string {
    return this.parts[0]?.file ?? this.file;
  }

  get wantsRows(): boolean {
    return this.firstRows.length < SHOWN_ROWS;
  }

  showRow(row: Record<string, string>): void {
    if (this.wantsRows) this.firstRows.push(row);
  }

  /** `line` is where the readers will see its first line. */
  beginPart(file: string, line: number): void {
    this.parts.push({ file, firstLine: Math.max(1, line - this.madeUpLines) });
  }

  use(lines: number): void {
    this.usedLines = (this.usedLines ?? 0) + lines;
  }

  /** `reason` is one of HARMLESS, or follows "skipped 3 rows". */
  leaveOut(reason: string, line: number, lines: number = 1): void {
    const entry = this.skipped.get(reason) ?? { lines: 0, rows: 0, firstLine: line };
    this.skipped.set(reason, entry);
    entry.lines += lines;
    entry.rows++;
  }

  rowsLeftOut(reason: string): number {
    return this.skipped.get(reason)?.rows ?? 0;
  }

  /** A mistyped heading, or a column that tells friends from foes, would otherwise go unseen. */
  setColumns(columns: readonly ReadColumn[]): void {
    this.columns = columns;
    this.requireUsableTypes();
    const unused = this.unusedHeadings;
    if (unused.length > 0) this.notes.add(`ignored the column${unused.length > 1 ? "s" : ""} ${shownList(unused)}`);
  }

  get headings(): string[] {
    return this.columns?.map(({ heading }) => heading) ?? [];
  }

  get unusedHeadings(): string[] {
    return this.columns?.filter(({ use }) => use === undefined).map(({ heading }) => heading) ?? [];
  }

  /** With those that only later rows or parts have. */
  get allHeadings(): string[] {
    return [...this.headings, ...this.late.keys()];
  }

  private get columnsInUse(): readonly ReadColumn[] {
    return this.columns?.filter(({ use }) => use !== FOR_TIMELINE) ?? [];
  }

  /** `file` is the part whose columns have these types. */
  setTypes(types: ColumnTypes | undefined, file: string): void {
    for (const [heading, type] of types ?? []) {
      const known = this.types.get(heading) ?? [];
      if (known.every((one) => one.type.name !== type.name)) this.types.set(heading, [...known, { type, file }]);
    }
    this.requireUsableTypes();
  }

  meetLateColumn(heading: string, line: number): void {
    if (!this.late.has(heading) && this.late.size < MOST_LATE_COLUMNS) this.late.set(heading, line);
  }

  missColumn(heading: string, part: string): void {
    if (!this.lacked.has(heading)) this.lacked.set(heading, part);
  }

  /** Parts and rows may differ in the columns that nothing uses, and only in those. */
  requireSameColumns(): void {
    for (const { heading, use } of this.columnsInUse) {
      const file = this.lacked.get(heading);
      if (use !== undefined && file !== undefined)
        throw new InputError(`This part lacks the first one's column ${shown(heading)}.`, { file, cure: PARTS_CURE });
    }
    const late = [...this.late.keys()];
    const names = late.filter((heading) => this.wouldUse?.(heading));
    if (names.length > 0) {
      const place = { file: this.file, line: this.late.get(names[0]), cure: "Give them that column too." };
      throw Object.assign(new LateColumns(`The rows before this lack the column ${shown(names[0])}.`, place), {
        names: this.canReadAgain && this.format.startsWith("JSON") ? names : [],
      });
    }
    if (late.length > 0) this.notes.add(`ignored ${shownList(late)}, which the first rows lack`);
  }

  /** Counted from 0. The search starts at the part `from`. */
  partAt(line: number, from: number = 0): number {
    let part = from;
    while (part + 1 < this.parts.length && this.parts[part + 1].firstLine <= line - this.madeUpLines) part++;
    return part;
  }

  private requireUsableTypes(): void {
    for (const { heading, use } of this.columnsInUse) {
      const unfit = use && this.types.get(heading)?.find(({ type }) => !isUsableAs(type, use));
      if (unfit)
        throw new InputError(`The column ${shown(heading)} has the type ${unfit.type.name}, which gives no ${use}.`, {
          file: unfit.file,
          cure: "Save it as a number, a timestamp or text, whichever it stands for.",
        });
    }
  }

  placeOf(line: number): { file: string; line: number } {
    const own = Math.max(1, line - this.madeUpLines);
    const { file, firstLine } = this.parts.findLast((part) => part.firstLine <= own) ?? {
      file: this.file,
      firstLine: 1,
    };
    return { file, line: own - firstLine + 1 };
  }

  /** The same message, with the part and its own line in place of the readers' line. */
  relocated(message: string): string {
    const opening = `${this.file}, line `;
    if (!message.startsWith(opening)) return message;
    return message.slice(opening.length).replace(/^\d+/, (number) => {
      const { file, line } = this.placeOf(Number(number));
      return `${file}, ${this.unit} ${line}`;
    });
  }

  relocate(error: unknown): unknown {
    if (!(error instanceof InputError) || error.file !== this.file || error.line === undefined) return error;
    return Object.assign(error, { message: this.relocated(error.message) }, this.placeOf(error.line));
  }

  /** Reports it. `outcome` opens the warning, if there is one. */
  close(outcome?: string): void {
    const { file, role, format, columns, firstRows, flags, unit, parts } = this;
    const total = this.totalLines - this.madeUpLines;
    const leftOut = Object.fromEntries([...this.skipped].map(([reason, { lines }]) => [reason, lines]));
    if (this.madeUpLines > 0 && this.usedLines !== undefined) leftOut.header = (leftOut.header ?? 0) - 1;
    // A frame reaches the reader as blank lines.
    if (leftOut.frame > 0) leftOut.blank -= leftOut.frame;
    for (const reason of HARMLESS) if (leftOut[reason] === 0) delete leftOut[reason];
    const skips = [...this.skipped]
      .filter(([reason]) => !HARMLESS.some((harmless) => harmless === reason))
      .map(([reason, { rows, firstLine }]) => {
        const place = this.placeOf(firstLine);
        return `skipped ${counted(rows, "row")} ${reason} (from ${unit} ${place.line}${parts.length > 1 ? ` of ${shown(place.file.slice(-60))}` : ""})`;
      });
    const notes = [...(parts.length > 1 ? [`joined ${parts.length} files`] : []), ...this.notes, ...skips];
    if (notes.length > 0) this.options.warn?.(`${file}: ${[outcome ?? [], notes].flat().join("; ")}.`);
    const lines = { total, used: this.usedLines ?? total, leftOut };
    const files = parts.length > 1 ? { parts: parts.map((part) => part.file) } : {};
    this.options.onRead?.({ file, role, format, ...files, lines, columns, firstRows, notes, flags });
  }
}

export interface LeftOutFile {
  readonly file: string;
  readonly reason: string;
  /** Whether it can hold no data that was meant to be read. */
  readonly isHarmless: boolean;
}

export function reportLeftOut(container: string, files: readonly LeftOutFile[], { warn, onRead }: ReadOptions): void {
  for (const { file, reason } of files) onRead?.({ file, leftOut: reason } satisfies FileReading);
  const loud = files.filter(({ isHarmless }) => !isHarmless);
  for (const reason of new Set(loud.map((file) => file.reason))) {
    const names = loud
      .filter((file) => file.reason === reason)
      .map(({ file }) => file.replace(container, "").replace(/^[/\\]/, ""));
    warn?.(`${container}: left out ${shownList(names)}: ${reason}.`);
  }
}
