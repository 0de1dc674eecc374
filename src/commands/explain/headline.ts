// The numbers that an explanation's sentences quote. The sentences and their table both take them from here.
import type { CostShare } from "../../analysis/cost-breakdown.js";
import type { PlacementDifference } from "../../analysis/placement-difference.js";
import { plannedBill } from "../../model/costs/bill.js";
import { percent } from "../../report/runs/describe.js";
import type { Table } from "../../report/tables/table.js";
import { formatNumber, plural, shorten } from "../../report/text.js";
import type { ExplainedPlacement } from "./explanation.js";
import { costParts, degreeName, LONGEST_NAME, type Wording } from "./wording.js";

export interface Finding {
  readonly sentence: string;
  readonly numbers?: readonly (readonly [what: string, value: string])[];
}

const largestAt = (values: readonly number[]): number => values.indexOf(Math.max(...values));

export function costFindings({ explanation: { dataset, degrees } }: Wording, one: ExplainedPlacement): Finding[] {
  if (one.cost.total === 0) return [];
  const cloudName = (cloud: number): string => shorten(dataset.clouds[cloud], LONGEST_NAME);
  const ofTheCost = ({ cost }: Pick<CostShare, "cost">): string => percent(cost.total / one.cost.total);
  const dearest = (
    what: string,
    shares: readonly CostShare[],
    nameOf: (at: number) => string,
    counted: string,
  ): Finding => {
    const at = largestAt(shares.map(({ cost }) => cost.total));
    const [cost, count] = [ofTheCost(shares[at]), percent(shares[at].masters / dataset.users)];
    return {
      sentence: `Dearest ${what}: ${nameOf(at)}, with ${cost} of the cost, ${count} of the ${counted}.`,
      numbers: [
        [`dearest ${what}, ${nameOf(at)}: share of the cost`, cost],
        [`dearest ${what}, ${nameOf(at)}: share of the ${counted}`, count],
      ],
    };
  };
  const transfers = (one.transfers ?? []).slice(0, 1).map((pair): Finding => {
    const ends = `from ${cloudName(pair.from)} to ${cloudName(pair.to)}`;
    return {
      sentence: `Dearest transfer: ${ends}, with ${ofTheCost(pair)} of the cost.`,
      numbers: [[`dearest transfer, ${ends}: share of the cost`, ofTheCost(pair)]],
    };
  });
  return [
    ...transfers,
    dearest("cloud", one.byCloud, cloudName, "masters"),
    dearest("degrees", one.byDegree, (at) => degreeName(degrees[at]), "users"),
  ];
}

export function moveFinding(
  { explanation: { settings } }: Wording,
  { openMoves: { users, together }, run }: ExplainedPlacement,
): Finding {
  if (users === 0) return { sentence: "No allowed single move saves anything." };
  // Moves are judged by the reads that a strategy sees, which need not be those of the bill.
  const ownPlan = run.planned !== undefined && run.planned.total !== run.cost.total;
  const share = together.saving / plannedBill({ ...run, settings }).total;
  const saved = `${share < 0.0001 ? "under 0.01%" : percent(share, 2)}${ownPlan ? " of the planned total" : ""}`;
  return {
    sentence: `${plural(users, "user")} could save by a move; making ${formatNumber(together.moves)} of those saves ${saved}.`,
    numbers: [
      ["users who could save by a move", formatNumber(users)],
      ["moves made in turn", formatNumber(together.moves)],
      ["what those moves save", saved],
    ],
  };
}

/** The part of the cost, and the users, that do most for the difference. Its tables have these numbers. */
function causeFinding(words: Wording, { cost, byDegree }: PlacementDifference): Finding {
  const sign = Math.sign(cost.total);
  const parts = costParts(words).filter((part) => part !== "total");
  const part = parts[largestAt(parts.map((name) => sign * (cost[name] ?? 0)))];
  const range = largestAt(byDegree.map(({ total }) => sign * total));
  const amount = (change = 0): string => `${words.cost(Math.abs(change))} ${sign > 0 ? "more" : "less"}`;
  const friends = words.explanation.degrees[range];
  return {
    sentence: `The largest cause is ${part}, on which B spends ${amount(cost[part])}. Among the users, it is those with ${degreeName(friends)} ${friends.maxDegree === 1 ? "friend" : "friends"}, who cost B ${amount(byDegree[range].total)}.`,
  };
}

export function differenceFindings(words: Wording): Finding[] {
  const { difference, placements, dataset } = words.explanation;
  if (difference === undefined) return [];
  const [{ users }, otherSlaves] = difference.byKind;
  if (users === 0) return [{ sentence: "They are the same placement." }];
  const [a, b] = placements.map(({ cost }) => cost.total);
  const amount = words.cost(Math.abs(difference.cost.total));
  const [share, direction] = [a > 0 ? percent(Math.abs(b - a) / a, 2) : undefined, b > a ? "more" : "less"];
  const gap: Finding = {
    sentence: `B costs ${amount}${share ? ` (${share})` : ""} ${direction} than A.`,
    numbers: share ? [["what B costs against A", `${share} ${direction}`]] : [],
  };
  const moved = percent(users / dataset.users);
  return [
    {
      sentence: `A is ${shorten(placements[0].label, LONGEST_NAME)}, and B is ${shorten(placements[1].label, LONGEST_NAME)}.`,
    },
    ...(/[1-9]/.test(amount) ? [gap, causeFinding(words, difference)] : [{ sentence: "They cost the same." }]),
    {
      sentence: `${plural(users, "master")} (${moved}) ${users === 1 ? "differs" : "differ"}, and the slaves of ${plural(otherSlaves.users, "more user")}.`,
      numbers: [["share of the masters that differ", moved]],
    },
    {
      sentence: placements.every(({ feasible }) => feasible)
        ? "This is one run of each. The validate command tests a difference."
        : "That ranks nothing: a requirement is missed.",
    },
  ];
}

export function findingTables(findings: readonly Finding[]): Table[] {
  const rows = findings.flatMap(({ numbers = [] }) => numbers);
  return rows.length > 0 ? [{ columns: ["measure", "value"], rows, fixedOrder: true }] : [];
}
