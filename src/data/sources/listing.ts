// The files in a folder, on disk or within an open archive.

import { readdirSync, statSync } from "node:fs";
import { stat } from "node:fs/promises";
import { basename, join, sep } from "node:path";
import { type Blob, fileBlob } from "../archives/blob.js";
import { explainFileError } from "../output/file-errors.js";
import type { LeftOutFile } from "../reading/account.js";
import type { SourceOptions } from "../reading/source-options.js";

const CLUTTER = /^([._]|Thumbs\.db$|desktop\.ini$|~\$)|\.crc$|manifest$|_\$folder\$$/i;
const BOOKKEEPING = "a program's own bookkeeping";
const ABOUT_THE_DATA =
  /^(read.?me|notes?\.|about\.|licen[sc]e|citation|changelog|meta\.|ent\.)|\.(md|html?|pdf|bib|png|jpe?g|md5|sha\d*)$/i;

export const byNumbers = (one: string, other: string): number => {
  const [first, second] = [one, other].map((name) => name.replace(/\d+/g, (digits) => digits.padStart(20, "0")));
  return first < second ? -1 : Number(first > second);
};

export function isFolder(path: string, { unpacked }: SourceOptions): boolean {
  if (unpacked?.has(path)) return false;
  for (const entry of unpacked?.keys() ?? []) if (entry.startsWith(path + sep)) return true;
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export async function blobOf(file: string, { unpacked }: SourceOptions): Promise<Blob> {
  const status = unpacked?.has(file) ? undefined : await stat(file);
  return unpacked?.get(file) ?? fileBlob(file, status?.isFile() ? status.size : undefined);
}

/** Of its files and folders, in order. */
export function namesIn(folder: string, { unpacked }: SourceOptions): string[] {
  const start = join(folder, sep);
  const packed = [...(unpacked?.keys() ?? [])].filter((path) => path.startsWith(start));
  if (packed.length > 0)
    return [...new Set(packed.map((path) => path.slice(start.length).split(sep)[0]))].sort(byNumbers);
  try {
    return readdirSync(folder).sort(byNumbers);
  } catch (error) {
    throw explainFileError(error, folder, "read");
  }
}

/** Hidden files, and those that writers keep beside their parts. Some of these repeat the parts' columns or rows. */
export const isBookkeeping = (file: string): boolean =>
  asHarmless(file)?.reason === BOOKKEEPING && !/^_.*\.(csv|tsv|txt|jsonl?|parquet)(\.gz)?$/i.test(basename(file));

/** Where a name shows that the file holds no data. */
export function asHarmless(file: string): LeftOutFile | undefined {
  // A folder such as `kind=manifest` holds a column's value.
  if (/^[^.][^=]*=/.test(basename(file)) && !file.endsWith("$folder$")) return undefined;
  if (CLUTTER.test(basename(file)) || file.includes(`__MACOSX${sep}`))
    return { file, reason: BOOKKEEPING, isHarmless: true };
  return ABOUT_THE_DATA.test(basename(file)) ? { file, reason: "it is about the data", isHarmless: true } : undefined;
}

export const leftOut = (file: string, reason: string): LeftOutFile =>
  asHarmless(file) ?? { file, reason, isHarmless: false };
