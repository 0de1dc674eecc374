// What a check found, in brief.
import { type Answer, POINT } from "../../report/answer.js";
import { HOW_TO_SUBMIT } from "../../report/runs/best-known.js";
import { percent } from "../../report/runs/describe.js";
import { type Table, type Tone, tabulate } from "../../report/tables/table.js";
import { formatNumber, list, plural } from "../../report/text.js";
import { remarksOn } from "./remarks.js";
import type { CheckResult, Finding } from "./result.js";

const MOST_ROWS = 40;
const TONES: Readonly<Record<Finding["status"], Tone>> = {
  holds: "good",
  infeasible: "failed",
  false: "failed",
  malformed: "failed",
  skipped: "warning",
};
const FAULTS = {
  malformed: "cannot be read",
  infeasible: "miss the requirement",
  false: "have a false claim",
} as const;

export const isFault = ({ status }: Finding): boolean => status in FAULTS;

function tableOf(findings: readonly Finding[], { kind }: CheckResult): Table {
  const known = findings.some(({ bestKnown }) => bestKnown !== undefined);
  const gap = ({ status, total = 0, bestKnown }: Finding): string | undefined =>
    bestKnown === undefined || status === "infeasible" ? undefined : percent(total / bestKnown - 1, 2);
  return tabulate(findings, [
    { heading: kind === "store" ? "run" : "instance", cell: ({ name }) => name },
    { heading: "total", digits: 4, meaning: "scored afresh, and divided by greedy's", cell: ({ total }) => total },
    known && { heading: "best known", digits: 4, cell: ({ bestKnown }) => bestKnown },
    known && { heading: "gap", meaning: "to the best known", cell: gap },
    {
      heading: "result",
      align: "left",
      cell: ({ status, beatsRecord }) => ({
        text: status === "holds" && beatsRecord ? "new record" : status,
        tone: TONES[status],
      }),
    },
    findings.some(({ unconfirmed }) => unconfirmed) && {
      heading: "not confirmed",
      align: "left",
      cell: ({ unconfirmed }) => unconfirmed?.join(", "),
    },
  ]);
}

function verdictSentence({ findings, kind }: CheckResult): string {
  const checked = findings.filter(({ status }) => status !== "skipped");
  const things = (noun: string): string => plural(checked.length, kind === "store" ? "stored result" : noun);
  const faults = Object.entries(FAULTS).flatMap(([status, words]) => {
    const count = findings.filter((one) => one.status === status).length;
    return count > 0
      ? `${formatNumber(count)} ${count > 1 ? words : words.replace(/^have/, "has").replace(/^miss/, "misses")}`
      : [];
  });
  if (faults.length > 0) return `Of ${things("file")}, ${list(faults)}.`;
  return kind === "store"
    ? `Checked ${things("placement")}: every cost and every claim about the requirement holds.`
    : `Checked ${things("placement")}: each meets the requirement, and every claimed total holds.`;
}

export function checkAnswer(result: CheckResult): Answer {
  const { findings, kind } = result;
  const remarks = remarksOn(result);
  const records = findings.filter(({ status, beatsRecord }) => status === "holds" && beatsRecord);
  const next = kind === "store" ? "leaderboard --out writes a submission." : HOW_TO_SUBMIT;
  // A store may have thousands of runs, of which those that hold are not worth a row each.
  const shown = (kind === "store" ? [...findings.filter(isFault), ...records] : findings).slice(0, MOST_ROWS);
  const sentences = [
    verdictSentence(result),
    records.length > 0 &&
      `The best known is beaten on ${list(records.map(({ name }) => name).slice(0, MOST_ROWS))}. ${next}`,
  ];
  return {
    sentence: [sentences.filter(Boolean).join(" "), ...remarks.map(({ brief }) => brief)].join(POINT),
    table: shown.length > 0 ? tableOf(shown, result) : undefined,
    details: [
      ...(shown.length < findings.length ? [tableOf(findings, result)] : []),
      ...remarks.flatMap(({ whole }) => whole ?? []),
    ],
  };
}
