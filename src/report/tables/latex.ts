import { plural, shorten } from "../text.js";
import { BEST_NOTE } from "./best.js";
import { type Block, fitted, naturalWidths, type Ruler, wrap } from "./fit.js";
import { captionLatex, escapeLatex, labelLines, latexWidth } from "./latex-text.js";
import { layOut, notesOf, type Shown, type Table } from "./table.js";

// In points: those of LaTeX's own two-column article, which is narrower than most journals' styles.
const COLUMN = 229;
const PAGE = 469;
/** A table may shrink from 8 pt to 7 pt before it is split. */
const WIDEST = (PAGE * 8) / 7;
const POINTS: Ruler = { gap: 8, width: latexWidth };
/** Of the rows of one float, which cannot break across pages. */
const MOST_LINES = 36;
const HEADING_LINES = 3;
/** Of a cell, which must not outgrow the page. */
const LONGEST_TEXT = 400;
/** Half a page of notes, in characters. The page and the Markdown file have them all. */
const NOTES_ROOM = 3000;

type Row = readonly Shown[];

function linesOf(row: Row, block: Block): string[][] {
  return block.map(({ column, width }) => wrap(shorten(row[column].text, LONGEST_TEXT), width, latexWidth));
}

const heightOf = (row: Row, block: Block): number => Math.max(...linesOf(row, block).map((lines) => lines.length));

function pagesOf(rows: readonly Row[], block: Block): Row[][] {
  const pages: Row[][] = [[]];
  let used = 0;
  for (const row of rows) {
    const height = heightOf(row, block);
    if (used > 0 && used + height > MOST_LINES) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(row);
    used += height;
  }
  return pages;
}

/** Blocks of columns stand under each other in one float, for as long as it has room. */
function floatsOf(rows: readonly Row[], blocks: readonly Block[]): { page: Row[]; block: Block }[][] {
  const floats: ReturnType<typeof floatsOf> = [];
  let used = Number.POSITIVE_INFINITY;
  for (const block of blocks) {
    for (const page of pagesOf(rows, block)) {
      const height = page.reduce((sum, row) => sum + heightOf(row, block), HEADING_LINES);
      if (used + height > MOST_LINES) [floats[floats.length], used] = [[], 0];
      floats[floats.length - 1].push({ page, block });
      used += height;
    }
  }
  return floats;
}

/** `summary` is the first of the rows that sum up the others. */
function tabular(
  headings: Row,
  rows: readonly Row[],
  block: Block,
  aligns: readonly string[],
  summary?: Row,
): string[] {
  const line = (row: Row): string => {
    const cells = linesOf(row, block).map((lines, at) => {
      const { column } = block[at];
      const set = lines.map((text) => (row[column].best ? `\\textbf{${escapeLatex(text)}}` : escapeLatex(text)));
      return set.length === 1
        ? set[0]
        : `\\begin{tabular}[t]{@{}${aligns[column][0]}@{}}${set.join("\\\\")}\\end{tabular}`;
    });
    return `${row === summary ? "    \\midrule\n" : ""}    ${cells.join(" & ")} \\\\`;
  };
  return [
    `  \\sbox0{\\begin{tabular}{@{}${block.map(({ column }) => aligns[column][0]).join("")}@{}}`,
    ...["    \\toprule", line(headings), "    \\midrule", ...rows.map(line), "    \\bottomrule"],
    "  \\end{tabular}}",
    // Widths are estimates, and the document's font is not known.
    "  \\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi",
  ];
}

/** A note is given whole or not at all. */
function notesThatFit(notes: readonly string[]): string[] {
  let room = NOTES_ROOM;
  const kept = notes.filter(({ length }) => {
    if (length > room) return false;
    room -= length;
    return true;
  });
  return kept.length < notes.length
    ? [...kept, `The report has ${plural(notes.length - kept.length, "more note")}.`]
    : kept;
}

/** A float of one column if that fits, else of the page's width, and continued in more if it is larger still. */
export function toLatex(table: Table, label?: string, reportName?: string): string {
  const { headings, aligns, rows } = layOut(table);
  const natural = naturalWidths(table, POINTS).reduce((sum, width) => sum + width + POINTS.gap, -POINTS.gap);
  const environment = natural <= COLUMN ? "table" : "table*";
  const head = headings.map((text) => ({ text }));
  const parts = floatsOf(rows, fitted(table, WIDEST, POINTS)).map((float) =>
    float.flatMap(({ page, block }, at) => [
      ...(at > 0 ? ["  \\par\\smallskip"] : []),
      ...tabular(head, page, block, aligns, rows[rows.length - (table.summaryRows ?? 0)]),
    ]),
  );
  const all = [...(rows.flat().some((cell) => cell.best) ? [BEST_NOTE] : []), ...notesOf(table)];
  const notes = notesThatFit(all).map(captionLatex);
  const floats = parts.flatMap((part, at) => [
    `\\begin{${environment}}`,
    "  \\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}",
    ...(table.title ? [`  \\caption{${captionLatex(table.title)}${at > 0 ? " (continued)" : ""}}`] : []),
    ...(table.title && label ? labelLines("tab", `${label}${at > 0 ? `:part${at + 1}` : ""}`, reportName) : []),
    "  \\smallskip",
    ...part,
    ...(notes.length > 0 ? ["  \\par\\smallskip\\raggedright", ...notes.map((note) => `  ${note}`)] : []),
    `\\end{${environment}}`,
  ]);
  return ["% Needs \\usepackage{booktabs,graphicx}", ...floats, ""].join("\n");
}
