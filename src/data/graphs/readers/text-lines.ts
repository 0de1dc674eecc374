import { shown } from "../../reading/wording.js";
import { isNull } from "../../text/cell-values.js";
import { LINE_FEED, LineReader } from "../../text/line-reader.js";
import { cleaned } from "../../text/row.js";
import type { RawGraph } from "../raw-graph.js";

/** The words of a line. Quotes hold one together. */
export function wordsOf(text: string): string[] {
  return (text.match(/"[^"]*"|\S+/g) ?? []).map((word) => (/^".*"$/.test(word) ? word.slice(1, -1) : word));
}

/** The cells of a line under the first delimiter that it has, or else its words. */
export function cellsOf(text: string): string[] {
  const unquoted = text.replace(/"[^"]*"/g, "");
  const delimiter = ["\t", ";", ",", "|"].find((mark) => unquoted.includes(mark));
  if (delimiter === undefined) return wordsOf(text);
  const cell = new RegExp(`(?:^|[${delimiter}]) *(?:"([^"]*)" *|([^${delimiter}]*))`, "g");
  const cells = [...` ${text}`.matchAll(cell)].map((match) => (match[1] ?? match[2]).trim());
  return cells.slice(0, cells.findLastIndex((content) => content !== "") + 1);
}

/** For the less common formats, which are read a line at a time as strings. Empty lines are passed over. */
export abstract class TextLinesReader extends LineReader {
  constructor(protected readonly raw: RawGraph) {
    super(raw.file);
  }

  protected abstract readLine(text: string): void;

  protected readLines(block: Buffer): number {
    for (let at = 0; at < block.length; this.line++) {
      const end = block.indexOf(LINE_FEED, at);
      const text = cleaned(block.toString("utf8", at, end));
      if (/[^\s,;]/.test(text)) this.readLine(text);
      at = end + 1;
    }
    return block.length;
  }

  protected user(id: string): number {
    return this.raw.userOfText(id, this.line);
  }

  protected befriend(id: string, friends: readonly string[]): void {
    const user = this.user(id);
    for (const friend of friends) {
      if (isNull(friend) && !this.raw.options.idsAsWritten)
        this.raw.notes.add(`passed over the null ${shown(friend)} among friends`);
      else this.raw.addEdge(user, this.user(friend), this.line);
    }
  }
}
