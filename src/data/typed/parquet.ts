import { open } from "node:fs/promises";
import type { AsyncBuffer, ColumnData } from "hyparquet";
import { type Blob, bytesOf } from "../archives/blob.js";
import { explainDecoding } from "../archives/faults.js";
import { BYTES, type ColumnType } from "../reading/column-types.js";
import { arrowConversions } from "./arrow-types.js";
import { leavesOf } from "./parquet-columns.js";
import type { TypedTable } from "./typed-table.js";

const SAMPLE_ROWS = 10_000;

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
  const fields = await (async () => {
    const known = arrowConversions(metadata);
    return parquetSchema(metadata).children.map((field) => ({
      name: field.element.name,
      leaves: leavesOf(field, known),
    }));
  })().catch(refuse);
  const leaves = fields.flatMap((field) => field.leaves);

  async function* pieces(rowStart: number, rowEnd: number): ReturnType<TypedTable["batches"]> {
    const chunks = new Map<string, ColumnData[]>(fields.map(({ name }) => [name, []]));
    const onChunk = (chunk: ColumnData): unknown => chunks.get(chunk.columnName)?.push(chunk);
    await parquetRead({ file: ranges, metadata, compressors, utf8: false, rowStart, rowEnd, onChunk }).catch(refuse);
    const lists = [...chunks.values()].map((list) => list.sort((one, other) => one.rowStart - other.rowStart));
    // Each column has pages of its own length.
    for (let row = rowStart; row < rowEnd; ) {
      for (const list of lists) while (list.length > 0 && list[0].rowEnd <= row) list.shift();
      if (!lists.every(([page]) => page?.rowStart <= row)) refuse(new Error("a column lacks rows"));
      const end = Math.min(rowEnd, ...lists.map(([page]) => page.rowEnd));
      const columns = lists.flatMap(([{ columnData, rowStart: first }], at) => {
        const values: ArrayLike<unknown> = columnData.slice(row - first, end - first);
        return fields[at].leaves.map(({ read, isSingle }) => ({
          values: read ? Array.from(values, read) : values,
          isSingle,
        }));
      });
      yield { columns, count: end - row };
      row = end;
    }
  }
  const types = new Map<string, ColumnType>(leaves.flatMap(({ name, type }) => (type ? [[name, type]] : [])));
  const sampled = leaves.some(({ isUnmarked }) => isUnmarked) ? Number(metadata.row_groups[0]?.num_rows ?? 0) : 0;
  for await (const { columns } of sampled > 0 ? pieces(0, Math.min(sampled, SAMPLE_ROWS)) : [])
    for (const [at, { name, isUnmarked }] of leaves.entries())
      if (isUnmarked && Array.from(columns[at].values).some((value) => value instanceof Uint8Array))
        types.set(name, BYTES);
  return {
    format: "Parquet",
    names: leaves.map(({ name }) => name),
    types,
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
