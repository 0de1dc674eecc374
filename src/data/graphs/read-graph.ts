import { join } from "node:path";
import { InputError } from "../../errors.js";
import type { UserIds } from "../../model/dataset.js";
import type { GraphFormat } from "../reading/read-options.js";
import type { SourceOptions } from "../reading/source-options.js";
import { blobOf, isFolder, namesIn } from "../sources/listing.js";
import { readSource } from "../sources/read-source.js";
import type { TextSink } from "../text/decoder.js";
import { withoutFrame } from "../text/printed-table.js";
import { sinkByHead } from "../text/read-text.js";
import { EdgeListReader } from "./edge-list/edge-list.js";
import { detectFormat } from "./formats.js";
import { RawGraph } from "./raw-graph.js";
import { AdjacencyListReader, LglReader, SifReader } from "./readers/adjacency-list.js";
import { AdjacencyMatrixReader, EdgeIndexReader } from "./readers/adjacency-matrix.js";
import { DimacsReader } from "./readers/dimacs.js";
import { EdgeEventsReader } from "./readers/edge-events.js";
import { gexfReader } from "./readers/gexf.js";
import { GmlReader } from "./readers/gml.js";
import { graphMlReader } from "./readers/graphml.js";
import { JsonGraphReader } from "./readers/json.js";
import { MatrixMarketReader } from "./readers/matrix-market.js";
import { MetisReader } from "./readers/metis.js";
import { PajekReader } from "./readers/pajek.js";
import { SpacedIdsReader } from "./readers/spaced-ids.js";

const READERS: Readonly<Record<GraphFormat, (raw: RawGraph, known?: UserIds) => TextSink>> = {
  edges: (raw, known) => withoutFrame(raw.account, raw.options, new EdgeListReader(raw, known)),
  mtx: (raw) => new MatrixMarketReader(raw),
  metis: (raw) => new MetisReader(raw),
  graphml: graphMlReader,
  gml: (raw) => new GmlReader(raw),
  json: (raw) => new JsonGraphReader(raw),
  gexf: gexfReader,
  pajek: (raw) => new PajekReader(raw),
  dimacs: (raw) => new DimacsReader(raw),
  lgl: (raw) => new LglReader(raw),
  sif: (raw) => new SifReader(raw),
  adjlist: (raw) => new AdjacencyListReader(raw),
  matrix: (raw) => new AdjacencyMatrixReader(raw),
  "edge-index": (raw) => new EdgeIndexReader(raw),
  "spaced-ids": (raw) => new SpacedIdsReader(raw),
  events: (raw) => new EdgeEventsReader(raw),
};

const BYTES_PER_END = 5;
const PACKING = 5;
const MOST_RESERVED_ENDS = 1 << 27;

/** Room that is never written takes no memory, so a generous guess only spares the copies of a growing list. */
async function likelyEnds(file: string, options: SourceOptions): Promise<number> {
  const parts =
    options.shards?.get(file) ??
    (isFolder(file, options) ? namesIn(file, options).map((name) => join(file, name)) : [file]);
  let bytes = 0;
  for (const part of parts) {
    const { size = 0 } = await blobOf(part, options).catch(() => ({ size: 0 }));
    bytes += size * (/\.(parquet|gz)$/i.test(part) ? PACKING : 1);
  }
  return Math.min(MOST_RESERVED_ENDS, 2 * Math.floor(bytes / BYTES_PER_END / 2));
}

/** Streams a graph file of any format. `known` are the users that it should name, where a table lists them. */
export async function readRawGraph(
  file: string,
  options: SourceOptions,
  known?: UserIds,
  wantsSpans?: boolean,
): Promise<RawGraph> {
  const raw = new RawGraph(file, options, wantsSpans);
  try {
    raw.pairs.reserve(await likelyEnds(file, options));
  } catch (error) {
    // Under a limit on memory, the list grows as it must.
    if (!(error instanceof RangeError)) throw error;
  }
  const choose = (head: string): TextSink => {
    const { account } = raw;
    const format =
      options.graphFormat ?? (account.typed === "named" ? "edges" : detectFormat(account.firstPart, head, options));
    if (format !== "edges" && options.edgesWhere !== undefined) {
      throw new InputError(`--edges-where is for tables of edges, and this is read as ${format}.`, {
        file,
        cure: "Leave it out.",
      });
    }
    account.flags.graphFormat = format;
    if (account.typed === undefined) account.format = format;
    if (format === "adjlist") raw.notes.add("read each row as a user and her friends");
    return READERS[format](raw, known);
  };
  await readSource(raw.account, options, sinkByHead(choose));
  const names = raw.nodes.namesAsIds(raw.ids, known);
  if (names !== undefined) {
    raw.ids = names.ids;
    if (names.field !== "label") raw.notes.add(`took the nodes' attribute "${names.field}" as their ids`);
  }
  return raw;
}
