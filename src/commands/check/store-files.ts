// Reads every record of a store, trusting nothing.
import { basename, join } from "node:path";
import { REPLAYS_FOLDER, type ReplayRecord } from "../../run/replay/replay-record.js";
import type { StoredRecord } from "../../run/store/record.js";
import { readRecordFile } from "../../run/store/record-file.js";
import { isComplete, RECORD_NAME } from "../../run/store/store.js";
import { filesIn } from "./folder-files.js";
import type { Finding } from "./result.js";

export interface RecordFile<Kind = StoredRecord> {
  readonly file: string;
  readonly record: Kind;
  /** Why it does not belong in this file, if it does not. */
  readonly damage?: string;
}

export interface StoreFiles {
  readonly stored: RecordFile[];
  readonly replays: RecordFile<ReplayRecord>[];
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

const replayMisnaming = ({ key }: ReplayRecord, file: string): string | undefined =>
  basename(file) === `${key}.json` ? undefined : "its file is not named as a replay's is";

export async function readStoreFiles(folder: string): Promise<StoreFiles> {
  const { shapeFault } = await import("../../run/store/record-schema.js");
  const { replayShapeFault } = await import("../../run/replay/replay-schema.js");
  const found: StoreFiles = { stored: [], replays: [], malformed: [], unread: [] };
  function take<Kind>(
    file: string,
    taken: RecordFile<Kind>[],
    faultOf: (record: Kind) => string | undefined,
    misnamingOf: (record: Kind, file: string) => string | undefined,
  ): void {
    const read = readRecordFile<Kind>(file) ?? "it leads nowhere";
    const fault = typeof read === "string" ? read : faultOf(read.record);
    if (typeof read === "string" || fault !== undefined)
      found.malformed.push({ name: file, file, status: "malformed", reason: `It is no record: ${fault}.` });
    else taken.push({ file, record: read.record, damage: read.damage ?? misnamingOf(read.record, file) });
  }
  for (const name of filesIn(folder).filter((one) => !OWN_FILES.test(one))) {
    const [home, file] = [/^([^/]+)\/[^./][^/]*\.json$/.exec(name)?.[1], join(folder, name)];
    if (home === "records") take(file, found.stored, (record) => shapeFault(record, "refused"), misnaming);
    else if (home === REPLAYS_FOLDER) take(file, found.replays, replayShapeFault, replayMisnaming);
    else found.unread.push(name);
  }
  return found;
}
