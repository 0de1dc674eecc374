// The few lines that the terminal shows, and that the page starts with.

import { meets, type Requirement } from "../../model/requirements/feasibility.js";
import type { Answer, Headline } from "../../report/answer.js";
import { bestKnownNote } from "../../report/runs/best-known.js";
import { percent } from "../../report/runs/describe.js";
import { logTables } from "../../report/runs/evidence.js";
import { logSentences, ofThePlan } from "../../report/runs/reads.js";
import type { Cell, Table } from "../../report/tables/table.js";
import { formatNumber, plural } from "../../report/text.js";
import type { ExplainedPlacement } from "./explanation.js";
import { costFindings, differenceFindings, type Finding, findingTables, moveFinding } from "./headline.js";
import { transferTable } from "./tables.js";
import { costParts, type Wording } from "./wording.js";

export function summaryTable(words: Wording): Table {
  const { placements, difference, dataset, capacity } = words.explanation;
  const row = (name: string, read: (one: ExplainedPlacement) => Cell): Cell[] => [name, ...placements.map(read)];
  const verdict = (requirement: Requirement): Cell[] =>
    row(requirement, ({ run }) => (meets(run, requirement) ? "met" : { text: "missed", tone: "warning" }));
  return {
    columns: ["", ...words.names, ...(difference ? ["B − A"] : [])],
    // Its rows are different measures, of which one is a total.
    fixedOrder: true,
    rows: [
      ...costParts(words).map((part) => [
        ...row(part, ({ cost }) => words.cell(cost[part] ?? 0)),
        ...(difference ? [words.changeCell(difference.cost[part] ?? 0)] : []),
      ]),
      row("slaves per user", ({ run }) => formatNumber(run.slaves.perUser, 2)),
      row("on the nearest cloud", ({ allowance }) => percent(1 - (allowance[0]?.used ?? 0) / dataset.users)),
      verdict("QoS"),
      ...(capacity ? [verdict("capacity")] : []),
      row("open to single moves", ({ openMoves }) => words.cell(openMoves.together.saving)),
    ].map((cells) => (difference && cells.length < 4 ? [...cells, ""] : cells)),
    notes: [
      bestKnownNote(
        words.explanation.instance,
        placements.map(({ label, feasible, run }) => [label, feasible ? run.bill?.normalized : undefined]),
      ),
      `Costs are ${words.unit}. Open to single moves: what moving one master at a time would still save${ofThePlan(words.explanation)}.`,
      ...words.notes,
    ],
  };
}

function allowanceFindings({ allowance }: ExplainedPlacement): string[] {
  if (allowance.length === 0) return [];
  const [{ used, allowed }] = allowance;
  const where = (what: string, rows: typeof allowance): string[] =>
    rows.length === 0 ? [] : [`QoS ${what} at k = ${rows.map(({ best }) => best).join(", ")}.`];
  const spent = allowance.filter((row) => row.used === row.allowed && row.allowed > 0);
  const missed = allowance.filter((row) => row.used > row.allowed || row.used < row.required);
  return [
    `Off the nearest cloud: ${plural(used, "user")}, of ${formatNumber(allowed)} allowed.`,
    ...where("allowance is used up", spent),
    ...where("is missed", missed),
  ];
}

function blockedFindings({ openMoves: { blocked } }: ExplainedPlacement): string[] {
  return [
    ...(blocked.qos > 0 ? [`QoS holds back ${plural(blocked.qos, "user")} with a move that saves.`] : []),
    ...(blocked.capacity > 0
      ? [`Capacity holds back ${plural(blocked.capacity, "user")} with a move that saves.`]
      : []),
  ];
}

const sentencesOf = (some: readonly Finding[]): string[] => some.map(({ sentence }) => sentence);

/** Sentences about each placement, and then about their difference. */
export function findings(words: Wording): { about: string; lines: string[] }[] {
  const own = words.explanation.placements.map((one, at) => ({
    about: words.names[at],
    lines: [
      ...sentencesOf(costFindings(words, one)),
      ...allowanceFindings(one),
      moveFinding(words, one).sentence,
      ...blockedFindings(one),
    ],
  }));
  return [...own, { about: "A and B", lines: sentencesOf(differenceFindings(words)) }].filter(
    ({ lines }) => lines.length > 0,
  );
}

export function explanationAnswer(words: Wording): Answer & Headline {
  const { placements, difference } = words.explanation;
  const [first] = placements;
  const told = difference
    ? differenceFindings(words)
    : [
        { sentence: `${words.names[0]} costs ${words.cost(first.cost.total)}.` },
        ...costFindings(words, first),
        moveFinding(words, first),
      ];
  return {
    sentence: [...sentencesOf(told), ...logSentences([words.explanation])].join(" "),
    evidence: [...findingTables(told), ...logTables([words.explanation])],
    table: { ...summaryTable(words), title: words.problem().join("; ") },
    details: [
      ...findings(words).map(({ about, lines }) => `${about}. ${lines.join(" ")}`),
      ...placements.flatMap((one, at) =>
        one.transfers
          ? { ...transferTable(words, one), title: `What each pair of clouds sends; ${words.names[at]}` }
          : [],
      ),
    ],
  };
}
