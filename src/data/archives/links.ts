import { posix } from "node:path";
import { InputError } from "../../errors.js";
import { shown } from "../reading/wording.js";
import type { Blob } from "./blob.js";

/** An archive's files, by their paths within it. */
export type Entries = Map<string, Blob>;

const MOST_STEPS = 40;

/** A path from the archive's root. One that leads outside starts with "..". */
export const innerPath = (path: string): string => posix.normalize(path).replace(/^\/+|\/$/g, "");

export const symbolicTarget = (path: string, target: string): string =>
  posix.isAbsolute(target) ? `..${target}` : innerPath(posix.join(posix.dirname(path), target));

/** Gives each link the content of its file, or the files of its folder. Nothing outside the archive is ever opened. */
export function resolveLinks(entries: Entries, links: ReadonlyMap<string, string>, file: string): Entries {
  const resolved = new Map(entries);
  for (const [path, first] of links) {
    let target = first;
    for (let step = 0; step < MOST_STEPS; step++) {
      const link = [...links.keys()].find((name) => target === name || target.startsWith(`${name}/`));
      if (link === undefined) break;
      target = links.get(link) + target.slice(link.length);
    }
    const found = [...entries].filter(([name]) => name === target || name.startsWith(`${target}/`));
    if (found.length === 0) {
      const cure = "Pack it with the linked files, as `tar --dereference` does.";
      throw new InputError(`The link ${shown(path)} leads to no file within the archive.`, { file, cure });
    }
    for (const [name, blob] of found) resolved.set(path + name.slice(target.length), blob);
  }
  return resolved;
}
