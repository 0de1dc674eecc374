// Parquet has no durations or periods. Writers store plain integers, and keep the true types in an Arrow schema.
// Arrow's libraries refuse a whole schema for one type that they lack, so this reads the little that it needs.
import type { FileMetaData } from "hyparquet";
import { type Conversion, durations, instants } from "./time-values.js";

/** Places and codes from Arrow's Message.fbs and Schema.fbs. */
const SLOT = { schema: 2, fields: 1, name: 0, typeCode: 2, type: 3, children: 5, notes: 6, unit: 0, key: 0, value: 1 };
const [STRUCT, DURATION] = [13, 18];
const UNITS = ["s", "ms", "us", "ns"];
const PANDAS_UNITS: Readonly<Record<string, string>> = { H: "h", min: "m", T: "m", S: "s", ME: "M" };

/** A table of a FlatBuffer, whose members are found through a list of offsets. */
class FlatTable {
  private readonly start: number;

  constructor(
    private readonly bytes: Buffer,
    pointer: number,
  ) {
    this.start = this.follow(pointer);
  }

  byte(slot: number): number | undefined {
    const at = this.placeOf(slot);
    return at && this.bytes[at];
  }

  table(slot: number): FlatTable | undefined {
    const at = this.placeOf(slot);
    return at === undefined ? undefined : new FlatTable(this.bytes, at);
  }

  tables(slot: number): FlatTable[] {
    const [first, count] = this.listAt(slot);
    return Array.from({ length: count }, (_, item) => new FlatTable(this.bytes, first + 4 * item));
  }

  text(slot: number): string {
    const [first, length] = this.listAt(slot);
    return this.bytes.toString("utf8", first, first + length);
  }

  private listAt(slot: number): [first: number, length: number] {
    const at = this.placeOf(slot);
    return at === undefined ? [0, 0] : [this.follow(at) + 4, this.bytes.readUInt32LE(this.follow(at))];
  }

  private follow(pointer: number): number {
    return pointer + this.bytes.readUInt32LE(pointer);
  }

  private placeOf(slot: number): number | undefined {
    const { bytes, start } = this;
    const offsets = start - bytes.readInt32LE(start);
    const offset = 4 + 2 * slot < bytes.readUInt16LE(offsets) ? bytes.readUInt16LE(offsets + 4 + 2 * slot) : 0;
    return offset === 0 ? undefined : start + offset;
  }
}

function conversionsOf(field: FlatTable, parents: string): [string, Conversion][] {
  const [name, code] = [parents + field.text(SLOT.name), field.byte(SLOT.typeCode)];
  if (code === STRUCT) return field.tables(SLOT.children).flatMap((child) => conversionsOf(child, `${name}.`));
  if (code === DURATION) return [[name, durations(UNITS[field.table(SLOT.type)?.byte(SLOT.unit) ?? 1])]];
  const notes = new Map(field.tables(SLOT.notes).map((note) => [note.text(SLOT.key), note.text(SLOT.value)]));
  if (notes.get("ARROW:extension:name") !== "pandas.period") return [];
  const { freq } = JSON.parse(notes.get("ARROW:extension:metadata") ?? "{}");
  return [[name, instants("period", PANDAS_UNITS[freq] ?? freq)]];
}

/** By the column's name. */
export function arrowConversions({ key_value_metadata: notes }: FileMetaData): Map<string, Conversion> {
  const bytes = Buffer.from(notes?.find(({ key }) => key === "ARROW:schema")?.value ?? "", "base64");
  // The message follows its length, and in all but the oldest files a marker.
  const message = bytes.length === 0 ? undefined : new FlatTable(bytes, bytes.readInt32LE(0) === -1 ? 8 : 4);
  const fields = message?.table(SLOT.schema)?.tables(SLOT.fields) ?? [];
  return new Map(fields.flatMap((field) => conversionsOf(field, "")));
}
