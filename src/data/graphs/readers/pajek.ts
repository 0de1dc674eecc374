import { shown } from "../../reading/wording.js";
import { CountedVerticesReader } from "./counted-vertices.js";
import { wordsOf } from "./text-lines.js";

/** Pajek: "*Vertices n" with labels, then *Edges, *Arcs, their lists, or a *Matrix. */
export class PajekReader extends CountedVerticesReader {
  private section = "";
  private matrixRow = 0;
  /** With two modes, a matrix has a row for each of the first and a column for each of the second. */
  private firstMode = 0;
  private hasEdges = false;

  protected readLine(text: string): void {
    if (/^[%#]/.test(text)) return;
    const { raw, line, section } = this;
    const words = wordsOf(text);
    if (text[0] === "*") this.beginSection(words);
    else if (section === "vertices") raw.nodes.set(this.vertex(words[0]), "label", words[1] ?? "");
    else if (section === "matrix") this.readMatrixRow(words);
    else if (section !== "other") {
      // In lists, the sign of a vertex means nothing.
      const [first, ...friends] = section.endsWith("list")
        ? words.map((word) => word.replace(/^-/, ""))
        : [words[0], words[1]];
      const user = this.vertex(first);
      for (const friend of friends) raw.addEdge(user, this.vertex(friend), line);
    }
  }

  protected override finish(): void {
    super.finish();
    if (!this.hasEdges) throw this.error("The file ends before its *Edges or *Arcs, so it may be truncated.");
    if (this.section === "matrix" && this.matrixRow < (this.firstMode || this.vertexCount))
      throw this.error("The *Matrix lacks rows.");
    this.raw.nodes.idsAreSerial = true;
  }

  private beginSection([heading, count, firstMode]: string[]): void {
    const name = heading.slice(1).toLowerCase();
    // In a project file, partitions and vectors have a *Vertices line of their own.
    if (name === "vertices" && this.section === "other") return;
    if (/^(partition|vector|permutation|cluster|hierarchy)$/.test(name)) this.section = "other";
    else if (/^(network|vertices|(edges|arcs)(list)?|matrix)$/.test(name)) this.section = name;
    else throw this.error(`Pajek's section ${shown(heading)} cannot be read.`);
    this.hasEdges ||= /^(edges|arcs|matrix)/.test(name);
    this.matrixRow = 0;
    if (name !== "vertices") return;
    this.countVertices(count);
    this.firstMode = /^\d+$/.test(firstMode ?? "") ? Math.min(Number(firstMode), this.vertexCount) : 0;
    if (this.firstMode > 0 && this.raw.options.graphFormat === undefined) {
      const cure = "If both kinds are users, pass --graph-format pajek.";
      throw this.error("This network has two modes: it links two kinds of things, not friends.", cure);
    }
  }

  private readMatrixRow(words: readonly string[]): void {
    const user = this.vertex(String(++this.matrixRow));
    const skipped = words.length === this.vertexCount ? 0 : this.firstMode;
    if (skipped + words.length !== this.vertexCount || words.some((word) => Number.isNaN(Number(word)))) {
      throw this.error("A row of the *Matrix needs one number for each vertex.");
    }
    for (const [friend, word] of words.entries())
      if (Number(word) !== 0) this.raw.addEdge(user, skipped + friend, this.line);
  }
}
