// Records, with any bounds, as the table that compares strategies.

import type { Estimate } from "../../analysis/statistics.js";
import { chargedBill, paysForMoving, periodCost } from "../../model/costs/bill.js";
import type { Cost } from "../../model/costs/score.js";
import { meets } from "../../model/requirements/feasibility.js";
import type { BoundRecord, RunRecord, SuccessfulRun } from "../../run/store/record.js";
import type { Presentation } from "../presentation.js";
import type { Cell, Table } from "../tables/table.js";
import { formatNumber, plural } from "../text.js";
import {
  decimalsFor,
  gapCell,
  meanCell,
  metCell,
  nameCell,
  REUSED,
  secondsCell,
  shareCell,
  totalCell,
} from "./cells.js";
import {
  describeDataset,
  describeSeeds,
  describeSettings,
  hasCapacity,
  requirementName,
  WEAK_BOUND_NOTE,
} from "./describe.js";
import {
  estimate,
  failureNotes,
  formatEstimate,
  formatFloor,
  intervalNote,
  marksNotes,
  missesQos,
  type Reading,
  sparesSome,
} from "./estimate.js";
import { termsNotes } from "./fairness.js";
import { ofThePlan, paysForReads, readColumns } from "./reads.js";
import { RunIndex, scenarioKey, succeeded } from "./run-index.js";
import { type RunColumn, relativeColumn, runTable } from "./run-table.js";

/** Nothing can be divided by greedy's total where that is 0. */
export const isAbsolute = (runs: readonly RunRecord[], { absolute }: Presentation): boolean =>
  absolute || runs.some((run) => !(run.dataset.standardCost.total > 0));

/** One part of the bill. All have the same divisor, so they add up to the total. */
function partCell(runs: readonly RunRecord[], part: keyof Cost, absolute: boolean): Cell {
  const standard = runs[0].dataset.standardCost.total;
  const isPaid = (run: SuccessfulRun): boolean => part !== "redistribution" || paysForMoving(run);
  const unpaid = !runs.filter(succeeded).some(isPaid);
  // Where only some seeds pay for moving, the others count as 0.
  const read: Reading = (run) =>
    unpaid || isPaid(run) ? (periodCost(run)[part] ?? 0) / (absolute ? 1 : run.dataset.standardCost.total) : 0;
  return meanCell(runs, read, absolute ? decimalsFor(standard) : 3, (text) => (unpaid ? `(${text})` : text));
}

function measureColumns(runs: readonly RunRecord[], absolute: boolean): RunColumn[] {
  const part = (heading: string, name: keyof Cost, meaning: string): RunColumn => ({
    heading,
    meaning,
    cell: (own) => partCell(own, name, absolute),
  });
  const key = (heading: string, meaning: string, cell: (own: readonly RunRecord[]) => Cell): RunColumn => ({
    heading,
    role: "key",
    meaning,
    cell,
  });
  const share = (heading: string, meaning: string, read: Reading): RunColumn => ({
    heading,
    meaning,
    cell: (own) => shareCell(own, read),
  });
  return [
    part("storage", "storage", "of all replicas"),
    part("traffic", "traffic", "of keeping slaves up to date"),
    part("redistr.", "redistribution", "of copying new replicas, spread over any horizon; in brackets where unpaid"),
    paysForReads(runs) && part("reads", "reads", "that find no replica on their cloud"),
    { heading: "total", meaning: "their sum", cell: (own) => totalCell(own, absolute) },
    sparesSome(runs) &&
      key("all charged", "the same with what is in brackets", (own) => totalCell(own, absolute, chargedBill)),
    key("QoS", "whether enough masters are near their users", (own) => metCell(own, (run) => meets(run, "QoS"))),
    runs.some(hasCapacity) &&
      key("capacity", "whether every cloud is within its limit", (own) =>
        metCell(own, (run) => meets(run, "capacity")),
      ),
    share("on first", "the share of masters on their user's favourite cloud", (run) => run.qos[0]),
    share("fullest", "the greatest share of the masters on one cloud", (run) => run.load?.largestShare),
    { heading: "slaves/user", cell: (own) => meanCell(own, (run) => run.slaves.perUser, 2) },
    { heading: "seconds", meaning: "of the strategy and any repair", cell: (own) => secondsCell(own) },
    ...readColumns(runs, absolute),
  ];
}

function boundNote(bounds: readonly BoundRecord[], absolute: boolean): string {
  const [{ normalized, lowerBound }] = bounds;
  const floor = formatFloor((absolute ? undefined : normalized) ?? lowerBound);
  const proof =
    bounds.length === 1
      ? `no placement that meets ${requirementName(bounds, "and")} costs less than ${floor}${ofThePlan(bounds[0])}`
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
    const meanAt = (name: string): Partial<Estimate> => estimate(runs, (run) => run.latency?.[name]);
    const values = names.map((name) => `${name} ${formatEstimate(meanAt(name), 0)}`);
    return names.length > 0 ? [`Latency with ${runs[0].strategy.label}, in ms: ${values.join(", ")}.`] : [];
  });
}

/**
 * One row for each strategy, in the order of the records, with its seeds averaged. The records are of one dataset;
 * if their settings differ, a column says them.
 */
export function comparisonTable(
  runs: readonly RunRecord[],
  bounds: readonly BoundRecord[] = [],
  options: Presentation = {},
): Table {
  const absolute = isAbsolute(runs, options);
  const index = new RunIndex(runs, bounds);
  const groups = index.groups();
  const mixed = new Set(runs.map(scenarioKey)).size > 1;
  const boundOf = ([run]: readonly RunRecord[]): BoundRecord | undefined => index.bound(run.dataset, run.settings);
  const proven = [...new Set(groups.flatMap((group) => boundOf(group) ?? []))];
  const uneven = new Set(groups.map((group) => group.map((run) => run.seed).join())).size > 1;
  const [first] = runs;
  const names: RunColumn[] = [
    { heading: "strategy", cell: (own) => nameCell(own, missesQos(own)) },
    mixed && { heading: "settings", align: "left", role: "name", cell: ([run]) => describeSettings(run.settings) },
    uneven && { heading: "seeds", cell: (own) => own.length },
  ];
  const gap: RunColumn = {
    heading: "above optimal",
    role: "key",
    meaning: "proven, with redistribution",
    cell: (own) => gapCell(own, boundOf(own)),
  };
  return {
    title:
      first &&
      [describeDataset(first.dataset), ...(mixed ? [] : [describeSettings(first.settings)]), describeSeeds(runs)].join(
        "; ",
      ),
    ...runTable(groups, names, [
      ...measureColumns(runs, absolute),
      relativeColumn(runs, options),
      proven.length > 0 && gap,
    ]),
    notes: [
      ...termsNotes(runs),
      !absolute && "Every cost is divided by greedy's total at R = 0.",
      runs.some(succeeded) && groups.some((group) => group.length > 1) && intervalNote(runs),
      ...marksNotes(runs),
      runs.some((run) => run.reused) &&
        `${REUSED} Timed earlier: a stored run, or an answer that serves several settings.`,
      proven.length > 0 && boundNote(proven, absolute),
      ...(mixed ? [] : [...repairNotes(runs), ...latencyNotes(groups)]),
      ...failureNotes(runs),
    ],
  };
}
