// A table with a row for each strategy's runs on one problem.
import { groupBy } from "../../group-by.js";
import type { RunRecord } from "../../run/store/record.js";
import { markBest } from "../tables/best.js";
import { type ColumnOf, type Shown, type Table, tabulate } from "../tables/table.js";
import { FAILED_CELL, nameCell } from "./cells.js";
import { isOurOwn, NOT_FROM_PAPER } from "./describe.js";
import { missesQos } from "./estimate.js";
import { scenarioKey, succeeded } from "./run-index.js";

export type RunColumn = ColumnOf<readonly RunRecord[]>;

export function strategyColumn(runs: readonly RunRecord[]): Exclude<RunColumn, false | undefined | ""> {
  const meaning = runs.some((run) => isOurOwn(run.strategy)) ? `${NOT_FROM_PAPER} is not from the paper` : undefined;
  return { heading: "strategy", align: "left", meaning, cell: (own) => nameCell(own) };
}

/** A row that failed says so in place of its measures. Each problem's least total that meets the requirement is marked. */
export function runTable(groups: readonly RunRecord[][], names: RunColumn[], measures: RunColumn[]): Table {
  const guarded = measures.map((column): RunColumn => {
    const ifFailed = column && column.heading === "total" ? FAILED_CELL : undefined;
    return column && { ...column, cell: (own, row) => (own.some(succeeded) ? column.cell(own, row) : ifFailed) };
  });
  const { columns, rows } = tabulate(groups, [...names, ...guarded]);
  const total = columns.findIndex(({ heading }) => heading === "total");
  for (const rivals of groupBy(groups.keys(), (row) => scenarioKey(groups[row][0])).values()) {
    const cells = rivals.map((row) => rows[row][total] as Shown | undefined);
    const competes = (row: number): boolean => groups[row].every(succeeded) && !missesQos(groups[row]);
    const costs = rivals.map((row, at) => (competes(row) ? (cells[at]?.value as number) : undefined));
    for (const [at, cell] of markBest(cells, costs).entries()) rows[rivals[at]][total] = cell;
  }
  return { columns, rows };
}
