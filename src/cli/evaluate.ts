import type { Command } from "commander";
import { type EvaluateOptions, evaluateRecords, evaluationOf } from "../commands/compare/evaluate.js";
import { evaluationAnswer } from "../commands/compare/evaluation-answer.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { addInstanceOptions, addRunOptions } from "./flags/shared.js";
import { printAnswer, printJson } from "./terminal/print-answer.js";

type Flags = FlagsOf<EvaluateOptions> & { readonly absolute?: boolean };

export function define(command: Command): void {
  command
    .argument("<placement...>", "files with the columns id,master,slaves, or METIS partition files")
    .option("--bound", "also prove how far each placement is at most from the optimum")
    .option("--absolute", "show costs as they are, not divided by greedy's");
  addRunOptions(addInstanceOptions(command)).action(async (files: string[], flags: Flags) => {
    // Only a bound is worth storing.
    const cache = flags.cache && flags.bound === true;
    const records = await withExecution({ ...flags, cache }, (options) => evaluateRecords(files, options));
    if (flags.json) printJson(evaluationOf(records));
    else printAnswer(evaluationAnswer(records, flags.absolute), flags);
  });
}
