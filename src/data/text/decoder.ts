// Turns the bytes of any text file into UTF-8 with "\n" line endings. Every reader sees only that.
import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type iconv from "iconv-lite";
import { InputError } from "../../errors.js";
import type { ReadOptions } from "../reading/read-options.js";
import { shown } from "../reading/wording.js";
import { describeBinary } from "./binary-kinds.js";

export interface TextSink {
  /** The line that the text written so far ends in. */
  lineReached(): number;
  /** The first piece is large enough to tell a format by. No piece ends within a character. */
  write(bytes: Buffer): void;
  end(): void;
}

const FIRST_PIECE_BYTES = 1 << 18;
const EMPTY: Buffer = Buffer.alloc(0);
const BYTE_ORDER_MARKS = {
  efbbbf: "utf-8",
  fffe0000: "utf-32le",
  "0000feff": "utf-32be",
  fffe: "utf-16le",
  feff: "utf-16be",
};

function decoderFor(encoding: string, file: string): ReturnType<typeof iconv.getDecoder> {
  const library: typeof iconv = createRequire(import.meta.url)("iconv-lite");
  const known: boolean = library.encodingExists(encoding);
  if (known) return library.getDecoder(encoding as Parameters<typeof iconv.getDecoder>[0]);
  throw new InputError(`The encoding ${shown(encoding)} is unknown.`, { file, cure: "Try --encoding windows-1250." });
}

function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(head.length, 512);
  for (let at = 0; at < length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (Math.max(...zeros) <= length / 4 || Math.min(...zeros) > length / 32) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** How many bytes from the start are sound UTF-8. */
function soundLength(bytes: Buffer): number {
  const again = Buffer.from(bytes.toString());
  let length = 0;
  while (length < bytes.length && bytes[length] === again[length]) length++;
  return length;
}

/** In a legacy code page, bytes beyond ASCII seldom form UTF-8 by chance. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/\p{ASCII}+/gu, "");
  return beyondAscii.replaceAll("\uFFFD", "").length >= beyondAscii.length / 3;
}

export class Decoder {
  private pending = EMPTY;
  private started = false;
  private legacy?: ReturnType<typeof decoderFor>;
  private surelyUtf8 = false;
  private afterReturn = false;
  private isWide = false;
  private byteCount = 0;

  constructor(
    private readonly file: string,
    private readonly options: ReadOptions,
    private readonly sink: TextSink,
  ) {}

  write(chunk: Buffer, last: boolean = false): void {
    this.byteCount += chunk.length;
    let bytes = this.pending.length === 0 ? chunk : Buffer.concat([this.pending, chunk]);
    this.pending = EMPTY;
    if (!this.started && !last && bytes.length < FIRST_PIECE_BYTES) {
      this.pending = bytes;
      return;
    }
    if (!this.started) bytes = this.begin(bytes);
    if (this.legacy === undefined) this.writeUtf8(bytes, last);
    else this.emit(Buffer.from(this.legacy.write(bytes) + (last ? (this.legacy.end() ?? "") : "")), last);
  }

  end(): void {
    this.write(EMPTY, true);
    if (this.isWide && this.byteCount % 2 === 1)
      throw this.damaged("The file ends within a character, so it is truncated.");
    this.sink.end();
  }

  damaged(cause: string, cure?: string): InputError {
    const unread = this.isWide ? 0 : this.pending.toString("latin1").split("\n").length - 1;
    return new InputError(cause, { file: this.file, line: this.sink.lineReached() + unread, cure });
  }

  private begin(head: Buffer): Buffer {
    this.started = true;
    const { file } = this;
    const start = head.toString("hex", 0, 4);
    const binary = describeBinary(head);
    if (binary !== undefined) throw new InputError(`This is not text but ${binary.what}.`, { file, cure: binary.cure });
    if (head.toString("latin1", 0, 24) === "version https://git-lfs.") {
      throw new InputError("This is a Git LFS pointer, not the data.", { file, cure: "Run `git lfs pull`." });
    }
    const [mark = "", marked] = Object.entries(BYTE_ORDER_MARKS).find(([bytes]) => start.startsWith(bytes)) ?? [];
    const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(head.toString("latin1", 0, 100))?.[1];
    const encoding = marked ?? unmarkedUtf16(head) ?? this.options.encoding ?? declared;
    this.surelyUtf8 = /^utf-?8$/i.test(encoding ?? "");
    this.isWide = /^utf-?(16|32)/i.test(encoding ?? "");
    if (encoding !== undefined && !this.surelyUtf8) this.legacy = decoderFor(encoding, file);
    return head.subarray(mark.length / 2);
  }

  private writeUtf8(bytes: Buffer, last: boolean): void {
    let end = bytes.length;
    if (!last && bytes[end - 1] >= 0x80) {
      do end--;
      while (end > 0 && end > bytes.length - 4 && (bytes[end] & 0xc0) === 0x80);
    }
    const whole = bytes.subarray(0, end);
    if (isUtf8(whole)) {
      this.surelyUtf8 ||= !isAscii(whole);
      this.emit(whole, last);
      this.pending = bytes.subarray(end);
      return;
    }
    if (this.surelyUtf8 || isMostlyUtf8(whole)) {
      this.emit(whole.subarray(0, soundLength(whole)), false);
      throw this.damaged("The file is UTF-8, but this line is not.", "Save it again, or name its --encoding.");
    }
    this.legacy = decoderFor("windows-1252", this.file);
    this.emit(Buffer.from(this.legacy.write(bytes)), last);
    this.options.warn?.(
      `${this.file} is not UTF-8 and was read as Windows-1252. If names look wrong, pass --encoding.`,
    );
  }

  private emit(bytes: Buffer, last: boolean): void {
    const zero = bytes.indexOf(0);
    // Old Windows programs end a file with Ctrl-Z.
    const end = zero >= 0 ? zero : bytes.length - (last && bytes.at(-1) === 0x1a ? 1 : 0);
    this.sink.write(this.withLineFeeds(bytes.subarray(0, end)));
    if (zero >= 0)
      throw this.damaged(
        "There is a zero byte here, so this is not text.",
        "Save it as CSV, or copy it again if it was that.",
      );
  }

  private withLineFeeds(bytes: Buffer): Buffer {
    let { afterReturn } = this;
    if (!afterReturn && !bytes.includes(13)) return bytes;
    let length = 0;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte !== 10 || !afterReturn) bytes[length++] = byte === 13 ? 10 : byte;
      afterReturn = byte === 13;
    }
    this.afterReturn = afterReturn;
    return bytes.subarray(0, length);
  }
}
