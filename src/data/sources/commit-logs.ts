// Some writers keep a log of the parts that count, since a folder may also hold those of failed or replaced writes.
import { basename, join, relative, sep } from "node:path";
import { unescape as unescaped } from "node:querystring";
import { InputError } from "../../errors.js";
import { bytesOf } from "../archives/blob.js";
import type { SourceOptions } from "../source-options.js";
import { shown } from "../wording.js";
import { blobOf, isFolder, namesIn } from "./listing.js";

const NOT_FOLLOWED: Readonly<Record<string, string>> = {
  _temporary: "The job that writes this folder has not finished.",
  _delta_log: "This is a Delta table, whose files may hold rows that were since removed.",
  ".hoodie": "This is a Hudi table, whose files may hold rows that were since removed.",
};
export const STREAM_LOG = "_spark_metadata";

/** Refuses a folder whose log cannot be followed. */
export function requireFollowable(folder: string, names: readonly string[], options: SourceOptions): void {
  const metadata = join(folder, "metadata");
  const isIceberg =
    isFolder(metadata, options) && namesIn(metadata, options).some((name) => name.endsWith(".metadata.json"));
  const cause = isIceberg
    ? "This is an Iceberg table, whose files may hold rows that were since removed."
    : NOT_FOLLOWED[names.find((name) => Object.hasOwn(NOT_FOLLOWED, name)) ?? ""];
  if (cause) throw new InputError(cause, { file: folder, cure: "Write the table anew, as plain Parquet or CSV." });
}

const textOf = async (file: string, options: SourceOptions): Promise<string> =>
  String(await bytesOf(await blobOf(file, options)));

function entryOf<Entry>(text: string, file: string): Entry {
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
      const { path, action } = entryOf<{ path?: string; action?: string }>(line, file);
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
    const { entries } = entryOf<{ entries?: unknown }>(text, file);
    for (const entry of Array.isArray(entries) ? entries : []) listed.push(String(entry?.url));
  }
  return listed;
}

/** Databricks marks the start and the commit of each write, and names the parts that a commit replaces. */
async function withdrawnTest(
  folder: string,
  names: readonly string[],
  options: SourceOptions,
): Promise<(name: string) => boolean> {
  const removed = new Set<unknown>();
  for (const file of names.filter((name) => name.startsWith("_committed_")).map((name) => join(folder, name)))
    for (const name of [entryOf<{ removed?: string[] }>((await textOf(file, options)) || "{}", file).removed].flat())
      removed.add(name);
  const present = new Set(names);
  return (name) => {
    const write = /-tid-(\d+)-/.exec(name)?.[1];
    return removed.has(name) || (present.has(`_started_${write}`) && !present.has(`_committed_${write}`));
  };
}

/** Of the files under a folder that has these names in it, those that its logs leave standing. */
export async function committedAmong(
  files: readonly string[],
  folder: string,
  names: readonly string[],
  options: SourceOptions,
): Promise<string[]> {
  const [listed, isWithdrawn] = [
    await listedParts(folder, names, options),
    await withdrawnTest(folder, names, options),
  ];
  const standing = files.filter((file) => !isWithdrawn(basename(file)));
  if (listed.length === 0 && !names.includes(STREAM_LOG)) return standing;
  // The folder may have moved since, and its parts been unpacked.
  const unpacked = (path: string): string => unescaped(path).replace(/\.gz$/, "");
  const byPath = new Map(standing.map((file) => [unpacked(relative(folder, file).replaceAll(sep, "/")), file]));
  const found = listed.map((address) => {
    const steps = unpacked(address).split("/");
    return steps.map((_, first) => byPath.get(steps.slice(first).join("/"))).find(Boolean);
  });
  if (found.includes(undefined) && !options.ignoreCounts) {
    const name = basename(listed[found.indexOf(undefined)]);
    throw new InputError(`The log of this folder's parts lists ${shown(name)}, which is missing.`, {
      file: folder,
      cure: "Add it, or pass --ignore-counts.",
    });
  }
  const committed = new Set(found);
  return standing.filter((file) => committed.has(file));
}
