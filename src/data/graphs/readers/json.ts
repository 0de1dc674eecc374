import { plainNumberId } from "../../collections/id-table.js";
import { shown } from "../../reading/wording.js";
import { TokenReader } from "../../text/token-reader.js";
import type { RawGraph } from "../raw-graph.js";

type Expected = "value" | "value or end" | "key" | "key or end" | "colon" | "comma or end" | "nothing";

// NaN and Infinity are not JSON, but Python writes them.
const LITERAL = /^(-?(\d+(\.\d+)?([eE][+-]?\d+)?|Infinity)|true|false|null|NaN)$/;

/**
 * ngraph's `{ nodes: [{ id }], links: [{ fromId, toId }] }`, and the node-link JSON of NetworkX and D3.
 * JSON.parse would need the whole file as one string, and would round ids above 2^53.
 */
export class JsonGraphReader extends TokenReader {
  /** The closing bracket of each open value. */
  private readonly open: string[] = [];
  private expected: Expected = "value";
  private section = "";
  private key = "";
  private readonly fields = new Map<string, string>();
  /** What ngraph keeps under "data", and graphology under "attributes". */
  private readonly data = new Map<string, string>();
  private inData = false;
  private hasLinks = false;

  constructor(private readonly raw: RawGraph) {
    super(raw.file, /[[\]{}:,]|"[^"\\]*(?:\\[\s\S][^"\\]*)*"|[^ \t\n[\]{}:,"]+/y);
  }

  protected take(token: string): void {
    const { expected, open } = this;
    if (expected.endsWith("or end") && token === open.at(-1)) this.close();
    else if (expected === "comma or end" && token === ",") this.expected = open.at(-1) === "}" ? "key" : "value";
    else if (expected === "colon" && token === ":") this.expected = "value";
    else if (expected.startsWith("key") && token.startsWith('"')) {
      this.key = this.textOf(token);
      if (open.length === 1) this.section = this.key === "edges" ? "links" : this.key;
      this.expected = "colon";
    } else if (expected.startsWith("value")) this.takeValue(token);
    else throw this.corrupt(token);
  }

  protected finish(): void {
    if (this.expected !== "nothing") throw this.error("The JSON ends early, so the file is truncated.");
    if (!this.hasLinks)
      throw this.error(
        'This JSON is not a graph: it has no list of "links". Save a table as a list of objects, or as CSV.',
      );
  }

  private get inList(): boolean {
    return this.section === "links" || this.section === "nodes";
  }

  private takeValue(token: string): void {
    const { open } = this;
    if (this.inList && (open.length === 1 || open.length === 2) && token !== (open.length === 1 ? "[" : "{")) {
      throw this.error(`The ${this.section} must be a list of objects.`);
    }
    if (token === "{" || token === "[") {
      if (open.push(token === "{" ? "}" : "]") === 3) {
        this.fields.clear();
        this.data.clear();
      }
      if (open.length === 4) this.inData = token === "{" && (this.key === "data" || this.key === "attributes");
      this.hasLinks ||= this.section === "links";
      this.expected = token === "{" ? "key or end" : "value or end";
      return;
    }
    if (!token.startsWith('"') && !LITERAL.test(token)) throw this.corrupt(token);
    if (open.length === 3 && token !== "null") this.fields.set(this.key, token);
    if (open.length === 4 && this.inData && token !== "null") this.data.set(this.key, token);
    this.expected = open.length === 0 ? "nothing" : "comma or end";
  }

  private close(): void {
    const { raw, line, open } = this;
    open.pop();
    this.expected = open.length === 0 ? "nothing" : "comma or end";
    if (open.length !== 2 || !this.inList) return;
    if (this.section === "nodes") {
      const user = raw.listNode(this.field("id", "key"), line);
      for (const [key, token] of [...this.data, ...this.fields])
        if (key !== "id") raw.nodes.set(user, key, this.textOf(token));
    } else {
      const one = raw.userOfText(this.field("fromId", "source"), line);
      raw.addEdge(one, raw.userOfText(this.field("toId", "target"), line), line);
    }
  }

  private field(key: string, synonym: string = key): string {
    const token = this.fields.get(key) ?? this.fields.get(synonym);
    if (token === undefined) throw this.error(`One of the ${this.section} has no "${key}".`);
    return this.textOf(token);
  }

  private textOf(token: string): string {
    if (!token.includes("\\")) return token.startsWith('"') ? token.slice(1, -1) : plainNumberId(token);
    try {
      return JSON.parse(token);
    } catch {
      throw this.corrupt(token);
    }
  }

  private corrupt(token: string): Error {
    return this.error(`The JSON is corrupt: ${shown(token)} cannot stand here.`);
  }
}
