// One JSON list of objects, as pandas, Polars and database clients write it. It becomes JSON Lines as it streams.
import { InputError } from "../../errors.js";

const [LINE_FEED, SPACE, QUOTE, COMMA, BACKSLASH] = [10, 32, 34, 44, 92];
/** With this bit set, a square bracket is a brace. */
const [BRACE, OPENING, CLOSING] = [32, 123, 125];

/** Not a list of lists, which may hold edges or each user's friends. */
export const isJsonList = (head: string): boolean => /^\s*\[\s*\{\s*"/.test(head);

export class JsonList {
  private depth = 0;
  private inText = false;
  private isEscaped = false;

  constructor(private readonly file: string) {}

  /** Changes the bytes in place. */
  asLines(bytes: Buffer): Buffer {
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (this.inText) {
        this.inText = this.isEscaped || byte !== QUOTE;
        this.isEscaped = !this.isEscaped && byte === BACKSLASH;
      } else if (byte === QUOTE) this.inText = true;
      else if (byte === LINE_FEED) bytes[at] = SPACE;
      else if (byte === COMMA && this.depth === 1) bytes[at] = LINE_FEED;
      else if ((byte | BRACE) === OPENING && this.depth++ === 0) bytes[at] = SPACE;
      else if ((byte | BRACE) === CLOSING && --this.depth === 0) bytes[at] = SPACE;
    }
    return bytes;
  }

  end(): void {
    if (this.depth === 0) return;
    throw new InputError("The JSON ends early, so the file is truncated.", {
      file: this.file,
      cure: "Save or copy it again.",
    });
  }
}
