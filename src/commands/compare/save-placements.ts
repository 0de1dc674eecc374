import { join } from "node:path";
import { createOutputFolder } from "../../data/output/output-file.js";
import { writePlan } from "../../data/output/plan-file.js";
import { writePlacement } from "../../data/placement-file.js";
import type { Problem } from "../../model/problem.js";
import { placeReplicas } from "../../model/replicas.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import type { BoundRequest } from "../../run/request.js";
import { createProblem } from "../../search/create-problem.js";

const LONGEST_STEM = 60;

/** A file name for each label, safe on every system and distinct even where case is ignored. */
export function fileStems(labels: readonly string[]): Map<string, string> {
  const stems = new Map<string, string>();
  const taken = new Set<string>();
  for (const label of new Set(labels)) {
    const safe = [...label.replace(/[^\p{L}\p{M}\p{N}=,.+-]+|^[.-]|\.(?=plan|seed)/giu, "_")]
      .slice(0, LONGEST_STEM)
      .join("");
    let stem = safe;
    for (let copy = 2; taken.has(stem.toLowerCase()); copy++) stem = `${safe}-${copy}`;
    taken.add(stem.toLowerCase());
    stems.set(label, stem);
  }
  return stems;
}

/** Writes each placement into a folder, and beside it the plan that leads there from the existing one. */
export async function placementSaver(
  folder: string,
  { dataset, settings, existing }: BoundRequest,
  labels: readonly string[],
  severalSeeds: boolean,
): Promise<NonNullable<ExecuteOptions["onPlacement"]>> {
  await createOutputFolder(folder);
  const stems = fileStems(labels);
  let problem: Problem | undefined;
  let previous: Promise<void> = Promise.resolve();
  // One at a time, so that only one placement's slaves are in memory.
  return ({ strategy, seed }, masters) => {
    previous = previous.then(async () => {
      problem ??= createProblem(dataset, settings, existing);
      const stem = join(folder, `${stems.get(strategy.label)}${severalSeeds ? `.seed-${seed}` : ""}`);
      const placement = placeReplicas(problem, masters);
      await writePlacement(`${stem}.csv`, dataset, placement);
      await writePlan(`${stem}.plan.csv`, dataset, problem.existing, placement);
    });
    return previous;
  };
}
