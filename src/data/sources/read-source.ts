// Streams any source of rows into a reader as text: one file or many, packed or not, with types or without.

import { buffer } from "node:stream/consumers";
import { InputError } from "../../errors.js";
import { type Blob, bytesOf, heldBlob, peek } from "../archives/blob.js";
import { explainExhaustion } from "../archives/faults.js";
import { isArchive, openArchive } from "../archives/open-archive.js";
import { type Account, LateColumns, PARTS_CURE } from "../reading/account.js";
import type { SourceOptions } from "../reading/source-options.js";
import { shown } from "../reading/wording.js";
import { binaryKind } from "../text/binary-kinds.js";
import type { TextSink } from "../text/decoder.js";
import { countLineFeeds, LINE_FEED } from "../text/line-reader.js";
import { decodeChunks, sinkByHead } from "../text/read-text.js";
import { isJsonLines, JsonLinesReader } from "../typed/json-lines.js";
import { isJsonList, JsonList } from "../typed/json-list.js";
import { numpyTable } from "../typed/numpy.js";
import { parquetTable } from "../typed/parquet.js";
import { textInProcess } from "../typed/parquet-process.js";
import { headerOf } from "../typed/row-writer.js";
import { type TypedTable, textOf } from "../typed/typed-table.js";
import { blobOf } from "./listing.js";
import { partsOf, soleTable } from "./parts.js";

const MOST_LAYERS = 4;
const FIRST_PIECE_BYTES = 1 << 18;
const WORTH_A_PROCESS = 4 << 20;
const HEADING = /^(src|dst|source|target|from|to|id|lat|lon|reader|owner|\w+_id)$/i;
/** These have no mark but their extension. */
const HADOOP_CODEC = /\.(snappy|lz4|lzo|lzo_deflate)$/i;

const wordsOf = (line: string): string[] => line.split(/[\s,;|"]+/).filter(Boolean);

/** The readers match a later header to the first by its names. One that shares too few would be read as a row. */
function kindOfOpening(first: string, later: string): "reordered" | "foreign" | undefined {
  const [own, other] = [first, later].map(wordsOf);
  if (/^\s*[#%{]/.test(later) || own.join() === other.join()) return undefined;
  const shared = other.filter(
    (word) => /^\D/.test(word) && own.some((one) => one.toLowerCase() === word.toLowerCase()),
  );
  if (shared.length >= 2 && shared.length >= other.length / 2) return "reordered";
  const headings = other.filter((word) => HEADING.test(word));
  return shared.length < 2 && (headings.length >= 2 || own.includes(headings[0])) ? "foreign" : undefined;
}

/** Joins parts into one text, whose first piece is large enough to tell a format by. */
class Feed {
  private readonly sink: TextSink;
  private waiting?: Buffer[] = [];
  private waitingBytes = 0;
  private lastByte = LINE_FEED;
  private firstLine?: string;
  private names?: readonly string[];
  private hasJsonList = false;

  constructor(
    reader: TextSink,
    private readonly account: Account,
    lateColumns?: readonly string[],
  ) {
    this.sink = sinkByHead((head) =>
      account.typed === undefined && (this.hasJsonList || isJsonLines(head, account.file))
        ? new JsonLinesReader(account, reader, head, lateColumns)
        : reader,
    );
  }

  async readAll(file: string, options: SourceOptions, layer: number): Promise<void> {
    for (const part of await partsOf(file, options, this.account)) {
      await this.read(part, options, layer).catch((error) => Promise.reject(explainExhaustion(error, part)));
    }
  }

  end(): void {
    this.release();
    this.account.totalLines = this.sink.lineReached() - Number(this.lastByte === LINE_FEED);
    this.sink.end();
  }

  private async read(file: string, options: SourceOptions, layer: number): Promise<void> {
    let blob = await blobOf(file, options);
    if (blob.path !== undefined && blob.size === undefined) this.account.canReadAgain = false;
    this.account.setTypes(blob.types, file);
    const { head, chunks, close } = await peek(blob.chunks());
    const kind = isArchive(head) ? "archive" : binaryKind(head);
    const codec = kind === undefined && HADOOP_CODEC.exec(file)?.[1];
    if (codec) {
      await close();
      throw new InputError(`This is compressed with Hadoop's ${codec}.`, {
        file,
        cure: "Write it with gzip, or unpack it with `hadoop fs -text`.",
      });
    }
    if (kind !== "archive" && kind !== "parquet" && kind !== "numpy") return this.readText(file, options, head, chunks);
    // A pipe cannot be opened again.
    if (blob.path !== undefined && blob.size === undefined) blob = heldBlob(await buffer(chunks));
    await close();
    if (kind === "parquet") return this.readTyped(file, await parquetTable(file, blob), blob);
    if (kind === "numpy") return this.readTyped(file, numpyTable(file, await bytesOf(blob)));
    if (layer === MOST_LAYERS) throw new InputError("This has archives within archives.", { file, cure: "Unpack it." });
    const inner = soleTable(file, { ...options, unpacked: await openArchive(file, blob) });
    return this.readAll(inner.file, inner.options, layer + 1);
  }

  private beginPart(file: string): void {
    if (this.lastByte !== LINE_FEED) this.write(Buffer.from("\n"));
    this.account.beginPart(file, this.lineReached());
  }

  private async readText(
    file: string,
    options: SourceOptions,
    head: Buffer,
    chunks: AsyncIterable<Buffer>,
  ): Promise<void> {
    if (this.names !== undefined && head.length > 0)
      throw new InputError("This part is text, unlike the first.", { file, cure: PARTS_CURE });
    this.beginPart(file);
    const before = file === this.account.file ? 0 : this.lineReached() - 1;
    let isFirst = true;
    let list: JsonList | undefined;
    const write = (bytes: Buffer): void => {
      if (isFirst && bytes.length > 0) {
        isFirst = false;
        const start = bytes.toString("utf8", 0, 4096);
        const [line] = start.split("\n", 1);
        if (isJsonList(start)) [list, this.hasJsonList, this.account.unit] = [new JsonList(file), true, "row"];
        this.firstLine ??= line;
        const opening = list ? undefined : kindOfOpening(this.firstLine, line);
        if (opening === "reordered") this.account.reorderedFrom = Math.min(this.account.reorderedFrom, before + 1);
        if (opening === "foreign") {
          throw new InputError(`This part starts ${shown(line)}, but the first starts ${shown(this.firstLine)}.`, {
            file,
            cure: PARTS_CURE,
          });
        }
      }
      this.write(list?.asLines(bytes) ?? bytes);
    };
    await decodeChunks(file, options, head, chunks, {
      write,
      lineReached: () => this.lineReached() - before,
      end: () => list?.end(),
    });
  }

  private async readTyped(file: string, table: TypedTable, { path, size = 0 }: Partial<Blob> = {}): Promise<void> {
    const { format, names = [] } = table;
    const { account } = this;
    if (this.firstLine !== undefined)
      throw new InputError(`This part is ${format}, but the first is text.`, { file, cure: PARTS_CURE });
    this.beginPart(file);
    if (this.names === undefined) {
      Object.assign(account, { format, unit: "row", typed: names.length > 0 ? "named" : "unnamed" });
      if (names.length > 0) this.write(headerOf(names));
      this.names = names;
    }
    const order = this.names.map((name) => names.indexOf(name));
    if ((names.length === 0) !== (this.names.length === 0))
      throw new InputError("Only some parts name their columns.", { file, cure: PARTS_CURE });
    for (const name of this.names) if (!names.includes(name)) account.missColumn(name, file);
    for (const name of names) if (!this.names.includes(name)) account.meetLateColumn(name, this.lineReached());
    account.setTypes(table.types, file);
    const chosen = names.length > 0 ? order : undefined;
    const text =
      path !== undefined && size > WORTH_A_PROCESS
        ? textInProcess({ path, size, order: chosen })
        : textOf(table, chosen);
    for await (const piece of text) this.write(piece);
  }

  private lineReached(): number {
    return this.waiting?.reduce((line, piece) => line + countLineFeeds(piece), 1) ?? this.sink.lineReached();
  }

  private write(bytes: Buffer): void {
    this.lastByte = bytes.at(-1) ?? this.lastByte;
    if (this.waiting === undefined) {
      this.sink.write(bytes);
      return;
    }
    this.waiting.push(bytes);
    this.waitingBytes += bytes.length;
    if (this.waitingBytes >= FIRST_PIECE_BYTES) this.release();
  }

  private release(): void {
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting !== undefined) this.sink.write(waiting.length === 1 ? waiting[0] : Buffer.concat(waiting));
  }
}

/** The account names the source, and is left open for the caller. */
export async function readSource(account: Account, options: SourceOptions, reader: TextSink): Promise<void> {
  const feed = new Feed(reader, account, options.lateColumns);
  try {
    await feed.readAll(account.file, options, 0);
    feed.end();
    account.requireSameColumns();
  } catch (error) {
    throw account.relocate(explainExhaustion(error, account.file));
  }
}

/** Writers of JSON leave out null fields, so a column may first appear in any row. The table is then read again. */
export async function withAllColumns<Result>(
  options: SourceOptions,
  read: (options: SourceOptions) => Promise<Result>,
): Promise<Result> {
  try {
    return await read(options);
  } catch (error) {
    if (!(error instanceof LateColumns) || error.names.length === 0) throw error;
    return read({ ...options, lateColumns: error.names });
  }
}
