// A store of runs keeps each placement under its digest, as a byte for each user.
import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { InputError } from "../../errors.js";
import { noteInput } from "../output/spare-inputs.js";
import { counted } from "../reading/wording.js";
import type { Placed } from "./placed.js";

/** Undefined for any other file. */
export async function storedMasters(file: string, { graph, clouds }: Placed): Promise<Uint8Array | undefined> {
  if (!/^[\da-f]{12,}\.gz$/.test(basename(file))) return undefined;
  const bytes = await readFile(file)
    .then((packed) => gunzipSync(packed, { maxOutputLength: 1 << 28 }))
    .catch(() => undefined);
  // No text has a byte below the tab.
  if (!bytes?.some((byte) => byte < 9)) return undefined;
  noteInput(file);
  if (bytes.length === graph.userCount && bytes.every((cloud) => cloud < clouds.length)) return bytes;
  throw new InputError(`This stored placement of ${counted(bytes.length, "user")} does not fit the dataset.`, {
    file,
    cure: "Give the --dataset and --clouds of its run.",
  });
}
