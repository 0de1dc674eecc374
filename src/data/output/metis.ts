import type { Graph } from "../../model/graph.js";
import type { Ties } from "../../model/slaves/demands.js";
import { inPieces, writeOutputFile } from "./output-file.js";
import { netWeights, vertexSizes, type WeightedGraph } from "./vertex-sizes.js";

function friendsFromOne({ offsets, neighbours }: Graph, user: number): string {
  let text = "";
  for (let at = offsets[user]; at < offsets[user + 1]; at++) text += ` ${neighbours[at] + 1}`;
  return text;
}

/** Writes a METIS graph with vertex sizes, for `-objtype=vol`. Vertex i is user i − 1. */
export async function writeMetis(path: string, weighted: WeightedGraph, meanSize?: number): Promise<void> {
  const { graph } = weighted;
  const sizes = vertexSizes(weighted, meanSize);
  const lineOf = (user: number): string => `${sizes[user]}${friendsFromOne(graph, user)}\n`;
  await writeOutputFile(path, inPieces(`${graph.userCount} ${graph.edgeCount} 100\n`, graph.userCount, lineOf));
}

/** Writes an hMETIS hypergraph with one weighted net per user: she and her friends. Its λ − 1 is the cost of slaves. */
export async function writeHmetis(path: string, weighted: WeightedGraph): Promise<void> {
  const { graph } = weighted;
  const sizes = netWeights(weighted);
  const lineOf = (user: number): string => `${sizes[user]} ${user + 1}${friendsFromOne(graph, user)}\n`;
  await writeOutputFile(path, inPieces(`${graph.userCount} ${graph.userCount} 1\n`, graph.userCount, lineOf));
}

/** The mean weight of an edge, as far as 32 bits allow. */
const MEAN_WEIGHT = 100;

function wholeWeights({ weights }: Ties): (at: number) => number {
  const scale = Math.min(MEAN_WEIGHT, 2 ** 29 / (weights.length + 1));
  return (at) => Math.max(1, Math.round(scale * weights[at]));
}

/** Writes a METIS graph with edge weights, for `-objtype=cut`. */
export async function writeWeightedMetis(path: string, ties: Ties): Promise<void> {
  const { userCount, edgeCount, offsets, neighbours } = ties;
  const weightAt = wholeWeights(ties);
  const lineOf = (user: number): string => {
    let text = "";
    for (let at = offsets[user]; at < offsets[user + 1]; at++) text += `${neighbours[at] + 1} ${weightAt(at)} `;
    return `${text}\n`;
  };
  await writeOutputFile(path, inPieces(`${userCount} ${edgeCount} 1\n`, userCount, lineOf));
}

/** Writes a graph in Scotch's own format, which counts from 0. Its converter would take METIS's sizes for labels. */
export async function writeScotch(path: string, graph: Graph | Ties): Promise<void> {
  const { userCount, edgeCount, offsets, neighbours } = graph;
  const weightAt = "weights" in graph ? wholeWeights(graph) : undefined;
  const lineOf = (user: number): string => {
    let text = String(offsets[user + 1] - offsets[user]);
    for (let at = offsets[user]; at < offsets[user + 1]; at++)
      text += weightAt ? ` ${weightAt(at)} ${neighbours[at]}` : ` ${neighbours[at]}`;
    return `${text}\n`;
  };
  const header = `0\n${userCount} ${2 * edgeCount}\n0 ${weightAt ? "010" : "000"}\n`;
  await writeOutputFile(path, inPieces(header, userCount, lineOf));
}
