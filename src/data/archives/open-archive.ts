// Archives are streamed, and nothing is written to disk. Each library loads only when a file needs it.
import { basename, join, normalize } from "node:path";
import { constants, gunzipSync } from "node:zlib";
import { InputError } from "../../errors.js";
import { binaryKind } from "../text/binary-kinds.js";
import { tableOfArrays } from "../typed/numpy-bundle.js";
import { type Blob, bytesOf, headOf, heldBlob } from "./blob.js";
import { Budget } from "./budget.js";
import { bunzip, gunzip } from "./compression.js";
import { explainDecoding } from "./faults.js";
import type { Entries } from "./links.js";
import { untar } from "./tar.js";
import { sheetsOf } from "./workbook.js";
import { unzip } from "./zip.js";

/** Such files are held in memory, for the readers that cannot wait. */
const SMALL_FILE = /(^|\/)clouds\.[^/]*$/i;

/** Whether a file that starts so holds other files. Plain gzip does not. */
export function isArchive(head: Buffer): boolean {
  const kind = binaryKind(head);
  if (kind !== "gzip") return kind === "zip" || kind === "tar" || kind === "bzip2";
  try {
    return binaryKind(gunzipSync(head.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH })) === "tar";
  } catch {
    return false;
  }
}

async function entriesOf(archive: Blob, budget: Budget): Promise<Entries> {
  const { file } = budget;
  const kind = binaryKind(await headOf(archive));
  if (kind === "tar") return untar(archive, budget);
  if (kind !== "zip") {
    const inner: Blob = { chunks: () => budget.metered((kind === "gzip" ? gunzip : bunzip)(archive.chunks())) };
    const isTar = binaryKind(await headOf(inner)) === "tar";
    return isTar ? untar(inner, budget) : new Map([[basename(file).replace(/\.bz2$/i, ""), inner]]);
  }
  const entries = await unzip(archive, budget);
  if (entries.has("xl/workbook.xml")) return sheetsOf(entries);
  if (entries.has("content.xml") || entries.has("xl/workbook.bin")) {
    throw new InputError("This is a spreadsheet's own format.", { file, cure: "Save it as CSV or .xlsx." });
  }
  return [...entries.keys()].every((name) => name.endsWith(".npy")) ? tableOfArrays(file, entries) : entries;
}

/** An archive's files, the sheets of a workbook, or the one file within bzip2, under paths that start with its own. */
export async function openArchive(file: string, archive: Blob): Promise<Entries> {
  const budget = new Budget(file, archive);
  const kind = binaryKind(await headOf(archive));
  const explained = (error: unknown): InputError => explainDecoding(error, file, `This ${kind} archive`);
  const guarded = (blob: Blob): Blob => ({
    ...blob,
    limit: budget.limit,
    async *chunks() {
      try {
        yield* blob.chunks();
      } catch (error) {
        throw explained(error);
      }
    },
  });
  try {
    const entries: Entries = new Map();
    for (const [path, blob] of await entriesOf(archive, budget)) {
      entries.set(
        join(file, normalize(`/${path}`)),
        guarded(SMALL_FILE.test(path) ? heldBlob(await bytesOf(blob)) : blob),
      );
    }
    return entries;
  } catch (error) {
    throw explained(error);
  }
}
