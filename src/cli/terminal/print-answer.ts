import { type Answer, answerText } from "../../report/answer.js";
import { plainLine } from "../../report/text.js";
import type { RunRecord } from "../../run/store/record.js";
import { ProgressDisplay } from "./progress.js";

export interface AnswerFlags {
  readonly details?: boolean;
  readonly json?: boolean;
}

/** The last line says where there is more. It is never broken, so that a path can be copied. */
export function printAnswer(answer: Answer, { details }: AnswerFlags, page?: string): void {
  const more = [
    ...(answer.details?.length && !details ? ["--details prints more."] : []),
    ...(page === undefined ? [] : [`Report: ${plainLine(page)}`]),
  ];
  console.log([answerText(answer, { details }), ...(more.length > 0 ? [more.join(" ")] : [])].join("\n\n"));
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}

/** Says once on standard error why each strategy failed, and sets the exit status to 1 if any did. */
export function reportFailures(records: readonly RunRecord[]): void {
  const lines = records.flatMap((run) => (run.status === "failed" ? [`${run.strategy.label}: ${run.reason}`] : []));
  const display = new ProgressDisplay();
  for (const line of new Set(lines)) display.say(`failed: ${line}`);
  if (lines.length > 0) process.exitCode = 1;
}
