// Explains an experiment's chosen strategies or placements on each of its problems.
import { join, resolve } from "node:path";
import { distinctBy } from "../../group-by.js";
import { type Cell, requestsOf } from "../../run/grid.js";
import { type ExplainOptions, explain } from "../explain/explain.js";
import type { Explanation } from "../explain/explanation.js";
import { isPlacement } from "../explain/subjects.js";
import { locateStrategy } from "./expand.js";

/** One for each dataset and setting, at its first seed. Their pages go into the folders 1, 2, … of `out`. */
export async function explainCells(
  names: readonly string[],
  cells: readonly Cell[],
  folder: string,
  options: ExplainOptions,
): Promise<Explanation[]> {
  const subjects = names.map((name) => (isPlacement(name) ? resolve(folder, name) : locateStrategy(name, folder)));
  const firsts = distinctBy(cells, ({ dataset, point }) => JSON.stringify([dataset, point]));
  const explanations: Explanation[] = [];
  for (const [at, problem] of (await requestsOf(firsts, options)).entries()) {
    const out = options.out && join(options.out, String(at + 1));
    explanations.push(await explain(subjects, { ...options, ...problem, seed: firsts[at].seed, out }));
  }
  return explanations;
}
