// How a Parquet field becomes columns of a table, with nothing lost from an id.
import { isUtf8 } from "node:buffer";
import type { SchemaElement, SchemaTree } from "hyparquet";

type Reader = (value: unknown) => unknown;

export interface Leaf {
  /** A field within a field is called "user.id". */
  readonly name: string;
  readonly isSingle: boolean;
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

/** The library would turn a decimal into a float, so the element loses that type. */
function readerOf(element: SchemaElement): Reader | undefined {
  const { type, converted_type: converted, logical_type: logical } = element;
  if (converted !== "DECIMAL" && logical?.type !== "DECIMAL")
    return type === undefined || (type === "BYTE_ARRAY" && (converted ?? logical) === undefined)
      ? textIfAny
      : undefined;
  const scale = element.scale ?? 0;
  if (!(scale >= 0 && scale <= 100)) throw new Error(`a decimal has the scale ${scale}`);
  Object.assign(element, { converted_type: undefined, logical_type: undefined });
  return (value) => decimalText(value, scale);
}

export function leavesOf({ element, children }: SchemaTree): Leaf[] {
  const { name, converted_type: converted, logical_type: logical, repetition_type: repetition } = element;
  if (children.length > 0 && (converted ?? logical) === undefined && repetition !== "REPEATED") {
    return children.flatMap((child) =>
      leavesOf(child).map(({ read = (value) => value, ...leaf }) => ({
        ...leaf,
        name: `${name}.${leaf.name}`,
        read: (record) => read((record as Record<string, unknown> | undefined)?.[child.element.name]),
      })),
    );
  }
  // A list holds its items one or two levels down.
  let item: Pick<SchemaTree, "element" | "children"> = { element, children };
  while (item.children.length === 1) [item] = item.children;
  const read = readerOf(item.element);
  return [
    {
      name,
      isSingle: element.type === "FLOAT",
      read: read && ((value) => (Array.isArray(value) ? value.map(read) : read(value))),
    },
  ];
}
