// What an input is like right now, as a short text that is equal for equal content on any machine.
import { createHash } from "node:crypto";
import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { digestOf } from "../../data/digest.js";
import { findProgram } from "../../strategy/external/find-program.js";

/** A pipe, a device or what cannot be read. It equals nothing. */
export const UNKNOWABLE = "unknowable";

const BY_PRODUCTS = new Set([".git", "__pycache__", ".cosplay-bench"]);

function fileDigest(path: string): string {
  const hash = createHash("sha256");
  const piece = Buffer.allocUnsafe(2 ** 18);
  const descriptor = openSync(path, "r");
  try {
    for (let length = readSync(descriptor, piece); length > 0; length = readSync(descriptor, piece)) {
      hash.update(piece.subarray(0, length));
    }
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex").slice(0, 32);
}

/** Of a file, or of a folder with all that is in it. Links are followed. */
function contentOf(path: string, above: readonly string[] = []): string {
  try {
    const [stats, real] = [statSync(path), realpathSync(path)];
    if (!stats.isDirectory()) return stats.isFile() ? fileDigest(path) : UNKNOWABLE;
    if (above.includes(real)) return "loop";
    const names = readdirSync(path).filter((name) => !BY_PRODUCTS.has(name));
    const states = names.sort().map((name) => contentOf(join(path, name), [...above, real]));
    return states.includes(UNKNOWABLE) ? UNKNOWABLE : digestOf(names, states);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? "missing" : UNKNOWABLE;
  }
}

export function splitId(id: string): [kind: string, name: string] {
  const space = id.indexOf(" ");
  return [id.slice(0, space), id.slice(space + 1)];
}

/** `id` is `program NAME`, looked up on PATH, or `tree PATH`. */
export function stateOf(id: string): string {
  const [kind, name] = splitId(id);
  return contentOf(kind === "program" ? (findProgram(name) ?? "") : name);
}
