import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatRecord } from "../../../src/run/store/record-file.js";

/** Each record of a store with its file, by strategy and seed. A bound goes by "bound". */
export function recordsIn(store) {
  const all = readdirSync(join(store, "records")).map((name) => {
    const file = join(store, "records", name);
    const { checksum: _, ...record } = JSON.parse(readFileSync(file, "utf8"));
    return { file, record, label: record.strategy?.label ?? "bound" };
  });
  const order = ({ label, record }) => `${label} ${record.seed}`;
  return all.sort((one, other) => (order(one) < order(other) ? -1 : 1));
}

/** Writes the record with these values at these paths, under a fresh checksum. Undefined removes a field. */
export function rewrite({ file, record }, changes = {}) {
  const copy = structuredClone(record);
  for (const [path, value] of Object.entries(changes)) {
    const [last, ...outer] = path.split(".").reverse();
    const parent = outer.reduceRight((inner, key) => inner[key], copy);
    if (Array.isArray(parent) && value === undefined) parent.splice(Number(last), 1);
    else parent[last] = typeof value === "function" ? value(record) : value;
  }
  writeFileSync(file, formatRecord(copy));
}
