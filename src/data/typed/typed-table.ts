import type { Column } from "./row-writer.js";

/** Rows from a format that knows its own columns. */
export interface TypedTable {
  readonly format: string;
  /** Absent where the columns have none. */
  readonly names?: readonly string[];
  batches(): AsyncIterable<{ readonly columns: readonly Column[]; readonly count: number }>;
}
