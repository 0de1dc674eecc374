import { digestOf } from "../../data/digest.js";
import { InputError } from "../../errors.js";
import { RECORD_FORMAT, type StoredRecord } from "./record.js";

/** A record's JSON, with a checksum that shows damage even where the result still parses. */
export function formatRecord(record: StoredRecord): string {
  return `${JSON.stringify({ ...record, checksum: digestOf(record) })}\n`;
}

/** Gives the record, or what is wrong with it. Throws for one that a later release wrote. */
export function parseRecord(text: string, file: string, needsChecksum = true): StoredRecord | string {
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
  if (needsChecksum) return checksum === digestOf(record) ? record : "its checksum does not match";
  const isKnown = record.status === "bound" || (["ok", "failed"].includes(record.status) && record.strategy?.label);
  return isKnown && record.dataset?.name && Array.isArray(record.settings?.qosLower)
    ? record
    : "it lacks a part that every record has";
}
