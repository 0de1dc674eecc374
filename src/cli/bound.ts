import type { Command } from "commander";
import { boundAnswer } from "../commands/bound/answer.js";
import { executeBounds } from "../run/execute-bounds.js";
import { loadProblem, type ProblemOptions } from "../run/problem-options.js";
import { boundResult } from "../run/results.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { addInstanceOptions, addRunOptions } from "./flags/shared.js";
import { printAnswer, printJson } from "./terminal/print-answer.js";

export function define(command: Command): void {
  addRunOptions(addInstanceOptions(command)).action(async (flags: FlagsOf<ProblemOptions>) => {
    const [bound] = await withExecution(flags, async (options) => executeBounds([await loadProblem(options)], options));
    const { version, dataset, settings } = bound;
    if (flags.json) printJson({ version, dataset, settings, ...boundResult(bound) });
    else printAnswer(boundAnswer(bound), flags);
  });
}
