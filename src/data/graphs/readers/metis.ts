import { formatCount } from "../../reading/wording.js";
import { NumberedReader } from "./numbered-reader.js";

/** A METIS graph: "vertices edges [flags [weights per vertex]]", then a line of neighbours for each vertex. */
export class MetisReader extends NumberedReader {
  private verticesRead = 0;
  /** The size and weights that start each line. */
  private leading = 0;
  private step = 1;

  protected readNumbers(numbers: Float64Array, count: number): void {
    if (this.vertexCount < 0) {
      if (count > 0) this.readMetisHeader([...numbers.subarray(0, count)]);
      return;
    }
    // Where lines start with a weight, even an isolated vertex's is not empty.
    if (count === 0 && (this.leading > 0 || this.verticesRead === this.vertexCount)) return;
    if (this.verticesRead === this.vertexCount) {
      const cause = `The header counts ${formatCount(this.vertexCount)} vertices, and this line is one more.`;
      throw this.error(cause, "Mend the header, or remove a stray empty line: each stands for an isolated vertex.");
    }
    if (count < this.leading || (count - this.leading) % this.step !== 0) {
      throw this.error(
        "This line lacks a weight that the header's flags promise, so it is truncated or the flags are wrong.",
      );
    }
    for (let at = this.leading; at < count; at += this.step) {
      this.raw.addEdge(this.verticesRead, this.vertex(numbers[at]), this.line);
    }
    this.verticesRead++;
  }

  protected override finish(): void {
    if (this.verticesRead < this.vertexCount) {
      this.raw.miscounted("vertices", this.vertexCount, this.verticesRead, this.headerLine);
    }
    this.numberUsers(2);
  }

  private readMetisHeader(header: number[]): void {
    const [vertices, edges, flags = 0, weightCount = 0] = header;
    const digits = String(flags).padStart(3, "0");
    if (header.length < 2 || header.length > 4 || !/^[01]{3}$/.test(digits) || !/^\d+$/.test(String(weightCount))) {
      const cure = "If the format is mistaken, pass --graph-format.";
      throw this.error(
        'A METIS header is "vertices edges", then perhaps flags such as 011 and a number of weights.',
        cure,
      );
    }
    this.readHeader(vertices, edges);
    this.raw.statedEdges = { count: edges, line: this.line, listedTwice: true };
    this.leading = Number(digits[0]) + Number(digits[1]) * Math.max(1, weightCount);
    this.step = 1 + Number(digits[2]);
    if (flags !== 0) this.raw.notes.add("ignored the weights");
  }
}
