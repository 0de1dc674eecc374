import type { Command } from "commander";
import { boundAnswer } from "../commands/bound/answer.js";
import { executeBounds } from "../run/execute-bounds.js";
import { loadProblem } from "../run/problem-options.js";
import { boundResult } from "../run/results.js";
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

export function define(command: Command): void {
  addRunOptions(addProblemOptions(command)).action(async (flags: RunFlags & ProblemFlags) => {
    const problem = await loadProblem(problemFrom(flags));
    const [bound] = await withExecution(flags, (execution) => executeBounds([problem], execution));
    const { version, dataset, settings } = bound;
    if (flags.json) printJson({ version, dataset, settings, ...boundResult(bound) });
    else printAnswer(boundAnswer(bound), flags);
  });
}
