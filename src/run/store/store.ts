// A store is a folder:
//   records/KEY.json              a complete run or bound
//   records/KEY.incomplete.json   one that failed or was cut short; it never replaces a complete one
//   records/KEY.limit-5.json      either of them, where a time limit of 5 s may have shaped it
//   unfinished/DIGEST             when a batch of plug-in runs began, until it ends
//   placements/DIGEST.gz          masters, a byte per user; chosen slaves, a byte per user and cloud; or a list of moves
//   replays/KEY.json              a strategy's run on a history
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzipSync, gzip } from "node:zlib";
import { digestOf } from "../../data/digest.js";
import { fileErrorCause } from "../../data/output/file-errors.js";
import { makeWritableFolder } from "../../data/output/make-folder.js";
import { writeOutputFile } from "../../data/output/output-file.js";
import { InputError } from "../../errors.js";
import { budgetOf } from "./budget.js";
import { isFile } from "./code-digest.js";
import type { BoundRecord, RunRecord, StoredRecord, SuccessfulRun } from "./record.js";
import { formatRecord, type ParsedRecord, readRecordFile } from "./record-file.js";

export const DEFAULT_STORE = ".cosplay-bench";

type Warn = (message: string) => void;

/** A run's answer as it was scored. Unless it chose its slaves, they follow from its masters. */
export interface StoredPlacement {
  readonly masters: Uint8Array;
  readonly slaves?: Uint8Array;
}

export const RECORD_NAME = /^[^.]+(?:\.limit-(?<limit>[\d.e+-]+))?(?<incomplete>\.incomplete)?\.json$/;

export function isComplete(record: StoredRecord): boolean {
  return record.status !== "failed" && !record.cutShort;
}

export function byEnd(one: StoredRecord, other: StoredRecord): number {
  return (one.finished ?? "").localeCompare(other.finished ?? "");
}

function readRecord(
  file: string,
  consequence: string,
  warn?: Warn,
  faultIn?: (record: StoredRecord) => string | undefined,
): StoredRecord | undefined {
  const found = readRecordFile(file);
  if (found === undefined) return undefined;
  const fault = typeof found === "string" ? found : (found.damage ?? faultIn?.(found.record));
  if (fault === undefined) return (found as ParsedRecord).record;
  warn?.(`${file} is damaged: ${fault}. ${consequence}`);
  return undefined;
}

export function makeStoreFolders(store: string): void {
  for (const name of ["records", "placements"]) makeWritableFolder(join(store, name));
}

/** Every file is renamed into place whole, so processes can share a store without locks. */
export class Store {
  constructor(
    readonly folder: string,
    private readonly warn?: Warn,
  ) {}

  exists(): boolean {
    return existsSync(join(this.folder, "records"));
  }

  /** Makes the folders, so that a bad path shows before any run rather than after one. */
  create(): void {
    try {
      makeStoreFolders(this.folder);
    } catch (error) {
      throw new InputError(`Runs cannot be stored here: ${fileErrorCause(error)}`, {
        file: this.folder,
        cure: "Give --store a folder that you can write to, on a disk with free space.",
      });
    }
  }

  /** The complete or the incomplete records that may answer a request under this time limit, the latest first. */
  read(key: string, complete: boolean, timeout?: number): StoredRecord[] {
    return [...new Set([undefined, timeout])]
      .flatMap((budget) => readRecord(this.recordFile(key, complete, budget), "It runs again.", this.warn) ?? [])
      .sort((one, other) => byEnd(other, one));
  }

  /** Undefined where they are missing or damaged. */
  readBytes(digest: string): Uint8Array | undefined {
    // A device or a pipe might never end.
    if (!isFile(this.bytesFile(digest))) return undefined;
    try {
      const bytes = new Uint8Array(gunzipSync(readFileSync(this.bytesFile(digest))));
      return digestOf(bytes) === digest ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  async writeBytes(digest: string, bytes: Uint8Array): Promise<void> {
    if (this.readBytes(digest)) return;
    await writeOutputFile(this.bytesFile(digest), await promisify(gzip)(bytes, { level: 1 }));
  }

  readPlacement({ placement = "", chosenSlaves }: SuccessfulRun): StoredPlacement | undefined {
    const masters = this.readBytes(placement);
    const slaves = chosenSlaves === undefined ? undefined : this.readBytes(chosenSlaves);
    return masters && (slaves || chosenSlaves === undefined) ? { masters, slaves } : undefined;
  }

  /** The placement goes first, so that a record never names one that a crash kept from being written. */
  async write(record: StoredRecord, { masters, slaves }: Partial<StoredPlacement> = {}): Promise<void> {
    const { placement, chosenSlaves } = record.status === "ok" ? record : ({} as Partial<SuccessfulRun>);
    if (masters && placement) await this.writeBytes(placement, masters);
    if (slaves && chosenSlaves) await this.writeBytes(chosenSlaves, slaves);
    await writeOutputFile(this.fileOf(record), formatRecord(record));
    if (!isComplete(record)) return;
    for (const budget of new Set([undefined, record.timeLimit])) {
      rmSync(this.recordFile(record.key, false, budget), { force: true });
    }
  }

  /** Removes an outdated record, unless its successor has taken its file. */
  forget(record: StoredRecord, successor: StoredRecord): void {
    if (this.fileOf(record) !== this.fileOf(successor)) rmSync(this.fileOf(record), { force: true });
  }

  private fileOf(record: StoredRecord): string {
    return this.recordFile(record.key, isComplete(record), budgetOf(record));
  }

  private recordFile(key: string, complete: boolean, budget?: number): string {
    const limit = budget === undefined ? "" : `.limit-${budget}`;
    return join(this.folder, "records", `${key}${limit}${complete ? "" : ".incomplete"}.json`);
  }

  private bytesFile(digest: string): string {
    return join(this.folder, "placements", `${digest}.gz`);
  }
}

export interface StoreContents {
  readonly runs: RunRecord[];
  readonly bounds: BoundRecord[];
}

/** A complete record beats an incomplete one, and then the later beats the earlier. */
function supersedes(record: StoredRecord, other: StoredRecord): boolean {
  if (isComplete(record) !== isComplete(other)) return isComplete(record);
  return (record.finished ?? "") > (other.finished ?? "");
}

/** Merges stores: one record per key and budget, failures included, oldest first. Damaged records are reported and left out. */
export async function readStores(folders: readonly string[], { warn }: { warn?: Warn } = {}): Promise<StoreContents> {
  const { shapeFault } = await import("./record-schema.js");
  const faultIn = (record: StoredRecord): string | undefined => shapeFault(record, "allowed");
  const byKey = new Map<string, StoredRecord>();
  for (const folder of folders) {
    const records = join(folder, "records");
    if (!existsSync(records) || !statSync(records).isDirectory()) {
      throw new InputError(existsSync(folder) ? "This is not a store of runs." : "There is no such folder.", {
        file: folder,
        cure: `Give a folder that was the --store of an earlier command; the default is ${DEFAULT_STORE}.`,
      });
    }
    for (const name of readdirSync(records).sort()) {
      if (!RECORD_NAME.test(name)) continue;
      const record = readRecord(join(records, name), "It is left out.", warn, faultIn);
      if (record === undefined) continue;
      const slot = `${record.key} ${budgetOf(record)}`;
      const other = byKey.get(slot);
      if (other === undefined || supersedes(record, other)) byKey.set(slot, record);
    }
  }
  const answered = new Set([...byKey.values()].filter(isComplete).map(({ key }) => key));
  const all = [...byKey.values()].filter(({ key, status }) => status !== "failed" || !answered.has(key)).sort(byEnd);
  return {
    runs: all.filter((record) => record.status !== "bound"),
    bounds: all.filter((record) => record.status === "bound"),
  };
}
