// Records, with any bounds, as the table that compares strategies.

import { chargedBill, paysForMoving, periodCost } from "../../model/bill.js";
import { COST_PARTS, type Cost } from "../../model/score.js";
import type { BoundRecord, RunRecord, SuccessfulRun } from "../../run/store/record.js";
import type { Cell, Column, Table } from "../tables/table.js";
import { formatNumber, plural } from "../text.js";
import { withBest } from "./best-rows.js";
import {
  decimalsFor,
  FAILED_CELL,
  gapCell,
  meanCell,
  metCell,
  nameCell,
  REUSED,
  secondsCell,
  totalCell,
} from "./cells.js";
import {
  describeDataset,
  describeSeeds,
  describeSettings,
  hasCapacity,
  percent,
  requirementName,
  WEAK_BOUND_NOTE,
} from "./describe.js";
import {
  estimate,
  failureNotes,
  formatEstimate,
  formatFloor,
  INTERVAL_NOTE,
  marksNotes,
  missesQos,
  type Reading,
  sparesSome,
} from "./estimate.js";
import { termsNotes } from "./fairness.js";
import { paysForReads, readColumns } from "./reads.js";
import { RunIndex, scenarioKey, succeeded } from "./run-index.js";

type Part = keyof Cost;

export interface ComparisonOptions {
  /** Shows costs as they are, not divided by greedy's. @default false */
  readonly absolute?: boolean;
}

/** Nothing can be divided by greedy's total where that is 0. */
export const isAbsolute = (runs: readonly RunRecord[], { absolute }: ComparisonOptions): boolean =>
  absolute || runs.some((run) => !(run.dataset.standardCost.total > 0));

function measures(
  runs: readonly RunRecord[],
  parts: readonly Part[],
  absolute: boolean,
  bothTotals: boolean,
  limited: boolean,
): Cell[] {
  const first = runs.find(succeeded);
  if (first === undefined)
    return new Array<Cell>(parts.length + 5 + Number(bothTotals) + Number(limited)).fill(FAILED_CELL);
  const standard = first.dataset.standardCost.total;
  const costs = parts.map((part) => {
    if (part === "total") return totalCell(runs, absolute);
    const unpaid = part === "redistribution" && !runs.some((run) => succeeded(run) && paysForMoving(run));
    // Where only some seeds pay for moving, the others count as 0, or the means would not add up.
    const counts = (run: SuccessfulRun): boolean => part !== "redistribution" || unpaid || paysForMoving(run);
    const shown: Reading = (run) => (counts(run) ? (periodCost(run)[part] ?? 0) / (absolute ? 1 : standard) : 0);
    return meanCell(runs, shown, absolute ? decimalsFor(standard) : 3, (text) => (unpaid ? `(${text})` : text));
  });
  const { mean: onFavourite = 0 } = estimate(runs, (run) => run.qos[0]);
  const { mean: largest } = estimate(runs, (run) => run.load?.largestShare);
  return [
    ...costs,
    ...(bothTotals ? [totalCell(runs, absolute, chargedBill)] : []),
    metCell(runs, (run) => run.meetsQos),
    ...(limited ? [metCell(runs, (run) => run.meetsCapacity !== false)] : []),
    { text: percent(onFavourite), value: onFavourite },
    largest === undefined ? undefined : { text: percent(largest), value: largest },
    meanCell(runs, (run) => run.slaves.perUser, 2),
    secondsCell(runs),
  ];
}

function boundNote(bounds: readonly BoundRecord[], absolute: boolean): string {
  const { normalized, lowerBound } = bounds[0];
  const floor = formatFloor((absolute ? undefined : normalized) ?? lowerBound);
  const proof =
    bounds.length === 1
      ? `no placement that meets ${requirementName(bounds, "and")} costs less than ${floor}`
      : "from a proven bound";
  return `Above optimal: ${proof}. Redistribution counts here for every strategy.${bounds.some(hasCapacity) ? ` ${WEAK_BOUND_NOTE}` : ""}`;
}

function repairNotes(runs: readonly RunRecord[]): string[] {
  const repaired = runs.filter(succeeded).find((run) => run.repair !== undefined);
  if (repaired?.repair === undefined) return [];
  const { movedMasters, redistribution } = repaired.repair;
  return [
    `The existing placement missed the requirement. Repairing it moves ${plural(movedMasters, "master")} and costs ${formatNumber(redistribution, 2)} in redistribution, before any optimizing.`,
  ];
}

function latencyNotes(groups: readonly RunRecord[][]): string[] {
  return groups.flatMap((runs) => {
    const names = Object.keys(runs.find(succeeded)?.latency ?? {});
    const values = names.map(
      (name) =>
        `${name} ${formatEstimate(
          estimate(runs, (run) => run.latency?.[name]),
          0,
        )}`,
    );
    return names.length > 0 ? [`Latency with ${runs[0].strategy.label}, in ms: ${values.join(", ")}.`] : [];
  });
}

const key = (heading: string, meaning: string): Column => ({ heading, role: "key", meaning });

/**
 * One row for each strategy, in the order of the records, with its seeds averaged. The records are of one dataset;
 * if their settings differ, a column says them.
 */
export function comparisonTable(
  runs: readonly RunRecord[],
  bounds: readonly BoundRecord[] = [],
  options: ComparisonOptions = {},
): Table {
  const absolute = isAbsolute(runs, options);
  const index = new RunIndex(runs, bounds);
  const groups = index.groups();
  const [parts, ofReads] = [
    COST_PARTS.filter((part) => part !== "reads" || paysForReads(runs)),
    readColumns(runs, absolute),
  ];
  const good = runs.filter(succeeded);
  const mixed = new Set(runs.map(scenarioKey)).size > 1;
  const boundOf = ([run]: readonly RunRecord[]): BoundRecord | undefined => index.bound(run.dataset, run.settings);
  const proven = [...new Set(groups.flatMap((group) => boundOf(group) ?? []))];
  const uneven = new Set(groups.map((group) => group.map((run) => run.seed).join())).size > 1;
  const bothTotals = sparesSome(runs);
  const limited = runs.some(hasCapacity);
  const when = <T>(condition: boolean, item: T): T[] => (condition ? [item] : []);

  const [first] = runs;
  const context = first && [describeDataset(first.dataset), ...when(!mixed, describeSettings(first.settings))];
  return {
    title: context && [...context, describeSeeds(runs)].join("; "),
    columns: [
      "strategy",
      ...when(mixed, { heading: "settings", align: "left", role: "name" } as const),
      ...when(uneven, "seeds"),
      { heading: "storage", meaning: "of all replicas" },
      { heading: "traffic", meaning: "of keeping slaves up to date" },
      {
        heading: "redistr.",
        meaning: "of copying new replicas, spread over any horizon; in brackets where it is not in the total",
      },
      ...when(parts.includes("reads"), { heading: "reads", meaning: "that find no replica on their cloud" }),
      { heading: "total", meaning: "their sum" },
      ...when(bothTotals, key("all charged", "the total with what is in brackets")),
      key("QoS", "whether enough masters are near their users"),
      ...when(limited, key("capacity", "whether every cloud is within its limit")),
      { heading: "on first", meaning: "the share of masters on their user's favourite cloud" },
      { heading: "fullest", meaning: "the greatest share of the masters on one cloud" },
      "slaves/user",
      { heading: "seconds", meaning: "of the strategy alone" },
      ...ofReads,
      ...when(proven.length > 0, key("above optimal", "proven, with redistribution")),
    ],
    rows: withBest(
      groups.map((group) => [
        nameCell(group, missesQos(group)),
        ...when(mixed, describeSettings(group[0].settings)),
        ...when(uneven, group.length),
        ...measures(group, parts, absolute, bothTotals, limited),
        ...ofReads.map(({ cell }) => cell(group)),
        ...when(proven.length > 0, gapCell(group, boundOf(group))),
      ]),
      groups,
      parts.length + Number(mixed) + Number(uneven),
    ),
    notes: [
      ...termsNotes(runs),
      ...when(!absolute, "Every cost is divided by greedy's total at R = 0."),
      ...when(good.length > 0 && groups.some((group) => group.length > 1), INTERVAL_NOTE),
      ...marksNotes(runs),
      ...when(
        good.some((run) => run.reused),
        `${REUSED} Timed earlier: a stored run, or an answer that serves several settings.`,
      ),
      ...(proven.length > 0 ? [boundNote(proven, absolute)] : []),
      ...(mixed ? [] : [...repairNotes(runs), ...latencyNotes(groups)]),
      ...failureNotes(runs),
    ],
  };
}
