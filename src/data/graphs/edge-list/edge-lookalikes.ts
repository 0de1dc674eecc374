// Rows whose first two cells would pass for an edge, though they are something else.
import { InputError } from "../../../errors.js";
import type { UserIds } from "../../../model/dataset.js";
import { SPACE, TAB } from "../../text/row.js";
import type { SampleRow } from "./edge-header.js";

export const SPACED_IDS_CURE =
  "Pass --graph-format spaced-ids if all ids are tuples or have equally many words, or else put tabs between them.";
const AS_EDGES = "--graph-format edges to read two ids from each row";

function withoutRemark({ line, cells }: SampleRow): SampleRow {
  const remark = cells.findIndex((cell, at) => at > 1 && /^([{#%]|\/\/)/.test(cell));
  return { line, cells: remark < 0 ? cells : cells.slice(0, remark) };
}

export function refuseOtherRows(
  sample: readonly SampleRow[],
  { delimiter, header }: { readonly delimiter: number; readonly header?: SampleRow },
  file: string,
  known?: UserIds,
): void {
  const refuse = (row: SampleRow | undefined, cause: string, cure: string): void => {
    if (row !== undefined) throw new InputError(cause, { file, line: row.line, cure });
  };
  const isCut = (cell: string): boolean => /^\([^)]*$/.test(cell) && (known?.indexOf(cell) ?? -1) < 0;
  const tuple = delimiter === TAB ? undefined : sample.find(({ cells }) => cells.slice(0, 2).some(isCut));
  refuse(tuple, "The ids look like tuples, which the delimiter would cut apart.", SPACED_IDS_CURE);

  const rows = sample.map(withoutRemark).filter(({ cells }) => cells.length > 1);
  const whole = rows.filter(({ cells }) => cells.every((cell) => /^\d+$/.test(cell)));
  const lengths = new Set(whole.map(({ cells }) => cells.length));
  const lists = "The rows have different lengths, like lists of friends rather than edges.";
  const cure = `Pass --graph-format adjlist if each starts with its user, --graph-format metis if it is a METIS graph, or ${AS_EDGES}.`;
  if (lengths.size >= 3 && Math.max(...lengths) >= 5) {
    refuse(
      whole.find(({ cells }) => cells.length !== whole[0].cells.length),
      lists,
      cure,
    );
  }
  const isLong = ({ cells }: SampleRow): boolean => cells.length >= 10 && new Set(cells).size === cells.length;
  if (header === undefined && (lengths.size > 1 || rows.length === 1))
    refuse(whole.find(isLong), "This row is long, like a list of friends.", cure);
  if (new Set(rows.map(({ cells }) => cells.length)).size > 1) {
    const width = Math.max(2, header?.cells.length ?? 0);
    const longer = rows.filter(({ cells }) => cells.length > width);
    const ids = new Set(sample.flatMap(({ cells }) => cells.slice(0, 2)));
    const headsDiffer = rows.length > 2 && new Set(rows.map(({ cells }) => cells[0])).size === rows.length;
    const isFriend = (cell: string): boolean => ids.has(cell) || (known?.indexOf(cell) ?? -1) >= 0;
    const extras = longer.flatMap(({ cells }) => cells.slice(width));
    if (headsDiffer && (header?.cells.length ?? 0) <= 2 && extras.filter(isFriend).length >= extras.length / 2)
      refuse(longer[0], lists, cure);
  }
  if (delimiter !== SPACE || header !== undefined) return;
  const isWord = (cell: string): boolean => /^\p{L}/u.test(cell);
  const areUsers = ({ cells }: SampleRow): boolean => cells.slice(0, 2).every((id) => (known?.indexOf(id) ?? -1) >= 0);
  const wordCounts = rows.map(({ cells }) => (isWord(cells[0]) ? cells.filter(isWord).length : 0));
  const varies = new Set(wordCounts.filter((count) => count >= 2)).size > 1;
  const isSpaced = (row: SampleRow, at: number): boolean =>
    wordCounts[at] > 2 && !areUsers(row) && (varies || wordCounts[at] > 3);
  refuse(
    rows.find(isSpaced),
    "This row has more than two words, so its ids may have spaces in them.",
    `${SPACED_IDS_CURE} Or pass --edge-columns 1,2, or --graph-format adjlist for lists of friends.`,
  );
}
