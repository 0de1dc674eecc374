import { counted, shown } from "../reading/wording.js";
import { LINE_FEED, LineReader } from "../text/line-reader.js";
import { CloudNumbers } from "./cloud-numbers.js";
import type { Placed } from "./placed.js";

export const isScotchMapping = (head: string): boolean =>
  /^\s*0*[1-9]\d*[ \t]*\n\s*\d+[ \t]+\d+[ \t]*(\n|$)/.test(head);

/** What Scotch writes: the number of vertices, then "vertex part". Vertices are positions from 0 or 1, or else ids. */
export class ScotchMappingReader extends LineReader {
  /** Whether the vertices were positions, rather than ids. */
  isByPosition = false;
  private stated?: number;
  private readonly numbers: CloudNumbers;
  private readonly rows: { readonly vertex: string; readonly part: number; readonly line: number }[] = [];

  constructor(
    file: string,
    private readonly dataset: Placed,
    private readonly masters: Uint8Array,
  ) {
    super(file);
    this.numbers = new CloudNumbers(dataset.clouds.length, (cause, cure) => this.error(cause, cure));
  }

  protected readLines(block: Buffer): number {
    const { clouds, graph } = this.dataset;
    for (let at = 0; at < block.length; this.line++) {
      const end = block.indexOf(LINE_FEED, at);
      const text = block.toString("utf8", at, end).trim();
      at = end + 1;
      if (text === "") continue;
      if (this.stated === undefined) {
        this.stated = Number(text);
        if (this.stated === graph.userCount) continue;
        const cause = `This Scotch mapping places ${counted(this.stated, "user")}, but the dataset has ${graph.userCount}.`;
        throw this.error(cause, "Check that --dataset is the one that was placed.");
      }
      const [, vertex, part] = /^(\d+)\s+(\d+)$/.exec(text) ?? [];
      if (part === undefined)
        throw this.error(`${shown(text)} is not a vertex and a part from 0 to ${clouds.length - 1}.`);
      if (this.rows.length === graph.userCount)
        throw this.error(`The dataset has ${counted(graph.userCount, "user")}, and this line is one more.`);
      this.rows.push({ vertex, part: this.numbers.read(part), line: this.line });
    }
    return block.length;
  }

  protected override finish(): void {
    const { rows, masters } = this;
    this.numbers.finish();
    if (rows.length < masters.length)
      throw this.error(`The mapping ends after ${counted(rows.length, "user")}, so it is truncated.`);
    const base = [0, 1].find((first) =>
      rows.every(({ vertex }) => +vertex >= first && +vertex < first + masters.length),
    );
    this.isByPosition = base !== undefined;
    const isPlaced = new Uint8Array(masters.length);
    for (const { vertex, part, line } of rows) {
      const user = base === undefined ? this.dataset.ids.indexOf(vertex) : Number(vertex) - base;
      this.line = line;
      if (user < 0) throw this.error(`The vertex ${shown(vertex)} is not in the dataset.`);
      if (isPlaced[user]++ > 0) throw this.error(`The vertex ${shown(vertex)} is listed twice.`);
      masters[user] = part;
    }
  }
}
