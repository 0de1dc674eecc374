import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileErrorCause } from "../../data/output/file-errors.js";
import { InputError } from "../../errors.js";

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * All that a folder holds at any depth, by its path from there. Nothing is opened. A hidden folder such as .git stands
 * for all that is in it, and so does a link below the top, which might lead in a circle.
 */
export function filesIn(folder: string, prefix = ""): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .flatMap((entry) => {
        const [path, name] = [join(folder, entry.name), prefix + entry.name];
        const isEntered = !entry.name.startsWith(".") && (prefix === "" ? isFolder(path) : entry.isDirectory());
        return isEntered ? filesIn(path, `${name}/`) : name;
      })
      .sort();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`This folder cannot be read: ${fileErrorCause(error)}`, { file: folder });
  }
}
