import { randomUUID } from "node:crypto";
import { renameSync, rmSync } from "node:fs";
import { chmod, open, readdir, realpath, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../../errors.js";
import { explainFileError, mayBeInUse } from "./file-errors.js";
import { makeFolder, makeWritableFolder } from "./make-folder.js";
import { refuseIfInput } from "./spare-inputs.js";

/** The whole content, or pieces of it, which are written as they come. */
export type Content = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const PIECE_LENGTH = 1 << 16;
const RENAME = { tries: 10, pauseMilliseconds: 100 };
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

/** Lends free names in folders, and removes whatever is left under them afterwards, on Ctrl-C too. */
async function withTemporaryPaths(use: (borrow: (folder: string) => string) => Promise<void>): Promise<void> {
  const lent: string[] = [];
  try {
    await use((folder) => {
      const path = join(folder, `.partial-${randomUUID()}`);
      if (unfinished.size === 0) process.on("exit", removeUnfinished).on("SIGINT", onSignal).on("SIGTERM", onSignal);
      unfinished.add(path);
      lent.push(path);
      return path;
    });
  } finally {
    for (const path of lent) {
      await rm(path, { recursive: true, force: true }).catch(() => {});
      unfinished.delete(path);
    }
    if (unfinished.size === 0) process.off("exit", removeUnfinished).off("SIGINT", onSignal).off("SIGTERM", onSignal);
  }
}

/** On Windows a virus scanner or an indexer holds a new file for a moment. */
function move(from: string, to: string): void {
  for (let tries = 1; ; tries++) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (tries === RENAME.tries || !mayBeInUse(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RENAME.pauseMilliseconds);
    }
  }
}

interface Move {
  readonly from: string;
  readonly to: string;
  /** The output that it serves, as the user named it. */
  readonly file: string;
}

/** All the moves or none. Nothing here yields, so no signal is handled halfway. */
function moveTogether(moves: readonly Move[]): void {
  for (const [at, { from, to, file }] of moves.entries()) {
    try {
      move(from, to);
    } catch (error) {
      for (const done of moves.slice(0, at).reverse()) move(done.to, done.from);
      throw explainFileError(error, file, "written");
    }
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

/** Writes files that belong together, by path: all of them whole, or none. Folders are created if need be. */
export async function writeOutputFiles(files: readonly (readonly [path: string, content: Content])[]): Promise<void> {
  let current = files[0][0];
  for (const [path] of files) refuseIfInput(path);
  await withTemporaryPaths(async (borrow) => {
    const moves: Move[] = [];
    for (const [path, content] of files) {
      current = path;
      const earlier = await stat(path).catch(() => undefined);
      // A pipe or a device is written to, never replaced.
      if (earlier !== undefined && !earlier.isFile()) {
        await writeContent(path, content);
        continue;
      }
      const target = earlier === undefined ? path : await realpath(path);
      makeFolder(dirname(target));
      const temporary = borrow(dirname(target));
      await writeContent(temporary, content);
      if (earlier !== undefined) await chmod(temporary, earlier.mode);
      // The earlier file is set aside, so that it can come back if another cannot be replaced.
      if (earlier !== undefined && files.length > 1)
        moves.push({ from: target, to: borrow(dirname(target)), file: path });
      moves.push({ from: temporary, to: target, file: path });
    }
    moveTogether(moves);
  }).catch((error) => Promise.reject(explainFileError(error, current, "written")));
}

export const writeOutputFile = (path: string, content: Content): Promise<void> => writeOutputFiles([[path, content]]);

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

/** Writes files that belong together into a folder. A new one appears only once it is complete. Other files stay. */
export async function writeOutputFolder(folder: string, files: Readonly<Record<string, Content>>): Promise<void> {
  const named = Object.entries(files);
  if (await stat(folder).catch(() => undefined)) {
    return writeOutputFiles(named.map(([name, content]) => [join(folder, name), content]));
  }
  await withTemporaryPaths(async (borrow) => {
    const temporary = borrow(dirname(folder));
    makeFolder(temporary);
    for (const [name, content] of named) {
      makeFolder(dirname(join(temporary, name)));
      await writeContent(join(temporary, name), content);
    }
    move(temporary, folder);
  }).catch((error) => Promise.reject(explainFileError(error, folder, "written")));
}
