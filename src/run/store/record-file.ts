import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { digestOf } from "../../data/digest.js";
import { InputError } from "../../errors.js";
import { RECORD_FORMAT, type StoredRecord } from "./record.js";

/** A record's JSON, with a checksum that shows damage even where the result still parses. */
export function formatRecord(record: { readonly key: string }): string {
  return `${JSON.stringify({ ...record, checksum: digestOf(record) })}\n`;
}

export interface ParsedRecord<Kind = StoredRecord> {
  /** As the file has it. Only `shapeFault` can tell whether it is what its type says. */
  readonly record: Kind;
  /** Why it does not belong in this file, if it does not. */
  readonly damage?: string;
}

/** Gives what the file holds, or why that is no JSON. Throws for a record that a later release wrote. */
function parseRecord<Kind>(text: string, file: string): ParsedRecord<Kind> | string {
  let parsed: unknown;
  try {
    // trim() also drops a byte-order mark.
    parsed = JSON.parse(text.trim());
  } catch {
    return text === "" ? "it is empty" : "it is not valid JSON";
  }
  const { checksum, ...record } = Object(parsed);
  if (Number.isInteger(record.format) && record.format > RECORD_FORMAT) {
    throw new InputError(`This record has format ${record.format}, and this release reads format ${RECORD_FORMAT}.`, {
      file,
      cure: "Upgrade cosplay-bench.",
    });
  }
  if (checksum !== digestOf(record)) return { record, damage: "its checksum does not match" };
  return record.key === basename(file).split(".")[0] ? { record } : { record, damage: "it holds another run" };
}

/** The same from a file. Undefined where there is none. */
export function readRecordFile<Kind = StoredRecord>(file: string): ParsedRecord<Kind> | string | undefined {
  try {
    // A device or a pipe might never end.
    return statSync(file).isFile() ? parseRecord(readFileSync(file, "utf8"), file) : "it is not a file";
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    return code === "ENOENT" || code === "ENOTDIR" ? undefined : `reading it fails with ${code}`;
  }
}
