// Tells the account how an edge list's columns are read, and what the others hold.

import { SPAN_ROLES } from "../../history/time-cells.js";
import { FOR_TIMELINE } from "../../reading/account.js";
import { shown, shownList } from "../../reading/wording.js";
import type { RawGraph } from "../raw-graph.js";
import { choiceOf, type EdgeLayout } from "./edge-layout.js";
import { spanColumnsOf } from "./edge-spans.js";

/** A column with no more values than this may tell friendships from requests, blocks or removals. */
const MOST_KINDS = 8;

export function reportLayout(raw: RawGraph, layout: EdgeLayout, filtered: readonly number[]): void {
  const { account, notes } = raw;
  const { header, columns, listSeparator, width, rows } = layout;
  const headings = header?.cells ?? [];
  Object.assign(account.flags, {
    edgeHeader: header ? "yes" : "no",
    edgeColumns: columns.map((column) => choiceOf(layout, column)).join(","),
  });
  if (listSeparator !== undefined) notes.add(`read column ${columns[1] + 1} as lists of friends`);
  if (header !== undefined && account.typed === undefined)
    notes.add(`took ${shownList(columns.map((at) => headings[at] ?? ""))} on line ${header.line} as a header`);
  // NetworkX's attributes in braces, and a remark, are one thing however many words they have.
  const lengthOf = (cells: readonly string[]): number =>
    cells.findIndex((cell, at) => at > 1 && /^[{#%]/.test(cell)) + 1 || cells.length;
  const count = Math.max(headings.length, Math.min(width, 2), ...rows.map(({ cells }) => lengthOf(cells)));
  const spanColumns = spanColumnsOf(raw, layout);
  const timeUseOf = (column: number): string | undefined => {
    const role = SPAN_ROLES.find((one) => spanColumns[one] === column);
    return role && (raw.wantsSpans ? role : FOR_TIMELINE);
  };
  const useOf = (column: number): string | undefined =>
    ["user", "friend"][columns.indexOf(column)] ?? (filtered.includes(column) ? "filter" : timeUseOf(column));
  const all = Array.from({ length: count }, (_, column) => ({
    heading: headings[column] || `column ${column + 1}`,
    use: useOf(column),
  }));
  account.setColumns(all);
  for (const [column, { heading, use }] of all.entries()) {
    const kinds = [...new Set(rows.map(({ cells }) => cells[column] ?? ""))];
    const areKinds = kinds.length > 1 && kinds.length <= Math.min(MOST_KINDS, rows.length / 2);
    if (use !== undefined || !areKinds || !kinds.some((kind) => /^(-1|0|\p{L}[\w -]*)$/u.test(kind))) continue;
    const example = /^[\w-]+$/.test(kinds[0]) ? kinds[0] : "VALUE";
    const earlier = raw.options.edgesWhere?.concat(",") ?? "";
    notes.add(
      `${shown(heading)} has ${shownList(kinds)}: if only some rows are friendships, pass the likes of --edges-where ${earlier}${choiceOf(layout, column)}=${example}`,
    );
  }
}
