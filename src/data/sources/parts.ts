// A table that lies in several files: a folder of parts, as Spark, Hive and Redshift write it, or numbered shards.

import { basename, dirname, extname, join, relative, sep } from "node:path";
import { InputError } from "../../errors.js";
import { type Account, type LeftOutFile, reportLeftOut } from "../reading/account.js";
import type { SourceOptions } from "../reading/source-options.js";
import { shown, shownList } from "../reading/wording.js";
import { parseFilter } from "../tables/row-filter.js";
import { committedAmong, requireFollowable, requireFollowableAbove, STREAM_LOG } from "./commit-logs.js";
import { asHarmless, byNumbers, isBookkeeping, isFolder, leftOut, namesIn } from "./listing.js";
import { hasGeneratedName, isLikeParts } from "./part-likeness.js";
import { partitionOf } from "./partitions.js";

export const PART_NAME = /^(part|data|shard|chunk)[-_.]?([mr]-)?\d|^\d{4,}(_|\.|$)|^[^=]+=/i;
const SHARD = /^(.*?)(?:[-_.]?(?:part|shard|chunk)?[-_.]?(\d+)(?:-of-(\d+)|(_part_\d+))?)?((?:\.[a-z]\w*)*)$/i;
const PART_NUMBER = /^(?:part|data|shard|chunk)[-_.]?(?:[mr]-)?(\d+)(?=[-_.]|$)|^(\d{4,})(?=[_.]|$)/i;
const DEEPEST = 8;
const HIDDEN = "it is like the parts, but Spark and Hive hide a name that starts with _; rename it to have it read";

export interface PartNumber {
  readonly file: string;
  /** Its path without its number. */
  readonly whole: string;
  readonly number?: number;
  readonly of?: number;
}

export function partNumberOf(file: string): PartNumber {
  // A partitioner's answer is no part of its graph.
  if (/\.part\.\d+$/.test(file)) return { file, whole: file };
  const [, stem, number, of, slicePart, ending] = SHARD.exec(basename(file)) as string[];
  const whole = join(dirname(file), stem + ending || "part");
  // Redshift numbers slices and then their parts.
  return {
    file,
    whole,
    number: number === undefined ? undefined : Number(number),
    of: slicePart ? Number.NaN : of === undefined ? undefined : Number(of),
  };
}

/**
 * Of files that differ only in a number, those that make one table. Beside one with no number, only a sequence that goes
 * on from it does: `edges_2019.csv` is rather an older copy.
 */
export function joinShards(shards: readonly PartNumber[], options: SourceOptions): string[] {
  const plain = shards.filter(({ number }) => number === undefined).map(({ file }) => file);
  const numbered = shards
    .filter(({ number }) => number !== undefined)
    .sort((one, other) => byNumbers(one.file, other.file));
  const [first] = numbered;
  if (first === undefined) return plain;
  const start = first.number as number;
  const gap = numbered.findIndex(({ number }, at) => number !== start + at);
  const files = numbered.map(({ file }) => file);
  if (plain.length > 0) return start > 2 ? plain : [...plain, ...files.slice(0, gap < 0 ? undefined : gap)];
  const lacksSome = first.of === undefined ? gap >= 0 && start <= 2 : numbered.length < first.of;
  if (!lacksSome || options.ignoreCounts) return files;
  const cause = `A part is missing among ${shownList(files.map((file) => basename(file)))}.`;
  throw new InputError(cause, { file: dirname(first.file), cure: "Add it, or pass --ignore-counts." });
}

/** Parts have the names that writers give them, or else numbered ones. Where none has either, any name will do. */
function namesOfParts(names: readonly string[]): (name: string) => boolean {
  if (names.some((name) => PART_NAME.test(name))) return (name) => PART_NAME.test(name);
  const numbered = names.filter((name) => /\d/.test(name.split(".")[0]));
  const wholes = new Set(numbered.map((name) => partNumberOf(name).whole));
  const shards = new Set(numbered);
  return (name) => shards.size < 2 || shards.has(name) || wholes.has(name);
}

async function filesUnder(
  folder: string,
  options: SourceOptions,
  skipped: LeftOutFile[],
  depth: number = 0,
): Promise<string[]> {
  const names = namesIn(folder, options);
  requireFollowable(folder, options);
  const isNamedAsPart = namesOfParts(names.filter((name) => !asHarmless(name)));
  const files: string[] = [];
  const unnamed: string[] = [];
  for (const path of names.map((name) => join(folder, name))) {
    const inside = async (): Promise<string[]> =>
      isFolder(path, options) ? filesUnder(path, options, skipped, depth + 1) : [path];
    if (isBookkeeping(path) || depth > DEEPEST) skipped.push(leftOut(path, "it lies too deep"));
    else if (!asHarmless(path) && isNamedAsPart(basename(path))) files.push(...(await inside()));
    else unnamed.push(...(await inside()));
  }
  const others: string[] = [];
  for (const path of unnamed) {
    if (!(await isLikeParts(path, files, options))) skipped.push(leftOut(path, "not like the other parts"));
    else if (basename(path).startsWith("_")) skipped.push({ file: path, reason: HIDDEN, isHarmless: false });
    else others.push(path);
  }
  const committed = new Set(await committedAmong([...files, ...others], folder, names, options));
  const doubted = others.find(
    (path) => committed.has(path) && !(relative(folder, path) === basename(path) && hasGeneratedName(path)),
  );
  if (doubted !== undefined)
    throw new InputError(
      "This has the parts' columns but is not named like them, so it may be a part or a copy, or hold other rows.",
      {
        file: doubted,
        cure: `To have it read, put it in ${shown(folder)} with a name such as "part-${files.length}". Or else move it out of there.`,
      },
    );
  for (const path of [...files, ...others])
    if (!committed.has(path)) skipped.push(leftOut(path, "the writer's log does not count it"));
  return [...committed];
}

/** Spark skips the number of an empty part, so a gap is no proof of a loss. */
function noteGap(parts: readonly string[], account: Account): void {
  const found = parts.flatMap((part) => PART_NUMBER.exec(basename(part))?.slice(1).filter(Boolean) ?? []);
  const numbers = [...new Set(found.map(Number))].sort((one, other) => one - other);
  const gap = numbers.findIndex((number, at) => number !== numbers[0] + at);
  if (numbers[0] <= 1 && gap > 0)
    account.notes.add(`found no part numbered ${numbers[0] + gap}, which may have been empty, or be missing`);
}

/** The files of a table, in order. Folders such as `status=blocked` answer to the filter as a column would. */
export async function partsOf(file: string, options: SourceOptions, account: Account): Promise<readonly string[]> {
  if (PART_NAME.test(basename(file)) || isFolder(file, options)) requireFollowableAbove(file, options);
  const shards = options.shards?.get(file);
  if (shards !== undefined || !isFolder(file, options)) return shards ?? [file];
  const skipped: LeftOutFile[] = [];
  const conditions = parseFilter(account.role === "edges" ? options.edgesWhere : undefined);
  const all = await filesUnder(file, options, skipped);
  noteGap(all, account);
  const parts = all.filter((part) => {
    const partition = partitionOf(file, part);
    for (const [key, value] of partition)
      account.partitionKeys.set(key, (account.partitionKeys.get(key) ?? new Set<string>()).add(value));
    const isKept = [...partition].every(([key, value]) =>
      conditions.every(({ column, holds }) => column !== key || holds(value)),
    );
    if (isKept) account.partitions.set(part, partition);
    else skipped.push(leftOut(part, "--edges-where rules it out"));
    return isKept;
  });
  for (const [key, values] of account.partitionKeys) {
    if (conditions.every(({ column }) => column !== key))
      account.notes.add(`took the folders of every ${shown(key)}: ${shownList([...values], 5)}`);
  }
  reportLeftOut(file, skipped, options);
  if (parts.length === 0)
    throw new InputError("This folder has no part to read.", {
      file,
      cure: "Name the file or folder that has the rows.",
    });
  return parts;
}

/** The one table or graph among an archive's files. Of several, KONECT's `out.*` wins, and then the one named like the archive. */
export function soleTable(archive: string, options: SourceOptions): { file: string; options: SourceOptions } {
  const paths = [...(options.unpacked?.keys() ?? [])].sort(byNumbers);
  const data =
    paths.length === 1 ? paths : paths.filter((path) => !asHarmless(path) && basename(dirname(path)) !== STREAM_LOG);
  if (data.length === 0) throw new InputError("There is no table or graph in it.", { file: archive });
  const folders = data.map((path) => dirname(path).replace(/([/\\][^/\\]+=[^/\\]*)+$/, ""));
  const kinds = new Set(data.filter((path) => PART_NAME.test(basename(path))).map((path) => extname(path)));
  if (data.length > 1 && new Set(folders).size === 1 && data.every((path) => kinds.has(extname(path)))) {
    const outside = paths.filter((path) => !path.startsWith(folders[0] + sep));
    reportLeftOut(
      archive,
      outside.map((path) => leftOut(path, "not among the parts")),
      options,
    );
    return { file: folders[0], options };
  }
  const wholes = [...new Set(data.map((path) => partNumberOf(path).whole))];
  const stem = (path: string): string => basename(path).split(".")[0].toLowerCase();
  const named = (pattern: RegExp): string[] => wholes.filter((path) => pattern.test(basename(path)));
  const choices = [
    wholes,
    named(/^out\./),
    wholes.filter((path) => stem(path) === stem(partNumberOf(archive).whole)),
    named(/^edge_?(index|list)\.npy$/i),
  ];
  const [whole] = choices.find(({ length }) => length === 1) ?? [];
  if (whole === undefined) {
    const cure = 'Unpack it and name one, or call them "edges" and "users".';
    throw new InputError(
      `It holds several tables or graphs: ${shownList(data.map((path) => relative(archive, path)))}.`,
      { file: archive, cure },
    );
  }
  const parts = joinShards(
    data.map(partNumberOf).filter((shard) => shard.whole === whole),
    options,
  );
  const others = paths.filter((path) => !parts.includes(path));
  reportLeftOut(
    archive,
    others.map((path) => leftOut(path, `only ${shown(basename(parts[0]))} is read`)),
    options,
  );
  return { file: parts[0], options: { ...options, shards: new Map([[parts[0], parts]]) } };
}
