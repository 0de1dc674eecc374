// Gets a real network's files from the cache, a local mirror or the web. No byte is used unless its checksum is right.
import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { cacheFolder, download, withoutPassword } from "../downloads/download.js";
import { writeOutputFile } from "../output/output-file.js";
import type { LoadOptions, NetworkSource } from "../reading/read-options.js";
import type { RealNetwork, SourceFile } from "./catalogue.js";

const GITHUB = "https://raw.githubusercontent.com/";

export interface ObtainedFiles {
  /** In the order of the catalogue. */
  readonly contents: readonly Buffer[];
  /** Whether any was not in the cache. */
  readonly isNew: boolean;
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

export const mirrorOf = ({ mirror }: NetworkSource): string => mirror || process.env.COSPLAY_BENCH_MIRROR || GITHUB;

/** Each file is kept as soon as it is verified, so that a later failure does not cost it. */
export async function obtainFiles({ commit, files }: RealNetwork, options: LoadOptions): Promise<ObtainedFiles> {
  const [mirror, { onDownload: onProgress, warn }] = [mirrorOf(options), options];
  const cached = (file: SourceFile): string => join(cacheFolder(options), "networks", commit, file.path);
  const found = await Promise.all(files.map((file) => readLocal(cached(file), file)));
  const missing = files.filter((file, at) => !(found[at] && isRight(found[at], file)));

  async function fetchOne(file: SourceFile): Promise<Buffer> {
    const cure = [
      "Give another --mirror, or fetch these files on another machine and put them in place:",
      ...missing.slice(missing.indexOf(file)).map((one) => `  ${GITHUB}${commit}/${one.path}\n    as ${cached(one)}`),
    ].join("\n");
    const base = addressOf(mirror);
    const url = base && new URL(`${commit}/${file.path}`, base);
    const place = url ? withoutPassword(url) : join(mirror, commit, file.path);
    const content = url
      ? await download(url, { onProgress, warn, cure }, (chunks) => collect(chunks, file))
      : await readLocal(place, file);
    if (content && isRight(content, file)) return content;
    const cause = content
      ? `Its SHA-256 is not ${file.sha256}, so it is refused and not kept.`
      : "The mirror lacks this file.";
    throw new InputError(cause, { file: place, cure });
  }

  for (const file of missing) {
    const content = await fetchOne(file);
    found[files.indexOf(file)] = content;
    await writeOutputFile(cached(file), content).catch((error) =>
      warn?.(`A download could not be kept for next time. ${error.message}`),
    );
  }
  return { contents: found as Buffer[], isNew: missing.length > 0 };
}
