import type { InputError } from "../../../errors.js";
import { SpanCells, type SpanRole, spanRoleOf } from "../../history/time-cells.js";
import { findColumn, NO_COLUMN, noSuchColumn } from "../../tables/column-choice.js";
import type { RawGraph } from "../raw-graph.js";
import type { EdgeLayout } from "./edge-layout.js";

/** Finds the columns that say when each friendship starts and ends. Absent where those are not wanted. */
export function spanCellsOf(
  { file, options, account, spanColumns }: RawGraph,
  { header, rows, columns: ends }: EdgeLayout,
  refuse: (cause: string, cure: string) => InputError,
): SpanCells | undefined {
  if (spanColumns === undefined) return undefined;
  const headings = header?.cells ?? [];
  const { cells = [], line } = header ?? rows[0] ?? {};
  const columnOf = (role: SpanRole): number => {
    const choice = spanColumns[role];
    if (choice === undefined) return headings.findIndex((heading) => spanRoleOf(heading) === role);
    const column = findColumn(choice, cells);
    if (column < 0 && choice !== NO_COLUMN) throw noSuchColumn(choice, cells, "--edge-times", { file, line });
    if (ends.includes(column))
      throw refuse(`--edge-times names column ${column + 1}, which has users.`, "Name a column of times.");
    return column;
  };
  account.wouldUse = (heading) => spanRoleOf(heading) !== undefined;
  const sample = (column: number): string[] => rows.map((row) => row.cells[column]);
  return new SpanCells({ since: columnOf("since"), until: columnOf("until") }, headings, sample, options, refuse);
}
