import { createRequire } from "node:module";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { createUnzip } from "node:zlib";

const PIECE_BYTES = 1 << 18;

/** Also takes the same stream under zlib's header. */
export async function* gunzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [source, inflated] = [Readable.from(chunks, { highWaterMark: 1 }), createUnzip({ chunkSize: PIECE_BYTES })];
  source.on("error", (error) => inflated.destroy(error)).pipe(inflated);
  try {
    yield* inflated;
  } finally {
    source.destroy();
  }
}

/** The library's own loop takes a file whole, and does not notice that its input has run out. This takes a block at a time. */
export async function* bunzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const bytes = await buffer(chunks);
  let at = 0;
  const input = {
    readByte(): number {
      if (at >= bytes.length) throw new Error("it ends early");
      return bytes[at++];
    },
    read(into: Buffer, start: number, length: number): number {
      for (let done = 0; done < length; done++) into[start + done] = input.readByte();
      return length;
    },
  };
  const pieces: Buffer[] = [];
  let [piece, length] = [Buffer.allocUnsafe(PIECE_BYTES), 0];
  const flush = (): void => {
    pieces.push(piece.subarray(0, length));
    [piece, length] = [Buffer.allocUnsafe(PIECE_BYTES), 0];
  };
  const writeByte = (byte: number): void => {
    piece[length++] = byte;
    if (length === PIECE_BYTES) flush();
  };
  const Bunzip = createRequire(import.meta.url)("seek-bzip");
  // Several streams may follow one another, and a tape's blocks pad the last with zeros.
  while (bytes.subarray(at).some((byte) => byte !== 0)) {
    const stream = new Bunzip(input, { writeByte });
    while (stream._init_block()) {
      stream._read_bunzip();
      flush();
      yield* pieces.splice(0);
    }
    if (stream.reader.read(32) >>> 0 !== stream.streamCRC) throw new Error("a checksum is wrong");
  }
}
