// Looks at an edge list once it is read, for signs that it is something else. Ordinary graphs end each scan early.

import { InputError } from "../../../errors.js";
import type { UserIds } from "../../../model/dataset.js";
import { formatCount, shown } from "../../reading/wording.js";
import { NAMES_TOTALS } from "../../text/cell-values.js";
import type { RawGraph } from "../raw-graph.js";
import type { EdgeLayout } from "./edge-layout.js";
import { checkFirstRow } from "./first-row.js";

export const MISSING_END = "with a missing end";
const FEWEST_ROWS = 5;
const TIME_NAME = /(date|time|timestamp|_at)\b/i;

/** A spreadsheet's row of units under the header, or of totals at the foot: words that only it has, among numbers. */
function marginRow({ ids, pairs, firstLines }: RawGraph): { line: number; word: string; of: string } | undefined {
  const ends = pairs.values;
  const isLoneWord = (at: number, row: number): boolean =>
    !/\d/.test(ids.at(ends[at])) && ends.indexOf(ends[at]) >= row && ends.lastIndexOf(ends[at]) <= row + 1;
  const last = ends.length - 2;
  const isUnits = isLoneWord(0, 0) && isLoneWord(1, 0);
  const word = isUnits ? 0 : [last, last + 1].find((at) => isLoneWord(at, last) && NAMES_TOTALS.test(ids.at(ends[at])));
  if (word === undefined || ![2, 3, 4, 5].every((at) => /\d/.test(ids.at(ends[at])))) return undefined;
  return { line: firstLines.items[ends[word]], word: ids.at(ends[word]), of: isUnits ? "units or types" : "totals" };
}

/** How many users each column names, or undefined as soon as one is in both. */
function separateSides({ ids, pairs }: RawGraph): number[] | undefined {
  const sides = new Uint8Array(ids.size);
  const counts = [0, 0];
  for (let at = 0; at < pairs.length; at++) {
    const user = pairs.items[at];
    if (sides[user] === 0) counts[at & 1]++;
    sides[user] |= 1 + (at & 1);
    if (sides[user] === 3) return undefined;
  }
  return counts;
}

function isMostlyLoops({ pairs: { items, length } }: RawGraph): boolean {
  let others = 0;
  for (let at = 0; at < length && 4 * others < length; at += 2) if (items[at] !== items[at + 1]) others++;
  return 4 * others < length;
}

/** A sign is refused where other columns may hold the edges, and else warned of. */
export function checkEdgeList(raw: RawGraph, layout: EdgeLayout, firstRow: readonly string[], known?: UserIds): void {
  const { ids, file, options, pairs } = raw;
  if (
    pairs.length / 2 + raw.account.rowsLeftOut(MISSING_END) < FEWEST_ROWS ||
    pairs.length < 6 ||
    raw.statesLayout ||
    layout.listSeparator !== undefined
  )
    return;
  if (layout.header === undefined && options.edgeHeader === undefined) checkFirstRow(raw, layout, firstRow, known);
  if (options.edgeColumns !== undefined || options.graphFormat !== undefined) return;
  const line = raw.firstLines.items[0];
  const columns = layout.columns.map((at) => at + 1);
  const margin = marginRow(raw);
  if (
    margin !== undefined &&
    !(known !== undefined && known.indexOf(margin.word) >= 0) &&
    options.edgeHeader !== "no"
  ) {
    throw new InputError(`The row with ${shown(margin.word)} looks like one of ${margin.of}, not like an edge.`, {
      file,
      line: margin.line,
      cure: `Remove it, or pass --edge-columns ${columns.join(",")} to read it as it is.`,
    });
  }
  const suspect = (cause: string, isRefused: boolean): void => {
    const cure = `Name the two columns of friends, or pass --edge-columns ${columns.join(",")} to read it as it is.`;
    if (isRefused) throw new InputError(cause, { file, line, cure });
    options.warn?.(`${file}: ${cause[0].toLowerCase()}${cause.slice(1)}`);
  };
  const both = `columns ${columns.join(" and ")}`;
  if (layout.width >= 5 && ids.size <= 3 && ids.findNumber(0) >= 0) {
    suspect("These rows look like an adjacency matrix, but are not a square of numbers alone.", true);
  }
  if (isMostlyLoops(raw)) {
    suspect(`Most rows have the same id in ${both}, as in a table of users rather than of edges.`, layout.width > 2);
  }
  const sides = separateSides(raw);
  if (sides === undefined) return;
  const [one, other] = [ids.at(pairs.items[0]), ids.at(pairs.items[1])];
  if (known !== undefined && known.indexOf(one) >= 0 && known.indexOf(other) >= 0) return;
  const isNumber = (cell: string): boolean => /^[+-]?[\d.]+$/.test(cell);
  if (sides[1] === 1 && layout.width === 3 && !isNumber(other) && isNumber(one) === isNumber(firstRow[2] ?? "")) {
    suspect(`Column ${columns[1]} is always ${shown(other)}, like a relation between the columns beside it.`, true);
  }
  if (Math.min(...sides) < 2) return;
  const like =
    sides[0] === pairs.length / 2
      ? "a table with one row for each user or event"
      : "links between two kinds of things, such as users and groups";
  suspect(
    `None of the ${formatCount(ids.size)} ids is in both ${both}, so this looks like ${like}.`,
    layout.width > 2 ||
      layout.columns.some((at) => TIME_NAME.test(layout.header?.cells[at] ?? "")) ||
      /^\d+$/.test(one) !== /^\d+$/.test(other),
  );
}
