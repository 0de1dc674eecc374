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
