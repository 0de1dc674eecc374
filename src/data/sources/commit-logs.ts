// Some writers keep a log of the parts that count, since a folder may also hold those of failed or replaced writes.
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { unescape as unescaped } from "node:querystring";
import { InputError } from "../../errors.js";
import { bytesOf } from "../archives/blob.js";
import type { SourceOptions } from "../reading/source-options.js";
import { shown } from "../reading/wording.js";
import { blobOf, isFolder, namesIn } from "./listing.js";

export const STREAM_LOG = "_spark_metadata";

/** Why the log in a folder cannot be followed, for the data in its entry `inner`, or else for all of it. */
function whyUnfollowable(folder: string, options: SourceOptions, inner?: string): string | undefined {
  const has = (name: string): boolean => isFolder(join(folder, name), options);
  const table = (kind: string): string => `This is ${kind} table, whose files may hold rows that were since removed.`;
  if (has("_delta_log")) return table("a Delta");
  if (has(".hoodie")) return table("a Hudi");
  const metadata = (inner ?? "data") === "data" && has("metadata") ? namesIn(join(folder, "metadata"), options) : [];
  if (metadata.some((name) => /\.metadata\.json(\.gz)?$/.test(name))) return table("an Iceberg");
  const isPartition = inner?.includes("=");
  if (isPartition && has(STREAM_LOG))
    return "Spark's log of the parts that count is followed only for this whole folder.";
  return (isPartition ?? true) && has("_temporary") ? "The job that writes this folder has not finished." : undefined;
}

/** Refuses a folder whose log cannot be followed. */
export function requireFollowable(folder: string, options: SourceOptions, inner?: string): void {
  const cause = whyUnfollowable(folder, options, inner);
  if (cause) throw new InputError(cause, { file: folder, cure: "Write the table anew, as plain Parquet or CSV." });
}

/** A log also governs the folders and parts below it, by whatever link they are reached. */
export function requireFollowableAbove(path: string, options: SourceOptions): void {
  for (let at = existsSync(path) ? realpathSync(path) : path; dirname(at) !== at; at = dirname(at))
    requireFollowable(dirname(at), options, basename(at));
}

const textOf = async (file: string, options: SourceOptions): Promise<string> =>
  String(await bytesOf(await blobOf(file, options)));

function parseLogEntry<Entry>(text: string, file: string): Entry {
  try {
    return Object(JSON.parse(text));
  } catch {
    throw new InputError("This log of the parts that count cannot be read.", {
      file,
      cure: "Copy it again, or remove it to read every part.",
    });
  }
}

/** Spark's streaming writer has a file for each batch, and now and then one that sums up all before it. */
async function streamedParts(log: string, options: SourceOptions): Promise<string[]> {
  const batches = namesIn(log, options).filter((name) => /^\d+(\.compact)?$/.test(name));
  const first = batches.findLastIndex((name) => name.endsWith(".compact"));
  const paths = new Set<string>();
  for (const file of batches.slice(Math.max(0, first)).map((name) => join(log, name))) {
    for (const line of (await textOf(file, options)).split("\n").filter((text) => !/^(v\d+)?\s*$/.test(text))) {
      const { path, action } = parseLogEntry<{ path?: string; action?: string }>(line, file);
      paths[action === "delete" ? "delete" : "add"](unescaped(String(path)));
    }
  }
  return [...paths];
}

/** The addresses of all parts, where Spark or Redshift has listed them. */
async function listedParts(folder: string, names: readonly string[], options: SourceOptions): Promise<string[]> {
  if (names.includes(STREAM_LOG)) return streamedParts(join(folder, STREAM_LOG), options);
  const listed: string[] = [];
  for (const file of names.filter((name) => name.endsWith("manifest")).map((name) => join(folder, name))) {
    const text = isFolder(file, options) ? "" : await textOf(file, options);
    if (!text.includes('"entries"')) continue;
    const { entries } = parseLogEntry<{ entries?: unknown }>(text, file);
    for (const entry of Array.isArray(entries) ? entries : []) listed.push(String(entry?.url));
  }
  return listed;
}

/** Parts may have been unpacked since they were listed. */
const unpacked = (path: string): string => unescaped(path).replace(/\.gz$/, "");

/** Databricks marks the start of each write. Its commit names the parts that it adds, and those that it replaces. */
async function commitsIn(
  folder: string,
  names: readonly string[],
  options: SourceOptions,
): Promise<{ isWithdrawn(file: string): boolean; lost?: string }> {
  const [present, removed, added] = [new Set(names.map(unpacked)), new Set<string>(), new Map<string, Set<string>>()];
  const partsIn = (list: unknown): string[] => [list ?? []].flat().map((name) => unpacked(String(name)));
  for (const file of names.filter((name) => name.startsWith("_committed_")).map((name) => join(folder, name))) {
    const commit = parseLogEntry<{ added?: unknown; removed?: unknown }>((await textOf(file, options)) || "{}", file);
    for (const part of partsIn(commit.removed)) removed.add(part);
    if (commit.added) added.set(file, new Set(partsIn(commit.added)));
  }
  const isWithdrawn = (file: string): boolean => {
    const [name, write] = [unpacked(basename(file)), /-tid-(\d+)-/.exec(basename(file))?.[1]];
    // A task that was tried again leaves a part that the commit beside it does not list.
    if (added.get(join(dirname(file), `_committed_${write}`))?.has(name) === false) return true;
    return removed.has(name) || (present.has(`_started_${write}`) && !present.has(`_committed_${write}`));
  };
  const standing = [...added.values()].flatMap((parts) => [...parts]).filter((part) => !removed.has(part));
  return { isWithdrawn, lost: standing.find((part) => !part.includes("/") && !present.has(part)) };
}

/** Of the files under a folder that has these names in it, those that its logs leave standing. */
export async function committedAmong(
  files: readonly string[],
  folder: string,
  names: readonly string[],
  options: SourceOptions,
): Promise<string[]> {
  const listed = await listedParts(folder, names, options);
  const { isWithdrawn, lost } = await commitsIn(folder, names, options);
  const standing = files.filter((file) => !isWithdrawn(file));
  // The folder may have moved since.
  const byPath = new Map(standing.map((file) => [unpacked(relative(folder, file).replaceAll(sep, "/")), file]));
  const found = listed.map((address) => {
    const steps = unpacked(address).split("/");
    return steps.map((_, first) => byPath.get(steps.slice(first).join("/"))).find(Boolean);
  });
  const missing = lost ?? listed[found.indexOf(undefined)];
  if (missing !== undefined && !options.ignoreCounts) {
    throw new InputError(`The log of this folder's parts lists ${shown(basename(missing))}, which is missing.`, {
      file: folder,
      cure: "Add it, or pass --ignore-counts.",
    });
  }
  if (listed.length === 0 && !names.includes(STREAM_LOG)) return standing;
  const committed = new Set(found);
  return standing.filter((file) => committed.has(file));
}
