import CliTable from "cli-table3";
import { plainLine } from "../text.js";
import { blocksOf, fitsUnbroken, fitted, type Ruler, wrap } from "./fit.js";
import { layOut, notesOf, type Table, type Tone } from "./table.js";

const ANSI: Readonly<Record<Tone | "heading", number>> = { heading: 1, good: 32, warning: 33, failed: 31 };
/** What an answer keeps to where the width is not known. */
const BRIEF_WIDTH = 80;
const DOUBLE_WIDTH =
  /[\u1100-\u115F\u2E80-\uD7A3\uF900-\uFAFF\uFE30-\uFF60\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/gu;

const CHARACTERS: Ruler = { gap: 3, width: (text) => [...text].length + (text.match(DOUBLE_WIDTH)?.length ?? 0) };

function wantsColour(): boolean {
  return process.stdout.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** A pipe has no width, unless COLUMNS gives it one. */
function terminalWidth(): number {
  return (process.stdout.isTTY && process.stdout.columns) || Number(process.env.COLUMNS) || Number.POSITIVE_INFINITY;
}

export interface TerminalOptions {
  readonly colour?: boolean;
  readonly width?: number;
  /** Breaks cells to keep all columns side by side. Otherwise what is too wide is stacked below. */
  readonly brief?: boolean;
}

/** Broken at spaces, to fit the terminal. */
export function toParagraph(
  text: string,
  { colour = wantsColour(), width = terminalWidth() }: TerminalOptions = {},
  bold = false,
): string {
  const lines = wrap(plainLine(text), width, CHARACTERS.width);
  return lines.map((line) => (bold && colour ? `\u001b[${ANSI.heading}m${line}\u001b[0m` : line)).join("\n");
}

/** With its title above and its notes below, and no final line break. */
export function toTerminal(
  table: Table,
  { colour = wantsColour(), width = terminalWidth(), brief = false }: TerminalOptions = {},
): string {
  const { headings, aligns, rows } = layOut(table);
  const paint = (text: string, most: number, tone?: Tone | "heading"): string => {
    const plain = plainLine(text);
    const lines = CHARACTERS.width(plain) <= most ? [plain] : wrap(plain, most, CHARACTERS.width);
    return lines.map((line) => (colour && tone ? `\u001b[${ANSI[tone]}m${line}\u001b[0m` : line)).join("\n");
  };
  const room = (Number.isFinite(width) ? width : BRIEF_WIDTH) - 1;
  // Cells lose half of their padding before any is broken.
  const tight = brief && !fitsUnbroken(table, room, CHARACTERS);
  const narrowed = brief ? fitted(table, room, tight ? { ...CHARACTERS, gap: 2 } : CHARACTERS) : [];
  // A pipe has room for a table that would have to be split.
  const isNarrowed = narrowed.length === 1 || (brief && Number.isFinite(width));
  const blocks = isNarrowed ? narrowed : blocksOf(table, width - 1, CHARACTERS);
  const grids = blocks.map((block) => {
    const grid = new CliTable({
      head: block.map(({ column, width }) => paint(headings[column], width, "heading")),
      colAligns: block.map(({ column }) => aligns[column]),
      style: { head: [], border: [], compact: true, "padding-right": tight && isNarrowed ? 0 : 1 },
    });
    for (const row of rows)
      grid.push(block.map(({ column, width }) => paint(row[column].text, width, row[column].tone)));
    return grid.toString();
  });
  const title = table.title === undefined ? [] : [paint(table.title, width)];
  return [...title, ...grids, ...notesOf(table).map((note) => paint(note, width))].join("\n");
}
