// The columns of an edge list that say when each friendship starts and ends.
import { InputError } from "../../../errors.js";
import { SPAN_ROLES, SpanCells, type SpanRole, spanRoleOf } from "../../history/time-cells.js";
import { findColumn, NO_COLUMN, noSuchColumn, parseColumnRoles } from "../../tables/column-choice.js";
import type { RawGraph } from "../raw-graph.js";
import type { EdgeLayout } from "./edge-layout.js";

const FLAG = "--edge-times";

/** One that the list lacks is −1. */
export function spanColumnsOf(
  { file, options }: RawGraph,
  { header, rows, columns: ends }: EdgeLayout,
): Record<SpanRole, number> {
  const chosen = parseColumnRoles(options.edgeTimes, SPAN_ROLES, FLAG);
  const { cells = [], line } = header ?? rows[0] ?? {};
  const columnOf = (role: SpanRole): number => {
    const choice = chosen[role];
    if (choice === undefined) return header?.cells.findIndex((heading) => spanRoleOf(heading) === role) ?? -1;
    const column = findColumn(choice, cells);
    if (column < 0 && choice !== NO_COLUMN) throw noSuchColumn(choice, cells, FLAG, { file, line });
    if (!ends.includes(column)) return column;
    throw new InputError(`${FLAG} names column ${column + 1}, which has users.`, {
      file,
      line,
      cure: "Name a column of times.",
    });
  };
  const [since, until] = SPAN_ROLES.map(columnOf);
  if (since < 0 || since !== until) return { since, until };
  throw new InputError(`With ${FLAG}, column ${since + 1} is both since and until.`, {
    file,
    line,
    cure: "Name two different columns.",
  });
}

/** Absent where the times are not wanted. */
export function spanCellsOf(
  raw: RawGraph,
  layout: EdgeLayout,
  refuse: (cause: string, cure: string) => InputError,
): SpanCells | undefined {
  if (!raw.wantsSpans) return undefined;
  raw.account.wouldUse = (heading) => spanRoleOf(heading) !== undefined;
  const sample = (column: number): string[] => layout.rows.map(({ cells }) => cells[column]);
  return new SpanCells(spanColumnsOf(raw, layout), layout.header?.cells ?? [], sample, raw.options, refuse);
}
