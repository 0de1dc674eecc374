// Fits a table to a width, in a terminal's characters or a page's points, without losing a cell.
import { columnsOf, layOut, type Table } from "./table.js";

/** A word wider than this is a name or a path, which may be broken. */
const LONGEST_WORD = "0".repeat(22);

export interface Ruler {
  width(text: string): number;
  /** What a column takes besides its text. */
  readonly gap: number;
}

/** Some of a table's columns, and the width of each one's text. */
export type Block = readonly { readonly column: number; readonly width: number }[];

/** Breaks at spaces, and within a word that is too long for a line. */
export function wrap(text: string, most: number, width: Ruler["width"]): string[] {
  const lines: string[] = [];
  for (const word of text.split(/(?<!=) (?!=)/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && width(longer) <= most) {
      lines[lines.length - 1] = longer;
      continue;
    }
    lines.push("");
    for (const character of word) {
      if (lines.at(-1) !== "" && width(lines.at(-1) + character) > most) lines.push("");
      lines[lines.length - 1] += character;
    }
  }
  return lines;
}

export function naturalWidths(table: Table, { width }: Ruler): number[] {
  const { headings, rows } = layOut(table);
  return headings.map((heading, at) => rows.reduce((most, row) => Math.max(most, width(row[at].text)), width(heading)));
}

/** One block if the table fits. Otherwise each repeats the columns that name a row, and the first has the key columns. */
export function blocksOf(table: Table, room: number, ruler: Ruler, widths = naturalWidths(table, ruler)): Block[] {
  const span = (block: Block): number => block.reduce((sum, { width }) => sum + width + ruler.gap, 0);
  const all = widths.map((width, column) => ({ column, width }));
  if (span(all) <= room) return [all];

  const columns = columnsOf(table);
  const capped = (block: Block, most: number): Block =>
    block.map(({ column, width }) => ({ column, width: Math.min(width, Math.max(2, Math.floor(most))) }));
  const naming = all.filter(({ column }) => column === 0 || columns[column].role === "name");
  const others = all.filter((one) => !naming.includes(one));
  const names = capped(naming, (others.length > 0 ? 0.45 * room : room) / naming.length - ruler.gap);
  const isKey = ({ column }: Block[number]): number => Number(columns[column].role !== undefined);
  const byWeight = others.toSorted((one, other) => isKey(other) - isKey(one));
  const blocks = [[...names]];
  for (const next of capped(byWeight, room - span(names) - ruler.gap)) {
    const last = blocks[blocks.length - 1];
    if (last.length === names.length || span([...last, next]) <= room) last.push(next);
    else blocks.push([...names, next]);
  }
  return blocks;
}

const longestWord = (text: string, { width }: Ruler): number => Math.max(...text.split(" ").map(width));
const spanOf = (widths: readonly number[], { gap }: Ruler): number =>
  widths.reduce((sum, width) => sum + width + gap, 0);

/** With headings broken at every space, and each cell as wide as `least` says. */
function leastWidths(table: Table, ruler: Ruler, least: Ruler["width"]): number[] {
  const { headings, rows } = layOut(table);
  return headings.map((heading, at) =>
    rows.reduce((most, row) => Math.max(most, least(row[at].text)), longestWord(heading, ruler)),
  );
}

export function fitsUnbroken(table: Table, room: number, ruler: Ruler): boolean {
  return spanOf(leastWidths(table, ruler, ruler.width), ruler) <= room;
}

/** With each cell broken at its spaces. */
function wordWidths(table: Table, ruler: Ruler): number[] {
  const widths = leastWidths(table, ruler, (text) => longestWord(text, ruler));
  return widths.map((width) => Math.min(width, ruler.width(LONGEST_WORD)));
}

/**
 * All columns side by side if they fit, and otherwise in blocks. Headings break first, then names, and last the
 * numbers, which all break alike.
 */
export function fitted(table: Table, room: number, ruler: Ruler): Block[] {
  const { aligns } = layOut(table);
  const [unbroken, words] = [leastWidths(table, ruler, ruler.width), wordWidths(table, ruler)];
  if (spanOf(words, ruler) > room) {
    const numbersBroken = unbroken.map((width, at) => (aligns[at] === "left" ? width : words[at]));
    return blocksOf(table, room, ruler, numbersBroken);
  }
  const namesBroken = words.map((width, at) => (aligns[at] === "left" ? width : unbroken[at]));
  const breaksNumbers = spanOf(namesBroken, ruler) > room;
  const widths = naturalWidths(table, ruler).map((width, at) =>
    breaksNumbers && aligns[at] === "right" ? words[at] : width,
  );
  for (const floors of [unbroken, namesBroken]) {
    while (spanOf(widths, ruler) > room) {
      const loose = widths.map((width, at) => (width > floors[at] ? width : 0));
      if (Math.max(...loose) === 0) break;
      const widest = loose.indexOf(Math.max(...loose));
      widths[widest] = Math.max(floors[widest], widths[widest] - 1);
    }
  }
  return [widths.map((width, column) => ({ column, width }))];
}
