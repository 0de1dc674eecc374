import { NumberedReader } from "./numbered-reader.js";

/** A sparse square matrix: "rows columns entries", then "row column [value]" for each entry. */
export class MatrixMarketReader extends NumberedReader {
  private entryCount = 0;
  private commentedSize?: number[];

  protected override readComment(text: string): void {
    const size = /^%+\s*(\d+)\s+(\d+)\s+(\d+)\s*$/.exec(text)?.slice(1).map(Number);
    // Network Repository puts the size in a comment, as "rows columns entries" or as "entries rows columns".
    if (size !== undefined) this.commentedSize = size[0] === size[1] ? size : [size[1], size[2], size[0]];
    if (!/^%+\s*MatrixMarket\s+\w+\s+array/i.test(text)) return;
    throw this.error("This is a dense matrix.", "Save it in Matrix Market's coordinate format.");
  }

  protected readNumbers(numbers: Float64Array, count: number): void {
    if (count === 0) return;
    if (this.vertexCount >= 0) {
      if (count < 2) throw this.error("An entry needs a row and a column. The file may be truncated.");
      this.raw.addEdge(this.vertex(numbers[0]), this.vertex(numbers[1]), this.line);
      return;
    }
    const isSize = count === 3 && numbers[0] === numbers[1];
    if (!isSize && this.commentedSize !== undefined) {
      this.readSize(this.commentedSize);
      this.raw.notes.add("took the matrix's size from a comment");
      this.readNumbers(numbers, count);
      return;
    }
    if (count !== 3) {
      throw this.error(
        'A Matrix Market header is "rows columns entries".',
        "Add that line, or pass --graph-format edges to read the entries as an edge list.",
      );
    }
    this.readSize([...numbers.subarray(0, 3)]);
  }

  private readSize([rows, columns, entries]: readonly number[]): void {
    this.readHeader(Math.max(rows, columns), entries);
    if (rows !== columns) throw this.error(`The matrix is ${rows} by ${columns}, but one of friendships is square.`);
    this.entryCount = entries;
    this.wanted = 2;
  }

  protected override finish(): void {
    const found = this.raw.pairs.length / 2;
    if (found !== this.entryCount) this.raw.miscounted("entries", this.entryCount, found, this.headerLine);
    this.numberUsers(1);
  }
}
