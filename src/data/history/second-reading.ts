// A table's times are read in a second pass, so that commands without a use for them neither wait nor fail for them.
import { statSync } from "node:fs";
import { InputError } from "../../errors.js";
import type { UserIds } from "../../model/dataset.js";
import type { IdTable } from "../collections/id-table.js";
import type { SourceOptions } from "../reading/source-options.js";
import { withAllColumns } from "../sources/read-source.js";

/** It reports nothing, since the first reading has said it all. */
export async function readAgain<Result>(
  file: string,
  options: SourceOptions,
  read: (options: SourceOptions) => Promise<Result>,
): Promise<Result> {
  const status = options.unpacked ? undefined : statSync(file, { throwIfNoEntry: false });
  if (status && !status.isFile() && !status.isDirectory())
    throw new InputError("A history is read in a second pass, and a pipe allows only one.", {
      file,
      cure: "Save it as a file.",
    });
  return withAllColumns({ ...options, warn: undefined, onRead: undefined }, read);
}

/** The rows that link two different users of the dataset, and their ends in the dataset's numbers. */
export function rowsAmong(ids: UserIds, own: IdTable, ends: Int32Array): { rows: Int32Array; pairs: Int32Array } {
  const places = new Int32Array(own.size).map((_, user) => ids.indexOf(own.at(user)));
  const rows = new Int32Array(ends.length / 2);
  const pairs = new Int32Array(ends.length);
  let kept = 0;
  for (let row = 0; row < rows.length; row++) {
    const one = places[ends[2 * row]];
    const other = places[ends[2 * row + 1]];
    if (one < 0 || other < 0 || one === other) continue;
    pairs[2 * kept] = one;
    pairs[2 * kept + 1] = other;
    rows[kept++] = row;
  }
  return { rows: rows.subarray(0, kept), pairs: pairs.subarray(0, 2 * kept) };
}

export const valuesOfRows = (rows: Int32Array, values: Float64Array): Float64Array =>
  rows.length === values.length ? values : new Float64Array(rows.length).map((_, at) => values[rows[at]]);
