// The few lines that the terminal shows, and that the page starts with.

import type { CostShare } from "../../analysis/cost-breakdown.js";
import { plannedBill } from "../../model/bill.js";
import { meets, type Requirement } from "../../model/feasibility.js";
import type { Answer } from "../../report/answer.js";
import { bestKnownNote } from "../../report/runs/best-known.js";
import { percent } from "../../report/runs/describe.js";
import { logSentences, ofThePlan } from "../../report/runs/reads.js";
import type { Cell, Table } from "../../report/tables/table.js";
import { formatNumber, plural, shorten } from "../../report/text.js";
import type { ExplainedPlacement } from "./explanation.js";
import { transferTable } from "./tables.js";
import { costParts, degreeName, LONGEST_NAME, type Wording } from "./wording.js";

const largestAt = (values: readonly number[]): number => values.indexOf(Math.max(...values));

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

function costFindings({ explanation: { dataset, degrees } }: Wording, one: ExplainedPlacement): string[] {
  if (one.cost.total === 0) return [];
  const dearest = (shares: readonly CostShare[]): number => largestAt(shares.map(({ cost }) => cost.total));
  const shares = ({ cost, masters }: CostShare): string =>
    `${percent(cost.total / one.cost.total)} of the cost, ${percent(masters / dataset.users)} of the`;
  const [cloud, range] = [dearest(one.byCloud), dearest(one.byDegree)];
  const [pair] = one.transfers ?? [];
  const ends = pair && [pair.from, pair.to].map((end) => shorten(dataset.clouds[end], LONGEST_NAME));
  return [
    ...(ends
      ? [`Dearest transfer: from ${ends.join(" to ")}, with ${percent(pair.cost.total / one.cost.total)} of the cost.`]
      : []),
    `Dearest cloud: ${shorten(dataset.clouds[cloud], LONGEST_NAME)}, with ${shares(one.byCloud[cloud])} masters.`,
    `Dearest degrees: ${degreeName(degrees[range])}, with ${shares(one.byDegree[range])} users.`,
  ];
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

function moveFindings(
  { explanation: { settings } }: Wording,
  { openMoves: { users, together, blocked }, run }: ExplainedPlacement,
): string[] {
  // Moves are judged by the reads that a strategy sees, which need not be those of the bill.
  const ownPlan = run.planned !== undefined && run.planned.total !== run.cost.total;
  const share = together.saving / plannedBill({ ...run, settings }).total;
  const saved = `${share < 0.0001 ? "under 0.01%" : percent(share, 2)}${ownPlan ? " of the planned total" : ""}`;
  return [
    users === 0
      ? "No allowed single move saves anything."
      : `${plural(users, "user")} could save by a move; making ${formatNumber(together.moves)} of those saves ${saved}.`,
    ...(blocked.qos > 0 ? [`QoS holds back ${plural(blocked.qos, "user")} with a move that saves.`] : []),
    ...(blocked.capacity > 0
      ? [`Capacity holds back ${plural(blocked.capacity, "user")} with a move that saves.`]
      : []),
  ];
}

function differenceFindings(words: Wording): string[] {
  const { difference, placements, dataset } = words.explanation;
  if (difference === undefined) return [];
  const [{ users }, otherSlaves] = difference.byKind;
  if (users === 0) return ["They are the same placement."];
  const [a, b] = placements.map(({ cost }) => cost.total);
  const amount = words.cost(Math.abs(difference.cost.total));
  const share = a > 0 ? ` (${percent(Math.abs(b - a) / a, 2)})` : "";
  const comparable = placements.every(({ feasible }) => feasible);
  return [
    `A is ${shorten(placements[0].label, LONGEST_NAME)}, and B is ${shorten(placements[1].label, LONGEST_NAME)}.`,
    /[1-9]/.test(amount) ? `B costs ${amount}${share} ${b > a ? "more" : "less"} than A.` : "They cost the same.",
    `${plural(users, "master")} (${percent(users / dataset.users)}) ${users === 1 ? "differs" : "differ"}, and the slaves of ${plural(otherSlaves.users, "more user")}.`,
    comparable
      ? "This is one run of each. The validate command tests a difference."
      : "That ranks nothing: a requirement is missed.",
  ];
}

/** Sentences about each placement, and then about their difference. */
export function findings(words: Wording): { about: string; lines: string[] }[] {
  const own = words.explanation.placements.map((one, at) => ({
    about: words.names[at],
    lines: [...costFindings(words, one), ...allowanceFindings(one), ...moveFindings(words, one)],
  }));
  return [...own, { about: "A and B", lines: differenceFindings(words) }].filter(({ lines }) => lines.length > 0);
}

export function explanationAnswer(words: Wording): Answer {
  const { placements, difference } = words.explanation;
  const [first] = placements;
  const lone = [
    `${words.names[0]} costs ${words.cost(first.cost.total)}.`,
    ...costFindings(words, first),
    moveFindings(words, first)[0],
  ];
  return {
    sentence: [...(difference ? differenceFindings(words) : lone), ...logSentences([words.explanation])].join(" "),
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
