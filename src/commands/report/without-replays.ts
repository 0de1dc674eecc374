// A report has no place for replays, and must not pass over them in silence.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { REPLAYS_FOLDER } from "../../run/replay/replay-record.js";
import { readStores, Store, type StoreContents } from "../../run/store/store.js";

const WAY = "Replays are reported by timeline: run the one that made them again, with this --store.";

export async function readWithoutReplays(
  stores: readonly string[],
  warn?: (message: string) => void,
): Promise<StoreContents> {
  const replayed = stores.filter((folder) => existsSync(join(folder, REPLAYS_FOLDER)));
  // An archive or a repository drops an empty folder of records.
  const others = stores.filter((folder) => !replayed.includes(folder) || new Store(folder).exists());
  const records = await readStores(others, { warn });
  if (replayed.length === 0) return records;
  const file = replayed.join(", ");
  if (records.runs.length === 0) throw new InputError("There are only replays here.", { file, cure: WAY });
  warn?.(`The replays in ${file} are left out. ${WAY}`);
  return records;
}
