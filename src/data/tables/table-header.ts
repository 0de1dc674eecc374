// Finds a table's header and delimiter, and where each column is.
import { BAR, COMMA, SEMICOLON, SPACE, splitLine, TAB } from "../text/row.js";
import { findColumn, isPosition, NO_COLUMN } from "./column-choice.js";

/** Per column, its names in lower case without punctuation, the best first. */
export type ColumnNames<Column extends string> = Readonly<Record<Column, readonly string[]>>;

export const ID_NAMES = ["id", "userid", "user", "uid", "nodeid", "node", "vertex", "username", "screenname", "name"];
export const LAT_NAMES = ["lat", "latitude", "homelat", "homelatitude"];
export const LON_NAMES = ["lon", "lng", "long", "longitude", "homelon", "homelng", "homelongitude"];

const MOST_LINES_ABOVE_HEADER = 200;

export interface WantedColumns<Column extends string> {
  readonly names: ColumnNames<Column>;
  readonly required: readonly Column[];
  /** The columns that the user names, by heading or position. */
  readonly chosen: Partial<Record<Column, string>>;
}

export function headingKey(heading: string): string {
  return heading.toLowerCase().replace(/\(.*\)|\[.*\]|[^\p{L}\d]/gu, "");
}

/** Hive puts the table's name before each heading, and JSON that of the object that holds the fields. */
export function unqualified(headings: readonly string[]): string[] {
  const parents = headings.map((heading) => /^\p{L}\w*\.(?=\p{L})/u.exec(heading)?.[0] ?? "");
  const [parent, ...others] = new Set(parents.filter(Boolean));
  const isShared = others.length === 0 && parents.indexOf(parent) < parents.lastIndexOf(parent);
  const bare = headings.map((heading, at) => (isShared ? heading.slice(parents[at].length) : heading));
  return new Set(bare).size === new Set(headings).size ? bare : [...headings];
}

export function choicesOf<Column extends string>({ chosen, required }: WantedColumns<Column>): string[] {
  return Object.entries<string | undefined>(chosen).flatMap(([role, choice]) =>
    choice === undefined || (choice === NO_COLUMN && !required.includes(role as Column)) ? [] : choice,
  );
}

/** Where each column is, or −1. */
export function locateColumns<Column extends string>(
  headings: readonly string[],
  wanted: WantedColumns<Column>,
): Record<Column, number> {
  const keys = headings.map(headingKey);
  const taken = choicesOf(wanted).map((choice) => findColumn(choice, headings));
  const placeAmong = (own: readonly string[], names: readonly string[]): number =>
    own.indexOf(names.find((name) => own.includes(name)) ?? "?");
  const bare = unqualified(headings).map(headingKey);
  const place = (names: readonly string[]): number => placeAmong(placeAmong(keys, names) < 0 ? bare : keys, names);
  const entries = Object.entries<readonly string[]>(wanted.names).map(([column, names]) => {
    const choice = wanted.chosen[column as Column];
    if (choice !== undefined) return [column, findColumn(choice, headings)];
    return [column, taken.includes(place(names)) ? -1 : place(names)];
  });
  return Object.fromEntries(entries);
}

/** The header is the line that names the most columns, under the delimiter that makes it so. */
export function findHeaderLine<Column extends string>(
  lines: readonly string[],
  wanted: WantedColumns<Column>,
  folderKeys: readonly string[],
  typed?: "named" | "unnamed",
): { readonly index: number; readonly delimiter: number } | undefined {
  const choices = choicesOf(wanted);
  let best: { score: number; index: number; delimiter: number } | undefined;
  for (const [index, line] of lines.slice(0, typed ? 1 : MOST_LINES_ABOVE_HEADER).entries()) {
    if (!/[a-z]/i.test(line) && !choices.some(isPosition)) continue;
    const isComment = /^\s*[#%]/.test(line);
    for (const delimiter of typed ? [TAB] : [COMMA, SEMICOLON, TAB, BAR, SPACE]) {
      const cells = splitLine(line, delimiter);
      const columns = locateColumns([...cells, ...folderKeys], wanted);
      const found = Object.values<number>(columns).filter((column) => column >= 0 && column < cells.length).length;
      // Words with spaces between them are a header only if each is a column's name. Else they are a title.
      const isTitle =
        delimiter === SPACE && found < cells.length && choices.length === 0 && !/^"[^"]*"( "[^"]*")+$/.test(line);
      if (isTitle || wanted.required.some((column) => columns[column] < 0)) continue;
      const isDelimited = delimiter !== SPACE && line.includes(String.fromCharCode(delimiter));
      const score = found + (isDelimited ? 0.25 : 0) - (isComment ? 0.5 : 0);
      if (score > (best?.score ?? 0)) best = { score, index, delimiter };
    }
  }
  return best;
}
