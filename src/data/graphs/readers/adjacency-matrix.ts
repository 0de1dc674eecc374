import { formatCount, shown } from "../../reading/wording.js";
import { cellsOf, TextLinesReader } from "./text-lines.js";

/** The cells of a matrix's row, which may be printed within brackets. */
export const matrixRow = (text: string): string[] => cellsOf(text.replace(/^\s*\[+\s*|\]{1,2},?$/g, ""));

export function matrixEntry(cell: string): number {
  return /^(true|false)$/i.test(cell) ? Number(/^t/i.test(cell)) : Number(cell.replace(",", "."));
}

/** A square table in which any entry but 0 is a friendship. Names may head its columns, and its rows too. */
export class AdjacencyMatrixReader extends TextLinesReader {
  /** The first row waits, because only the number of rows tells a header of numbers from entries. */
  private first?: { readonly cells: string[]; readonly line: number };
  private names?: string[];
  private size = 0;
  private rowCount = 0;

  protected readLine(text: string): void {
    if (/^[#%]/.test(text)) return;
    const cells = matrixRow(text);
    if (this.first === undefined) {
      this.first = { cells, line: this.line };
      this.size = cells.length;
      return;
    }
    if (this.rowCount === 0) this.findNames(this.first.cells, cells);
    const name = this.names?.[this.rowCount];
    if (this.names !== undefined && cells.shift() !== name) {
      throw this.error("The rows of a matrix must have the names of its columns, in the same order.");
    }
    this.readEntries(this.rowCount++, cells, this.line);
  }

  protected override finish(): void {
    const { raw, first, size, rowCount } = this;
    if (first === undefined) return;
    const { items, length } = raw.pairs;
    const hasHeader = this.names !== undefined || (rowCount === size && new Set(first.cells).size === size);
    if (!hasHeader) {
      for (let at = 0; at < length; at += 2) items[at]++;
      this.readEntries(0, first.cells, first.line);
    }
    const rows = rowCount + Number(!hasHeader);
    if (rows !== size) {
      this.line = first.line;
      throw this.error(`The matrix is ${formatCount(rows)} by ${formatCount(size)}, but one of friendships is square.`);
    }
    const names = hasHeader ? (this.names ?? first.cells) : first.cells.map((_, user) => String(user));
    for (const name of names) raw.listNode(name, first.line);
    if (raw.ids.size !== size) throw this.error("Two columns of the matrix have the same name.");
    raw.notes.add(`read an adjacency matrix${hasHeader ? "" : " and numbered its users from 0"}`);
  }

  private findNames(header: string[], row: string[]): void {
    const names = row.length > header.length ? header : header.slice(1);
    const isCorner = row.length > header.length || header[0] === "" || Number.isNaN(matrixEntry(header[0]));
    if (!isCorner || row[0] !== names[0] || new Set(names).size < names.length) return;
    this.names = names;
    this.size = names.length;
  }

  private readEntries(user: number, cells: readonly string[], line: number): void {
    if (cells.length !== this.size) {
      throw this.error(`This row has ${formatCount(cells.length)} entries, not ${formatCount(this.size)}.`);
    }
    for (const [friend, cell] of cells.entries()) {
      const entry = matrixEntry(cell);
      if (Number.isNaN(entry)) throw this.error(`The entry ${shown(cell)} is not a number.`);
      if (entry !== 0) this.raw.addEdge(user, friend, line);
    }
  }
}

/** Two long rows, as in PyTorch Geometric's edge_index: one end of every edge, then the other. */
export class EdgeIndexReader extends TextLinesReader {
  private readonly rows: string[][] = [];

  protected readLine(text: string): void {
    if (/^[#%]/.test(text)) return;
    const ids = matrixRow(text).map((cell) => (/^\d+\.\d*(e\+\d+)?$/.test(cell) ? String(Number(cell)) : cell));
    if (this.rows.push(ids) === 1) return;
    if (this.rows.length > 2 || ids.length !== this.rows[0].length) throw this.misshapen();
    for (const [edge, id] of ids.entries()) this.befriend(this.rows[0][edge], [id]);
    this.raw.notes.add("read each column of the two rows as an edge");
  }

  protected override finish(): void {
    if (this.rows.length === 1) throw this.misshapen();
  }

  private misshapen(): Error {
    return this.error(
      "An edge index is two rows of the same length.",
      "If the format is mistaken, pass --graph-format.",
    );
  }
}
