import type { Dataset } from "../model/dataset.js";
import type { ExistingPlacement } from "../model/problem.js";
import { sharedArray, sharedCopy } from "../model/shared-memory.js";
import { Account } from "./account.js";
import { csvLine } from "./output/csv.js";
import { inPieces, writeOutputFile } from "./output/output-file.js";
import { followVertexOrder, isPartition, PartitionReader } from "./placements/partition.js";
import { PlacementReader } from "./placements/placement-table.js";
import { isScotchMapping, ScotchMappingReader } from "./placements/scotch-mapping.js";
import { storedMasters } from "./placements/stored-masters.js";
import type { ReadOptions } from "./read-options.js";
import { readSource, withAllColumns } from "./sources/read-source.js";
import type { TextSink } from "./text/decoder.js";
import { withoutFrame } from "./text/printed-table.js";
import { sinkByHead } from "./text/read-text.js";

/** Two cells in each row and no header: a user, and her cloud. */
function isBareTable(head: string, { ids, clouds }: Dataset): boolean {
  const [, id, cloud] = /^\s*"?([^\s,;"]+)"?[ ,;\t]+"?([^,;\t\n"]+)"?\n/.exec(head) ?? [];
  return id !== undefined && ids.indexOf(id) >= 0 && (/^\d+$/.test(cloud) || clouds.some(({ name }) => name === cloud));
}

/** Reads `id,master[,slaves]` with clouds' names or numbers, a METIS partition file or a Scotch mapping. */
export async function readPlacement(
  path: string,
  dataset: Dataset,
  options: ReadOptions = {},
): Promise<ExistingPlacement> {
  const stored = await storedMasters(path, dataset);
  if (stored !== undefined) return { masters: sharedCopy(Uint8Array, stored) };
  return withAllColumns(options, (options) => readRows(path, dataset, options));
}

async function readRows(path: string, dataset: Dataset, options: ReadOptions): Promise<ExistingPlacement> {
  const masters = sharedArray(Uint8Array, dataset.graph.userCount);
  const account = new Account(path, "placement", options);
  let reader: PlacementReader | PartitionReader | ScotchMappingReader | undefined;
  const choose = (head: string): TextSink => {
    const isGuessed = options.placementColumns === undefined;
    if (isGuessed && isScotchMapping(head)) reader = new ScotchMappingReader(path, dataset, masters);
    else if (isGuessed && isPartition(head, account))
      reader = new PartitionReader(account, dataset.clouds.length, masters);
    else {
      const own = isGuessed && isBareTable(head, dataset) ? { ...options, placementColumns: "id=1,master=2" } : options;
      reader = new PlacementReader(account, own, dataset, masters);
      return withoutFrame(account, options, reader);
    }
    return reader;
  };
  await readSource(account, options, sinkByHead(choose));
  if (reader instanceof PartitionReader || (reader instanceof ScotchMappingReader && reader.isByPosition))
    followVertexOrder(masters, dataset, account);
  account.close();
  return reader instanceof PlacementReader && reader.held !== undefined ? { masters, held: reader.held } : { masters };
}

export function placementText(dataset: Dataset, { masters, held }: ExistingPlacement): Iterable<string> {
  const names = dataset.clouds.map((cloud) => cloud.name);
  const lineOf = (user: number): string => {
    const cells = [dataset.ids.at(user), names[masters[user]]];
    if (held === undefined) return csvLine(cells);
    const slaves = names.filter((_, cloud) => held[user * names.length + cloud] === 1 && cloud !== masters[user]);
    return csvLine([...cells, slaves.join("|")]);
  };
  return inPieces(held === undefined ? "id,master\n" : "id,master,slaves\n", masters.length, lineOf);
}

/** Writes `id,master,slaves`, or only the first two where the slaves are not given. */
export function writePlacement(path: string, dataset: Dataset, placement: ExistingPlacement): Promise<void> {
  return writeOutputFile(path, placementText(dataset, placement));
}
