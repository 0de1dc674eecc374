import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";
import { sharedArray, sharedCopy } from "../../model/numbers/shared-memory.js";
import type { ExistingPlacement } from "../../model/problem.js";
import { csvLine } from "../output/csv.js";
import { inPieces, writeOutputFile } from "../output/output-file.js";
import { Account } from "../reading/account.js";
import type { ReadOptions } from "../reading/read-options.js";
import { readSource, withAllColumns } from "../sources/read-source.js";
import { plainWhole } from "../text/cell-values.js";
import type { TextSink } from "../text/decoder.js";
import { LINE_FEED } from "../text/line-reader.js";
import { withoutFrame } from "../text/printed-table.js";
import { sinkByHead } from "../text/read-text.js";
import { numberIn } from "./cloud-numbers.js";
import { IndexedColumnReader, isIndexedColumn } from "./indexed-column.js";
import { followVertexOrder, isCloudsAlone, isPartition, PartitionReader } from "./partition.js";
import type { Placed } from "./placed.js";
import { PlacementReader } from "./placement-table.js";
import { isScotchMapping, ScotchMappingReader } from "./scotch-mapping.js";
import { storedMasters } from "./stored-masters.js";

/** Far more than a user and all her clouds need. A line is held whole, and takes many times its size once it is split. */
const LONGEST_ROW = 1 << 20;

function withShortRows(file: string, sink: TextSink): TextSink {
  let open = 0;
  return {
    lineReached: () => sink.lineReached(),
    end: () => sink.end(),
    write(bytes) {
      const end = bytes.indexOf(LINE_FEED);
      if (open + (end < 0 ? bytes.length : end) > LONGEST_ROW) {
        const place = { file, line: sink.lineReached(), cure: "Give each user a line of her own." };
        throw new InputError("This line has more than a megabyte, so it is no row of a placement.", place);
      }
      open = end < 0 ? open + bytes.length : bytes.length - 1 - bytes.lastIndexOf(LINE_FEED);
      sink.write(bytes);
    },
  };
}

/** Two cells in each row and no header: a user, and her cloud. */
function isBareTable(head: string, { ids, clouds }: Placed): boolean {
  const [, id, cloud] = /^\s*"?([^\s,;"]+)"?[ ,;\t]+"?([^,;\t\n"]+)"?\n/.exec(head) ?? [];
  if (id === undefined || (ids.indexOf(id) < 0 && ids.indexOf(plainWhole(id)) < 0)) return false;
  return !Number.isNaN(numberIn(cloud)) || clouds.some(({ name }) => name === cloud);
}

/** Reads `id,master[,slaves]` with clouds' names or numbers, a list of numbers such as METIS writes, or a Scotch mapping. */
export function readPlacement(path: string, dataset: Dataset, options: ReadOptions = {}): Promise<ExistingPlacement> {
  return readPlacementOf(path, dataset, options);
}

/** The same for a caller that has a problem and no dataset. */
export async function readPlacementOf(
  path: string,
  dataset: Placed,
  options: ReadOptions = {},
): Promise<ExistingPlacement> {
  const stored = await storedMasters(path, dataset);
  if (stored !== undefined) return { masters: sharedCopy(Uint8Array, stored) };
  return withAllColumns(options, (options) => readRows(path, dataset, options));
}

type Reader = PlacementReader | PartitionReader | ScotchMappingReader | IndexedColumnReader;

function readerFor(head: string, account: Account, dataset: Placed, options: ReadOptions, masters: Uint8Array): Reader {
  const table = (own: ReadOptions): Reader => new PlacementReader(account, own, dataset, masters);
  const list = (): Reader => new PartitionReader(account, dataset.clouds.length, masters);
  if (options.placementColumns !== undefined) return table(options);
  if (isCloudsAlone(head, dataset)) return list();
  if (isScotchMapping(head)) return new ScotchMappingReader(account.file, dataset, masters);
  if (isIndexedColumn(head)) return new IndexedColumnReader(account.file, dataset, masters);
  if (isPartition(head, account)) return list();
  return table(isBareTable(head, dataset) ? { ...options, placementColumns: "id=1,master=2" } : options);
}

async function readRows(path: string, dataset: Placed, options: ReadOptions): Promise<ExistingPlacement> {
  const masters = sharedArray(Uint8Array, dataset.graph.userCount);
  const account = new Account(path, "placement", options);
  let reader: Reader | undefined;
  const choose = (head: string): TextSink => {
    reader = readerFor(head, account, dataset, options, masters);
    if (reader instanceof PartitionReader) return reader;
    return withShortRows(path, reader instanceof PlacementReader ? withoutFrame(account, options, reader) : reader);
  };
  await readSource(account, options, sinkByHead(choose));
  if (!(reader instanceof PlacementReader) && reader?.isByPosition) followVertexOrder(masters, dataset, account);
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
