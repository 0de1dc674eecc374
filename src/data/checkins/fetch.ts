import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { cacheFolder, type DownloadOptions, downloadGzip, withoutPassword } from "../downloads/download.js";
import type { ReadOptions } from "../reading/read-options.js";
import { shown } from "../reading/wording.js";
import { checkFile, SNAP_RECORDS } from "./checksums.js";
import {
  type CheckInNetwork,
  checkImportOptions,
  type ImportOptions,
  type ImportResult,
  readNetwork,
  selectUsers,
} from "./import.js";

export const SNAP_DATASETS = ["gowalla", "brightkite"] as const;
export const SNAP_ADDRESS = "https://snap.stanford.edu/data/";
export const SNAP_CREDIT = "E. Cho, S. A. Myers and J. Leskovec, KDD 2011, from the Stanford Network Analysis Project";

export interface FetchOptions extends ImportOptions, DownloadOptions {
  /** The address of a folder with SNAP's files. @default SNAP's own */
  readonly mirror?: string;
  /** Where downloads are kept. @default cosplay-bench in $XDG_CACHE_HOME or ~/.cache */
  readonly cacheDir?: string;
  /** Downloads the files even if they are in the cache. @default false */
  readonly refresh?: boolean;
}

function parseMirror(mirror: string): URL {
  const folder = mirror.endsWith("/") ? mirror : `${mirror}/`;
  if (/^https?:\/\//i.test(folder) && URL.canParse(folder)) return new URL(folder);
  const printable = mirror.replace(/^(\w+:\/\/)?.*@/s, "$1");
  throw new InputError(`The mirror ${shown(printable)} is not an http or https address.`, {
    cure: "For files that you already have, use `dataset import`.",
  });
}

/** The friendships, then the check-ins. */
interface FetchedFiles {
  readonly paths: readonly string[];
  readonly checksums: readonly string[];
}

/** Downloads what the cache lacks, and checks both files against their records, on every use. */
export async function fetchFiles(name: (typeof SNAP_DATASETS)[number], options: FetchOptions): Promise<FetchedFiles> {
  const mirror = parseMirror(options.mirror ?? SNAP_ADDRESS);
  // One mirror's files never stand in for another's.
  const mirrorKey = createHash("sha256").update(withoutPassword(mirror)).digest("hex").slice(0, 12);
  const [paths, checksums]: string[][] = [[], []];
  for (const file of [`loc-${name}_edges.txt.gz`, `loc-${name}_totalCheckins.txt.gz`]) {
    const path = join(cacheFolder(options), mirrorKey, file);
    if (options.refresh || !existsSync(path)) await downloadGzip(new URL(file, mirror), path, options);
    paths.push(path);
    checksums.push(await checkFile(path, SNAP_RECORDS[file], options.warn));
  }
  return { paths, checksums };
}

export async function readFetched({ paths }: FetchedFiles, options: ReadOptions): Promise<CheckInNetwork> {
  try {
    return await readNetwork(paths[0], paths[1], options);
  } catch (error) {
    if (error instanceof InputError && error.line !== undefined)
      error.message += " To download it again, pass --refresh.";
    throw error;
  }
}

/** Downloads SNAP's friendships and check-ins, unless they are in the cache, and imports them. */
export async function fetchDataset(
  name: (typeof SNAP_DATASETS)[number],
  options: FetchOptions = {},
): Promise<ImportResult> {
  if (!SNAP_DATASETS.includes(name)) {
    throw new InputError(`There is no dataset ${shown(name)} to fetch.`, {
      cure: `Choose ${SNAP_DATASETS.join(" or ")}.`,
    });
  }
  const clouds = checkImportOptions(options);
  const network = await readFetched(await fetchFiles(name, options), options);
  return selectUsers(network, clouds, { name, ...options });
}
