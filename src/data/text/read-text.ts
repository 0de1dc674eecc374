import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { fileBlob, peek } from "../archives/blob.js";
import { gunzip } from "../archives/compression.js";
import { explainExhaustion } from "../archives/faults.js";
import { noteInput } from "../output/spare-inputs.js";
import type { SourceOptions } from "../reading/source-options.js";
import { Decoder, type TextSink } from "./decoder.js";

const CHUNK_BYTES = 1 << 20;
/** How much of a text's start is there to tell its format by. */
export const HEAD_BYTES = 1 << 16;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

function explain(error: unknown, file: string, decoder: Decoder): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (!code?.startsWith?.("Z_") || code === "Z_MEM_ERROR") return explainExhaustion(error, file);
  const fault = code === "Z_BUF_ERROR" ? "ends early, so the file is truncated" : "is corrupt";
  return decoder.damaged(`The gzip data ${fault}.`, "Download or copy it again.");
}

/** `head` is how the chunks start. They may be gzipped, and in any encoding. */
export async function decodeChunks(
  file: string,
  options: SourceOptions,
  head: Buffer,
  chunks: AsyncIterable<Buffer>,
  sink: TextSink,
): Promise<void> {
  const decoder = new Decoder(file, options, sink);
  try {
    // Hive's default codec is the same stream under zlib's header.
    const isPacked = isGzip(head) || (file.endsWith(".deflate") && head[0] === 0x78);
    for await (const chunk of isPacked ? gunzip(chunks) : chunks) decoder.write(chunk);
    decoder.end();
  } catch (error) {
    throw explain(error, file, decoder);
  }
}

/** Streams one text file into a sink. It is opened once, so it may be a pipe. Tables go through `readSource`. */
export async function readText(file: string, options: SourceOptions, sink: TextSink): Promise<void> {
  const blob = options.unpacked?.get(file) ?? fileBlob(file);
  const { head, chunks } = await peek(blob.chunks()).catch((error) => Promise.reject(explainExhaustion(error, file)));
  await decodeChunks(file, options, head, chunks, sink);
}

/** For callers that cannot wait. It holds the whole file in memory. */
export function readTextNow(file: string, options: SourceOptions, sink: TextSink): void {
  const decoder = new Decoder(file, options, sink);
  try {
    noteInput(file);
    const held = options.unpacked?.get(file)?.held;
    const stored = held === undefined ? readFileSync(file) : Buffer.from(held);
    const bytes = isGzip(stored) ? gunzipSync(stored) : stored;
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) decoder.write(bytes.subarray(at, at + CHUNK_BYTES));
    decoder.end();
  } catch (error) {
    throw explain(error, file, decoder);
  }
}

/** A sink that is chosen by how the text starts. */
export function sinkByHead(choose: (head: string) => TextSink): TextSink {
  let chosen: TextSink | undefined;
  return {
    lineReached: () => chosen?.lineReached() ?? 1,
    write(bytes) {
      chosen ??= choose(bytes.toString("utf8", 0, HEAD_BYTES));
      chosen.write(bytes);
    },
    end: () => chosen?.end(),
  };
}
