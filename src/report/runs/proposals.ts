// A comparison in an operator's terms: today, each proposal, and the difference.

import type { Today } from "../../analysis/saving.js";
import { billOf } from "../../model/costs/bill.js";
import { isFeasible, missedBy } from "../../model/requirements/feasibility.js";
import { FOLLOWERS } from "../../model/settings/setting-table.js";
import type { BoundRecord, DatasetSummary, RunRecord } from "../../run/store/record.js";
import { markBest } from "../tables/best.js";
import { type Cell, type ColumnOf, type Table, tabulate } from "../tables/table.js";
import { formatNumber, list, plural } from "../text.js";
import { decimalsFor, FAILED_CELL, metCell, nameCell } from "./cells.js";
import { contendersOf, optimalitySentences } from "./cheapest.js";
import { assumedSlavesNote, describeRuns, describeShare, settingPhrases, sharedAndOwn } from "./describe.js";
import { estimate, failureNotes, missesQos, type Reading } from "./estimate.js";
import { runningCostMeaning } from "./reads.js";
import { repairedNotes } from "./repair.js";
import { RunIndex, succeeded } from "./run-index.js";
import { strategyColumn } from "./run-table.js";
import { worseSentences } from "./worse.js";

/** One strategy, in means over its seeds. */
export interface Proposal {
  readonly label: string;
  readonly runs: readonly RunRecord[];
  readonly running: number;
  readonly perPeriod: number;
  readonly oneOff: number;
  /** Infinity where nothing is saved. */
  readonly payback: number;
}

const MOST_PRICED = 4;

const meanOf = (runs: readonly RunRecord[], read: Reading): number => estimate(runs, read).mean ?? 0;
export const meetsAll = (today: Today): boolean => isFeasible(today) && today.lackingSlaves === 0;

export const todaysCell = (today: Today): Cell =>
  meetsAll(today) ? { text: "met", tone: "good" } : { text: "missed", tone: "warning" };

/** What a placement as it stands fails to do. */
export function faultsOf(today: Today): string {
  return list([
    ...(isFeasible(today) ? [] : [`misses ${missedBy([today])}`]),
    ...(today.lackingSlaves > 0 ? [`lacks ${plural(today.lackingSlaves, "slave")}`] : []),
  ]);
}

export function proposalOf(runs: readonly RunRecord[]): Proposal {
  const [perPeriod, oneOff] = (["perPeriod", "oneOff"] as const).map((part) =>
    meanOf(runs, (run) => run.saving?.[part]),
  );
  const running = meanOf(runs, (run) => billOf(run).running);
  return {
    label: runs[0].strategy.label,
    runs,
    running,
    perPeriod,
    oneOff,
    payback: perPeriod > 0 ? oneOff / perPeriod : Number.POSITIVE_INFINITY,
  };
}

/** To the precision of today's bill. What would vanish there keeps two digits. */
export function moneyLike(bill: number, { tariff }: Pick<DatasetSummary, "tariff">): (amount: number) => string {
  const usual = Math.max(decimalsFor(bill, 4), bill < 1e4 ? 2 : 0);
  return (amount) => {
    const digits = amount !== 0 && Number(amount.toFixed(usual)) === 0 ? decimalsFor(Math.abs(amount), 2) : usual;
    return formatNumber(amount, digits).replace(/^-?/, tariff?.year ? "$&$$" : "$&");
  };
}

/** Rounded up, so that the money is back by then. */
export const formatPeriods = (count: number): string => formatNumber(Math.ceil(10 * count) / 10, 1);

/** The losses come after any `remarks`, since whatever followed their list would be read as one of them. */
export function proposalSentence(
  runs: readonly RunRecord[],
  today: Today,
  bound?: BoundRecord,
  remarks: readonly string[] = [],
): string {
  const bill = today.cost.total;
  const money = moneyLike(bill, runs[0].dataset);
  const { horizon = 1 } = runs[0].settings;
  const proposals = contendersOf(runs).map(({ label }) =>
    proposalOf(runs.filter((run) => run.strategy.label === label)),
  );
  const change = (amount: number): string =>
    `${money(amount)} a period${bill > 0 ? ` (${describeShare(amount / bill)})` : ""}`;
  const saves = ({ label, perPeriod, oneOff, payback }: Proposal): string =>
    `${label} saves ${change(perPeriod)}, ${oneOff > 0 ? `for ${money(oneOff)} once, which is paid back in ${formatPeriods(payback)} periods` : "at no one-off cost"}.`;
  const [best] = proposals;
  const answer = (sentences: readonly string[], proposed?: Proposal): string =>
    [...sentences, ...remarks, ...(proposed ? worseSentences(proposed.runs, today) : [])].join(" ");
  const optimality = optimalitySentences(runs, bound);
  const opening = `Today costs ${money(bill)} a period`;
  if (meetsAll(today)) {
    if (best && best.payback < horizon) return answer([`${opening}.`, saves(best), ...optimality], best);
    const later = proposals
      .filter(({ perPeriod }) => perPeriod > 0)
      .sort((one, other) => one.payback - other.payback)[0];
    return later
      ? answer([`${opening}, and nothing here beats it within ${plural(horizon, "period")}.`, saves(later)], later)
      : answer([`${opening}, and nothing here beats it.`]);
  }
  const missing = `${opening}, but ${faultsOf(today)}.`;
  if (best === undefined) return answer([missing, "No proposal here meets the requirement."]);
  if (best.perPeriod > 0) return answer([missing, `Meeting the requirement, ${saves(best)}`, ...optimality], best);
  const dearer = [
    `With ${best.label}, the cheapest here, meeting the requirement costs ${change(-best.perPeriod)} more than today, and ${money(best.oneOff)} once.`,
    "That is net of whatever else the move saves. To price the requirement alone, --sweep it.",
  ];
  return answer([missing, ...dearer, ...optimality], best);
}

/** The percentile that the strictest share asks about, where that is recorded. */
export function latencyShown(
  runs: readonly RunRecord[],
  recorded: Readonly<Record<string, number>> = {},
): string | undefined {
  const asked = `p${Number((100 * (runs[0].settings.latency?.at(-1)?.share ?? 0)).toPrecision(12))}`;
  return [asked, "p95"].find((name) => name in recorded);
}

/** The runs are of one problem. */
export function proposalTable(runs: readonly RunRecord[], today: Today): Table {
  const [{ settings }] = runs;
  const money = moneyLike(today.cost.total, runs[0].dataset);
  const amount = (value: number): Cell => ({ text: money(value), value });
  const percentile = latencyShown(runs, today.latency);
  const proposals = new RunIndex(runs).groups().map(proposalOf);
  const payback = ({ payback: value, perPeriod, oneOff }: Proposal): Cell =>
    Number.isFinite(value)
      ? { text: formatPeriods(value), value }
      : perPeriod === 0 && oneOff === 0
        ? undefined
        : "never";
  const count = (name: "movedMasters" | "copies") => (one: Proposal) =>
    Math.round(meanOf(one.runs, (run) => run.saving?.[name]));
  // The first row is today's.
  const column = (heading: string, meaning: string, cell: (one: Proposal) => Cell, todays: Cell = "") => ({
    heading,
    meaning,
    cell: (one?: Proposal) =>
      one ? (one.runs.some(succeeded) ? cell(one) : heading === "cost" ? FAILED_CELL : undefined) : todays,
  });
  const totalOf = ({ runs: own }: Proposal): number | undefined =>
    own.every(succeeded) && !missesQos(own) ? meanOf(own, (run) => billOf(run).total) : undefined;
  const names = markBest(
    ["today", ...proposals.map((one) => nameCell(one.runs))],
    [meetsAll(today) ? today.cost.total : undefined, ...proposals.map(totalOf)],
  );
  const latencyOf = (one: Proposal): Cell => meanOf(one.runs, (run) => run.latency?.[percentile ?? ""]);
  const columns: ColumnOf<Proposal | undefined>[] = [
    { ...strategyColumn(runs), cell: (_, at) => names[at] },
    {
      ...column("cost", runningCostMeaning(runs), (one) => amount(one.running), amount(today.cost.total)),
      role: "total",
    },
    column("saving", "against today, per period", (one) => amount(one.perPeriod)),
    column("once", "the cost of moving", (one) => amount(one.oneOff)),
    column("payback", "in periods", payback),
    column("moved", "masters", count("movedMasters")),
    column("copies", "new replicas", count("copies")),
    percentile && {
      ...column(percentile, "milliseconds to the master", latencyOf, today.latency?.[percentile]),
      digits: 0,
    },
    column("QoS", "whether it meets every requirement", (one) => metCell(one.runs, isFeasible), todaysCell(today)),
  ];
  return {
    title: describeRuns(runs, { varied: ["existing"] }).join("; "),
    ...tabulate([undefined, ...proposals], columns),
    notes: [
      settings.assumedSlaves && assumedSlavesNote("Today's placement", settings),
      settings.horizon === undefined && "A move must pay for itself in one period. --horizon 12 allows it twelve.",
      ...failureNotes(runs.filter((run) => !succeeded(run))),
      ...repairedNotes(runs),
    ],
  };
}

/** For a few settings from one today: what a period costs under each, which prices what sets them apart. */
export function pricedSettings(
  problems: readonly RunRecord[][],
  today: Today,
): { setting: string; cost: string; change: string }[] {
  const best = problems.map((runs) => runs.filter((run) => run.strategy.label === contendersOf(runs)[0]?.label));
  if (problems.length > MOST_PRICED || best.some(({ length }) => length === 0)) return [];
  const money = moneyLike(today.cost.total, problems[0][0].dataset);
  const { own } = sharedAndOwn(problems.map(([{ settings }]) => settingPhrases(settings, ["existing", ...FOLLOWERS])));
  const costs = best.map((runs) => proposalOf(runs).running);
  return costs.map((cost, at) => ({
    setting: own[at],
    cost: money(cost),
    change: at === 0 ? "" : `${money(Math.abs(cost - costs[0]))} ${cost < costs[0] ? "less" : "more"}`,
  }));
}

export function settingPrices(problems: readonly RunRecord[][], today: Today): string[] {
  const clauses = pricedSettings(problems, today).map(
    ({ setting, cost, change }) => `${cost} ${setting ? `at ${setting}` : "by default"}${change && ` (${change})`}`,
  );
  return clauses.length > 0 ? [`With the cheapest, a period costs ${list(clauses)}.`] : [];
}
