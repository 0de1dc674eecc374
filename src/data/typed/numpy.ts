// NumPy's .npy, as its NEP 1 defines it. No maintained library reads its records, strings and 64-bit integers.

import { InputError } from "../../errors.js";
import type { ColumnType } from "../reading/column-types.js";
import { READ_LIMITS, requireWithinLimit } from "../reading/limits.js";
import { shown } from "../reading/wording.js";
import type { Column } from "./row-writer.js";
import { durations, instants } from "./time-values.js";
import type { TypedTable } from "./typed-table.js";

const BATCH_CELLS = 1 << 17;
const GETTERS = {
  i1: "getInt8",
  u1: "getUint8",
  b1: "getUint8",
  i2: "getInt16",
  u2: "getUint16",
  i4: "getInt32",
  u4: "getUint32",
  i8: "getBigInt64",
  u8: "getBigUint64",
  f4: "getFloat32",
  f8: "getFloat64",
} as const;

interface Field {
  readonly name?: string;
  readonly size: number;
  readonly isSingle: boolean;
  readonly type?: ColumnType;
  read(offset: number): unknown;
}

export interface NumpyArray {
  readonly shape: readonly number[];
  /** Several, with names, in an array of records. */
  readonly fields: readonly Field[];
  at(row: number, column?: number, field?: number): unknown;
}

function refuseType(type: string, file: string): never {
  throw new InputError(`This array holds values of the type ${shown(type)}, which cannot be read.`, {
    file,
    cure: "Save it after .astype(int) or .astype(str).",
  });
}

/** For an array whose values are all needed, as numbers or names. */
export function requirePlain({ fields: [{ type }] }: NumpyArray, file: string): void {
  if (type !== undefined) refuseType(type.name, file);
}

/** A value of an unknown type is passed over, which takes only its size. Python's objects have none. */
function fieldOf(type: string, data: Buffer, file: string, name?: string): Field {
  const [, order, kind, digits, unit] = /^([<>|=])(\w)(\d+)(?:\[(\w+)\])?$/.exec(type) ?? [];
  const [count, isLittle] = [Number(digits), order !== ">"];
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const field = (read: Field["read"], size = count): Field => ({
    name,
    size,
    read,
    isSingle: kind === "f" && count === 4,
  });
  const getter = GETTERS[`${kind}${count}` as keyof typeof GETTERS];
  if (getter !== undefined) return field((offset) => view[getter](offset, isLittle));
  if (kind === "S" && count > 0)
    return field((offset) => data.toString("utf8", offset, offset + count).replace(/\0+$/, ""));
  if ((kind === "M" || kind === "m") && count === 8) {
    const { type: meaning, read } = kind === "M" ? instants("datetime64", unit) : durations(unit);
    return { ...field((offset) => read(view.getBigInt64(offset, isLittle))), type: meaning };
  }
  if (kind === "U" && count > 0 && count <= READ_LIMITS.columns) {
    const pointsAt = (offset: number): number[] =>
      Array.from({ length: count }, (_, at) => Math.min(0x10ffff, view.getUint32(offset + 4 * at, isLittle)));
    return field((offset) => String.fromCodePoint(...pointsAt(offset).filter(Boolean)), 4 * count);
  }
  if (name !== undefined && !(count > 0)) refuseType(type, file);
  return { ...field(() => undefined, kind === "U" ? 4 * count : count || 0), type: { name: type } };
}

/** A field may hold a whole array in each record. */
function recordFields(description: string, data: Buffer, file: string): Field[] {
  if (description.includes("[(")) refuseType("nested records", file);
  return [...description.matchAll(/\('([^']*)',\s*'([^']*)'(?:,\s*\(([\d, ]*)\))?\)/g)].map(([, name, type, shape]) => {
    const field = fieldOf(type, data, file, name);
    if (shape === undefined) return field;
    const size = (shape.match(/\d+/g) ?? []).reduce((product, length) => product * Number(length), field.size);
    return { ...field, size, read: () => undefined, type: { name: `${type} (${shape})` } };
  });
}

export function parseNumpy(file: string, bytes: Buffer): NumpyArray {
  const damaged = (): InputError =>
    new InputError("This NumPy array is truncated or corrupt.", { file, cure: "Save or copy it again." });
  if (bytes.length < 12) throw damaged();
  const [start, length] = bytes[6] === 1 ? [10, bytes.readUInt16LE(8)] : [12, bytes.readUInt32LE(8)];
  const header = bytes.toString("utf8", start, start + length);
  const data = bytes.subarray(start + length);
  const [, simple, records] = /'descr':\s*(?:'([^']*)'|\[(.*)\])/.exec(header) ?? [];
  const sizes = /'shape':\s*\(([\d, L]*)\)/.exec(header)?.[1];
  const order = /'fortran_order':\s*(True|False)/.exec(header)?.[1];
  if ((simple ?? records) === undefined || sizes === undefined || order === undefined) throw damaged();
  const fields = simple === undefined ? recordFields(records, data, file) : [fieldOf(simple, data, file)];
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  const offsets = [0];
  for (const { size } of fields) offsets.push((offsets.at(-1) as number) + size);
  const itemSize = offsets[fields.length];
  const isPickled = itemSize === 0 && fields[0]?.type !== undefined;
  if (!isPickled && (itemSize === 0 || shape.reduce((product, size) => product * size, itemSize) !== data.length))
    throw damaged();
  const [rows = 1, ...rest] = shape;
  const columns = rest.reduce((product, size) => product * size, 1);
  const [down, across] = order === "True" ? [1, rows] : [columns, 1];
  return {
    shape,
    fields,
    at: (row, column = 0, field = 0) => fields[field].read((row * down + column * across) * itemSize + offsets[field]),
  };
}

export interface Reader {
  readonly name?: string;
  readonly isSingle: boolean;
  readonly type?: ColumnType;
  at(row: number): unknown;
}

export function tableOf(readers: readonly Reader[], rowCount: number): TypedTable {
  const step = Math.ceil(BATCH_CELLS / readers.length);
  return {
    format: "NumPy",
    names: readers[0]?.name === undefined ? undefined : readers.map(({ name }) => name as string),
    types: new Map(readers.flatMap(({ name, type }) => (name && type ? [[name, type]] : []))),
    async *batches() {
      for (let first = 0; first < rowCount && readers.length > 0; first += step) {
        const count = Math.min(step, rowCount - first);
        const columns = readers.map(
          ({ at, isSingle }): Column => ({
            isSingle,
            values: Array.from({ length: count }, (_, row) => at(first + row)),
          }),
        );
        yield { columns, count };
      }
    },
  };
}

/** Two long rows are taken as two columns, as graph libraries store edges. */
export function numpyTable(file: string, bytes: Buffer): TypedTable {
  const array = parseNumpy(file, bytes);
  const { shape, fields, at } = array;
  const [rows, columns = 1] = shape;
  const [{ name, isSingle }] = fields;
  if (shape.length === 0 || shape.length > (name === undefined ? 2 : 1)) {
    throw new InputError(`This array has the shape (${shape.join(", ")}), so it is no table.`, {
      file,
      cure: "Save one with rows and columns.",
    });
  }
  if (name !== undefined)
    return tableOf(
      fields.map((field, index) => ({ ...field, at: (row) => at(row, 0, index) })),
      rows,
    );
  requirePlain(array, file);
  if (rows === 2 && columns > 2)
    return tableOf(
      [0, 1].map((end) => ({ isSingle, at: (edge) => at(end, edge) })),
      columns,
    );
  if (rows !== columns) requireWithinLimit("columns", columns, { file });
  return tableOf(
    Array.from({ length: columns }, (_, column) => ({ isSingle, at: (row) => at(row, column) })),
    rows,
  );
}
