// The one place that tells a graph file's format, from how it starts and else from its name.
import { basename } from "node:path";
import { InputError } from "../../errors.js";
import type { GraphFormat, ReadOptions } from "../reading/read-options.js";
import { HEAD_BYTES } from "../text/read-text.js";
import { adjacencyRow } from "./readers/adjacency-list.js";
import { matrixEntry, matrixRow } from "./readers/adjacency-matrix.js";

const SAMPLE_LINES = 300;
const EXTENSIONS = new Map<string, GraphFormat>(
  Object.entries({
    graph: "metis",
    metis: "metis",
    chaco: "metis",
    mtx: "mtx",
    graphml: "graphml",
    gml: "gml",
    json: "json",
    gexf: "gexf",
    lgl: "lgl",
    sif: "sif",
    adjlist: "adjlist",
  } as const),
);
const AS_GRAPHML = "Save it as GraphML or as an edge list.";
/** Text that is sound, but has no reader: how it starts, what it is, and the cure. */
const UNREAD: readonly (readonly [RegExp, string, string])[] = [
  [/^<(!doctype html|html)/i, "a web page", "Download the file itself, not the page that shows it."],
  [/^(strict\s+)?(di)?graph(\s+("[^"\n]*"|\w+))?\s*\{(?!\}|')/i, "Graphviz's DOT", AS_GRAPHML],
  [/^dl[\s,]+n[rm]?\s*=/i, "UCINET's DL", "Save it in Pajek's format."],
  [/^(#.*\n)*\S+ \d+\n\S+ \{/, "NetworkX's multiline adjacency list", "Save it with write_adjlist."],
  [/^nodedef>/i, "GUESS's GDF", AS_GRAPHML],
  [/^LEDA\.GRAPH/, "LEDA's format", AS_GRAPHML],
  [/^\(tlp\s/, "Tulip's TLP", AS_GRAPHML],
  [/^(\d+ [^\d\n].*\n){2,}#\n\d+ \d+/, "the Trivial Graph Format", AS_GRAPHML],
  [/^@(prefix|base)\s/, "RDF", "Export the friendships as CSV."],
  [
    /^(--.*\n|\n)*(CREATE TABLE|INSERT INTO|DROP TABLE|BEGIN TRANSACTION|PRAGMA |SET \w+ =|\/\*!\d)/,
    "an SQL dump",
    "Export the table as CSV.",
  ],
  [/^\[\s*\[\s*("|\d+,\s*\d+\s*[,\]])/, "a JSON list of lists", 'Save it as CSV, or as [{"source": …, "target": …}].'],
];

function markedFormat(start: string, lines: readonly string[]): GraphFormat | undefined {
  if (/^%+\s*MatrixMarket/i.test(start)) return "mtx";
  if (/^<(\?xml|!--|!doctype|(\w+:)?(graphml|gexf))/i.test(start)) {
    return /<(\w+:)?gexf[\s>]/.test(start) ? "gexf" : "graphml";
  }
  if (/^\{\s*"/.test(start)) return "json";
  if (/^[ \t]*graph\s*\[/m.test(start)) return "gml";
  if (/^\*(vertices\s+\d|network\b)/i.test(lines[0] ?? "")) return "pajek";
  if (/^p\s+[a-z]+\s+\d+\s+\d+$/i.test(lines.find((line) => !/^c(\s|$)/.test(line)) ?? "")) return "dimacs";
  // In a signed network −1 is a foe. Only a dynamic one writes +1 beside it.
  const [, weights] = /^%\s*a?sym\b[ \t]*(\w*)/.exec(start) ?? [];
  if (weights === undefined || weights.endsWith("signed")) return undefined;
  return weights === "dynamic" || /^\S+\s+\S+\s+\+1\s/.test(lines[0] ?? "") ? "events" : undefined;
}

function isLgl(start: string): boolean {
  const lines = start.split("\n", SAMPLE_LINES).map((line) => line.trim());
  const isName = (line: string): boolean => /^[^\s#,;|]+$/.test(line);
  const isLglLine = (line: string): boolean => /^(# ?\S+|[^\s#]+( [-+\d.e]+)?|#?)$/.test(line);
  if (!/^# \S+$/.test(lines[0]) || !lines.every(isLglLine)) return false;
  const heads = new Set(lines.filter((line) => line[0] === "#").map((line) => line.slice(2)));
  const friends = lines.filter((line) => line !== "" && line[0] !== "#");
  // With weights it resembles an edge list with remarks, unless the remarks name its users.
  const named = friends.filter((line) => heads.has(line.split(" ")[0])).length;
  return (friends.length > 0 && friends.every(isName)) || (heads.size >= 3 && named >= heads.size / 2);
}

function isMatrix(rows: readonly string[][], isWhole: boolean): boolean {
  const [header, ...below] = rows;
  const names = below[0]?.length > header.length ? header : header.slice(1);
  const isSquare = (size: number, count: number): boolean => size >= 3 && (isWhole ? count === size : size > count);
  const isLabelled =
    below.length > 1 && new Set(names).size === names.length && below.every((row, at) => row[0] === names[at]);
  if (isLabelled && isSquare(names.length, below.length)) return true;
  const holdsEntries = (table: readonly string[][]): boolean => {
    if (table.length === 0 || !isSquare(header.length, table.length)) return false;
    const entries = table.map((row) => row.map(matrixEntry));
    if (entries.some((row) => row.length !== header.length || row.some(Number.isNaN))) return false;
    const zeros = entries.flat().filter((entry) => entry === 0).length;
    if (entries.flat().every((entry) => entry === 0 || entry === 1)) return true;
    return (
      zeros >= (entries.length * header.length) / 2 || (entries.length > 2 && entries.every((row, at) => row[at] === 0))
    );
  };
  return holdsEntries(rows) || (new Set(header).size === header.length && holdsEntries(below));
}

function isEdgeIndex(rows: readonly string[][], isWhole: boolean): boolean {
  const isLong = (row: readonly string[]): boolean =>
    row.length >= 6 && row.every((id) => Number.isInteger(Number(id)));
  if (rows.length > 2 || !rows.every(isLong)) return false;
  return !isWhole || (rows[0].length === rows[1]?.length && rows[0].some((id) => rows[1].includes(id)));
}

/** Each user heads one row, and the rows differ in length as an edge list's do not. */
function isAdjacencyList(lines: readonly string[], isWhole: boolean): boolean {
  if (lines.some((line) => /[{"]|\s#/.test(line))) return false;
  const rows = lines.map(adjacencyRow);
  const heads = new Set(rows.map((row) => row[0]));
  if (heads.size < rows.length || rows.length < 3) return false;
  if (lines.every((line) => /^[^\s:,;]+\s*(:(\s|$)|->)/.test(line))) return true;
  const lengths = new Set(rows.map((row) => row.length));
  const isNumbers = rows.every((row) => row.every((id) => /^\d+$/.test(id)));
  // A METIS graph starts with its number of further lines.
  if (
    isNumbers &&
    rows[0].length <= 4 &&
    Number(rows[0][0]) >= rows.length - 1 &&
    Number(rows[0][0]) > Number(rows[1][0])
  )
    return false;
  if (!isWhole) return isNumbers && lengths.size >= 5;
  return lengths.size >= 3 && rows.every((row) => row.every((id) => heads.has(id)));
}

export function detectFormat(file: string, head: string, options: ReadOptions): GraphFormat {
  const start = head.trimStart();
  const all = start.split("\n", 10 * SAMPLE_LINES).map((line) => line.trim());
  const isWhole = Buffer.byteLength(head) < HEAD_BYTES && all.length < 10 * SAMPLE_LINES;
  const filled = (isWhole || all.length === 1 ? all : all.slice(0, -1)).filter(
    (line) => /^[^#%]/.test(line) && /[^,;]/.test(line),
  );
  const lines = filled.slice(0, SAMPLE_LINES);
  const uncommented = start.slice(0, 4096).replace(/^(\/\/.*\n|\/\*[^!][\s\S]*?\*\/|\s)+/, "");
  const unread = UNREAD.find(([pattern]) => pattern.test(uncommented));
  if (unread !== undefined)
    throw new InputError(`This looks like ${unread[1]}, which cannot be read.`, { file, cure: unread[2] });
  const marked = markedFormat(start, lines);
  if (marked !== undefined) return marked;
  if (options.edgeColumns !== undefined) return "edges";
  const name = basename(file)
    .toLowerCase()
    .replace(/\.(gz|bz2|zip)$/, "");
  if (/\.(hgr|hmetis)$/.test(name)) {
    throw new InputError("This is a hypergraph for hMETIS, which cannot be read.", {
      file,
      cure: "Name the graph that it was made from.",
    });
  }
  const named = EXTENSIONS.get(/\.(\w+)$/.exec(name)?.[1] ?? "");
  if (named !== undefined) return named;
  if (options.edgesWhere !== undefined) return "edges";
  if (isLgl(start)) return "lgl";
  if (lines.length === 0 || options.edgeHeader !== undefined || /^%\s*(a?sym|bip)\b/.test(start)) return "edges";
  const sawAll = isWhole && filled.length === lines.length;
  if (matrixRow(lines[0]).length >= 3) {
    const rows = lines.map(matrixRow);
    if (isMatrix(rows, sawAll)) return "matrix";
    if (isEdgeIndex(rows, sawAll)) return "edge-index";
  }
  return isAdjacencyList(lines, sawAll) ? "adjlist" : "edges";
}
