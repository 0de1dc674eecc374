import type { SampledRow } from "../text/sample-rows.js";

export const ROW_NAMES = "row names";

/** R writes a name before each row, and no heading for it. So the rows are one cell longer than the header, and each starts differently. */
export function haveRowNames(
  headings: readonly string[],
  rows: readonly Omit<SampledRow, "index">[],
  areQuoted: boolean,
): boolean {
  const below = rows.filter(({ cells }) => cells.length > 0 && cells.join() !== headings.join());
  const longer = below.filter(({ width }) => width === headings.length + 1).map(({ cells }) => cells);
  // A delimiter at the end of each row adds no cell.
  if (longer.length < 0.8 * below.length || longer.every(({ length }) => length <= headings.length)) return false;
  const names = longer.map(([name]) => name);
  return (
    new Set(names).size === names.length &&
    (areQuoted || (names.length > 2 && names.every((name) => /^\d+(\.\d+)?$/.test(name))))
  );
}
