// Records, with any bounds, as the table that compares strategies.

import { log10 } from "../../model/portable-math.js";
import { chargedTotal } from "../../run/results.js";

import type { BoundRecord, RunRecord, SuccessfulRun } from "../../run/store/record.js";
import { ABSENT, type Cell, type Column, type Table } from "../tables/table.js";
import { formatNumber, plural } from "../text.js";
import { withBest } from "./best-rows.js";
import {
  describeDataset,
  describeSeeds,
  describeSettings,
  hasCapacity,
  markedLabel,
  percent,
  requirementName,
  WEAK_BOUND_NOTE,
} from "./describe.js";
import {
  describeAboveOptimal,
  estimate,
  failureNotes,
  formatEstimate,
  formatFloor,
  INTERVAL_NOTE,
  marksNotes,
  missesQos,
  mixesCharges,
  percentAboveOptimal,
  type Reading,
} from "./estimate.js";
import { termsNotes } from "./fairness.js";
import { RunIndex, scenarioKey, succeeded } from "./run-index.js";

const COSTS = ["storage", "traffic", "redistribution", "total"] as const;
const REUSED = "*";

export interface ComparisonOptions {
  /** Shows costs as they are, not divided by greedy's. @default false */
  readonly absolute?: boolean;
}

function cellOf(runs: readonly RunRecord[], read: Reading, digits: number, frame = (text: string) => text): Cell {
  const value = estimate(runs, read);
  const text = formatEstimate(value, digits);
  return text === undefined ? undefined : { text: frame(text), value: value.mean };
}

function metCell(runs: readonly RunRecord[], meets: (run: SuccessfulRun) => boolean): Cell {
  const good = runs.filter(succeeded);
  const missed = good.filter((run) => !meets(run)).length;
  if (missed === 0) return { text: "met", tone: "good" };
  return { text: missed === good.length ? "missed" : `missed in ${missed} of ${good.length}`, tone: "warning" };
}

function secondsCell(runs: readonly RunRecord[]): Cell {
  const { mean = 0 } = estimate(runs, (run) => run.seconds);
  return { text: formatNumber(mean, 3) + (runs.some((run) => run.reused) ? REUSED : ""), value: mean };
}

function nameCell(runs: readonly RunRecord[]): Cell {
  const { strategy } = runs[0];
  const failed = runs.filter((run) => !succeeded(run)).length;
  const text = [
    markedLabel(strategy, missesQos(runs)),
    failed > 0 && failed < runs.length && `(${failed} of ${runs.length} failed)`,
  ];
  return { text: text.filter(Boolean).join(" "), value: strategy.label, tone: failed > 0 ? "failed" : undefined };
}

function measures(runs: readonly RunRecord[], absolute: boolean, bothTotals: boolean, limited: boolean): Cell[] {
  const first = runs.find(succeeded);
  if (first === undefined)
    return new Array<Cell>(COSTS.length + 5 + Number(bothTotals) + Number(limited)).fill({
      text: "failed",
      tone: "failed",
    });
  const digits = absolute ? Math.max(0, 5 - Math.floor(log10(first.dataset.standardCost.total || 1e5))) : 3;
  const costs = COSTS.map((part) => {
    const uncharged = part === "redistribution" && !runs.some((run) => succeeded(run) && run.redistributionCharged);
    const read: Reading = (run) => (absolute ? run.cost : run.normalized)[part];
    return cellOf(runs, read, Math.min(digits, 12), (text) => (uncharged ? `(${text})` : text));
  });
  const { mean: onFavourite = 0 } = estimate(runs, (run) => run.qos[0]);
  const { mean: largest } = estimate(runs, (run) => run.load?.largestShare);
  const charged: Reading = (run) => chargedTotal(run)[absolute ? "cost" : "normalized"];
  return [
    ...costs,
    ...(bothTotals ? [cellOf(runs, charged, Math.min(digits, 12))] : []),
    metCell(runs, (run) => run.meetsQos),
    ...(limited ? [metCell(runs, (run) => run.meetsCapacity !== false)] : []),
    { text: percent(onFavourite), value: onFavourite },
    largest === undefined ? undefined : { text: percent(largest), value: largest },
    cellOf(runs, (run) => run.slaves.perUser, 2),
    secondsCell(runs),
  ];
}

function gapCell(runs: readonly RunRecord[], bound?: BoundRecord): Cell {
  const above = percentAboveOptimal(runs, bound);
  return above === undefined ? undefined : { text: describeAboveOptimal(above), value: above };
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

function closestNotes(groups: readonly RunRecord[][], bound?: BoundRecord): string[] {
  const gaps = groups.map((runs) => percentAboveOptimal(runs, bound) ?? Number.POSITIVE_INFINITY);
  const least = Math.min(...gaps);
  if (!Number.isFinite(least)) return [];
  return [
    `The closest, ${groups[gaps.indexOf(least)][0].strategy.label}, is ${describeAboveOptimal(least)} above optimal.`,
  ];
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

const key = (heading: string): Column => ({ heading, role: "key" });

/**
 * One row for each strategy, in the order of the records, with its seeds averaged. The records are of one dataset;
 * if their settings differ, a column says them.
 */
export function comparisonTable(
  runs: readonly RunRecord[],
  bounds: readonly BoundRecord[] = [],
  { absolute = false }: ComparisonOptions = {},
): Table {
  const index = new RunIndex(runs, bounds);
  const groups = index.groups();
  const good = runs.filter(succeeded);
  const mixed = new Set(runs.map((run) => scenarioKey(run.dataset, run.settings))).size > 1;
  const boundOf = ([run]: readonly RunRecord[]): BoundRecord | undefined => index.bound(run.dataset, run.settings);
  const proven = [...new Set(groups.flatMap((group) => boundOf(group) ?? []))];
  const uneven = new Set(groups.map((group) => group.map((run) => run.seed).join())).size > 1;
  const bothTotals = mixesCharges(runs);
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
      ...["storage", "traffic", "redistr.", "total"],
      ...when(bothTotals, key("all charged")),
      key("QoS"),
      ...when(limited, key("capacity")),
      ...["on first", "fullest", "slaves/user", "seconds"],
      ...when(proven.length > 0, key("above optimal")),
    ],
    rows: withBest(
      groups.map((group) => [
        nameCell(group),
        ...when(mixed, describeSettings(group[0].settings)),
        ...when(uneven, group.length),
        ...measures(group, absolute, bothTotals, limited),
        ...when(proven.length > 0, gapCell(group, boundOf(group))),
      ]),
      groups,
      COSTS.length + Number(mixed) + Number(uneven) + Number(bothTotals),
    ),
    notes: [
      ...termsNotes(runs),
      ...when(!absolute, "Costs are divided by greedy's at R = 0; redistribution by greedy's traffic."),
      ...when(
        !absolute && good.some((run) => COSTS.some((part) => run.normalized[part] === undefined)),
        `${ABSENT} No ratio, since that cost of greedy's is 0.`,
      ),
      ...when(
        good.some((run) => !run.redistributionCharged),
        "Redistribution in brackets is not in the total: that strategy places from scratch.",
      ),
      ...when(bothTotals, "Compare strategies by “all charged”, which has redistribution in every total."),
      ...when(good.length > 0 && groups.some((group) => group.length > 1), INTERVAL_NOTE),
      ...marksNotes(runs),
      ...when(
        good.some((run) => run.reused),
        `${REUSED} Timed earlier: a stored run, or an answer that serves several settings.`,
      ),
      ...(proven.length > 0 ? [boundNote(proven, absolute)] : []),
      ...(mixed ? [] : [...closestNotes(groups, proven[0]), ...repairNotes(runs), ...latencyNotes(groups)]),
      ...failureNotes(runs),
    ],
  };
}
