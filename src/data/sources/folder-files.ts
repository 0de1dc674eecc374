// Gives each file of a dataset folder a role, or a reason why it has none.
import { basename, join } from "node:path";
import { InputError } from "../../errors.js";
import { MANIFEST_FILE } from "../datasets/manifest.js";
import { type LeftOutFile, reportLeftOut } from "../reading/account.js";
import type { SourceOptions } from "../reading/source-options.js";
import { shownList } from "../reading/wording.js";
import { isFolder, leftOut, namesIn } from "./listing.js";
import { joinShards, partNumberOf } from "./parts.js";

const TABLE = String.raw`(\.(csv|tsv|txt|xlsx|parquet|jsonl?|ndjson|np[yz]))?(\.txt)?(\.(gz|bz2|zip))?$`;
/** Backups and what partitioners leave beside a graph do not count. */
const PATTERNS = {
  edges: /^edges(\.(snappy|zstd|gz)\.parquet|(\.(?!(bak|orig|old|hgr|md5|sha\d*)$)\w+)?(\.(gz|bz2|zip))?)$/i,
  users: new RegExp(`^users(\\.(snappy|zstd))?${TABLE}`, "i"),
  clouds: /^clouds\.(csv|tsv|txt)(\.txt)?(\.gz)?$/i,
  reads: new RegExp(`^reads(\\.(snappy|zstd))?${TABLE}`, "i"),
  activity: new RegExp(`^activity${TABLE}`, "i"),
} as const;
export type Role = keyof typeof PATTERNS;

/** What was unpacked or exported goes before the archive, the workbook or the other copy beside it. */
const PACKED_FILE = /\.(bz2|zip|xlsx|parquet|jsonl|ndjson|np[yz])$|^(users|activity|reads)(\.json)?$/i;

export function roleOf(name: string): Role | undefined {
  const whole = basename(partNumberOf(name).whole);
  return (Object.keys(PATTERNS) as Role[]).find((role) => PATTERNS[role].test(role === "clouds" ? name : whole));
}

/** Whether it would be read together with a plain file of its role, or clash with one. */
export function competesWithPlainFile(name: string): boolean {
  return (
    ![undefined, "reads"].includes(roleOf(name)) && !PACKED_FILE.test(name) && (partNumberOf(name).number ?? 0) <= 2
  );
}

export interface FolderFiles extends Partial<Record<Role, string>> {
  readonly shards: ReadonlyMap<string, readonly string[]>;
}

function chooseTable(folder: string, role: Role, paths: readonly string[], options: SourceOptions): string[] {
  const all = paths.map(partNumberOf);
  const preferences = [(file: string) => !PACKED_FILE.test(basename(file)), (file: string) => !isFolder(file, options)];
  let shards = all.some(({ number }) => number === undefined) ? all.filter(({ whole }) => paths.includes(whole)) : all;
  for (const isPreferred of preferences)
    if (shards.some(({ file }) => isPreferred(file))) shards = shards.filter(({ file }) => isPreferred(file));
  const wholes = new Set(shards.map(({ whole }) => whole));
  if (wholes.size <= 1) return joinShards(shards, options);
  throw new InputError(`The folder has ${shownList(shards.map(({ file }) => basename(file)))}.`, {
    file: folder,
    cure: `Keep one ${role} file.`,
  });
}

/** `ignored` are the names that dataset.json sets aside. */
export function findFiles(folder: string, options: SourceOptions, ignored: readonly string[] = []): FolderFiles {
  const names = namesIn(folder, options).filter((name) => name !== MANIFEST_FILE);
  const shards = new Map<string, string[]>();
  const files: Partial<Record<Role, string>> = {};
  for (const role of Object.keys(PATTERNS) as Role[]) {
    const paths = names
      .filter((name) => roleOf(name) === role && !ignored.includes(name))
      .map((name) => join(folder, name));
    const parts = chooseTable(folder, role, paths, options);
    files[role] = parts[0];
    if (parts.length > 1) shards.set(parts[0], parts);
  }
  const used = new Set([...Object.values(files), ...[...shards.values()].flat()]);
  const others = names
    .filter((name) => !used.has(join(folder, name)))
    .map((name): LeftOutFile => {
      const file = join(folder, name);
      if (ignored.includes(name)) return { file, reason: `${MANIFEST_FILE} ignores it`, isHarmless: true };
      return leftOut(file, roleOf(name) === undefined ? NO_ROLE : `another file has the ${roleOf(name)}`);
    });
  if ((files.edges ?? files.reads ?? options.reads) !== undefined) reportLeftOut(folder, others, options);
  return { ...files, shards };
}

export const NO_ROLE = "not named as a part of the dataset";
