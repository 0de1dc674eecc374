import { InputError } from "../../errors.js";
import { requireWithinLimit } from "../reading/limits.js";
import { shown } from "../reading/wording.js";
import type { TextSink } from "./decoder.js";
import { countLineFeeds } from "./line-reader.js";

/** Streams a format whose lines mean nothing, such as JSON, to a subclass one token at a time. */
export abstract class TokenReader implements TextSink {
  protected line = 1;
  private rest = "";

  /** `pattern` is sticky and matches one token. It fails only at an unclosed string. */
  constructor(
    protected readonly file: string,
    private readonly pattern: RegExp,
  ) {}

  protected abstract take(token: string): void;
  protected abstract finish(): void;

  lineReached(): number {
    return this.line + countLineFeeds(this.rest);
  }

  write(bytes: Buffer): void {
    this.scan(this.rest + bytes.toString(), false);
    requireWithinLimit("lineBytes", this.rest.length, { file: this.file, line: this.line });
  }

  end(): void {
    this.scan(this.rest, true);
    if (this.rest !== "")
      throw this.error(`The string ${shown(this.rest.slice(1))} never ends, so the file is truncated or corrupt.`);
    this.finish();
  }

  protected error(cause: string): InputError {
    return new InputError(cause, { file: this.file, line: this.line });
  }

  private scan(text: string, last: boolean): void {
    const { pattern } = this;
    let at = 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 32 || code === 9 || code === 10) {
        if (code === 10) this.line++;
        at++;
        continue;
      }
      pattern.lastIndex = at;
      // A token that reaches the end may go on in the next piece.
      if (!pattern.test(text) || (pattern.lastIndex === text.length && !last)) break;
      const token = text.slice(at, pattern.lastIndex);
      at += token.length;
      this.take(token);
      if (code === 34) this.line += countLineFeeds(token);
    }
    this.rest = text.slice(at);
  }
}
