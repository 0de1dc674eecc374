import { InputError } from "../../../errors.js";
import { shownList } from "../../reading/wording.js";
import { findColumn, noSuchColumn } from "../../tables/column-choice.js";
import { type Condition, parseFilter } from "../../tables/row-filter.js";
import type { Row } from "../../text/row.js";
import type { RawGraph } from "../raw-graph.js";
import type { EdgeLayout } from "./edge-layout.js";

const MOST_REMEMBERED = 1000;

/** Applies `--edges-where` to rows. */
export class EdgeFilter {
  private hasKept = false;
  /** Per condition, its answers to the values seen. */
  private readonly answers: Map<string, boolean>[];

  private constructor(
    private readonly file: string,
    private readonly conditions: readonly Condition[],
    readonly columns: readonly number[],
  ) {
    this.answers = conditions.map(() => new Map());
  }

  /** Absent where there is nothing to test, as when the folders of the parts have answered already. */
  static of({ file, options, account }: RawGraph, { header, rows }: EdgeLayout): EdgeFilter | undefined {
    const conditions = parseFilter(options.edgesWhere).filter(({ column }) => !account.partitionKeys.has(column));
    const { cells = [], line } = header ?? rows[0] ?? {};
    const columns = conditions.map(({ column }) => {
      const at = header === undefined && !/^\d+$/.test(column) ? -1 : findColumn(column, cells);
      if (at < 0) throw noSuchColumn(column, cells, "--edges-where", { file, line });
      return at;
    });
    return conditions.length === 0 ? undefined : new EdgeFilter(file, conditions, columns);
  }

  keeps(row: Row): boolean {
    for (let at = 0; at < this.columns.length; at++) {
      const [cell, answers] = [row.text(this.columns[at]), this.answers[at]];
      const holds = answers.get(cell) ?? this.conditions[at].holds(cell);
      if (answers.size < MOST_REMEMBERED) answers.set(cell, holds);
      if (!holds) return false;
    }
    this.hasKept = true;
    return true;
  }

  requireMatch(): void {
    const failing = this.answers.findLast(({ size }) => size > 0);
    if (this.hasKept || failing === undefined) return;
    throw new InputError(`--edges-where keeps no row. The column has ${shownList([...failing.keys()])}.`, {
      file: this.file,
      cure: "Name one of those.",
    });
  }
}
