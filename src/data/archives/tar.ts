// A tar archive has no index, so one pass lists it and keeps the small files, and each large one takes another.
import type { ReadEntry } from "tar";
import { type Blob, heldBlob } from "./blob.js";
import type { Budget } from "./budget.js";
import { type Entries, innerPath, resolveLinks, symbolicTarget } from "./links.js";

const HELD = { eachAtLeast: 1 << 16, inAll: 16 << 20 };

/** Yields each entry, and then its pieces. */
async function* scan(archive: Blob): AsyncGenerator<ReadEntry | Buffer> {
  const { Parser } = await import("tar");
  const found: (ReadEntry | Buffer)[] = [];
  let fault: unknown;
  let isClosed = false;
  const parser = new Parser({
    strict: true,
    onReadEntry(entry) {
      found.push(entry);
      entry.on("data", (piece: Buffer) => found.push(piece));
    },
  });
  parser.on("error", (error) => {
    fault ??= error;
  });
  parser.on("nullBlock", () => {
    isClosed = true;
  });
  for await (const chunk of archive.chunks()) {
    parser.write(chunk);
    if (fault !== undefined) throw fault;
    yield* found.splice(0);
  }
  parser.end();
  if (fault !== undefined || !isClosed) throw fault ?? new Error("it ends early");
  yield* found;
}

async function* contentOf(archive: Blob, index: number): AsyncGenerator<Buffer> {
  let current = -1;
  for await (const item of scan(archive)) {
    if (!Buffer.isBuffer(item) && ++current > index) return;
    if (Buffer.isBuffer(item) && current === index) yield item;
  }
}

export async function untar(archive: Blob, budget: Budget): Promise<Entries> {
  const files = new Map<string, Blob | Buffer[]>();
  const links = new Map<string, string>();
  let [count, bytes, heldBytes] = [0, 0, 0];
  let pieces: Buffer[] | undefined;
  for await (const item of scan(archive)) {
    if (Buffer.isBuffer(item)) {
      pieces?.push(Buffer.from(item));
      continue;
    }
    const { type, size, linkpath = "" } = item;
    const [path, index] = [innerPath(item.path), count++];
    bytes += size;
    budget.require(bytes, count);
    pieces = undefined;
    if (type === "Link") links.set(path, innerPath(linkpath));
    if (type === "SymbolicLink") links.set(path, symbolicTarget(path, linkpath));
    if (!["File", "OldFile", "ContiguousFile"].includes(type)) continue;
    if (size <= HELD.eachAtLeast || heldBytes + size <= HELD.inAll) [pieces, heldBytes] = [[], heldBytes + size];
    files.set(path, pieces ?? { size, chunks: () => contentOf(archive, index) });
  }
  const entries = [...files].map(
    ([path, file]) => [path, Array.isArray(file) ? heldBlob(Buffer.concat(file)) : file] as const,
  );
  return resolveLinks(new Map(entries), links, budget.file);
}
