// A validation in brief: the verdict, and one row for each strategy.

import type { Answer } from "../../report/answer.js";
import { repairedCell } from "../../report/runs/cells.js";
import { markedLabel, percent } from "../../report/runs/describe.js";
import { failureNotes } from "../../report/runs/estimate.js";
import { logSentences } from "../../report/runs/reads.js";
import { strategyColumn } from "../../report/runs/run-table.js";
import type { Cell, Table } from "../../report/tables/table.js";
import { plural } from "../../report/text.js";
import type { ConformanceResult } from "./conformance/checks.js";
import { placesOf } from "./contest.js";
import { signed } from "./reference.js";
import { conformanceTable, familyTables, matchTable, standingsTable, toned, worstRunTable } from "./tables.js";
import type { Contest, Finding, Reference, Standing, Validation } from "./validation.js";
import { balancedNotes, claimsOf } from "./verdict.js";

function requirementCell({ runs, failed, meetingQos, repaired, repairedShare = 0 }: Standing): Cell {
  if (failed > 0) return { text: `${failed} failed`, tone: "failed" };
  if (meetingQos === runs && repaired) return repairedCell(repairedShare);
  return meetingQos === runs ? { text: "met", tone: "good" } : { text: `${runs - meetingQos} missed`, tone: "warning" };
}

function briefTable({ standings, matches, problems, runs, coverage }: Contest): Table {
  const [{ runs: count }] = standings;
  const strategies = standings.map((_, place) => runs[place * count].strategy);
  return {
    title: `${plural(problems.length, "problem")} on equal terms, ${plural(count, "run")} of each strategy`,
    columns: [
      strategyColumn(runs),
      { heading: "total", digits: 3, meaning: "mean cost, with greedy's at R = 0 as 1" },
      { heading: "QoS", meaning: "met, or repaired by moving this share of the masters" },
      { heading: "slaves", digits: 2, meaning: "per user" },
      { heading: "gap", meaning: "how much more (+) or less (−) the first row costs than this one, on average" },
      { heading: "outcome", align: "left" },
    ],
    rows: standings.map((standing, place) => {
      const { ratio, finding: outcome } = matches[place - 1] ?? {};
      return [
        markedLabel(strategies[place], false),
        standing.costWithRedistribution,
        requirementCell(standing),
        standing.slavesPerUser,
        ...(outcome
          ? [ratio === undefined ? undefined : { text: signed(ratio), value: ratio - 1 }, toned(outcome)]
          : ["", ""]),
      ];
    }),
    notes: [coverage, ...balancedNotes(matches), ...failureNotes(runs)],
  };
}

function faultTable(results: readonly ConformanceResult[]): Table {
  return {
    columns: ["failed check", { heading: "fault", align: "left" }],
    rows: results.flatMap(({ name, status, faults }) => (status === "failed" ? [[name, faults[0]]] : [])),
  };
}

function distances({ priced, bound, problems }: Reference): string[] {
  const gap = (ratio: number): string => `${percent(Math.abs(ratio - 1))} ${ratio < 1 ? "less" : "more"}`;
  const parts = [
    ...(priced
      ? [
          `${gap(priced.ratio)} than priced, the best strategy that we have${priced.cutShort ? " (cut short here)" : ""}`,
        ]
      : []),
    ...(bound ? [`at most ${gap(bound.ratio)} than the optimum`] : []),
  ];
  return parts.length > 0 ? [`On average over ${problems} of the problems, it costs ${parts.join(", and ")}.`] : [];
}

export function validationAnswer({
  strategy,
  verdict,
  finding = verdict as Finding,
  summary,
  conformance,
  contest,
  reference,
}: Validation): Answer {
  const opening =
    verdict === "failed" || !contest
      ? ["No verdict.", summary]
      : [`Verdict: ${finding}.`, claimsOf(strategy, contest.matches, placesOf(contest.problems), contest.repair)];
  return {
    sentence: [...opening, ...(reference ? distances(reference) : []), ...logSentences(contest?.runs ?? [])].join(" "),
    table: contest ? briefTable(contest) : faultTable(conformance),
    details: [
      ...(contest
        ? [matchTable(contest), ...familyTables(contest), worstRunTable(contest), standingsTable(contest)]
        : []),
      ...(reference?.lines ?? []),
      conformanceTable(conformance),
    ],
  };
}
