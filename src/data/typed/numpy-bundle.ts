// An .npz file is a zip of arrays, which together may be one table or one of SciPy's sparse matrices.
import { basename, join, parse } from "node:path";
import { InputError } from "../../errors.js";
import { type Blob, bytesOf } from "../archives/blob.js";
import type { Entries } from "../archives/links.js";
import { requireWithinLimit } from "../reading/limits.js";
import { type NumpyArray, parseNumpy, requirePlain, tableOf } from "./numpy.js";
import { headerOf } from "./row-writer.js";
import { textOf } from "./typed-table.js";

const LINES_PER_PIECE = 4096;

/** Each row as a user and her friends, so that users without any stay. */
function sparseMatrix(file: string, part: (name: string) => NumpyArray | undefined): Blob {
  const number = (name: string, at: number): number => {
    const array = part(name);
    if (array !== undefined && at < array.shape[0]) return Number(array.at(at));
    throw new Error(`its array ${name} is too short`);
  };
  const size = number("shape", 0);
  requireWithinLimit("users", size, { file });
  if (size !== number("shape", 1))
    throw new InputError("This matrix is not square, so it links two kinds of things, not friends.", { file });
  const data = part("data");
  if (data !== undefined) requirePlain(data, file);
  // Each entry is a block of cells, which in most formats is one.
  const [, height = 1, width = 1] = data?.shape ?? [];
  const isEdge = (entry: number, cell = 0): boolean =>
    data === undefined || (cell === 0 ? number("data", entry) : Number(data.at(entry, cell))) !== 0;
  function* lines(): Generator<string> {
    for (let user = 0; user < size; user++) {
      const friends = [user];
      const row = Math.floor(user / height);
      const [first, end] = part("indptr") ? [number("indptr", row), number("indptr", row + 1)] : [0, 0];
      for (let entry = first; entry < end; entry++)
        for (let column = 0; column < width; column++)
          if (isEdge(entry, (user % height) * width + column)) friends.push(number("indices", entry) * width + column);
      yield `${friends.join(" ")}\n`;
    }
    for (let entry = 0; entry < (part("row")?.shape[0] ?? 0); entry++)
      if (isEdge(entry)) yield `${number("row", entry)} ${number("col", entry)}\n`;
  }
  return {
    async *chunks() {
      const piece: string[] = [];
      for (const line of lines()) if (piece.push(line) === LINES_PER_PIECE) yield Buffer.from(piece.splice(0).join(""));
      yield Buffer.from(piece.join(""));
    },
  };
}

function columnsAsText(arrays: ReadonlyMap<string, NumpyArray>, rowCount: number): Blob {
  const table = tableOf(
    [...arrays].map(([name, { fields, at }]) => ({ ...fields[0], name, at: (row) => at(row) })),
    rowCount,
  );
  return {
    types: table.types,
    async *chunks() {
      yield headerOf([...arrays.keys()]);
      yield* textOf(table);
    },
  };
}

/** Arrays that belong together become one file, named like the bundle. The others stay as they are. */
export async function tableOfArrays(file: string, entries: Entries): Promise<Entries> {
  const stem = parse(basename(file)).name;
  const load = async (names: readonly string[]): Promise<Map<string, NumpyArray>> => {
    const arrays = new Map<string, NumpyArray>();
    for (const name of names)
      arrays.set(name.slice(0, -4), parseNumpy(join(file, name), await bytesOf(entries.get(name) as Blob)));
    return arrays;
  };
  const prefix = ["", "adj_", "adj_matrix."].find(
    (start) => entries.has(`${start}shape.npy`) && ["indptr", "row"].some((name) => entries.has(`${start}${name}.npy`)),
  );
  if (prefix !== undefined) {
    const own = ["shape", "indptr", "indices", "row", "col", "data", "format", "_is_array"].map(
      (name) => `${prefix}${name}.npy`,
    );
    const arrays = await load(own.filter((name) => entries.has(name)));
    const others = [...entries].filter(([name]) => !own.includes(name));
    return new Map([[`${stem}.adjlist`, sparseMatrix(file, (name) => arrays.get(prefix + name))], ...others]);
  }
  if (entries.has("shape.npy") && entries.has("format.npy"))
    throw new InputError("This sparse matrix is stored by diagonals or coordinates.", {
      file,
      cure: "Save it after .tocsr().",
    });
  if (entries.size < 2 || [...entries.keys()].some((name) => /^edge(s|_?index|_?list)\.npy$/i.test(name)))
    return entries;
  const arrays = await load([...entries.keys()]);
  const [
    {
      shape: [rowCount],
    },
  ] = arrays.values();
  const areColumns = [...arrays.values()].every(
    ({ shape, fields }) => shape.length === 1 && shape[0] === rowCount && fields[0].name === undefined,
  );
  return areColumns ? new Map([[`${stem}.tsv`, columnsAsText(arrays, rowCount)]]) : entries;
}
