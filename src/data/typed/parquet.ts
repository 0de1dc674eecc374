import { open } from "node:fs/promises";
import type { AsyncBuffer, ColumnData, SchemaElement } from "hyparquet";
import { type Blob, bytesOf } from "../archives/blob.js";
import { explainDecoding } from "../archives/faults.js";
import type { TypedTable } from "./typed-table.js";

async function rangesOf(blob: Blob): Promise<AsyncBuffer> {
  const { path, size } = blob;
  if (path === undefined || size === undefined) {
    const bytes = await bytesOf(blob);
    return { byteLength: bytes.length, slice: (start, end) => new Uint8Array(bytes.subarray(start, end)).buffer };
  }
  const read = async (start: number, end: number): Promise<ArrayBuffer> => {
    if (!(start >= 0 && end >= start && end <= size)) throw new Error("it points past its end");
    const [bytes, handle] = [new Uint8Array(end - start), await open(path)];
    await handle.read(bytes, 0, bytes.length, start).finally(() => handle.close());
    return bytes.buffer;
  };
  return {
    byteLength: size,
    slice(start, end = size) {
      const bytes = read(start, end);
      // The library fetches ahead, and a failure that it never awaits would end the process.
      bytes.catch(() => {});
      return bytes;
    },
  };
}

/** The library turns decimals into floats, but warehouses keep long ids in those without a fraction. */
function keepDigits(element: SchemaElement): boolean {
  const isWhole = (element.converted_type === "DECIMAL" || element.logical_type?.type === "DECIMAL") && !element.scale;
  if (isWhole) Object.assign(element, { converted_type: undefined, logical_type: undefined });
  return isWhole && element.type === "FIXED_LEN_BYTE_ARRAY";
}

const wholeOf = (bytes: unknown): unknown =>
  bytes instanceof Uint8Array
    ? BigInt.asIntN(8 * bytes.length, BigInt(`0x${Buffer.from(bytes).toString("hex")}`))
    : bytes;

/** One row group is in memory at a time. */
export async function parquetTable(file: string, blob: Blob): Promise<TypedTable> {
  const [{ parquetMetadataAsync, parquetRead, parquetSchema }, { compressors }] = await Promise.all([
    import("hyparquet"),
    import("hyparquet-compressors"),
  ]);
  const refuse = (error: unknown): never => {
    throw explainDecoding(error, file, "This Parquet file", "read");
  };
  const ranges = await rangesOf(blob);
  const metadata = await parquetMetadataAsync(ranges).catch(refuse);
  const fields = await (async () => parquetSchema(metadata).children.map(({ element }) => element))().catch(refuse);
  const areBytes = fields.map((field) => field.type !== "BYTE_ARRAY" && keepDigits(field));

  async function* pieces(rowStart: number, rowEnd: number): ReturnType<TypedTable["batches"]> {
    const chunks = new Map<string, ColumnData[]>(fields.map(({ name }) => [name, []]));
    const onChunk = (chunk: ColumnData): unknown => chunks.get(chunk.columnName)?.push(chunk);
    await parquetRead({ file: ranges, metadata, compressors, rowStart, rowEnd, onChunk }).catch(refuse);
    const lists = [...chunks.values()].map((list) => list.sort((one, other) => one.rowStart - other.rowStart));
    // Each column has pages of its own length.
    for (let row = rowStart; row < rowEnd; ) {
      for (const list of lists) while (list.length > 0 && list[0].rowEnd <= row) list.shift();
      if (!lists.every(([page]) => page?.rowStart <= row)) refuse(new Error("a column lacks rows"));
      const end = Math.min(rowEnd, ...lists.map(([page]) => page.rowEnd));
      const columns = lists.map(([{ columnData, rowStart: first }], at) => {
        const values: ArrayLike<unknown> = columnData.slice(row - first, end - first);
        return { values: areBytes[at] ? Array.from(values, wholeOf) : values, isSingle: fields[at].type === "FLOAT" };
      });
      yield { columns, count: end - row };
      row = end;
    }
  }
  return {
    format: "Parquet",
    names: fields.map(({ name }) => name),
    async *batches() {
      let row = 0;
      for (const group of metadata.row_groups) {
        const end = row + Number(group.num_rows);
        if (end > row) yield* pieces(row, end);
        row = end;
      }
      if (row !== Number(metadata.num_rows)) refuse(new Error("its row groups do not add up"));
    },
  };
}
