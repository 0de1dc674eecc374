import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { chmod, open, readdir, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../../errors.js";
import { explainFileError } from "./file-errors.js";
import { makeFolder, makeWritableFolder } from "./make-folder.js";

/** The whole content, or pieces of it, which are written as they come. */
export type Content = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const PIECE_LENGTH = 1 << 16;
const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { recursive: true, force: true });
}

function onSignal(signal: NodeJS.Signals): void {
  // Another listener may let the program carry on. If it exits, the exit listener cleans up.
  if (process.listenerCount(signal) > 1) return;
  removeUnfinished();
  process.off(signal, onSignal);
  process.kill(process.pid, signal);
}

/** Lends a free name in a folder, and removes whatever is left under it afterwards, on Ctrl-C too. */
async function withTemporaryPath(folder: string, use: (path: string) => Promise<void>): Promise<void> {
  const path = join(folder, `.partial-${randomUUID()}`);
  if (unfinished.size === 0) process.on("exit", removeUnfinished).on("SIGINT", onSignal).on("SIGTERM", onSignal);
  unfinished.add(path);
  try {
    await use(path);
  } finally {
    await rm(path, { recursive: true, force: true }).catch(() => {});
    unfinished.delete(path);
    if (unfinished.size === 0) process.off("exit", removeUnfinished).off("SIGINT", onSignal).off("SIGTERM", onSignal);
  }
}

async function writeContent(path: string, content: Content): Promise<void> {
  const handle = await open(path, "w");
  try {
    const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
    for await (const piece of pieces) await handle.writeFile(piece);
  } finally {
    await handle.close();
  }
}

/** Joins the text of many items into pieces that are worth a write each. */
export function* inPieces(header: string, count: number, textOf: (index: number) => string): Generator<string> {
  let piece = header;
  for (let index = 0; index < count; index++) {
    piece += textOf(index);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield piece;
}

/** Call it before long work whose results go there. */
export async function createOutputFolder(folder: string): Promise<void> {
  try {
    makeWritableFolder(folder);
  } catch (error) {
    throw explainFileError(error, folder, "written");
  }
}

/** Writes all of a file or nothing, replacing any earlier one. Its folder is created if need be. */
export async function writeOutputFile(path: string, content: Content): Promise<void> {
  try {
    const earlier = await stat(path).catch(() => undefined);
    // A pipe or a device is written to, never replaced.
    if (earlier !== undefined && !earlier.isFile()) return await writeContent(path, content);
    const target = earlier === undefined ? path : await realpath(path);
    makeFolder(dirname(target));
    await withTemporaryPath(dirname(target), async (temporary) => {
      await writeContent(temporary, content);
      if (earlier !== undefined) await chmod(temporary, earlier.mode);
      await rename(temporary, target);
    });
  } catch (error) {
    throw explainFileError(error, path, "written");
  }
}

/** Refuses a path that holds anything already, so that nothing of the user's is replaced unasked. */
export async function requireVacant(path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (found === undefined || !(found.isFile() || found.isDirectory())) return;
  if (found.isDirectory() && (await readdir(path).catch(() => [])).length === 0) return;
  throw new InputError(found.isDirectory() ? "This folder is not empty." : "This file exists already.", {
    file: path,
    cure: "Choose another --out, or pass --force to replace it.",
  });
}

/** Writes files that belong together. None appears until all are complete. Other files in the folder stay. */
export async function writeOutputFolder(folder: string, files: Readonly<Record<string, Content>>): Promise<void> {
  try {
    const exists = (await stat(folder).catch(() => undefined)) !== undefined;
    await withTemporaryPath(exists ? folder : dirname(folder), async (temporary) => {
      makeFolder(temporary);
      for (const [name, content] of Object.entries(files)) await writeContent(join(temporary, name), content);
      if (!exists) return rename(temporary, folder);
      for (const name of Object.keys(files)) await rename(join(temporary, name), join(folder, name));
    });
  } catch (error) {
    throw explainFileError(error, folder, "written");
  }
}
