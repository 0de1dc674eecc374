import { formatNumber } from "../text.js";

export type Tone = "good" | "warning" | "failed";

/** Undefined is an absent value. `value` is what a CSV file gets in place of `text`. A tone only adds colour. */
export type Cell = string | number | undefined | Shown;

export interface Column {
  readonly heading: string;
  /** What a CSV file calls it, where readers need more words or a strategy's name. @default the heading */
  readonly csvHeading?: string;
  /** @default left for the first column, right for the others */
  readonly align?: "left" | "right";
  /** Decimals of a cell that is a number. @default none if it is whole, else 3 */
  readonly digits?: number;
  /**
   * Where room is short, a "name" is repeated like the first column, and "total" and "key" come before the others.
   * The page shades the total. @default "total" for the heading "total"
   */
  readonly role?: "name" | "total" | "key";
  /** What it holds, in a few words. It is said under the table, wherever that is shown. */
  readonly meaning?: string;
}

export interface Table {
  readonly title?: string;
  /** A string is a heading. */
  readonly columns: readonly (Column | string)[];
  readonly rows: readonly (readonly Cell[])[];
  /** How many of the last rows sum up the others. They are set apart, and stay last when the page sorts. */
  readonly summaryRows?: number;
  /** Keeps the page from sorting it. */
  readonly fixedOrder?: boolean;
  /** A falsy value is a note that does not apply. */
  readonly notes?: readonly (string | false | undefined)[];
}

/** A column that says how to fill it. A falsy value in its place is a column that this table does not have. */
export type ColumnOf<Row> = (Column & { cell(row: Row, at: number): Cell }) | false | undefined | "";

/** Keeps each heading beside its cells, so that the two cannot get out of step. */
export function tabulate<Row>(
  rows: readonly Row[],
  given: readonly ColumnOf<Row>[],
): { columns: Column[]; rows: Cell[][] } {
  const columns = given.flatMap((column) => column || []);
  return { columns, rows: rows.map((row, at) => columns.map(({ cell }) => cell(row, at))) };
}

export const ABSENT = "–";

export interface Shown {
  readonly text: string;
  readonly value?: number | string;
  readonly tone?: Tone;
  /** The best feasible value, which LaTeX and the page set in bold. */
  readonly best?: boolean;
  /** A file of the report that the page links it to. */
  readonly link?: string;
}

function show(cell: Cell, digits?: number): Shown {
  if (typeof cell === "object") return cell;
  if (typeof cell === "string") return { text: cell };
  if (cell === undefined || !Number.isFinite(cell)) return { text: ABSENT };
  return { text: formatNumber(cell, digits ?? (Number.isInteger(cell) ? 0 : 3)), value: cell };
}

export function columnsOf(table: Table): Column[] {
  const columns = table.columns.map((column): Column => (typeof column === "string" ? { heading: column } : column));
  return columns.map((column) => (column.heading === "total" ? { role: "total", ...column } : column));
}

export function layOut(table: Table): { headings: string[]; aligns: ("left" | "right")[]; rows: Shown[][] } {
  const columns = columnsOf(table);
  return {
    headings: columns.map((column) => column.heading),
    aligns: columns.map((column, index) => column.align ?? (index === 0 ? "left" : "right")),
    rows: table.rows.map((row) => columns.map((column, index) => show(row[index], column.digits))),
  };
}

/** The meanings of the columns as one note, and then the table's own notes. */
export function notesOf(table: Table): string[] {
  const meanings = columnsOf(table).flatMap(({ heading, meaning }) => (meaning ? `${heading}: ${meaning}.` : []));
  return [...(meanings.length > 0 ? [meanings.join(" ")] : []), ...(table.notes ?? []).flatMap((note) => note || [])];
}
