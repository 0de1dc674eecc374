import type { Explanation } from "../../commands/explain/explanation.js";
import { explanationAnswer } from "../../commands/explain/summary.js";
import { Wording } from "../../commands/explain/wording.js";
import { plainLine } from "../../report/text.js";
import { type AnswerFlags, printAnswer } from "./print-answer.js";

/** A failure goes to standard error, and makes the exit status 1. */
export function printExplanation(result: Explanation, flags: AnswerFlags & { absolute?: boolean }): void {
  if (!flags.json && result.placements.length > 0)
    printAnswer(explanationAnswer(new Wording(result, flags.absolute)), flags);
  for (const { label, reason } of result.failed) {
    console.error(`failed: ${plainLine(`${label}: ${reason}`)}`);
    process.exitCode = 1;
  }
}
