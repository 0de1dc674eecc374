import { statSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { createGzip } from "node:zlib";
import { formatSeconds } from "../src/commands/bench/tables.js";
import { inPieces, writeOutputFile } from "../src/data/output/output-file.js";
import type { Dataset } from "../src/model/dataset.js";
import type { Graph } from "../src/model/graph.js";
import type { Cell } from "../src/report/tables/table.js";
import { load, megabytes, type Suite, standInSource, titleOf } from "./suite.js";
import { inScratchFolder, timeLoading } from "./timing.js";

// Users are numbered from 1 in every file, as METIS and Matrix Market require.
const friendsOf = ({ offsets, neighbours }: Graph, user: number): number[] =>
  Array.from(neighbours.subarray(offsets[user], offsets[user + 1]), (friend) => friend + 1);

function nodes(graph: Graph, header: string, text: (id: number) => string): Iterable<string> {
  return inPieces(header, graph.userCount, (user) => text(user + 1));
}

function edges(graph: Graph, header: string, text: (from: number, to: number) => string): Iterable<string> {
  const earlier = (id: number): number[] => friendsOf(graph, id - 1).filter((friend) => friend < id);
  return nodes(graph, header, (id) =>
    earlier(id)
      .map((friend) => text(id, friend))
      .join(""),
  );
}

function* joined(...parts: (Iterable<string> | string[])[]): Generator<string> {
  for (const part of parts) yield* part;
}

const edgeList = (graph: Graph): Iterable<string> => edges(graph, "", (from, to) => `${from}\t${to}\n`);

function ngraph(graph: Graph): Iterable<string> {
  let links = 0;
  return joined(
    nodes(graph, '{"nodes":[', (id) => `${id > 1 ? "," : ""}{"id":${id}}`),
    edges(graph, '],"links":[', (from, to) => `${links++ > 0 ? "," : ""}{"fromId":${from},"toId":${to}}`),
    ["]}"],
  );
}

async function* parquet(graph: Graph): AsyncGenerator<Uint8Array> {
  const { parquetWriteBuffer } = await import("hyparquet-writer");
  const ends = [0, 1].map(() => new Int32Array(graph.edgeCount));
  for (let user = 0, edge = 0; user < graph.userCount; user++) {
    for (const friend of friendsOf(graph, user))
      if (friend <= user) [ends[0][edge], ends[1][edge++]] = [user + 1, friend];
  }
  yield new Uint8Array(
    parquetWriteBuffer({ columnData: ends.map((data, at) => ({ name: ["src", "dst"][at], data })) }),
  );
}

const FORMATS: Readonly<Record<string, (graph: Graph) => Iterable<string> | AsyncIterable<Uint8Array>>> = {
  "edges.txt": edgeList,
  "edges.txt.gz": (graph) => Readable.from(edgeList(graph)).pipe(createGzip({ level: 1 })),
  "edges.csv": (graph) => edges(graph, "from,to\n", (from, to) => `${from},${to}\n`),
  "edges.mtx": (graph) => {
    const sizes = `${graph.userCount} ${graph.userCount} ${graph.edgeCount}`;
    return edges(
      graph,
      `%%MatrixMarket matrix coordinate pattern symmetric\n${sizes}\n`,
      (from, to) => `${from} ${to}\n`,
    );
  },
  "edges.graph": (graph) =>
    nodes(graph, `${graph.userCount} ${graph.edgeCount}\n`, (id) => `${friendsOf(graph, id - 1).join(" ")}\n`),
  "edges.gml": (graph) =>
    joined(
      nodes(graph, "graph [\n", (id) => `node [ id ${id} ]\n`),
      edges(graph, "", (from, to) => `edge [ source ${from} target ${to} ]\n`),
      ["]\n"],
    ),
  "edges.graphml": (graph) =>
    joined(
      nodes(graph, '<graphml><graph edgedefault="undirected">\n', (id) => `<node id="${id}"/>\n`),
      edges(graph, "", (from, to) => `<edge source="${from}" target="${to}"/>\n`),
      ["</graph></graphml>\n"],
    ),
  "edges.json": ngraph,
  "edges.jsonl": (graph) => edges(graph, "", (from, to) => `{"src":${from},"dst":${to}}\n`),
  "edges.parquet": parquet,
};

/** Writes a generated dataset as a folder, with its graph in the format that `file` names. */
export async function writeFolder(folder: string, dataset: Dataset, file = "edges.txt"): Promise<void> {
  const { graph, homes, storageCost, trafficCost } = dataset;
  if (homes === undefined) throw new Error(`${dataset.name} has no homes.`);
  const columns = [homes.lat, homes.lon, storageCost, trafficCost];
  const row = (id: number): string => `${id},${columns.map((column) => column[id - 1]).join()}\n`;
  await writeOutputFile(join(folder, "users.csv"), nodes(graph, "id,lat,lon,storage,traffic\n", row));
  await writeOutputFile(join(folder, file), FORMATS[file](graph));
}

export const readers: Suite = async ({ users, repeats }) => {
  const dataset = await load(standInSource(users));
  const rows: Cell[][] = [];
  for (const file of Object.keys(FORMATS)) {
    await inScratchFolder(async (folder) => {
      await writeFolder(folder, dataset, file);
      const { seconds, peakBytes, edges: read } = await timeLoading(folder, repeats);
      if (read !== dataset.graph.edgeCount)
        throw new Error(`${file} gave ${read} edges, not ${dataset.graph.edgeCount}.`);
      const size = megabytes(statSync(join(folder, file)).size);
      rows.push([file, size, formatSeconds(seconds), read / seconds / 1e6, megabytes(peakBytes)]);
    });
  }
  const columns = ["file", "size", "median", { heading: "million edges/s", digits: 2 }, "peak memory"];
  return [
    { title: titleOf(dataset), columns, rows, notes: ["Each is a whole folder, with users.csv, in a new process."] },
  ];
};
