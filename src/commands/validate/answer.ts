// A validation in brief: the verdict, and where the strategy wins and loses.

import { type Answer, answerText, type Headline } from "../../report/answer.js";
import { describeDifference } from "../../report/runs/describe.js";
import { failureNotes } from "../../report/runs/estimate.js";
import { logSentences } from "../../report/runs/reads.js";
import type { Table } from "../../report/tables/table.js";
import { caseTable, type Room, tallyTable } from "./cases.js";
import type { ConformanceResult } from "./conformance/checks.js";
import { repairTable } from "./repair.js";
import { conformanceTable, familyTables, matchTable, outcomeTable, standingsTable, worstRunTable } from "./tables.js";
import type { Contest, Finding, Reference, Validation } from "./validation.js";
import { balancedNotes, claimsOf } from "./verdict.js";

/** With the two that say where there is more, the answer fills 30 lines of 80 columns at most. */
const MOST_LINES = 28;
/** From the fullest table to the least. */
const ROOMS: readonly Room[] = [
  {},
  { sized: false },
  ...[8, 6, 4, 3, 2].map((families) => ({ sized: false, families, settings: 3 })),
  { sized: false, families: 1, settings: 1 },
];

function faultTable(results: readonly ConformanceResult[]): Table {
  return {
    columns: ["failed check", { heading: "fault", align: "left" }],
    rows: results.flatMap(({ name, status, faults }) => (status === "failed" ? [[name, faults[0]]] : [])),
  };
}

function distances({ priced, bound, problems }: Reference): string[] {
  const parts = [
    ...(priced
      ? [
          `${describeDifference(priced.ratio)} than priced, the best strategy that we have${priced.cutShort ? " (cut short here)" : ""}`,
        ]
      : []),
    ...(bound ? [`at most ${describeDifference(bound.ratio)} than the optimum`] : []),
  ];
  return parts.length > 0 ? [`On average over ${problems} of the problems, it costs ${parts.join(", and ")}.`] : [];
}

/** The fullest that fits. The details have all that it leaves out. */
function briefTable(sentence: string, contest: Contest, reference?: Reference): Table {
  const { coverage, matches, runs } = contest;
  const notes = [
    [...failureNotes(runs).slice(0, 1), coverage, ...logSentences(runs)].join(" "),
    ...balancedNotes(matches),
    ...(reference ? distances(reference) : []),
  ];
  const tables = ROOMS.flatMap((room) =>
    // A whole table weighs more than the last notes.
    (room.sized === false ? [notes, notes.slice(0, 2), notes.slice(0, 1)] : [notes]).map((some) => ({
      ...tallyTable(contest, room),
      notes: some,
    })),
  );
  const fits = (table: Table): boolean =>
    answerText({ sentence, table }, { width: 80 }).split("\n").length <= MOST_LINES;
  return tables.find(fits) ?? tables[tables.length - 1];
}

export function validationAnswer({
  strategy,
  verdict,
  finding = verdict as Finding,
  summary,
  conformance,
  contest,
  reference,
}: Validation): Answer & Headline {
  const sentence =
    verdict === "failed" || !contest
      ? `No verdict. ${summary}`
      : `Verdict: ${finding}. ${claimsOf(strategy, contest.matches, contest.repair)}`;
  if (contest === undefined)
    return { sentence, table: faultTable(conformance), details: [conformanceTable(conformance)] };
  return {
    sentence,
    table: briefTable(sentence, contest, reference),
    evidence: contest.repair && [repairTable(strategy, contest.repair)],
    details: [
      outcomeTable(contest),
      caseTable(contest),
      matchTable(contest),
      ...familyTables(contest),
      worstRunTable(contest),
      standingsTable(contest),
      ...(reference?.lines ?? []),
      ...logSentences(contest.runs),
      conformanceTable(conformance),
    ],
  };
}
