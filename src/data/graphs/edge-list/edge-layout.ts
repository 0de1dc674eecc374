// Tells from a sample of an edge list how it is delimited, whether it has a header, and which columns hold the ids.
import { InputError } from "../../../errors.js";
import type { UserIds } from "../../../model/dataset.js";
import { SPREADSHEET_ERROR } from "../../collections/id-table.js";
import { shown } from "../../reading/wording.js";
import { findColumn, headingOrPosition, isPosition, noSuchColumn } from "../../tables/column-choice.js";
import { haveRowNames, ROW_NAMES } from "../../tables/row-names.js";
import { isNull, plainWhole } from "../../text/cell-values.js";
import { BAR, COMMA, SEMICOLON, SPACE, splitLine, TAB } from "../../text/row.js";
import { sampleRows } from "../../text/sample-rows.js";
import type { RawGraph } from "../raw-graph.js";
import { mayBeEnds, type Pair, weighColumns } from "./column-evidence.js";
import { weighStructure } from "./column-structure.js";
import { findHeader, headingKey, MOST_TITLE_LINES, type SampleRow } from "./edge-header.js";
import { refuseOtherRows } from "./edge-lookalikes.js";
import { findFriendLists } from "./friend-lists.js";
import { readHeadings, refuseEndInFolders, refuseOtherKinds } from "./heading-evidence.js";

export interface EdgeLayout {
  readonly delimiter: number;
  readonly columns: Pair;
  /** The header, where there is one. Lines above it are a title. */
  readonly header?: SampleRow;
  /** What separates the friends in the second column, where it lists several. */
  readonly listSeparator?: RegExp;
  /** How many cells the first edge's row has. */
  readonly width: number;
  /** The first rows below any header. */
  readonly rows: readonly SampleRow[];
}

export interface EdgeSample {
  /** The first lines, from `firstLine`. */
  readonly lines: readonly string[];
  readonly firstLine: number;
  /** Lines from further on, evenly spread. */
  readonly later: readonly string[];
  /** More of the first lines, for the tests that need many. */
  longer(): readonly string[];
  /** Whether these are all the lines of the file. */
  readonly isWhole: boolean;
}

const COMMENT = /^\s*(#|%|\/\/|sep=.$)/;
const ROW_ID = /^((row|edge|link)(id|number)?|id|index|idx|unnamed0)$/;
const USER_COLUMN = /^(lat|latitude|preferences|master)$/i;

export const isComment = (line: string): boolean => COMMENT.test(line) && !SPREADSHEET_ERROR.test(line);
const isFilled = (line: string): boolean => /[^\s,;]/.test(line) && !isComment(line);

function chooseDelimiter(lines: readonly string[]): number {
  // Quoted text, a dictionary of attributes and a comment at the end of a line say nothing about the delimiter.
  const plain = lines.map((line) =>
    line
      .replace(/"[^"]*"/g, "q")
      .replace(/\s[{#%].*/, "")
      .slice(0, 4096),
  );
  const splits = (line: string, delimiter: number): boolean => {
    const cells = splitLine(line, delimiter);
    return cells.length >= 2 && !/^\d+\s+\d+(\s|$)/.test(cells[0]);
  };
  const delimiters = [TAB, SEMICOLON, COMMA, BAR];
  const counts = delimiters.map((delimiter) => plain.filter((line) => splits(line, delimiter)).length);
  const most = Math.max(...counts);
  return most > 0 && most >= lines.length / 2 ? delimiters[counts.indexOf(most)] : SPACE;
}

/** The columns that the user names, and the header if she names them by it. */
function chosenColumns(text: string, rows: readonly SampleRow[], file: string): { columns: Pair; header: number } {
  const choices = text.split(",").map((choice) => choice.trim());
  const cure = "Name two, as in user_id,friend_id or 2,3.";
  if (choices.length !== 2 || choices.includes(""))
    throw new InputError(`--edge-columns cannot take ${shown(text)}.`, { cure });
  const top = rows.slice(0, MOST_TITLE_LINES);
  const index = top.findIndex(({ cells }) => choices.every((choice) => findColumn(choice, cells) >= 0));
  if (index < 0) {
    const [{ cells, line }] = rows;
    throw noSuchColumn(choices.find((choice) => findColumn(choice, cells) < 0) ?? "", cells, "--edge-columns", {
      file,
      line,
    });
  }
  const [one, other] = choices.map((choice) => findColumn(choice, rows[index].cells));
  if (one === other) throw new InputError("--edge-columns names one column twice.", { cure });
  return { columns: [one, other], header: choices.every(isPosition) ? -1 : index };
}

/** Cells as they will be understood, so that the evidence does not depend on how nulls and numbers are written. */
const understood = (cells: readonly string[]): string[] => cells.map((cell) => (isNull(cell) ? "" : plainWhole(cell)));

/** Above rows with more cells than it has, as when a time has a space, a header does not say which cell is which. */
const fitsHeader = ({ header, rows }: EdgeLayout): boolean =>
  header !== undefined && rows.filter(({ cells }) => cells.length > header.cells.length).length <= rows.length / 2;

/** How --edge-columns and --edges-where name a column. */
export const choiceOf = (layout: EdgeLayout, column: number): string =>
  headingOrPosition(fitsHeader(layout) ? (layout.header?.cells ?? []) : [], column);

/** Shows each reading on the first rows. */
function twoReadings(
  file: string,
  layout: EdgeLayout,
  readings: readonly Pair[],
  why: string,
  more: string = "",
): InputError {
  const { rows } = layout;
  const edges = (pair: Pair): string =>
    rows
      .slice(0, 3)
      .map(({ cells }) => pair.map((at) => shown(cells[at] ?? "")).join("–"))
      .join(", ");
  const flag = (pair: Pair): string => `--edge-columns ${pair.map((at) => choiceOf(layout, at)).join(",")}`;
  const cure = `Pass ${readings.map(flag).join(" or ")}.${more}`;
  return new InputError(`The first rows may link ${readings.map(edges).join(", or else ")}: ${why}.`, {
    file,
    line: rows[0].line,
    cure,
  });
}

/** The headings, the values and the listed users each suggest a reading. They must leave one. */
function columnsByEvidence(raw: RawGraph, sample: EdgeSample, layout: EdgeLayout, known?: UserIds): Pair {
  const { header, delimiter, rows } = layout;
  // KONECT's and SNAP's comments say that the ids come first.
  if (layout.width < 3 || raw.statesLayout || raw.options.graphFormat !== undefined) return layout.columns;
  const rowsOf = (lines: readonly string[]): string[][] =>
    sampleRows(lines, delimiter, raw.options.quotes, isFilled)
      .filter(({ cells }) => cells.join() !== header?.cells.join())
      .map(({ cells }) => understood(cells));
  const table = [
    ...rows.map(({ cells }) => understood(cells)),
    ...sample.later
      .filter((line) => !line.includes('"') || splitLine(line, delimiter).length === layout.width)
      .flatMap((line) => rowsOf([line])),
  ];
  const named = readHeadings(header?.cells ?? []);
  const allowed = named.length > 1 ? named.filter((pair) => mayBeEnds(table, pair, known)) : named;
  const possible = allowed.length > 0 ? allowed : named;
  if (possible.length > 1)
    throw twoReadings(
      raw.file,
      layout,
      possible.slice(0, 3),
      "the headings suggest each, and the values do not choose",
    );
  const guess = possible[0] ?? layout.columns;
  const isNamed =
    named.length > 0 && fitsHeader(layout) && guess.every((at) => headingKey(header?.cells[at] ?? "") !== "id");
  const namesRowId = ROW_ID.test(headingKey(header?.cells[0] ?? ""));
  const byValues = weighColumns(
    table,
    { run: rows.length, isWhole: sample.isWhole, isNamed, namesRowId },
    guess,
    known,
  );
  const longer = (): string[][] => rowsOf(sample.longer().slice(rows[0].line - sample.firstLine));
  const { columns, doubt, rival } =
    byValues.doubt !== undefined || isNamed ? byValues : weighStructure(longer(), guess, header === undefined);
  if (doubt === undefined) return columns;
  const why = `column ${doubt.column + 1} ${doubt.why}`;
  // Between spaces, further words may be parts of names.
  const mayBeNames =
    delimiter === SPACE && header === undefined && rows[0].cells.filter((cell) => /\p{L}/u.test(cell)).length > 3;
  if (rival !== undefined || mayBeNames) {
    throw twoReadings(
      raw.file,
      layout,
      [columns, rival ?? guess],
      why,
      mayBeNames ? " If ids have spaces, put tabs between them." : "",
    );
  }
  raw.notes.add(`took columns ${columns[0] + 1} and ${columns[1] + 1}, because ${why}`);
  return columns;
}

/** Undefined while the sample holds only comments. */
export function detectLayout(sample: EdgeSample, raw: RawGraph, known?: UserIds): EdgeLayout | undefined {
  const { lines, firstLine } = sample;
  const filled = lines.map((text, index) => ({ text, line: firstLine + index })).filter(({ text }) => isFilled(text));
  if (filled.length === 0) return undefined;
  const { typed } = raw.account;
  const delimiter = typed ? TAB : chooseDelimiter(filled.map(({ text }) => text));
  const { edgeColumns, graphFormat, quotes } = raw.options;
  const edgeHeader = typed ? (typed === "named" ? "yes" : "no") : raw.options.edgeHeader;
  const rows = sampleRows(lines, delimiter, quotes, isFilled).map(({ index, ...row }) => ({
    ...row,
    line: firstLine + index,
  }));
  const chosen = edgeColumns === undefined ? undefined : chosenColumns(edgeColumns, rows, raw.file);
  const found =
    chosen !== undefined && chosen.header >= 0
      ? chosen.header
      : edgeHeader === "no" || typed
        ? -1
        : findHeader(rows, (cells) => readHeadings(cells)[0], known);
  const header: SampleRow | undefined = rows[edgeHeader === "yes" ? Math.max(0, found) : found];
  const below = rows.filter(({ line, cells }) => line > (header?.line ?? 0) && cells.join() !== header?.cells.join());
  const areQuoted = lines[(below[0]?.line ?? 0) - firstLine]?.startsWith('"');
  const lacksCell = header !== undefined && haveRowNames(header.cells, below, areQuoted);
  if (lacksCell) header.cells.unshift(ROW_NAMES);
  const headings = header?.cells ?? [];
  const [named] = readHeadings(headings);
  // A data frame's row numbers come first, under no name.
  const unnamed: Pair = (lacksCell || headings[0] === "") && headings.length > 2 ? [1, 2] : [0, 1];
  const given = lacksCell && edgeColumns !== undefined ? chosenColumns(edgeColumns, rows, raw.file) : chosen;
  const width = Math.max(below[0]?.cells.length ?? 2, headings.length);
  const layout = { delimiter, header, columns: given?.columns ?? named ?? unnamed, width, rows: below };
  const lists = findFriendLists(headings, below, layout.columns, given !== undefined);
  if (lists !== undefined) return { ...layout, ...lists };
  if (given !== undefined) return layout;
  refuseEndInFolders(raw, headings);
  if (raw.options.edgeHeader === undefined && named === undefined && headings.some((cell) => USER_COLUMN.test(cell))) {
    const cure = "Name the folder that has it as users.csv beside edges.txt.";
    throw new InputError("This is a table of users, not of edges.", { file: raw.file, line: header?.line, cure });
  }
  if (below.length === 0) return layout;
  if (graphFormat === undefined && typed === undefined) refuseOtherRows(below, layout, raw.file, known);
  const columns = columnsByEvidence(raw, sample, layout, known);
  if (header !== undefined && graphFormat === undefined) refuseOtherKinds(raw, header, columns);
  return { ...layout, columns };
}
