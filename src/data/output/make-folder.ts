import { accessSync, constants, existsSync, mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";

/**
 * Makes a folder and its parents, or throws the system's own error. Node's recursive mkdir never returns inside a
 * deleted folder, and reports a read-only file system or a used-up quota as ENOENT.
 */
export function makeFolder(folder: string): void {
  const parent = dirname(folder);
  if (parent !== folder && !existsSync(parent)) makeFolder(parent);
  try {
    mkdirSync(folder);
  } catch (error) {
    if (!existsSync(folder) || !statSync(folder).isDirectory()) throw error;
  }
}

/** Also throws if the folder is there and read-only. */
export function makeWritableFolder(folder: string): void {
  makeFolder(folder);
  accessSync(folder, constants.W_OK);
}
