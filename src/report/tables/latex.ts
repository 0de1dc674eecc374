import { shorten } from "../text.js";
import { BEST_NOTE } from "./best.js";
import { type Block, blocksOf, naturalWidths, type Ruler, wrap } from "./fit.js";
import { captionLatex, escapeLatex, latexWidth } from "./latex-text.js";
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
/** Half a page of notes. The page and the Markdown file have them all. */
const MOST_NOTES = 12;
const LONGEST_TEXT = 400;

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

function tabular(headings: Row, rows: readonly Row[], block: Block, aligns: readonly string[]): string[] {
  const line = (row: Row): string => {
    const cells = linesOf(row, block).map((lines, at) => {
      const { column } = block[at];
      const set = lines.map((text) => (row[column].best ? `\\textbf{${escapeLatex(text)}}` : escapeLatex(text)));
      return set.length === 1
        ? set[0]
        : `\\begin{tabular}[t]{@{}${aligns[column][0]}@{}}${set.join("\\\\")}\\end{tabular}`;
    });
    return `    ${cells.join(" & ")} \\\\`;
  };
  return [
    `  \\sbox0{\\begin{tabular}{@{}${block.map(({ column }) => aligns[column][0]).join("")}@{}}`,
    ...["    \\toprule", line(headings), "    \\midrule", ...rows.map(line), "    \\bottomrule"],
    "  \\end{tabular}}",
    // Widths are estimates, and the document's font is not known.
    "  \\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi",
  ];
}

/** A float of one column if that fits, else of the page's width, and continued in more if it is larger still. */
export function toLatex(table: Table, label?: string): string {
  const { headings, aligns, rows } = layOut(table);
  const natural = naturalWidths(table, POINTS).reduce((sum, width) => sum + width + POINTS.gap, -POINTS.gap);
  const environment = natural <= COLUMN ? "table" : "table*";
  const head = headings.map((text) => ({ text }));
  const parts = floatsOf(rows, blocksOf(table, WIDEST, POINTS)).map((float) =>
    float.flatMap(({ page, block }, at) => [
      ...(at > 0 ? ["  \\par\\smallskip"] : []),
      ...tabular(head, page, block, aligns),
    ]),
  );
  const all = [...(rows.flat().some((cell) => cell.best) ? [BEST_NOTE] : []), ...notesOf(table)];
  const more = all.length > MOST_NOTES ? [`The report has ${all.length - MOST_NOTES} more notes.`] : [];
  const notes = [...all.slice(0, MOST_NOTES), ...more].map((note) => captionLatex(shorten(note, LONGEST_TEXT)));
  const floats = parts.flatMap((part, at) => [
    `\\begin{${environment}}`,
    "  \\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}",
    ...(table.title ? [`  \\caption{${captionLatex(table.title)}${at > 0 ? " (continued)" : ""}}`] : []),
    ...(table.title && label ? [`  \\label{tab:${label}${at > 0 ? `:part${at + 1}` : ""}}`] : []),
    "  \\smallskip",
    ...part,
    ...(notes.length > 0 ? ["  \\par\\smallskip\\raggedright", ...notes.map((note) => `  ${note}`)] : []),
    `\\end{${environment}}`,
  ]);
  return ["% Needs \\usepackage{booktabs,graphicx}", ...floats, ""].join("\n");
}
