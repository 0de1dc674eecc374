import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatRecord } from "../../../src/run/store/record-file.js";

/** Each record of a store with its file, by strategy and seed. A bound goes by "bound". */
export function recordsIn(store, folder = "records") {
  const all = readdirSync(join(store, folder)).map((name) => {
    const file = join(store, folder, name);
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

export function fieldsOf(value, path = []) {
  const inner = Object(value) === value ? Object.entries(value) : [];
  const own = path.length > 0 ? [[path.join("."), value]] : [];
  return [...own, ...inner.flatMap(([key, one]) => fieldsOf(one, [...path, key]))];
}

function edited(value, random) {
  if (typeof value === "boolean") return !value;
  if (typeof value === "string") return value.replace(/.$/, (last) => (last === "1" ? "2" : "1"));
  return Number.isInteger(value) || value === null ? value + 1 : value * (0.5 + 0.49 * random());
}

/** Additions are of fields that other records have, with their values, and of one that none has. */
export function changesTo(record, known, random) {
  const own = new Map(fieldsOf(record));
  const parentOf = (path) => (path.includes(".") ? own.get(path.replace(/\.[^.]*$/, "")) : record);
  const isCompound = (value) => Object(value) === value;
  return [
    ...[...own].filter(([, value]) => !isCompound(value)).map(([path, value]) => ["edit", path, edited(value, random)]),
    ...[...own.keys()].map((path) => ["remove", path, undefined]),
    ...[...known].filter(([path]) => !own.has(path) && isCompound(parentOf(path))).map((field) => ["add", ...field]),
    ...[...own].filter(([, value]) => value?.constructor === Object).map(([path]) => ["add", `${path}.unheard`, 1]),
  ];
}
