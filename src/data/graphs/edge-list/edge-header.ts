// Finds an edge list's header, and what its names say.
import type { UserIds } from "../../../model/dataset.js";
import type { Pair } from "./column-evidence.js";

export interface SampleRow {
  readonly line: number;
  readonly cells: string[];
}

const NUMBER = /^[+-]?\d+([.,]\d+)?(e[+-]?\d+)?$/i;
export const FROM = /^(source|src|from|start|follower|sender|requester)(node|user|vertex)?(id)?$/;
export const TO =
  /^(target|tgt|dst|dest|destination|to|end|followee|followed|following|friend|receiver|recipient|addressee)(node|user|vertex)?(id)?$|^fid$/;
export const EITHER = /^(numeric)?((user|node|vertex|person|member|account|name)(id)?|u?id)[12ab]?(id)?$|^[vV][12]$/;
export const LIST_NAME = /^(friend|follower|followee|following|follow|neighbou?r|contact|connection)(s|ids|s?list)$/;
const MADE_UP = /^(?:_c|_?col(?:umn)?[_ ]?|field_?|arr_|[fX]|_)(\d+)_?$/i;
export const MOST_TITLE_LINES = 10;

/** Neo4j and LDBC add types to names, as in ":START_ID(Person)" and "since:DATE". */
export function headingKey(cell: string): string {
  const name = /:(start|end)_id/i.exec(cell)?.[1] ?? cell.replace(/(?<=.):(id|int|long|string)\b.*/i, "");
  return name.toLowerCase().replace(/[^a-z0-9]/g, "");
}

export function namedColumns(cells: readonly string[]): Pair | undefined {
  const keys = cells.map(headingKey);
  // "start" and "end" may be times, and "following" a count, so a name that says more goes first.
  const place = (pattern: RegExp): number => {
    const plain = keys.findIndex((key) => pattern.test(key) && !/^(start|end|following)$/.test(key));
    return plain >= 0 ? plain : keys.findIndex((key) => pattern.test(key));
  };
  const [from, to] = [FROM, TO].map(place);
  const either = keys.flatMap((key, column) => (EITHER.test(key) ? [column] : []));
  // Beside two others, a plain "id" is the edge's own.
  const hasSpare = either.length + Math.sign(from + 1) + Math.sign(to + 1) > 2;
  const ends = hasSpare ? either.filter((at) => keys[at] !== "id") : either;
  const isVague = (at: number): boolean => /^(start|end|following)$/i.test(cells[at] ?? "");
  const named = ends.length >= 2 ? [from, to].filter((at) => !isVague(at)) : [from, to];
  const columns = [...new Set([...named, ...ends])].filter((column) => column >= 0).slice(0, 2);
  return columns.length === 2 ? [Math.min(...columns), Math.max(...columns)] : undefined;
}

/** The index of the header among `rows`, or −1. */
export function findHeader(
  all: readonly SampleRow[],
  endsIn: (cells: readonly string[]) => Pair | undefined,
  known?: UserIds,
): number {
  // Parts that were joined repeat it.
  const rows = all.filter(({ cells }, at) => at < MOST_TITLE_LINES || cells.join() !== all[0].cells.join());
  const shapeOf = (cell: string): string => cell.replace(/\d+/g, "0");
  const isNumeric = ({ cells }: SampleRow): boolean => cells.slice(0, 2).some((cell) => NUMBER.test(cell));
  const isEdge = ({ cells }: SampleRow): boolean =>
    known !== undefined && cells.slice(0, 2).some((cell) => known.indexOf(cell) >= 0);
  // pandas numbers columns that have no names, and leaves its index unnamed.
  const isFrameHeader = ({ cells }: SampleRow): boolean =>
    cells.length > 2 && cells.every((cell, at) => cell === (at === 0 ? "" : String(at - 1)));
  const frameHeader = rows.slice(0, MOST_TITLE_LINES).findIndex(isFrameHeader);
  if (frameHeader >= 0) return frameHeader;
  // Spark, DuckDB, BigQuery and NumPy make up names for columns that have none.
  const isMadeUp = ({ cells }: SampleRow): boolean =>
    cells.length > 1 &&
    cells.every((cell, at) => MADE_UP.exec(cell)?.[1] === String(at + Number(!/0_?$/.test(cells[0]))));
  const [{ cells: first }] = rows;
  if (isMadeUp(rows[0]) && !rows.some(({ cells }) => cells.join() !== first.join() && MADE_UP.test(cells[0] ?? "")))
    return 0;
  for (const [index, row] of rows.slice(0, MOST_TITLE_LINES).entries()) {
    if (isEdge(row) || (isNumeric(row) && row.cells.slice(0, 2).every((cell) => NUMBER.test(cell)))) break;
    const keys = row.cells.map(headingKey);
    const namesList = keys.some((key) => EITHER.test(key)) && keys.some((key) => LIST_NAME.test(key));
    const columns = endsIn(row.cells) ?? (namesList ? [0, 1] : undefined);
    if (columns === undefined) continue;
    // "user1 user2" is an edge if others like it follow.
    const shapes = columns.map((column) => shapeOf(row.cells[column]));
    const others = rows.filter(({ cells }) => cells.join() !== row.cells.join());
    if (!others.some(({ cells }) => columns.some((column) => shapes.includes(shapeOf(cells[column] ?? "")))))
      return index;
  }
  // Column names that are not known by name still stand out above rows of numbers or of known users.
  const rest = rows.filter(({ cells }) => cells.join() !== first.join());
  const standsOut = (cell: string, column: number): boolean =>
    /^(\p{L}|$)/u.test(cell) && rest.every(({ cells }) => /^[+-]?\d/.test(cells[column] ?? ""));
  const comesAgain = rest.some(({ cells }) => cells.slice(0, 2).some((cell) => first.slice(0, 2).includes(cell)));
  const isWords = first.length > 1 && first.every((cell) => !/^[+-]?\d/.test(cell));
  if (isWords && rest.length > 0 && !comesAgain && !isEdge(rows[0]) && first.some(standsOut)) return 0;
  const firstEdge = rows.findIndex((row) => isNumeric(row) || isEdge(row));
  if (firstEdge < 1 || firstEdge > MOST_TITLE_LINES) return -1;
  const below = rows.slice(firstEdge);
  const allNumbers = below.every(({ cells }) => cells.slice(0, 2).every((cell) => NUMBER.test(cell)));
  return (allNumbers && firstEdge <= Math.max(1, below.length / 4)) || (firstEdge === 1 && isEdge(below[0]))
    ? firstEdge - 1
    : -1;
}
