// Folders such as `month=2024-03` stand for a column that the files below them lack.

import { dirname, relative, sep } from "node:path";
import { unescape as unescaped } from "node:querystring";

const HIVE_NULL = "__HIVE_DEFAULT_PARTITION__";

/** The columns that a part's folders give it, by name. */
export function partitionOf(table: string, part: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const folder of relative(table, dirname(part)).split(sep)) {
    const [, key, value] = /^([^=]+)=(.*)$/.exec(folder) ?? [];
    if (key !== undefined) values.set(unescaped(key), value === HIVE_NULL ? "" : unescaped(value));
  }
  return values;
}

/** A month or a day below a year means nothing alone, so it becomes a date. */
export function withDates(partition: ReadonlyMap<string, string>): Map<string, string> {
  const values = new Map(partition);
  const keyOf = (name: string): string => [...values.keys()].find((key) => key.toLowerCase() === name) ?? "";
  let date = values.get(keyOf("year")) ?? "";
  for (const key of ["month", "day"].map(keyOf)) {
    const number = values.get(key) ?? "";
    if (!/^\d{4}/.test(date) || !/^\d\d?$/.test(number)) break;
    date += `-${number.padStart(2, "0")}`;
    values.set(key, date);
  }
  return values;
}
