import { formatSeconds } from "../src/commands/bench/tables.js";
import { scorePlacement } from "../src/model/costs/score.js";
import type { Dataset } from "../src/model/dataset.js";
import { createRandom } from "../src/model/numbers/random.js";
import type { Cell } from "../src/report/tables/table.js";
import { createProblem } from "../src/search/create-problem.js";
import { load, type Suite, standInSource, titleOf } from "./suite.js";
import { timeCall } from "./timing.js";

const CALLS_PER_REPEAT = 5;

/** Seconds to score greedy's placement, or a random one. */
export function timeScoring(dataset: Dataset, minSlaves: number, scattered: boolean, repeats: number): Promise<number> {
  const problem = createProblem(dataset, { minSlaves });
  const random = createRandom("scorer");
  const masters = scattered ? problem.start.map(() => Math.floor(random() * problem.cloudCount)) : problem.start;
  return timeCall(() => scorePlacement(problem, masters), CALLS_PER_REPEAT * repeats, 2);
}

export const scorer: Suite = async ({ users, repeats }) => {
  const dataset = await load(standInSource(users));
  const rows: Cell[][] = [];
  for (const minSlaves of [0, 2]) {
    for (const scattered of [false, true]) {
      const seconds = await timeScoring(dataset, minSlaves, scattered, repeats);
      const speed = dataset.graph.edgeCount / seconds / 1e6;
      rows.push([scattered ? "random" : "greedy", minSlaves, formatSeconds(seconds), speed]);
    }
  }
  const columns = ["placement", "R", "median", { heading: "million edges/s", digits: 1 }];
  return [{ title: titleOf(dataset), columns, rows }];
};
