// The columns of the full comparison that an author may choose from.
import { InputError } from "../../errors.js";
import { type Column, columnsOf, type Table } from "../tables/table.js";

const COLUMNS = [
  "storage",
  "traffic",
  "redistr.",
  "reads",
  "total",
  "all charged",
  "QoS",
  "capacity",
  "on first",
  "fullest",
  "slaves/user",
  "seconds",
  "above optimal",
];

/** "redistribution", "slaves" and "all-charged" find their columns too. */
export function headingsOf(wanted: readonly string[]): string[] {
  const plain = (text: string): string =>
    text
      .toLowerCase()
      .replace(/[^a-z]/g, "")
      .slice(0, 6);
  return wanted
    .filter((name) => name !== "strategy")
    .map((name) => {
      const heading = COLUMNS.find((one) => plain(one) === plain(name));
      if (heading !== undefined) return heading;
      throw new InputError(`There is no column "${name}".`, { cure: `Choose from ${COLUMNS.join(", ")}.` });
    });
}

/** The columns that name a row, those wanted that the table has, and any relative one. Where all pay alike, "all charged" is the total. */
export function withColumns(table: Table, wanted: readonly string[]): Table {
  const [columns, headings] = [columnsOf(table), headingsOf(wanted)];
  const find = (heading: string): number => columns.findIndex((column) => column.heading === heading);
  const found = headings.map((heading) =>
    heading === "all charged" && find(heading) < 0 ? find("total") : find(heading),
  );
  const placesOf = (test: (column: Column) => boolean): number[] => columns.flatMap((one, at) => (test(one) ? at : []));
  const [names, relative] = [
    placesOf(({ role }) => role === "name"),
    placesOf(({ heading }) => heading.startsWith("÷")),
  ];
  const kept = [...new Set([0, ...names, ...found.filter((at) => at >= 0), ...relative])];
  return { ...table, columns: kept.map((at) => columns[at]), rows: table.rows.map((row) => kept.map((at) => row[at])) };
}
