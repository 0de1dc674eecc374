// A table with a row for each strategy's runs on one problem.

import { groupBy } from "../../group-by.js";
import type { RunRecord } from "../../run/store/record.js";
import { givenLabel, type Presentation } from "../presentation.js";
import { markBest } from "../tables/best.js";
import { type Cell, type ColumnOf, type Shown, type Table, tabulate } from "../tables/table.js";
import { estimateCell, FAILED_CELL, nameCell } from "./cells.js";
import { comparableTotal } from "./cheapest.js";
import { isOurOwn, NOT_FROM_PAPER } from "./describe.js";
import { missesQos, observationsOf, ratioOf } from "./estimate.js";
import { scenarioKey, succeeded } from "./run-index.js";

export type RunColumn = ColumnOf<readonly RunRecord[]>;

export function strategyColumn(runs: readonly RunRecord[]): Exclude<RunColumn, false | undefined | ""> {
  const meaning = runs.some((run) => isOurOwn(run.strategy)) ? `${NOT_FROM_PAPER} is not from the paper` : undefined;
  return { heading: "strategy", align: "left", meaning, cell: (own) => nameCell(own) };
}

/** Each total divided by that of the strategy which the author chose, on the same problem. */
export function relativeColumn(runs: readonly RunRecord[], look: Presentation): RunColumn {
  const bases = runs.filter((run) => givenLabel(run.strategy) === look.relativeTo);
  const cell = (own: readonly RunRecord[]): Cell => {
    const base = bases.filter((run) => scenarioKey(run) === scenarioKey(own[0]));
    return estimateCell(ratioOf(observationsOf(own, comparableTotal), observationsOf(base, comparableTotal)), 3);
  };
  const name = bases[0]?.strategy.label;
  return name && { heading: `÷ ${name}`, role: "key", meaning: `the total divided by that of ${name}`, cell };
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
