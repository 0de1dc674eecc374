// Reads every record of a store, trusting nothing.
import { basename, join } from "node:path";
import type { StoredRecord } from "../../run/store/record.js";
import { readRecordFile } from "../../run/store/record-file.js";
import { isComplete, RECORD_NAME } from "../../run/store/store.js";
import { filesIn } from "./folder-files.js";
import type { Finding } from "./result.js";

export interface RecordFile {
  readonly file: string;
  readonly record: StoredRecord;
  /** Why it does not belong in this file, if it does not. */
  readonly damage?: string;
}

export interface StoreFiles {
  readonly stored: RecordFile[];
  readonly malformed: Finding[];
  readonly unread: string[];
}

/** A placement counts only through a record that names it, and the others say nothing of any run. */
const OWN_FILES = /^(placements\/[^/]+\.gz|unfinished\/[^/]+|\.gitignore)$/;

function misnaming(record: StoredRecord, file: string): string | undefined {
  const groups = RECORD_NAME.exec(basename(file))?.groups;
  if (groups === undefined) return "its file is not named as a record's is";
  if (isComplete(record) === (groups.incomplete !== undefined))
    return "it and its file's name disagree on whether it is complete";
  const fits = groups.limit === undefined || Number(groups.limit) === record.timeLimit;
  return fits ? undefined : "it and its file's name disagree on its time limit";
}

export async function readStoreFiles(folder: string): Promise<StoreFiles> {
  const { shapeFault } = await import("../../run/store/record-schema.js");
  const found: StoreFiles = { stored: [], malformed: [], unread: [] };
  for (const name of filesIn(folder).filter((one) => !OWN_FILES.test(one))) {
    if (!/^records\/[^./][^/]*\.json$/.test(name)) {
      found.unread.push(name);
      continue;
    }
    const file = join(folder, name);
    const read = readRecordFile(file) ?? "it leads nowhere";
    const fault = typeof read === "string" ? read : shapeFault(read.record, "refused");
    if (typeof read === "string" || fault !== undefined)
      found.malformed.push({ name: file, file, status: "malformed", reason: `It is no record: ${fault}.` });
    else found.stored.push({ file, record: read.record, damage: read.damage ?? misnaming(read.record, file) });
  }
  return found;
}
