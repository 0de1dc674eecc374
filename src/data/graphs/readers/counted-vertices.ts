import { requireWithinLimit } from "../../reading/limits.js";
import { formatCount, shown } from "../../reading/wording.js";
import { TextLinesReader } from "./text-lines.js";

/** What Pajek and DIMACS share: a line counts the vertices, which are numbered from 1. */
export abstract class CountedVerticesReader extends TextLinesReader {
  /** −1 until that line is read. */
  protected vertexCount = -1;
  private countLine = 1;

  protected countVertices(word: string = ""): void {
    if (this.vertexCount >= 0) throw this.error("The file has a second graph.");
    if (!/^\d+$/.test(word)) throw this.error(`${shown(word)} is not a number of vertices.`);
    requireWithinLimit("users", Number(word), { file: this.file, line: this.line });
    [this.vertexCount, this.countLine] = [Number(word), this.line];
  }

  /** The user that a vertex's number will stand for. */
  protected vertex(word: string | undefined): number {
    if (this.vertexCount < 0) throw this.error("No line above this one counts the vertices.");
    if (word === undefined) throw this.error("An edge needs two vertices.");
    if (/^\d+$/.test(word) && Number(word) >= 1 && Number(word) <= this.vertexCount) return Number(word) - 1;
    throw this.error(`There is no vertex ${shown(word)}: they run from 1 to ${formatCount(this.vertexCount)}.`);
  }

  protected override finish(): void {
    if (this.vertexCount < 0) throw this.error("The file has no line that counts its vertices.");
    for (let id = 1; id <= this.vertexCount; id++) this.raw.userOfNumber(id, this.countLine);
  }
}
