// Bytes that can be streamed from their start any number of times: a file on disk, or one within an archive.

import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { noteInput } from "../output/spare-inputs.js";
import type { ColumnTypes } from "../reading/column-types.js";

const CHUNK_BYTES = 1 << 20;
const HEAD_BYTES = 1024;

export interface Blob {
  /** Unknown where it is compressed. */
  readonly size?: number;
  /** Where it can be read at any position. */
  readonly path?: string;
  readonly held?: Buffer;
  /** Within an archive: the most that it may unpack to. */
  readonly limit?: number;
  /** Where it is text that was made from typed columns. */
  readonly types?: ColumnTypes;
  /** Each chunk is the caller's to change. */
  chunks(): AsyncIterable<Buffer>;
}

export function fileBlob(path: string, size?: number): Blob {
  noteInput(path);
  return { path, size, chunks: () => createReadStream(path, { highWaterMark: CHUNK_BYTES }) };
}

export const heldBlob = (held: Buffer): Blob => ({
  held,
  size: held.length,
  async *chunks() {
    for (let at = 0; at < held.length; at += CHUNK_BYTES) yield Buffer.from(held.subarray(at, at + CHUNK_BYTES));
  },
});

export const bytesOf = async (blob: Blob): Promise<Buffer> => blob.held ?? buffer(blob.chunks());

/** The first bytes, and all the chunks from the start. It takes one pass, so they may come from a pipe. */
export async function peek(
  source: AsyncIterable<Buffer>,
): Promise<{ head: Buffer; chunks: AsyncIterable<Buffer>; close(): Promise<unknown> }> {
  const rest = source[Symbol.asyncIterator]();
  const close = async (): Promise<unknown> => rest.return?.();
  const first: Buffer[] = [];
  for (let length = 0; length < HEAD_BYTES; ) {
    const { done, value } = await rest.next();
    if (done) break;
    first.push(value);
    length += value.length;
  }
  const head = first.length === 1 ? first[0] : Buffer.concat(first);
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield head;
      for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
    } finally {
      await close();
    }
  }
  return { head, chunks: chunks(), close };
}

export async function headOf(blob: Blob): Promise<Buffer> {
  const { head, close } = await peek(blob.chunks());
  await close();
  return head;
}
