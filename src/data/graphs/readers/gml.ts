import { createRequire } from "node:module";
import { shown } from "../../reading/wording.js";
import { TokenReader } from "../../text/token-reader.js";
import type { RawGraph } from "../raw-graph.js";

function textOf(token: string): string {
  if (!token.startsWith('"')) return token;
  if (!token.includes("&")) return token.slice(1, -1);
  const { decodeHTMLStrict }: typeof import("entities") = createRequire(import.meta.url)("entities");
  return decodeHTMLStrict(token.slice(1, -1));
}

/** GML: nested lists of keys and values, of which `graph [ node [ id label ] edge [ source target ] ]` are read. */
export class GmlReader extends TokenReader {
  private readonly open: string[] = [];
  private key?: string;
  private readonly fields = new Map<string, string>();
  private graphCount = 0;

  constructor(private readonly raw: RawGraph) {
    super(raw.file, /[[\]]|"[^"]*"|#[^\n]*|[^ \t\n[\]"]+/y);
  }

  protected take(token: string): void {
    if (token.startsWith("#")) return;
    const { key, open } = this;
    this.key = undefined;
    if (key === undefined) {
      if (token === "]" && open.length > 0) this.close();
      else if (/^[A-Za-z_]/.test(token)) this.key = token.toLowerCase();
      else throw this.error(`GML has a key here, not ${shown(token)}, so the file is corrupt.`);
    } else if (token === "[") {
      if (open.length === 0 && key === "graph" && ++this.graphCount > 1)
        throw this.error("The file has a second graph.");
      if (open.push(key) === 2) this.fields.clear();
    } else if (token === "]") throw this.error(`The key ${shown(key)} has no value.`);
    else if (open.length === 2) this.fields.set(key, token);
  }

  protected finish(): void {
    if (this.open.length > 0 || this.key !== undefined)
      throw this.error("The file ends within a list, so it is truncated.");
    if (this.graphCount === 0) throw this.error('The file has no "graph [ … ]".');
    // Writers such as NetworkX and igraph number the nodes, and keep their names as labels.
    this.raw.nodes.idsAreSerial = true;
  }

  private close(): void {
    const { raw, line, open } = this;
    const kind = open.pop();
    if (open.length !== 1 || open[0] !== "graph") return;
    const field = (key: string): string => {
      const token = this.fields.get(key);
      if (token === undefined) throw this.error(`This ${kind} has no ${key}.`);
      return textOf(token);
    };
    if (kind === "edge")
      raw.addEdge(raw.userOfText(field("source"), line), raw.userOfText(field("target"), line), line);
    if (kind !== "node") return;
    const user = raw.listNode(field("id"), line);
    for (const key of this.fields.keys()) if (key !== "id") raw.nodes.set(user, key, field(key));
  }
}
