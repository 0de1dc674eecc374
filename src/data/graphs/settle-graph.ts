// Turns a graph as its file lists it into a simple graph over the dataset's users, and says what that changed.
import { InputError } from "../../errors.js";
import { buildGraph, type Graph } from "../../model/graph.js";
import { type IdTable, plainNumberId } from "../collections/id-table.js";
import { counted, formatCount, shown } from "../reading/wording.js";
import type { RawGraph } from "./raw-graph.js";

/** The users of a table. Edges of those whom it had and dropped are dropped too. */
export interface ListedUsers {
  readonly file: string;
  readonly ids: IdTable;
  readonly dropped?: IdTable;
}

/** Below this share, words among numbers are taken for damage rather than for ids. */
const STRAY_SHARE = 0.02;
const MOST_COMPARED = 100_000;

/** With no table of users to check against, a damaged line would pass as an edge between new users. */
function checkIdsAlike({ ids, firstLines, file, options }: RawGraph): void {
  if (options.idsAsWritten) return;
  let [wordCount, firstWord] = [0, -1];
  let twins: string[] | undefined;
  const byLowerCase = new Map<string, string>();
  for (let user = 0; user < ids.size; user++) {
    if (ids.numberAt(user) >= 0) continue;
    const id = ids.at(user);
    if (!/^\d+$/.test(id) && wordCount++ === 0) firstWord = user;
    if (twins !== undefined) continue;
    const plain = plainNumberId(id.toLowerCase().replace(/^@/, ""));
    if (plain === id) continue;
    const twin = ids.indexOf(plain) >= 0 ? plain : byLowerCase.get(plain);
    if (twin !== undefined) twins = [id, twin];
    else if (byLowerCase.size < MOST_COMPARED) byLowerCase.set(plain, id);
  }
  if (wordCount > 0 && wordCount < ids.size / 2) {
    const cause = `${shown(ids.at(firstWord))} is not a whole number, though ${formatCount(ids.size - wordCount)} of the ${formatCount(ids.size)} ids are.`;
    const line = firstLines.items[firstWord];
    const cure = "Mend the line, or pass --ids-as-written if it is a user.";
    if (wordCount <= STRAY_SHARE * ids.size) throw new InputError(`The id ${cause}`, { file, line, cure });
    options.warn?.(`${file}, line ${line}: the id ${cause} It was read as a user.`);
  }
  if (twins === undefined) return;
  options.warn?.(
    `${file}, line ${firstLines.items[ids.indexOf(twins[0])]}: ids are text, so ${twins.map(shown).join(" and ")} are two users.`,
  );
}

function unknownUser(raw: RawGraph, places: Int32Array, user: number, count: number, users?: ListedUsers): InputError {
  const id = raw.ids.at(user);
  const others = count > 1 ? `, nor ${count === 2 ? "is" : "are"} ${counted(count - 1, "other")}` : "";
  let hint = "";
  if (users !== undefined && plainNumberId(id) !== id && users.ids.indexOf(plainNumberId(id)) >= 0) {
    hint = ` It has ${shown(plainNumberId(id))}, and ids are compared as text.`;
  } else if (users !== undefined && users.ids.indexOf(id.toLowerCase()) >= 0) {
    hint = ` It has ${shown(id.toLowerCase())}, and case counts.`;
  } else if (users !== undefined && users.ids.findNumber(0) < 0 !== raw.ids.findNumber(0) < 0 && count === 1) {
    hint = " One file may count its users from 0 and the other from 1.";
  }
  return new InputError(
    `The user ${shown(id)} is not listed in ${users?.file ?? "the file's nodes"}${others}.${hint}`,
    {
      file: raw.file,
      line: raw.firstLines.items[user],
      cure:
        renumberPairs(raw.pairs.values, places).kept > 0
          ? "To drop the edges of unknown users, pass --skip-unknown-users."
          : "No edge joins two listed users, so the files may name them differently.",
    },
  );
}

function checkStatedEdges(raw: RawGraph, rows: number, loops: number, distinct: () => number): void {
  if (raw.statedEdges === undefined) return;
  const { count, line, listedTwice } = raw.statedEdges;
  if (listedTwice) {
    if (distinct() === count || (distinct() < count && [rows, rows + loops].includes(2 * count))) return;
  } else if ([rows, rows - loops].includes(count) || [distinct(), distinct() + loops].includes(count)) return;
  raw.miscounted("edges", count, listedTwice ? distinct() : rows, line);
}

/** Without a table of users, they are ordered by id, so that neither the format nor the order of lines matters. */
export function settleGraph(raw: RawGraph, users?: ListedUsers): { graph: Graph; ids: IdTable } {
  try {
    return settle(raw, users);
  } catch (error) {
    throw raw.account.relocate(error);
  }
}

function settle(raw: RawGraph, users?: ListedUsers): { graph: Graph; ids: IdTable } {
  const { listed, options, notes, account } = raw;
  for (let at = 0; at < raw.pairs.length && account.wantsRows; at += 2) {
    account.showRow({ user: raw.ids.at(raw.pairs.items[at]), friend: raw.ids.at(raw.pairs.items[at + 1]) });
  }
  const isListed = (user: number): boolean => listed === undefined || listed.items[user] === 1;
  if (users === undefined && listed === undefined) checkIdsAlike(raw);
  const ids = users?.ids ?? raw.ids.select(raw.ids.sortedUsers().filter(isListed));
  const places = new Int32Array(raw.ids.size);
  let [unknownCount, firstUnknown] = [0, -1];
  for (let user = 0; user < places.length; user++) {
    places[user] = ids.findFrom(raw.ids, user);
    if (places[user] >= 0 || (users?.dropped?.findFrom(raw.ids, user) ?? -1) >= 0) continue;
    if (unknownCount++ === 0) firstUnknown = user;
  }
  if (unknownCount > 0 && !options.skipUnknownUsers) throw unknownUser(raw, places, firstUnknown, unknownCount, users);

  const pairs = raw.pairs.values;
  const allKept = !places.includes(-1);
  const distinctInFile =
    allKept || raw.statedEdges === undefined ? undefined : buildGraph(places.length, pairs).edgeCount;
  const rows = pairs.length / 2;
  const { kept, loops } = renumberPairs(pairs, places);
  const graph = buildGraph(ids.size, pairs.subarray(0, 2 * kept));
  checkStatedEdges(raw, rows, loops, () => distinctInFile ?? graph.edgeCount);

  if (rows === 0 && ids.size > 1) notes.add("no user has a friend");
  const merged = kept - graph.edgeCount;
  const isAsDefined = raw.statedEdges?.listedTwice && merged === graph.edgeCount;
  if (merged > 0 && !isAsDefined) notes.add(`merged ${counted(merged, "repeated or reversed edge")}`);
  if (loops > 0) notes.add(`dropped ${counted(loops, "self-loop")}`);
  if (kept + loops < rows) notes.add(`dropped ${counted(rows - kept - loops, "edge")} of unknown or skipped users`);
  account.close(`read ${counted(graph.edgeCount, "edge")}`);
  return { graph, ids };
}

/** Renumbers pairs in place, and moves those that stay to the front. A user whose place is −1 is left out. */
export function renumberPairs(pairs: Int32Array, places: Int32Array): { kept: number; loops: number } {
  let length = 0;
  let loops = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    const one = places[pairs[at]];
    const other = places[pairs[at + 1]];
    if (pairs[at] === pairs[at + 1]) loops++;
    else if (one >= 0 && other >= 0) {
      pairs[length++] = one;
      pairs[length++] = other;
    }
  }
  return { kept: length / 2, loops };
}
