import { groupBy } from "../../group-by.js";
import type { RunRecord } from "../../run/store/record.js";
import { markBest } from "../tables/best.js";
import type { Cell } from "../tables/table.js";
import { missesQos } from "./estimate.js";
import { scenarioKey, succeeded } from "./run-index.js";

/** Marks the least cost in a column, among the feasible rows of each setting. */
export function withBest(rows: Cell[][], groups: readonly RunRecord[][], column: number): Cell[][] {
  const places = groups.map((runs, row) => ({ runs, row }));
  for (const rivals of groupBy(places, ({ runs }) => scenarioKey(runs[0])).values()) {
    const cells = rivals.map(({ row }) => rows[row][column]);
    const costs = rivals.map(({ runs }, at) =>
      runs.every(succeeded) && !missesQos(runs) ? (cells[at] as { value?: number } | undefined)?.value : undefined,
    );
    for (const [at, cell] of markBest(cells, costs).entries()) rows[rivals[at].row][column] = cell;
  }
  return rows;
}
