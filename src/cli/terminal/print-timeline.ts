import { timelineAnswer } from "../../commands/timeline/answer.js";
import type { TimelineResult } from "../../commands/timeline/result.js";
import { runLabel } from "../../commands/timeline/tables.js";
import { plainLine } from "../../report/text.js";
import { type AnswerFlags, printAnswer } from "./print-answer.js";

/** A failure goes to standard error, and makes the exit status 1. */
export function printTimeline(result: TimelineResult, flags: AnswerFlags): void {
  if (!flags.json) printAnswer(timelineAnswer(result), flags);
  for (const run of result.runs.filter(({ status }) => status === "failed")) {
    console.error(`failed: ${runLabel({ ...run, status: "ok" })}: ${plainLine(run.reason ?? "")}`);
    process.exitCode = 1;
  }
}
