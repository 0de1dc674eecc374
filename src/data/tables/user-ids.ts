// A table of users may have two columns that could be their ids, such as a row's "id" and "user_id".
import { InputError } from "../../errors.js";
import type { RawGraph } from "../graphs/raw-graph.js";
import { readRawGraph } from "../graphs/read-graph.js";
import type { ReadOptions } from "../reading/read-options.js";
import { shown } from "../reading/wording.js";
import { flagWith, headingOrPosition } from "./column-choice.js";
import { headingKey, ID_NAMES } from "./table-header.js";
import { RespelledTwins, readUsers, USER_COLUMNS, type UsersTable } from "./users.js";

interface Reading {
  readonly users: UsersTable;
  readonly raw: RawGraph;
}

function fits({ users, raw }: Reading): boolean {
  for (let user = 0; user < raw.ids.size; user++) {
    if (users.ids.findFrom(raw.ids, user) < 0 && users.dropped.findFrom(raw.ids, user) < 0) return false;
  }
  return true;
}

function areSame({ ids: one }: UsersTable, { ids: other }: UsersTable): boolean {
  for (let user = 0; user < one.size; user++) if (other.findFrom(one, user) !== user) return false;
  return one.size === other.size;
}

function unlessRefused(error: unknown): undefined {
  if (!(error instanceof InputError || error instanceof RespelledTwins)) throw error;
  return undefined;
}

/** Reads the graph, and takes as ids the column of `first`'s table that its edges use. */
export async function readGraphOfUsers(edges: string, first: UsersTable, options: ReadOptions): Promise<Reading> {
  const reading = { users: first, raw: await readRawGraph(edges, options, first.ids) };
  if (/\bid\s*=/.test(options.userColumns ?? "")) return reading;
  const keys = first.headings.map(headingKey);
  const unused = [...keys.keys()].filter((column) => first.account.unusedHeadings.includes(first.headings[column]));
  if (unused.length === 0) return reading;
  const named = unused.filter((column) => ID_NAMES.includes(keys[column]));
  const readBy = async (column: number): Promise<Reading[]> => {
    const userColumns = [`id=${column + 1}`, options.userColumns].filter(Boolean).join(",");
    const users = await readUsers(first.file, { ...options, userColumns }, first.clouds, false).catch(unlessRefused);
    if (users === undefined || areSame(first, users)) return [];
    const raw = await readRawGraph(edges, options, users.ids).catch(unlessRefused);
    return raw !== undefined && raw.ids.size > 0 && fits({ users, raw }) ? [{ users, raw }] : [];
  };
  const fitting = fits(reading) ? [reading] : [];
  for (const column of named)
    if (fitting.length === 0 || !keys[column].endsWith("name")) fitting.push(...(await readBy(column)));
  const headingOf = ({ users }: Reading): string => shown(first.headings[users.idColumn]);
  const ask = (cause: string, offered: readonly Reading[]): InputError => {
    const choices = offered.map(({ users }) => headingOrPosition(first.headings, users.idColumn));
    const cure = `Pass ${choices.map((choice) => flagWith(USER_COLUMNS, options, { id: choice })).join(" or ")}.`;
    return new InputError(cause, { file: first.file, line: first.headerLine, cure });
  };
  if (fitting.length > 1)
    throw ask(
      `The edges fit both ${fitting.map(headingOf).join(" and ")}, which number the users differently.`,
      fitting,
    );
  // A column that is not named like ids is only offered.
  for (const column of fitting.length > 0 || options.skipUnknownUsers ? [] : unused) {
    const [other] = named.includes(column) ? [] : await readBy(column);
    if (other) throw ask(`The edges do not fit ${headingOf(reading)}, but they fit ${headingOf(other)}.`, [other]);
  }
  const [best = reading] = fitting;
  if (best !== reading)
    best.users.account.notes.add(`took ${headingOf(best)} as the ids after all, because the edges use it`);
  return best;
}
