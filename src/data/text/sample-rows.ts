// The first rows of a table, for telling its layout before its width is known.
import type { Quoting } from "../reading/read-options.js";
import { COMMA, Row } from "./row.js";

export interface SampledRow {
  /** Of its first line. */
  readonly index: number;
  /** Up to the last one that is not empty. */
  readonly cells: string[];
  /** Empty cells included. */
  readonly width: number;
}

const probe = new Row(COMMA);

/** A quoted cell may join lines. `isRow` is asked of each line that would start one. */
export function sampleRows(
  lines: readonly string[],
  delimiter: number,
  quoting?: Quoting,
  isRow = (line: string): boolean => line !== "",
): SampledRow[] {
  const block = Buffer.from(`${lines.join("\n")}\n`);
  const rows: SampledRow[] = [];
  probe.delimiter = delimiter;
  for (let index = 0, at = 0; index < lines.length; ) {
    if (!isRow(lines[index])) {
      at += Buffer.byteLength(lines[index++]) + 1;
      continue;
    }
    let next = probe.read(block, at, quoting);
    const isOdd = (): boolean => next < 0 || probe.isIrregular || probe.lineCount > 1;
    if (probe.hasBackslashQuote && isOdd()) next = probe.read(block, at, "backslash");
    if (next < 0 || (probe.isIrregular && probe.lineCount > 1)) next = probe.read(block, at, "none");
    rows.push({ index, cells: probe.texts(), width: probe.width });
    index += probe.lineCount;
    at = next;
  }
  return rows;
}
