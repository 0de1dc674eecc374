import { InputError } from "../../errors.js";
import { requireWithinLimit } from "../reading/limits.js";
import type { TextSink } from "./decoder.js";

export const LINE_FEED = 10;
const SMALL_BLOCK = 1 << 16;

export function countLineFeeds(text: Buffer | string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Hands a subclass blocks of whole lines. Each block ends in a line feed, so a scan needs no other end test. */
export abstract class LineReader implements TextSink {
  /** The line being read, from 1. The subclass advances it. */
  line = 1;
  /** Whether the last line has no line feed, as when a file was cut short. It is known for the last block. */
  protected endsAbruptly = false;
  private pieces: Buffer[] = [];
  private waiting = 0;

  constructor(readonly file: string) {}

  /** Returns how many bytes it used. The rest, an unfinished quoted row, come again with more after them. */
  protected abstract readLines(block: Buffer): number;
  protected finish(): void {}

  lineReached(): number {
    return this.pieces.reduce((line, piece) => line + countLineFeeds(piece), this.line);
  }

  write(bytes: Buffer): void {
    const end = bytes.lastIndexOf(LINE_FEED) + 1;
    const firstLine = end === 0 ? bytes.length : bytes.indexOf(LINE_FEED);
    requireWithinLimit("lineBytes", this.waiting + firstLine, { file: this.file, line: this.line });
    // A small file comes whole, so that its layout is told from all of its lines.
    if (end > 0 && this.waiting + bytes.length >= SMALL_BLOCK) {
      // Only a short block is joined to what waits, so that the rest is read where it lies.
      const cut =
        this.waiting > 0 && this.line > 1 && end > 4 * SMALL_BLOCK ? bytes.indexOf(LINE_FEED, SMALL_BLOCK) + 1 : 0;
      if (cut > 0) this.flush(bytes.subarray(0, cut));
      if (cut < end) this.flush(bytes.subarray(cut, end));
      this.keep(bytes.subarray(end));
    } else this.keep(bytes);
  }

  end(): void {
    this.endsAbruptly = this.waiting > 0 && this.pieces.at(-1)?.at(-1) !== LINE_FEED;
    if (this.waiting > 0) this.flush(Buffer.from(this.endsAbruptly ? "\n" : ""));
    if (this.waiting > 0)
      throw this.error("A quote is opened here and never closed.", "If quotes are plain text, pass --quotes none.");
    this.finish();
  }

  error(cause: string, cure?: string): InputError {
    return new InputError(cause, { file: this.file, line: this.line, cure });
  }

  private keep(bytes: Buffer): void {
    if (bytes.length > 0) this.pieces.push(bytes);
    this.waiting += bytes.length;
  }

  private flush(tail: Buffer): void {
    const block = this.pieces.length === 0 ? tail : Buffer.concat([...this.pieces, tail]);
    this.pieces = [];
    this.waiting = 0;
    this.keep(block.subarray(this.readLines(block)));
  }
}
