// Whether the first row of a list without a header is an edge, judged by the rows below it.
import { InputError } from "../../../errors.js";
import type { UserIds } from "../../../model/dataset.js";
import { shown } from "../../reading/wording.js";
import { COMMA, SPACE, TAB } from "../../text/row.js";
import type { RawGraph } from "../raw-graph.js";
import type { EdgeLayout } from "./edge-layout.js";

const NEXT_ROWS = 4;
const SMALL_ID = 10;
const HEADER_CURE = "Pass --edge-header yes to skip it, or --edge-header no if it is an edge.";

/** Whether the first row states the number of users and of the rows below it. */
function isCountLine({ ids, pairs }: RawGraph, firstRow: readonly string[], newcomers: () => number): boolean {
  const rest = pairs.length / 2 - 1;
  const numbers = firstRow.map(Number);
  if (numbers.length === 3 && numbers[0] === numbers[1] && numbers[2] === rest) return true;
  return [numbers, numbers.toReversed()].some(([users, edges]) => {
    if (numbers.length !== 2 || (edges !== rest && 2 * edges !== rest)) return false;
    if (users === ids.size - newcomers()) return true;
    // Users without friends are counted, but appear in no row.
    let largest = -1;
    for (let at = 2; at < pairs.length; at++) largest = Math.max(largest, ids.numberAt(pairs.items[at]));
    return largest > 0 && users >= largest && (newcomers() > 0 || users === largest);
  });
}

function isolatedEdges({ ids, pairs }: RawGraph): number {
  const degrees = new Int32Array(ids.size);
  const ends = pairs.values;
  for (const user of ends) degrees[user]++;
  let count = 0;
  for (let at = 0; at < ends.length; at += 2) if (degrees[ends[at]] + degrees[ends[at + 1]] === 2) count++;
  return count;
}

/**
 * pandas heads unnamed columns 0,1, which may be users too. A list that truly starts with these two goes on with
 * other small ids, since it is sorted or numbers users as it meets them.
 */
function standingOfZeroOne({ ids, pairs }: RawGraph): "harmless" | "out of place" | "alone" | "in place" {
  const ends = pairs.values;
  for (let at = 2; at < ends.length; at += 2) {
    if (ends[at] + ends[at + 1] === ends[0] + ends[1] && (ends[at] === ends[0] || ends[at] === ends[1]))
      return "harmless";
  }
  const next = ends.subarray(2, 2 + 2 * NEXT_ROWS);
  if (next.every((user) => ids.numberAt(user) > SMALL_ID)) return "out of place";
  return ends.includes(ends[0], 2) ? "in place" : "alone";
}

export function checkFirstRow(raw: RawGraph, layout: EdgeLayout, firstRow: readonly string[], known?: UserIds): void {
  const { ids, file } = raw;
  const ends = raw.pairs.values;
  const line = raw.firstLines.items[0];
  const [one, other] = [ids.at(ends[0]), ids.at(ends[1])];
  const newcomers = (): number => [...new Set([ends[0], ends[1]])].filter((user) => !ends.includes(user, 2)).length;
  const refuse = (what: string): never => {
    throw new InputError(`${shown(one)} and ${shown(other)} look like ${what}, not like friends.`, {
      file,
      line,
      cure: HEADER_CURE,
    });
  };
  if (isCountLine(raw, firstRow, newcomers)) refuse("the numbers of users and edges");
  const isNumbered = firstRow.every((cell, at) => cell === String(at));
  const standing = isNumbered && layout.delimiter !== SPACE ? standingOfZeroOne(raw) : undefined;
  if (standing === "out of place") refuse("a data frame's column numbers");
  if (known !== undefined && known.indexOf(one) >= 0 && known.indexOf(other) >= 0) return;
  if (isNumbered && newcomers() === 2 && ids.findNumber(2) < 0) refuse("a data frame's column numbers");
  if (standing === "alone" && layout.delimiter !== TAB) {
    raw.options.warn?.(
      `${file}, line ${line}: no other row names the user 0. If this is a data frame's header, pass --edge-header yes.`,
    );
    return;
  }
  if (standing === "in place" && layout.delimiter === COMMA)
    raw.notes.add("took the first row as an edge: if 0,1 is a data frame's header, pass --edge-header yes");
  if (newcomers() < 2) return;
  const isAlone = isolatedEdges(raw) === 1;
  const hasDigits = (id: string): boolean => /\d/.test(id);
  const isWords = !hasDigits(one + other);
  if ((isWords && (isAlone || hasDigits(ids.at(ends[2])))) || (known !== undefined && isAlone)) refuse("column names");
  if (!isAlone) return;
  raw.options.warn?.(
    `${file}, line ${line}: no other row names ${shown(one)} or ${shown(other)}. If this is a header, pass --edge-header yes.`,
  );
}
