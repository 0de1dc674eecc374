import type { ColumnTypes } from "../reading/column-types.js";
import { type Column, RowWriter } from "./row-writer.js";

/** Rows from a format that knows its own columns. */
export interface TypedTable {
  readonly format: string;
  /** Absent where the columns have none. */
  readonly names?: readonly string[];
  readonly types?: ColumnTypes;
  batches(): AsyncIterable<{ readonly columns: readonly Column[]; readonly count: number }>;
}

/** Its rows as text, with the columns in this order, or all as they are. A column at −1 is empty. */
export async function* textOf(table: TypedTable, order?: readonly number[]): AsyncGenerator<Buffer> {
  const pieces: Buffer[] = [];
  const writer = new RowWriter((piece) => pieces.push(piece));
  for await (const { columns, count } of table.batches()) {
    writer.rows(order?.map((at) => columns[at] ?? { values: [] }) ?? columns, count);
    yield* pieces.splice(0);
  }
  writer.flush();
  yield* pieces;
}
