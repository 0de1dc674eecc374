// A file among a table's parts that is not named like them is told by what it holds.
import { basename, extname } from "node:path";
import { headOf } from "../archives/blob.js";
import { bunzip, gunzip } from "../archives/compression.js";
import type { SourceOptions } from "../reading/source-options.js";
import { binaryKind } from "../text/binary-kinds.js";
import { parquetTable } from "../typed/parquet.js";
import { asHarmless, blobOf } from "./listing.js";

/** No person gives a file such a name. */
export const hasGeneratedName = (file: string): boolean =>
  /(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{8}|[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-|[\da-f]{16}/i.test(basename(file));

const isNumber = (word: string): boolean => /^[\d.+-]+$/.test(word);

/** Its columns' names, or the words of its first line. None where it cannot be read. */
async function openingOf(file: string, options: SourceOptions): Promise<readonly string[]> {
  try {
    const blob = await blobOf(file, options);
    const kind = binaryKind(await headOf(blob));
    if (kind === "parquet") return (await parquetTable(file, blob)).names ?? [];
    const unpack = kind === "gzip" ? gunzip : kind === "bzip2" ? bunzip : undefined;
    const start = await headOf(unpack ? { chunks: () => unpack(blob.chunks()) } : blob);
    // Without byte-order marks and the zeros of UTF-16.
    const [line] = start
      .toString("utf8", 0, 4096)
      .replace(/[\0\uFEFF\uFFFD]/g, "")
      .split("\n", 1);
    return line
      .toLowerCase()
      .split(/[\s,;:|"{}]+/)
      .filter(Boolean);
  } catch {
    return [];
  }
}

export async function isLikeParts(file: string, parts: readonly string[], options: SourceOptions): Promise<boolean> {
  const endsAlike = parts.some((part) => extname(part) === extname(file));
  // A README may well open with the columns' names.
  if (asHarmless(file) && !endsAlike) return false;
  if (endsAlike && hasGeneratedName(file)) return true;
  const own = await openingOf(file, options);
  for (const part of parts) {
    const theirs = await openingOf(part, options);
    if (theirs.length === 0) continue;
    const shared = new Set(own.filter((word) => !isNumber(word) && theirs.includes(word)));
    const areRowsAlike =
      own.length === theirs.length && own.every((word, at) => isNumber(word) === isNumber(theirs[at]));
    return shared.size >= 2 || (areRowsAlike && own.some(isNumber) && extname(part) === extname(file));
  }
  return false;
}
