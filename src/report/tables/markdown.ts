import { escapeMarkdown } from "../text.js";
import { layOut, notesOf, type Table } from "./table.js";

export function toMarkdown(table: Table): string {
  const { headings, aligns, rows } = layOut(table);
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const grid = [
    line(headings.map(escapeMarkdown)),
    line(aligns.map((align) => (align === "left" ? "---" : "---:"))),
    ...rows.map((row) => line(row.map((cell) => escapeMarkdown(cell.text)))),
  ];
  const title = table.title ? [`**${escapeMarkdown(table.title.trim())}**`] : [];
  return `${[...title, grid.join("\n"), ...notesOf(table).map(escapeMarkdown)].join("\n\n")}\n`;
}
