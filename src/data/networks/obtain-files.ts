// Gets a real network's files from the cache, a local mirror or the web. No byte is used unless its checksum is right.
import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { cacheFolder, download, withoutPassword } from "../downloads/download.js";
import { writeOutputFiles } from "../output/output-file.js";
import type { NetworkSource } from "../read-options.js";
import type { RealNetwork, SourceFile } from "./catalogue.js";

const GITHUB = "https://raw.githubusercontent.com/";

export interface ObtainedFiles {
  /** In the order of the catalogue. */
  readonly contents: readonly Buffer[];
  /** Whether any was not in the cache. */
  readonly isNew: boolean;
  /** Puts those into the cache. */
  keep(): Promise<void>;
}

const isRight = (content: Buffer, { sha256 }: SourceFile): boolean =>
  createHash("sha256").update(content).digest("hex") === sha256;

/** Undefined where there is no such file. One of another size is not read, since it cannot be right. */
async function readLocal(path: string, { bytes }: SourceFile): Promise<Buffer | undefined> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) return undefined;
  return found.size === bytes ? readFile(path).catch(() => undefined) : Buffer.alloc(0);
}

/** Stops soon after the expected size, so that a wrong address cannot fill the memory. */
async function collect(chunks: AsyncIterable<Uint8Array>, { bytes }: SourceFile): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    pieces.push(chunk);
    size += chunk.length;
    if (size > bytes) break;
  }
  return Buffer.concat(pieces);
}

function addressOf(mirror: string): URL | undefined {
  if (!/^[a-z][\w+.-]+:\/\//i.test(mirror)) return undefined;
  const folder = mirror.endsWith("/") ? mirror : `${mirror}/`;
  if (/^https?:/i.test(folder) && URL.canParse(folder)) return new URL(folder);
  throw new InputError("The mirror is neither an http or https address nor a folder.", {
    cure: "Check --mirror and COSPLAY_BENCH_MIRROR.",
  });
}

export async function obtainFiles({ commit, files }: RealNetwork, options: NetworkSource): Promise<ObtainedFiles> {
  const mirror = options.mirror || process.env.COSPLAY_BENCH_MIRROR || GITHUB;
  const cached = (file: SourceFile): string => join(cacheFolder(options), "networks", commit, file.path);
  const found = await Promise.all(files.map((file) => readLocal(cached(file), file)));
  const missing = files.filter((file, at) => !(found[at] && isRight(found[at], file)));
  const cure = [
    "Give another --mirror, or fetch these files on another machine and put them in place:",
    ...missing.map((file) => `  ${GITHUB}${commit}/${file.path}\n    as ${cached(file)}`),
  ].join("\n");

  async function fetchOne(file: SourceFile): Promise<Buffer> {
    const base = addressOf(mirror);
    const url = base && new URL(`${commit}/${file.path}`, base);
    const place = url ? withoutPassword(url) : join(mirror, commit, file.path);
    const content = url
      ? await download(url, { onProgress: options.onDownload, cure }, (chunks) => collect(chunks, file))
      : await readLocal(place, file);
    if (content && isRight(content, file)) return content;
    const cause = content
      ? `Its SHA-256 is not ${file.sha256}, so it is refused and not kept.`
      : "The mirror lacks this file.";
    throw new InputError(cause, { file: place, cure });
  }

  const contents: Buffer[] = [];
  for (const [at, file] of files.entries())
    contents.push(missing.includes(file) ? await fetchOne(file) : (found[at] as Buffer));
  return {
    contents,
    isNew: missing.length > 0,
    keep: () => writeOutputFiles(missing.map((file) => [cached(file), contents[files.indexOf(file)]])),
  };
}
