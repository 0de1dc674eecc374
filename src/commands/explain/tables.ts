import type { CostShare } from "../../analysis/cost-breakdown.js";
import type { PlacementDifference } from "../../analysis/placement-difference.js";
import type { Cost } from "../../model/costs/score.js";
import type { Cell, Table } from "../../report/tables/table.js";
import type { ExplainedPlacement } from "./explanation.js";
import { costParts, degreeName, type Wording } from "./wording.js";

const KIND_NAMES = { otherMaster: "another master", otherSlaves: "only other slaves", same: "the same replicas" };

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function cloudTable(words: Wording, one: ExplainedPlacement): Table {
  const { dataset, capacity } = words.explanation;
  const table = shareTable(words, one, ["cloud", "masters"], dataset.clouds, one.byCloud);
  if (capacity === undefined) return table;
  const limits = [...capacity, undefined];
  const rows = table.rows.map((row, cloud) => row.toSpliced(2, 0, limits[cloud]));
  return { ...table, columns: table.columns.toSpliced(2, 0, "capacity"), rows };
}

export function degreeTable(words: Wording, one: ExplainedPlacement): Table {
  return shareTable(words, one, ["friends", "users"], words.explanation.degrees.map(degreeName), one.byDegree);
}

function shareTable(
  words: Wording,
  whole: ExplainedPlacement,
  headings: readonly string[],
  names: readonly string[],
  shares: readonly CostShare[],
): Table {
  const row = (name: string, { masters, replicas, cost }: CostShare): Cell[] => {
    return [name, masters, replicas, ...costParts(words).map((part) => words.cell(cost[part] ?? 0))];
  };
  const count = (what: "masters" | "replicas"): number => sum(shares.map((share) => share[what]));
  return {
    columns: [...headings, "replicas", ...costParts(words)],
    rows: [
      ...shares.map((share, at) => row(names[at], share)),
      row("all", { masters: count("masters"), replicas: count("replicas"), cost: whole.cost }),
    ],
    summaryRows: 1,
    notes: [`Replicas include masters. Costs are ${words.unit}.`],
  };
}

export function transferTable(words: Wording, { transfers = [] }: ExplainedPlacement): Table {
  const { clouds, tariff } = words.explanation.dataset;
  const parts = costParts(words).filter((part) => part !== "storage");
  return {
    columns: ["from", { heading: "to", align: "left", role: "name" }, tariff?.year ? "gigabytes" : "amount", ...parts],
    rows: transfers.map(({ from, to, amount, cost }) => [
      clouds[from],
      clouds[to],
      amount,
      ...parts.map((part) => words.cell(cost[part] ?? 0)),
    ]),
    notes: [`In one period, with its share of the moving. Costs are ${words.unit}.`],
  };
}

export function allowanceTable({ explanation: { degrees } }: Wording, { allowance }: ExplainedPlacement): Table {
  const hasFloor = allowance.some(({ required }) => required > 0);
  return {
    columns: ["k", "used", "allowed", ...(hasFloor ? ["required"] : []), ...degrees.map(degreeName)],
    rows: allowance.map(({ best, used, allowed, required, byDegree }) => [
      best,
      used > allowed || used < required ? { text: `${used} (missed)`, value: used, tone: "warning" } : used,
      allowed,
      ...(hasFloor ? [required] : []),
      ...byDegree,
    ]),
    notes: ["Users whose master is on none of their k best clouds: in all, and by their number of friends."],
  };
}

export function flowTable({ explanation }: Wording, corner: string, flow: ExplainedPlacement["flow"]): Table {
  const { clouds } = explanation.dataset;
  return { columns: [corner, ...clouds], rows: flow.map((row, from) => [clouds[from], ...row]) };
}

export function movesTable(words: Wording, { openMoves }: ExplainedPlacement): Table {
  const { clouds } = words.explanation.dataset;
  return {
    columns: ["user", "from", "to", "saving"],
    rows: openMoves.best.map(({ user, from, to, saving }) => [user, clouds[from], clouds[to], words.cell(saving)]),
    notes: [`Each saving is that of the move alone, ${words.unit}.`],
  };
}

/** By kind of user, by cloud and by degree. */
export function differenceTables(words: Wording, { cost, byKind, byCloud, byDegree }: PlacementDifference): Table[] {
  const { dataset, degrees } = words.explanation;
  const cells = (change: Cost): Cell[] => costParts(words).map((part) => words.changeCell(change[part] ?? 0));
  const table = (by: string, headings: string[], rows: Cell[][], all: Cell[] = []): Table => ({
    title: `B − A by ${by}`,
    columns: [...headings, ...costParts(words)],
    rows: [...rows, ["all", ...all, ...cells(cost)]],
    summaryRows: 1,
    notes: [`Costs are ${words.unit}.`, ...words.notes],
  });
  const kinds = byKind.map((one) => [KIND_NAMES[one.kind], one.users, ...cells(one.cost)]);
  const clouds = byCloud.map((change, at) => [dataset.clouds[at], ...cells(change)]);
  const ranges = byDegree.map((change, at) => [degreeName(degrees[at]), ...cells(change)]);
  return [
    table("what differs", ["users with", "users"], kinds, [dataset.users]),
    table("cloud", ["cloud"], clouds),
    table("degree", ["friends"], ranges),
  ];
}
