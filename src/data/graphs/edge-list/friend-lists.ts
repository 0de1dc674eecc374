// A column whose cells each list a user's friends, such as "ben, cho" or "[2, 3]".
import { isNull } from "../../text/cell-values.js";
import type { Pair } from "./column-evidence.js";
import { headingKey, LIST_NAME, type SampleRow } from "./edge-header.js";

const SEPARATORS = [/\s*[,;|]\s*/, /\s+/];
const OWNER_NAME = /^(user|node|person|member|account)?(id)?$/;

export function friendsIn(cell: string, separator: RegExp): string[] {
  const list = cell.replace(/^[[{(]\s*(.*?),?\s*[\]})]$/s, "$1");
  if (/^(none|null|nan|set\(\))?$/i.test(list)) return [];
  return list
    .split(separator)
    .map((id) => id.replace(/^(['"])(.*)\1$/, "$2"))
    .filter((id) => !isNull(id));
}

/** A column lists friends if its cells split into the ids of another, and are no such ids as they stand. */
export function findFriendLists(
  headings: readonly string[],
  rows: readonly SampleRow[],
  guess: Pair,
  isGiven: boolean,
): { columns: Pair; listSeparator: RegExp } | undefined {
  const keys = headings.map(headingKey);
  const named = keys.findIndex((key) => LIST_NAME.test(key));
  const owners = keys.flatMap((key, at) => (key !== "" && OWNER_NAME.test(key) ? [at] : []));
  const owner = owners.find((at) => keys[at] !== "id") ?? owners[0] ?? (named === 0 ? 1 : 0);
  for (const columns of isGiven || named < 0 ? [guess] : [guess, [owner, named] as const]) {
    const users = new Set(rows.map(({ cells }) => cells[columns[0]]));
    const lists = rows.map(({ cells }) => cells[columns[1]] ?? "").filter((cell) => /[\s,;|[{]/.test(cell));
    if (lists.length === 0 || lists.some((cell) => users.has(cell))) continue;
    for (const listSeparator of SEPARATORS) {
      // Where users' own ids have the separator, as "Lee, Ana" does, it separates nothing.
      if ([...users].some((id) => listSeparator.test(id ?? ""))) continue;
      const split = lists.filter((cell) => listSeparator.test(cell) || /^\[\S*\]$/.test(cell));
      if (split.length < lists.length / 2) continue;
      const friends = split.flatMap((cell) => friendsIn(cell, listSeparator));
      const areIds = friends.filter((id) => users.has(id)).length > friends.length / 2;
      const isBlankSeparated = listSeparator === SEPARATORS[1];
      const areNumbers =
        split.length > Number(isBlankSeparated) &&
        users.size === rows.length &&
        friends.every((id) => /^\d+$/.test(id));
      if (areIds || areNumbers || (columns[1] === named && (!isBlankSeparated || users.size === rows.length))) {
        return { columns, listSeparator };
      }
    }
  }
  return undefined;
}
