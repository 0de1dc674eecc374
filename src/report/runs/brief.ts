// A comparison as its answer: a sentence, and a table with one total.

import { groupBy } from "../../group-by.js";
import { isFeasible, missedBy } from "../../model/requirements/feasibility.js";
import { todayIn } from "../../run/results.js";
import { type BoundRecord, type RunRecord, repairedShare } from "../../run/store/record.js";
import type { Answer, Headline } from "../answer.js";
import type { Presentation } from "../presentation.js";
import type { Shown, Table } from "../tables/table.js";
import { formatNumber } from "../text.js";
import { bestKnownNotes } from "./best-known.js";
import { gapCell, metCell, REUSED, repairedCell, secondsCell, totalCell } from "./cells.js";
import { cheapestSentence, contendersOf, leadersRepair, optimalitySentences, tallySentence } from "./cheapest.js";
import { withColumns } from "./columns.js";
import { comparisonTable, isAbsolute } from "./comparison.js";
import {
  describeDataset,
  describeSeeds,
  hasCapacity,
  requirementName,
  settingPhrases,
  sharedAndOwn,
} from "./describe.js";
import { estimate, failureNotes, intervalNote, missesQos, sparesSome } from "./estimate.js";
import {
  leadTables,
  logTables,
  priceTables,
  promiseTables,
  repairTables,
  savingTables,
  tallyTables,
} from "./evidence.js";
import { termsNotes } from "./fairness.js";
import { proposalSentence, proposalTable, settingPrices } from "./proposals.js";
import { hasOwnPlan, logSentences, paysForReads, promiseSentences, readColumns } from "./reads.js";
import { RunIndex, scenarioKey, succeeded } from "./run-index.js";
import { type RunColumn, relativeColumn, runTable, strategyColumn } from "./run-table.js";
import { worsePointer, worseTables } from "./worse.js";

function requirementColumn(runs: readonly RunRecord[]): RunColumn {
  const repaired = runs.some((run) => succeeded(run) && run.repaired);
  const limited = runs.some(hasCapacity);
  return {
    heading: limited ? "QoS, capacity" : "QoS",
    meaning: `whether enough masters are near their users${limited ? ", and no cloud is too full" : ""}${repaired ? ", if need be by a repair that moves this share of them" : ""}`,
    cell: (own) =>
      !missesQos(own) && own.some((run) => succeeded(run) && run.repaired)
        ? repairedCell(repairedShare(own))
        : metCell(own, isFeasible),
  };
}

function measureColumns(runs: readonly RunRecord[], index: RunIndex, look: Presentation): RunColumn[] {
  const absolute = isAbsolute(runs, look);
  const boundOf = ([run]: readonly RunRecord[]): BoundRecord | undefined => index.bound(run.dataset, run.settings);
  const groups = index.groups();
  const total = [
    `storage, traffic${paysForReads(runs) ? ", remote reads" : ""} and moving data${runs.some((run) => run.settings.horizon) ? " (spread over the horizon)" : ""}${absolute ? "" : ", with greedy's at R = 0 as 1"}`,
    sparesSome(runs) && "as in the paper, a row that misses QoS pays no moving",
  ];
  const weak = runs.some(hasCapacity) ? "; weak under a capacity" : "";
  return [
    { heading: "total", meaning: total.filter(Boolean).join("; "), cell: (own) => totalCell(own, absolute) },
    relativeColumn(runs, look),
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
        meaning:
          [
            runs.some((run) => succeeded(run) && run.repairSeconds) && "with any repair",
            runs.some((run) => run.reused) && `${REUSED} timed earlier`,
          ]
            .filter(Boolean)
            .join("; ") || undefined,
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
function briefTable(runs: readonly RunRecord[], bounds: readonly BoundRecord[], options: Presentation): Table {
  const index = new RunIndex(runs, bounds);
  const groups = index.groups();
  const bothTerms = runs.some((run) => run.settings.fair !== runs[0].settings.fair);
  const { shared, own } = sharedAndOwn(groups.map(([run]) => settingPhrases(run.settings, bothTerms ? ["fair"] : [])));
  const names: RunColumn[] = [
    strategyColumn(runs),
    bothTerms && {
      heading: "terms",
      align: "left",
      role: "name",
      cell: ([run]) => (run.settings.fair ? "equal" : "paper's"),
    },
    own.some(Boolean) && {
      heading: "setting",
      align: "left",
      role: "name",
      cell: (_, at) => own[at] || "default",
    },
  ];
  const title = [describeDataset(runs[0].dataset), shared, describeSeeds(runs)];
  return {
    title: title.filter(Boolean).join("; "),
    ...runTable(groups, names, measureColumns(runs, index, options)),
    notes: [
      ...bestKnownNotes(runs),
      ...termsNotes(runs),
      groups.some(({ length }) => length > 1) && intervalNote(runs),
      ...failureNotes(runs.filter((run) => !succeeded(run))),
    ],
  };
}

function loneSentence(runs: readonly RunRecord[], plain: boolean): string {
  const [{ strategy }] = runs;
  if (!runs.some(succeeded)) return `${strategy.label} failed.`;
  const cost = (totalCell(runs, plain) as Shown).text;
  const requirement = missesQos(runs)
    ? `but misses ${missedBy(runs.filter(succeeded))}`
    : `and meets ${requirementName(runs, "and")}`;
  return `${strategy.label} costs ${cost}${plain ? "" : " of greedy's total at R = 0"}, ${requirement}.`;
}

/** Who is cheapest on one problem. A `short` one leaves the rest to the table. */
export function leadSentence(runs: readonly RunRecord[], look: Presentation, short = false): string {
  const count = new Set(runs.map((run) => run.strategy.label)).size;
  const contenders = contendersOf(runs);
  const lead =
    count > 1
      ? cheapestSentence(contenders, count, requirementName(runs, "and"), short)
      : loneSentence(runs, isAbsolute(runs, look));
  return [lead, ...leadersRepair(runs, contenders)].join(" ");
}

/** For the sentence on one problem, or on several. */
export function leadEvidence(problems: readonly RunRecord[][]): Table[] {
  const runs = problems.flat();
  const lead =
    problems.length > 1 ? tallyTables(problems) : leadTables(contendersOf(runs), requirementName(runs, "and"));
  return [...lead, ...repairTables(runs)];
}

export type TabledAnswer = Answer & Headline & { readonly table: Table; readonly details: readonly Table[] };

/** The runs are of one dataset, under any settings. There must be at least one. */
export function briefAnswer(
  runs: readonly RunRecord[],
  bounds: readonly BoundRecord[],
  look: Presentation,
): TabledAnswer {
  const problems = [...groupBy(runs, scenarioKey).values()];
  const bound = new RunIndex([], bounds).bound(runs[0].dataset, runs[0].settings);
  const [someToday, worse] = [todayIn(runs), worseTables(runs)];
  const today = problems.length === 1 ? someToday : undefined;
  const full = comparisonTable(runs, bounds, today ? { ...look, absolute: true } : look);
  const remarks = logSentences(runs);
  const lead = today
    ? [proposalSentence(runs, today, bound, [...leadersRepair(runs, contendersOf(runs)), ...remarks])]
    : problems.length > 1
      ? [
          tallySentence(problems),
          ...(someToday ? settingPrices(problems, someToday) : []),
          ...worsePointer(worse),
          ...remarks,
        ]
      : [leadSentence(runs, look), ...promiseSentences(runs), ...optimalitySentences(runs, bound), ...remarks];
  const usual = (): Table => (today ? proposalTable(runs, today) : briefTable(runs, bounds, look));
  return {
    sentence: lead.join(" "),
    table: look.columns ? withColumns(full, look.columns) : usual(),
    evidence: [
      ...(today ? [...savingTables(runs, today), ...repairTables(runs)] : leadEvidence(problems)),
      // The author's columns take the place of the table that has the payback.
      ...(today && look.columns ? [usual()] : []),
      ...(problems.length > 1 ? (someToday ? priceTables(problems, someToday) : []) : today ? [] : promiseTables(runs)),
      ...logTables(runs),
    ],
    details: [full, ...worse],
  };
}
