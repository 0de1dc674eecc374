import type { Command } from "commander";
import { evaluateRecords } from "../commands/compare/evaluate.js";
import { evaluationAnswer } from "../commands/compare/evaluation-answer.js";
import { comparisonOf } from "../run/results.js";
import { loadOptionsFrom } from "./flags/dataset.js";
import {
  addProblemOptions,
  addRunOptions,
  type ProblemFlags,
  printJson,
  problemFromOptions,
  type RunFlags,
  withExecution,
} from "./flags/shared.js";
import { printAnswer } from "./terminal/print-answer.js";

interface EvaluateFlags extends RunFlags {
  readonly bound?: boolean;
  readonly absolute?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<placement...>", "files with the columns id,master,slaves, or METIS partition files")
    .option("--bound", "also prove how far each placement is at most from the optimum")
    .option("--absolute", "show costs as they are, not divided by greedy's");
  addRunOptions(addProblemOptions(command)).action(async (files: string[], flags: EvaluateFlags & ProblemFlags) => {
    const { seed, bound } = flags;
    const problem = await problemFromOptions(flags);
    // Only a bound is worth storing.
    const records = await withExecution(bound ? flags : { ...flags, cache: false }, (execution) =>
      evaluateRecords(files, { ...problem, ...execution, reading: loadOptionsFrom(flags), seed, bound }),
    );
    if (flags.json) printJson(comparisonOf(records.runs, records.bound));
    else printAnswer(evaluationAnswer(records.runs, records.bound, flags.absolute), flags);
  });
}
