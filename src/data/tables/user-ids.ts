// A table of users may have two columns that could be their ids, such as a row's "id" and "user_id".
import { InputError } from "../../errors.js";
import type { RawGraph } from "../graphs/raw-graph.js";
import { readRawGraph } from "../graphs/read-graph.js";
import type { ReadOptions } from "../read-options.js";
import { shown } from "../wording.js";
import { RespelledTwins, readUsers, type UsersTable } from "./users.js";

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
  if (first.otherIdColumns.length === 0) return reading;
  const fitting = fits(reading) ? [reading] : [];
  for (const { position, isName } of first.otherIdColumns) {
    if (isName && fitting.length > 0) continue;
    const userColumns = [`id=${position}`, options.userColumns].filter(Boolean).join(",");
    const users = await readUsers(first.file, { ...options, userColumns }, first.clouds, false).catch(unlessRefused);
    if (users === undefined || areSame(first, users)) continue;
    const raw = await readRawGraph(edges, options, users.ids).catch(unlessRefused);
    if (raw !== undefined && raw.ids.size > 0 && fits({ users, raw })) fitting.push({ users, raw });
  }
  const [best = reading, rival] = fitting;
  if (rival !== undefined) {
    const [one, other] = [best, rival].map(({ users }) => users.idHeading);
    throw new InputError(`The edges fit both ${shown(one)} and ${shown(other)}, which number the users differently.`, {
      file: first.file,
      line: first.headerLine,
      cure: `Pass --user-columns ${shown(`id=${one}`)} or --user-columns ${shown(`id=${other}`)}.`,
    });
  }
  if (best !== reading)
    best.users.account.notes.add(`took ${shown(best.users.idHeading)} as the ids after all, because the edges use it`);
  return best;
}
