// A comparison as its answer: a sentence, and a table with one total.

import { groupBy } from "../../group-by.js";
import { isFeasible } from "../../model/capacity.js";
import { todayIn } from "../../run/results.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";
import type { Answer } from "../answer.js";
import type { Shown, Table } from "../tables/table.js";
import { formatNumber } from "../text.js";
import { bestKnownNotes } from "./best-known.js";
import { gapCell, metCell, REUSED, secondsCell, totalCell } from "./cells.js";
import { cheapestSentence, contendersOf, optimalitySentences, tallySentence } from "./cheapest.js";
import { type ComparisonOptions, comparisonTable, isAbsolute } from "./comparison.js";
import {
  datasetName,
  describeDataset,
  describeSeeds,
  hasCapacity,
  requirementName,
  settingPhrases,
} from "./describe.js";
import { estimate, failureNotes, missesQos, sparesSome } from "./estimate.js";
import { termsNotes } from "./fairness.js";
import { proposalSentence, proposalTable } from "./proposals.js";
import { hasOwnPlan, hindsightSentences, paysForReads, promiseSentences, readColumns } from "./reads.js";
import { RunIndex, scenarioKey, succeeded } from "./run-index.js";
import { type RunColumn, runTable, strategyColumn } from "./run-table.js";

function requirementColumn(runs: readonly RunRecord[]): RunColumn {
  const repaired = runs.some((run) => succeeded(run) && run.repaired);
  const limited = runs.some(hasCapacity);
  return {
    heading: limited ? "QoS, capacity" : "QoS",
    meaning: `whether enough masters are near their users${limited ? ", and no cloud is too full" : ""}${repaired ? ", if need be by a repair" : ""}`,
    cell: (own) =>
      !missesQos(own) && own.some((run) => succeeded(run) && run.repaired)
        ? { text: "repaired", tone: "good" }
        : metCell(own, isFeasible),
  };
}

function measureColumns(runs: readonly RunRecord[], index: RunIndex, absolute: boolean): RunColumn[] {
  const boundOf = ([run]: readonly RunRecord[]): BoundRecord | undefined => index.bound(run.dataset, run.settings);
  const groups = index.groups();
  const total = [
    `storage, traffic${paysForReads(runs) ? ", remote reads" : ""} and moving data${runs.some((run) => run.settings.horizon) ? " (spread over the horizon)" : ""}${absolute ? "" : ", with greedy's at R = 0 as 1"}`,
    groups.some((own) => own.length > 1) && "± the 95% interval over the seeds",
    sparesSome(runs) && "as in the paper, a row that misses QoS pays no moving",
  ];
  const weak = runs.some(hasCapacity) ? "; weak under a capacity" : "";
  return [
    { heading: "total", meaning: total.filter(Boolean).join("; "), cell: (own) => totalCell(own, absolute) },
    ...readColumns(runs, absolute),
    requirementColumn(runs),
    {
      heading: "slaves",
      digits: 2,
      meaning: "per user",
      cell: (own) => estimate(own, (run) => run.slaves.perUser).mean,
    },
    runs.some((run) => run.seconds > 0) &&
      !paysForReads(runs) && {
        heading: "seconds",
        meaning: runs.some((run) => run.reused) ? `${REUSED} timed earlier` : undefined,
        cell: (own) => secondsCell(own, 2),
      },
    groups.some(boundOf) && {
      heading: "above optimal",
      meaning: `proven${runs.some(hasOwnPlan) ? ", of the plan" : ""}${weak}`,
      cell: (own) => gapCell(own, boundOf(own), (above) => `≤${formatNumber(above, 1)}%`),
    },
  ];
}

/** What all rows share goes into the title, and what differs into columns. */
function briefTable(runs: readonly RunRecord[], bounds: readonly BoundRecord[], options: ComparisonOptions): Table {
  const index = new RunIndex(runs, bounds);
  const groups = index.groups();
  const oneDataset = runs.every((run) => run.dataset.digest === runs[0].dataset.digest);
  const bothTerms = runs.some((run) => run.settings.fair !== runs[0].settings.fair);
  const partsOf = ([{ settings }]: readonly RunRecord[]): string[] =>
    settingPhrases(settings, bothTerms ? ["fair"] : []);
  const shared = groups.map(partsOf).reduce((all, own) => all.filter((part) => own.includes(part)));
  const ownSettings = (own: readonly RunRecord[]): string =>
    partsOf(own)
      .filter((part) => !shared.includes(part))
      .join(", ");
  const names: RunColumn[] = [
    !oneDataset && { heading: "dataset", cell: ([run]) => datasetName(run.dataset) },
    strategyColumn(runs),
    bothTerms && { heading: "terms", align: "left", cell: ([run]) => (run.settings.fair ? "equal" : "paper's") },
    groups.some(ownSettings) && {
      heading: "setting",
      align: "left",
      role: "name",
      cell: (own) => ownSettings(own) || "default",
    },
  ];
  const title = [oneDataset && describeDataset(runs[0].dataset), shared.join(", "), describeSeeds(runs)];
  return {
    title: title.filter(Boolean).join("; "),
    ...runTable(groups, names, measureColumns(runs, index, isAbsolute(runs, options))),
    notes: [...bestKnownNotes(runs), ...termsNotes(runs), ...failureNotes(runs.filter((run) => !succeeded(run)))],
  };
}

function loneSentence(runs: readonly RunRecord[], plain: boolean): string {
  const [{ strategy }] = runs;
  if (!runs.some(succeeded)) return `${strategy.label} failed.`;
  const cost = (totalCell(runs, plain) as Shown).text;
  const requirement = missesQos(runs)
    ? `but misses ${requirementName(runs)}`
    : `and meets ${requirementName(runs, "and")}`;
  return `${strategy.label} costs ${cost}${plain ? "" : " of greedy's total at R = 0"}, ${requirement}.`;
}

/** The records may be of several datasets and settings. There must be at least one. */
export function comparisonAnswer(
  runs: readonly RunRecord[],
  bounds: readonly BoundRecord[] = [],
  options: ComparisonOptions = {},
): Answer & { readonly table: Table; readonly details: readonly Table[] } {
  const problems = [...groupBy(runs, scenarioKey).values()];
  const count = new Set(runs.map((run) => run.strategy.label)).size;
  const bound = new RunIndex([], bounds).bound(runs[0].dataset, runs[0].settings);
  const today = problems.length === 1 ? todayIn(runs) : undefined;
  if (today) {
    const details = [comparisonTable(runs, bounds, { absolute: true })];
    return {
      sentence: [proposalSentence(runs, today, bound), ...hindsightSentences(runs)].join(" "),
      table: proposalTable(runs, today),
      details,
    };
  }
  const lead =
    count > 1
      ? cheapestSentence(contendersOf(runs), count, requirementName(runs, "and"))
      : loneSentence(runs, isAbsolute(runs, options));
  return {
    sentence: [
      ...(problems.length > 1
        ? [tallySentence(problems)]
        : [lead, ...promiseSentences(runs), ...optimalitySentences(runs, bound)]),
      ...hindsightSentences(runs),
    ].join(" "),
    table: briefTable(runs, bounds, options),
    details: [...groupBy(runs, (run) => run.dataset.digest).values()].map((own) =>
      comparisonTable(own, bounds, options),
    ),
  };
}
