import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";
import type { Kind } from "../../model/settings/setting-kinds.js";
import { writeOutputFile } from "../output/output-file.js";
import { updating } from "../output/spare-inputs.js";
import { FOLDER_READING, type LoadOptions, READING } from "../reading/read-options.js";
import type { SourceOptions } from "../reading/source-options.js";
import { shown } from "../reading/wording.js";
import { readJson, refuseLaterFormat } from "../text/read-json.js";

export const MANIFEST_FILE = "dataset.json";
const FORMAT = 1;

/** What a folder's tables cannot say about themselves. */
export interface Manifest extends Pick<Dataset, "synthetic" | "paperStandIn" | "family"> {
  /** The counts when it was written, which show up a file that was cut short since. */
  readonly users?: number;
  readonly edges?: number;
  /** How to read the folder, as the flags say it. */
  readonly read?: LoadOptions;
  /** Files that are no part of the dataset. */
  readonly ignore?: readonly string[];
}

/** `source` says where the data came from, for people. */
export function manifestText({ synthetic, paperStandIn, family, graph }: Dataset, source: string): string {
  const counts = { users: graph.userCount, edges: graph.edgeCount };
  const manifest = { format: FORMAT, source, synthetic, paperStandIn, family, ...counts };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}

export async function readManifest(file: string, { unpacked }: SourceOptions = {}): Promise<Manifest> {
  const cure = "Mend it, or delete it: the file is optional.";
  const { value } = await readJson(file, { mostMegabytes: 1, cure }, { unpacked });
  refuseLaterFormat(value, FORMAT, file);
  const fields: Record<string, unknown> = { ...Object(value) };
  const { format, synthetic, paperStandIn, family, users, edges, read = {}, ignore = [] } = fields;
  const checks = [
    ["format", format === FORMAT, "1"],
    ["synthetic", [undefined, "all", "homes"].includes(synthetic as string), '"all" or "homes"'],
    ["paperStandIn", [undefined, true, false].includes(paperStandIn as boolean), "true or false"],
    ["users", Number.isInteger(users ?? 0), "a whole number"],
    ["edges", Number.isInteger(edges ?? 0), "a whole number"],
    ["read", typeof read === "object" && read !== null && !Array.isArray(read), "an object of reading options"],
    ["ignore", Array.isArray(ignore) && ignore.every((name) => typeof name === "string"), "a list of file names"],
  ] as const;
  for (const [key, holds, wanted] of checks)
    if (!holds) throw new InputError(`"${key}" must be ${wanted}.`, { file, cure });
  for (const [key, value] of Object.entries(read as object)) {
    const name = FOLDER_READING.find((one) => one === key);
    if (name && (READING[name].kind as Kind<unknown>).holds?.(value)) continue;
    throw new InputError(`"read" cannot have ${shown(key)} as ${shown(JSON.stringify(value))}.`, {
      file,
      cure: `Its keys are ${FOLDER_READING.join(", ")}, with the values of those flags.`,
    });
  }
  // The first release passed over any "family", so one that is no name stays harmless.
  return { ...fields, family: typeof family === "string" ? family : undefined } as Manifest;
}

/** Adds these to a folder's dataset.json, and keeps all else that it has. */
export async function settleFolder(
  folder: string,
  { read, ignore = [] }: Pick<Manifest, "read" | "ignore">,
): Promise<string> {
  const file = join(folder, MANIFEST_FILE);
  const before: Manifest = existsSync(file) ? await readManifest(file) : {};
  const ignored = [...new Set([...(before.ignore ?? []), ...ignore])];
  const manifest = {
    format: FORMAT,
    ...before,
    read: { ...before.read, ...read },
    ...(ignored.length > 0 && { ignore: ignored }),
  };
  await updating(() => writeOutputFile(file, `${JSON.stringify(manifest, undefined, 2)}\n`));
  return file;
}
