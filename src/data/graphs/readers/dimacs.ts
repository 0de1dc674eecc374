import { shown } from "../../reading/wording.js";
import { CountedVerticesReader } from "./counted-vertices.js";

/** DIMACS: "p kind vertices edges", then "e 1 2" or "a 1 2 weight". PACE's variant has no letter before an edge. */
export class DimacsReader extends CountedVerticesReader {
  protected readLine(text: string): void {
    const words = text.split(/\s+/);
    if (/^([c#%]|[nvdx]\s)/.test(text)) return;
    if (words[0] === "p") {
      this.countVertices(words[2]);
      if (!/^\d+$/.test(words[3] ?? "")) throw this.error('A DIMACS header is "p edge vertices edges".');
      this.raw.statedEdges = { count: Number(words[3]), line: this.line };
      return;
    }
    if (words[0] === "e" || words[0] === "a") words.shift();
    else if (!/^\d/.test(text)) throw this.error(`DIMACS has no line such as ${shown(text)}.`);
    this.raw.addEdge(this.vertex(words[0]), this.vertex(words[1]), this.line);
  }
}
