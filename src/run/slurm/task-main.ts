// The entry of one task of a job array.
import { existsSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { InputError } from "../../errors.js";
import { executeGrid, prepareGrid } from "../grid.js";
import { keysOf, planFile, readPlan } from "./batch.js";
import { sourceOnNode } from "./task-source.js";

/** A shared file system may show the plan late on this node. */
const PLAN_WAIT_SECONDS = 90;

try {
  const [folder, index] = [process.argv[2], Number(process.env.SLURM_ARRAY_TASK_ID)];
  for (let waited = 0; waited < PLAN_WAIT_SECONDS && !existsSync(planFile(folder, index)); waited++) await delay(1000);
  const plan = readPlan(folder, index);
  process.chdir(plan.workingFolder);
  const options = {
    jobs: Number(process.env.SLURM_CPUS_PER_TASK ?? 1),
    ...plan.options,
    reading: plan.source && sourceOnNode(plan.source),
    warn: (message: string) => console.error(`warning: ${message}`),
    onOutput: (text: string) => process.stderr.write(text),
  };
  const namesakes = (plan.namesakes ?? []).map((strategy) => ({ ...plan.cells[0], strategy }));
  const prepared = await prepareGrid([...plan.cells, ...namesakes], options);
  const grid = { ...prepared, runs: prepared.runs.filter(({ cell }) => !namesakes.some((one) => one === cell)) };
  if (keysOf(grid).join() !== plan.keys.join()) {
    throw new InputError("A dataset, a strategy or cosplay-bench itself has changed since this task was submitted.");
  }
  const { runs } = await executeGrid(grid, options);
  for (const run of runs) {
    console.log(
      `${run.dataset.name}, ${run.strategy.label}, seed ${run.seed}: ${run.status === "ok" ? "ok" : run.reason}`,
    );
    if (run.status === "failed") process.exitCode = 1;
  }
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
}
