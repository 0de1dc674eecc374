import { csvLine } from "../../data/output/csv.js";
import { type Cell, columnsOf, type Table } from "./table.js";

/** Numbers keep every digit, and absent values are empty. */
export function toCsv(table: Table): string {
  const raw = (cell: Cell): string | number => {
    const value = typeof cell === "object" ? (cell.value ?? cell.text) : (cell ?? "");
    return typeof value === "number" && !Number.isFinite(value) ? "" : value;
  };
  const headings = columnsOf(table).map(({ heading, csvHeading = heading }) => csvHeading);
  const rows = table.rows.map((row) => headings.map((_, index) => raw(row[index])));
  return [headings, ...rows].map((cells) => csvLine(cells)).join("");
}
