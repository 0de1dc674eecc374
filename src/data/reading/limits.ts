import { InputError, type InputErrorDetails } from "../../errors.js";
import { LIMITS } from "../../model/limits.js";
import { formatCount } from "./wording.js";

export const READ_LIMITS = {
  ...LIMITS,
  /** A METIS line holds all of a hub's friends. */
  lineBytes: 64 * 2 ** 20,
  idBytes: 1024,
  columns: 4096,
  months: 1200,
} as const;

const NOUNS: Readonly<Record<keyof typeof READ_LIMITS, string>> = {
  users: "users",
  edges: "edges",
  clouds: "clouds",
  usersTimesClouds: "users times clouds",
  lineBytes: "bytes in a line",
  idBytes: "bytes in an id",
  columns: "columns",
  months: "months",
};

export function requireWithinLimit(kind: keyof typeof READ_LIMITS, count: number, place: InputErrorDetails): void {
  if (count <= READ_LIMITS[kind]) return;
  const limit = formatCount(READ_LIMITS[kind]);
  throw new InputError(`This has ${formatCount(count)} ${NOUNS[kind]} or more, and the limit is ${limit}.`, place);
}
