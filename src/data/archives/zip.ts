import { createReadStream } from "node:fs";
import { createRequire } from "node:module";
import type { Readable } from "node:stream";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import type { Entry, ZipFile } from "yauzl";
import { InputError } from "../../errors.js";
import { type Blob, bytesOf } from "./blob.js";
import type { Budget } from "./budget.js";
import { type Entries, innerPath, resolveLinks, symbolicTarget } from "./links.js";

const SYMBOLIC_LINK = 0o12;

/** It holds no file open, since nobody knows when the last entry has been read. */
async function openZip(archive: Blob): Promise<ZipFile> {
  const yauzl: typeof import("yauzl") = createRequire(import.meta.url)("yauzl");
  const { path, size } = archive;
  const options = { lazyEntries: true, autoClose: false };
  if (path === undefined || size === undefined)
    return promisify<Buffer, object, ZipFile>(yauzl.fromBuffer)(await bytesOf(archive), options);
  class FileRanges extends yauzl.RandomAccessReader {
    override _readStreamForRange(start: number, end: number): Readable {
      return createReadStream(path as string, { start, end: end - 1 });
    }
  }
  return promisify<FileRanges, number, object, ZipFile>(yauzl.fromRandomAccessReader)(new FileRanges(), size, options);
}

async function* contentOf(zip: ZipFile, entry: Entry, file: string): AsyncGenerator<Buffer> {
  if (entry.isEncrypted() || ![0, 8].includes(entry.compressionMethod)) {
    const cause = "This zip archive is encrypted, or uses a compression that cannot be read.";
    throw new InputError(cause, { file, cure: "Unpack it with `unzip` or `7z x`." });
  }
  let checksum = 0;
  for await (const chunk of await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry)) {
    checksum = crc32(chunk, checksum);
    yield Buffer.from(chunk);
  }
  if (checksum !== entry.crc32) throw new Error("a checksum is wrong");
}

export async function unzip(archive: Blob, budget: Budget): Promise<Entries> {
  const zip = await openZip(archive);
  budget.require(0, zip.entryCount);
  const listed: Entry[] = [];
  await new Promise((resolve, reject) => {
    zip.on("error", reject).on("end", resolve);
    zip.on("entry", (entry: Entry) => {
      listed.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
  // yauzl holds each file to its stated size.
  budget.require(listed.reduce((sum, entry) => sum + entry.uncompressedSize, 0));
  const entries: Entries = new Map();
  const links = new Map<string, string>();
  for (const entry of listed.filter(({ fileName }) => !fileName.endsWith("/"))) {
    const path = innerPath(entry.fileName);
    const blob: Blob = { size: entry.uncompressedSize, chunks: () => contentOf(zip, entry, budget.file) };
    if (entry.externalFileAttributes >>> 28 === SYMBOLIC_LINK)
      links.set(path, symbolicTarget(path, String(await bytesOf(blob))));
    else entries.set(path, blob);
  }
  return resolveLinks(entries, links, budget.file);
}
