import { type Answer, answerText } from "../../report/answer.js";
import { plainLine } from "../../report/text.js";

export interface AnswerFlags {
  readonly details?: boolean;
}

/** The last line says where there is more. It is never broken, so that a path can be copied. */
export function printAnswer(answer: Answer, { details }: AnswerFlags, page?: string): void {
  const more = [
    ...(answer.details?.length && !details ? ["--details prints more."] : []),
    ...(page === undefined ? [] : [`Report: ${plainLine(page)}`]),
  ];
  console.log([answerText(answer, { details }), ...(more.length > 0 ? [more.join(" ")] : [])].join("\n\n"));
}
