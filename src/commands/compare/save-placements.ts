import { join } from "node:path";
import { createOutputFolder, writeOutputFiles } from "../../data/output/output-file.js";
import { planText } from "../../data/output/plan-file.js";
import { refuseIfInput } from "../../data/output/spare-inputs.js";
import { placementText } from "../../data/placements/placement-file.js";
import { type Problem, poseProblem } from "../../model/problem.js";
import { placeReplicas } from "../../model/slaves/replicas.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import type { BoundRequest } from "../../run/request.js";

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

/** With several datasets or instances, each has a folder of its own. */
export function problemFolders(folder: string, names: readonly string[]): string[] {
  const distinct = names.map((name, at) => (names.indexOf(name) === at ? name : `${name}-${at + 1}`));
  const stems = fileStems(distinct);
  return distinct.map((name) => (names.length > 1 ? join(folder, stems.get(name) ?? name) : folder));
}

/** Writes each placement into a folder, and beside it the plan that leads there from the existing one. */
export async function placementSaver(
  folder: string,
  { dataset, settings, existing }: BoundRequest,
  labels: readonly string[],
  seeds: readonly number[],
): Promise<NonNullable<ExecuteOptions["onPlacement"]>> {
  const stems = fileStems(labels);
  const pathsOf = (label: string, seed: number): string[] =>
    [".csv", ".plan.csv"].map((end) =>
      join(folder, `${stems.get(label)}${seeds.length > 1 ? `.seed-${seed}` : ""}${end}`),
    );
  // Before any run, so that a refusal leaves the folder as it was.
  for (const label of labels) for (const seed of seeds) pathsOf(label, seed).forEach(refuseIfInput);
  await createOutputFolder(folder);
  let problem: Problem | undefined;
  let previous: Promise<void> = Promise.resolve();
  // One at a time, so that only one placement's slaves are in memory.
  return ({ strategy, seed }, masters, _index, slaves) => {
    previous = previous.then(async () => {
      problem ??= poseProblem(dataset, settings, existing);
      const [file, plan] = pathsOf(strategy.label, seed);
      const placement = placeReplicas(problem, masters, slaves);
      await writeOutputFiles([
        [file, placementText(dataset, placement)],
        [plan, planText(dataset, problem.existing, placement)],
      ]);
    });
    return previous;
  };
}
