import type { Command } from "commander";
import { evaluateRecords, evaluationOf } from "../commands/compare/evaluate.js";
import { evaluationAnswer } from "../commands/compare/evaluation-answer.js";
import {
  addProblemOptions,
  addRunOptions,
  type ProblemFlags,
  printJson,
  problemFrom,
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
    const { bound } = flags;
    // Only a bound is worth storing.
    const records = await withExecution(bound ? flags : { ...flags, cache: false }, (execution) =>
      evaluateRecords(files, { ...problemFrom(flags), ...execution, bound }),
    );
    if (flags.json) printJson(evaluationOf(records));
    else printAnswer(evaluationAnswer(records, flags.absolute), flags);
  });
}
