// A file among a table's parts that is not named like them is told by what it holds.
import { basename, extname } from "node:path";
import { constants, gunzipSync } from "node:zlib";
import { headOf } from "../archives/blob.js";
import type { SourceOptions } from "../source-options.js";
import { binaryKind } from "../text/binary-kinds.js";
import { isGzip } from "../text/read-text.js";
import { parquetTable } from "../typed/parquet.js";
import { blobOf } from "./listing.js";

/** No person gives a file such a name. */
const GENERATED_NAME = /(?=[a-f]*\d)[\da-f]{8}/i;

const isNumber = (word: string): boolean => /^[\d.+-]+$/.test(word);

/** Its columns' names, or the words of its first line. None where it cannot be read. */
async function openingOf(file: string, options: SourceOptions): Promise<readonly string[]> {
  try {
    const blob = await blobOf(file, options);
    const head = await headOf(blob);
    if (binaryKind(head) === "parquet") return (await parquetTable(file, blob)).names ?? [];
    const start = isGzip(head) ? gunzipSync(head.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH }) : head;
    const [line] = start.toString("utf8", 0, 4096).split("\n", 1);
    return line.split(/[\s,;:|"{}]+/).filter(Boolean);
  } catch {
    return [];
  }
}

export async function isLikeParts(file: string, parts: readonly string[], options: SourceOptions): Promise<boolean> {
  if (GENERATED_NAME.test(basename(file)) && parts.some((part) => extname(part) === extname(file))) return true;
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
