// How a Parquet field becomes columns of a table, with nothing lost from an id.

import { isUtf8 } from "node:buffer";
import type { SchemaElement, SchemaTree } from "hyparquet";
import { BYTES, type ColumnType, DURATION } from "../reading/column-types.js";
import { type Conversion, instants, timesOfDay, unreadable } from "./time-values.js";

type Reader = (value: unknown) => unknown;

export interface Leaf {
  /** A field within a field is called "user.id". */
  readonly name: string;
  readonly isSingle: boolean;
  readonly type?: ColumnType;
  /** Whether only its values can tell text from bytes. */
  readonly isUnmarked?: boolean;
  /** From the value of the outermost field. Absent where that serves as it is. */
  readonly read?: Reader;
}

function decimalText(value: unknown, scale: number): unknown {
  if (value === null || value === undefined) return value;
  const whole =
    value instanceof Uint8Array
      ? BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString("hex")}`))
      : BigInt(value as number);
  const digits = String(whole < 0n ? -whole : whole).padStart(scale + 1, "0");
  const point = digits.length - scale;
  const fraction = digits.slice(point).replace(/0+$/, "");
  // A zero after three digits keeps 1.234 from looking like a thousand.
  return `${whole < 0n ? "-" : ""}${digits.slice(0, point)}${fraction && "."}${fraction}${fraction.length === 3 ? "0" : ""}`;
}

/** Old writers leave text unmarked. Bytes that are no text stay bytes, since decoding would make different ids alike. */
function textIfAny(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(textIfAny);
  const isText =
    value instanceof Uint8Array && isUtf8(value) && value.every((byte) => byte >= 32 || (byte >= 9 && byte <= 13));
  return isText ? Buffer.from(value).toString() : value;
}

/** Months, days and milliseconds. A month has no fixed length, so such an interval is no number of milliseconds. */
function intervalText(value: unknown): unknown {
  if (!(value instanceof Uint8Array)) return value;
  const [months, days, rest] = [0, 4, 8].map((at) => Buffer.from(value).readUInt32LE(at));
  return `${months === 0 ? "" : `${months} months and `}${days * 86_400_000 + rest}ms`;
}

const TIME_UNITS: Readonly<Record<string, string>> = { MILLIS: "ms", MICROS: "us", NANOS: "ns" };

/** For the types that the library would round, leave as bare numbers or fail on. */
function ownConversion(element: SchemaElement): Partial<Conversion> | undefined {
  const { converted_type: converted, logical_type: logical, scale = 0 } = element;
  const kind = converted ?? logical?.type ?? "";
  if (kind === "DECIMAL") {
    if (!(scale >= 0 && scale <= 100)) throw new Error(`a decimal has the scale ${scale}`);
    return { read: (value) => decimalText(value, scale) };
  }
  if (kind === "INTERVAL") return { type: DURATION, read: intervalText };
  if (logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC) return instants("timestamp", TIME_UNITS[logical.unit]);
  if (logical?.type === "TIME") return timesOfDay(TIME_UNITS[logical.unit]);
  if (kind.startsWith("TIME_")) return timesOfDay(TIME_UNITS[kind.slice(5)]);
  return /^(BSON|GEOMETRY|GEOGRAPHY)$/.test(kind) ? unreadable(kind) : undefined;
}

function readingOf(element: SchemaElement): Omit<Leaf, "name" | "isSingle"> {
  const own = ownConversion(element);
  if (own !== undefined) {
    // Without its type, the library hands over the values as they are stored.
    Object.assign(element, { converted_type: undefined, logical_type: undefined });
    return own;
  }
  const { type, converted_type: converted, logical_type: logical } = element;
  if (type === undefined) return { read: textIfAny };
  const instant = /^(TIMESTAMP|DATE)/.exec(type === "INT96" ? "TIMESTAMP" : (converted ?? logical?.type ?? ""));
  if (instant) return { type: { name: instant[0].toLowerCase(), serves: "times" } };
  if ((converted ?? logical) !== undefined) return {};
  if (type === "BYTE_ARRAY") return { read: textIfAny, isUnmarked: true };
  return type === "FIXED_LEN_BYTE_ARRAY" ? { type: BYTES } : {};
}

/** `known` are the types that the file keeps apart from its schema. */
export function leavesOf({ element, children, path }: SchemaTree, known: ReadonlyMap<string, Conversion>): Leaf[] {
  const { name, converted_type: converted, logical_type: logical, repetition_type: repetition } = element;
  if (children.length > 0 && (converted ?? logical) === undefined && repetition !== "REPEATED") {
    return children.flatMap((child) =>
      leavesOf(child, known).map(({ read = (value) => value, ...leaf }) => ({
        ...leaf,
        name: `${name}.${leaf.name}`,
        read: (record) => read((record as Record<string, unknown> | undefined)?.[child.element.name]),
      })),
    );
  }
  // A list holds its items one or two levels down.
  let item: Pick<SchemaTree, "element" | "children"> = { element, children };
  while (item.children.length === 1) [item] = item.children;
  const { read, ...typing } = known.get(path.join(".")) ?? readingOf(item.element);
  return [
    {
      name,
      ...typing,
      isSingle: element.type === "FLOAT",
      read: read && ((value) => (Array.isArray(value) ? value.map(read) : read(value))),
    },
  ];
}
