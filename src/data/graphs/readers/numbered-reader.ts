import { InputError } from "../../../errors.js";
import { GrowingList } from "../../collections/growing-list.js";
import { requireWithinLimit } from "../../reading/limits.js";
import { formatCount, shown } from "../../reading/wording.js";
import { LINE_FEED, LineReader } from "../../text/line-reader.js";
import { SPACE, TAB } from "../../text/row.js";
import type { RawGraph } from "../raw-graph.js";

/** What METIS and Matrix Market share: a header that counts the vertices, then lines of whole numbers. */
export abstract class NumberedReader extends LineReader {
  /** −1 until the header is read. */
  protected vertexCount = -1;
  protected headerLine = 1;
  /** How many numbers of a line are read. What follows them is ignored. */
  protected wanted = Infinity;
  private readonly numbers = new GrowingList(Float64Array);
  private lineOfZero = 0;
  private lineOfLast = 0;

  constructor(protected readonly raw: RawGraph) {
    super(raw.file);
  }

  protected abstract readNumbers(numbers: Float64Array, count: number): void;
  protected readComment(_text: string): void {}

  protected readLines(block: Buffer): number {
    const { numbers } = this;
    for (let at = 0; at < block.length; at++, this.line++) {
      numbers.length = 0;
      let isComment = false;
      while (block[at] !== LINE_FEED) {
        if (block[at] === SPACE || block[at] === TAB) at++;
        else if (block[at] === 37 || block[at] === 35 || numbers.length >= this.wanted) {
          const end = block.indexOf(LINE_FEED, at);
          isComment = numbers.length === 0;
          if (isComment) this.readComment(block.toString("utf8", at, end));
          at = end;
        } else at = this.readNumber(block, at);
      }
      if (!isComment) this.readNumbers(numbers.items, numbers.length);
    }
    return block.length;
  }

  protected readHeader(vertices: number, edges: number): void {
    const place = { file: this.file, line: this.line };
    if (![vertices, edges].every((count) => Number.isInteger(count) && count >= 0)) {
      throw this.error("The header's counts must be whole numbers, from 0.");
    }
    requireWithinLimit("users", vertices, place);
    requireWithinLimit("edges", edges, place);
    this.vertexCount = vertices;
    this.headerLine = this.line;
  }

  /** Checks a vertex's number. Whether they count from 0 or from 1 is known only at the end. */
  protected vertex(number: number): number {
    if (number > this.vertexCount || number < 0 || !Number.isInteger(number)) {
      throw this.error(`There is no vertex ${number}: the header counts ${formatCount(this.vertexCount)}.`);
    }
    if (number === 0) this.lineOfZero ||= this.line;
    else if (number === this.vertexCount) this.lineOfLast ||= this.line;
    return number;
  }

  /** Makes users of all vertices, and turns every `step`th number of the pairs, from the last, into a user. */
  protected numberUsers(step: number): void {
    const { raw, vertexCount, file } = this;
    if (vertexCount < 0) throw new InputError("The file has no header that counts its vertices.", { file });
    if (this.lineOfZero > 0 && this.lineOfLast > 0) {
      const cause = `There is a vertex 0 here and a vertex ${vertexCount} on line ${this.lineOfLast}, but the header counts only ${vertexCount}.`;
      throw new InputError(cause, { file, line: this.lineOfZero });
    }
    const first = this.lineOfZero > 0 ? 0 : 1;
    if (first === 0) raw.notes.add(`numbered vertices from 0, as line ${this.lineOfZero} does`);
    for (let user = 0; user < vertexCount; user++) raw.userOfNumber(user + first, this.headerLine);
    const { items, length } = raw.pairs;
    for (let at = step - 1; at < length; at += step) items[at] -= first;
  }

  private readNumber(block: Buffer, start: number): number {
    let at = start;
    let value = 0;
    for (; block[at] >= 48 && block[at] <= 57; at++) value = value * 10 + block[at] - 48;
    if (block[at] !== SPACE && block[at] !== TAB && block[at] !== LINE_FEED) {
      while (block[at] !== SPACE && block[at] !== TAB && block[at] !== LINE_FEED) at++;
      const text = block.toString("utf8", start, at);
      if (text.trim() === "") return at;
      value = /^\s*[+-]?[\d.]+(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : Number.NaN;
      if (Number.isNaN(value))
        throw this.error(`${shown(text)} is not a number.`, "If the format is mistaken, pass --graph-format.");
    }
    this.numbers.push(value);
    return at;
  }
}
