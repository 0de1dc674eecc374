import type { Answer, Headline } from "../../report/answer.js";
import { describePeriods } from "../../report/history.js";
import { cheapestSentence } from "../../report/runs/cheapest.js";
import {
  describeDataset,
  describeSeeds,
  describeSettings,
  describeShare,
  requirementName,
} from "../../report/runs/describe.js";
import { leadTables } from "../../report/runs/evidence.js";
import { dollarsOf, type TimelineRun } from "../../run/replay/result.js";
import { seedsOf } from "../../run/seeds.js";
import type { TimelineResult } from "./result.js";
import { summaryTable, workTable } from "./summary-table.js";
import { billTable, claimsTable, isRanked, runNotes } from "./tables.js";

const KNOWLEDGE = {
  true: "With each month's costs known ahead",
  estimated: "With costs estimated from earlier months",
};

export function describeTimeline(result: TimelineResult, longestName?: number): string[] {
  const { dataset, settings, history } = result;
  return [
    describeDataset(dataset as Parameters<typeof describeDataset>[0], longestName),
    `${describePeriods(history)}, ${describeSettings(settings)}, ${describeSeeds(seedsOf(result.seed, result.repeats).map((seed) => ({ seed })))}`,
  ];
}

type Verdict = Pick<Headline, "sentence" | "evidence">;

/** The cheapest among runs that knew the same. */
function cheapestOf(result: TimelineResult, runs: readonly TimelineRun[]): Required<Verdict> {
  const contenders = runs.filter(isRanked).map((run) => ({
    label: run.strategy.label,
    mean: dollarsOf(run),
    ...(run.usedSeed && { observations: new Map((run.dollarsBySeed ?? [dollarsOf(run)]).entries()) }),
  }));
  contenders.sort((one, other) => one.mean - other.mean);
  const requirement = requirementName([result], "and");
  const share = runs.find(({ strategy }) => strategy.label === contenders[0]?.label)?.repairedShare;
  const repair = share
    ? ` At an opening the repair moved ${describeShare(share)} of the masters of ${contenders[0].label}, on average.`
    : "";
  return {
    sentence: cheapestSentence(contenders, runs.length, requirement) + repair,
    evidence: leadTables(contenders, requirement),
  };
}

/** Each kind of costs is a contest of its own, so no strategy is ranked against itself. */
function verdictsOf(result: TimelineResult): Required<Verdict>[] {
  const { runs } = result;
  const modes = [...new Set(runs.flatMap(({ costs }) => costs ?? []))];
  if (modes.length === 0) return [cheapestOf(result, runs)];
  return modes.map((mode) => {
    const rivals = runs.filter(({ costs = mode }) => costs === mode);
    const { sentence, evidence } = cheapestOf(result, rivals);
    return {
      sentence: `${KNOWLEDGE[mode]}, ${sentence.replace(/^(It|No|Only) /, (word) => word.toLowerCase())}`,
      evidence: evidence.map((table) => ({ ...table, title: `${table.title}, with ${mode} costs` })),
    };
  });
}

export function timelineAnswer(result: TimelineResult): Answer & Headline {
  const { runs, history, dataset } = result;
  const verdicts = verdictsOf(result);
  return {
    sentence: `${verdicts.map(({ sentence }) => sentence).join(" ")} The bills cover ${describePeriods(history)}.`,
    evidence: verdicts.flatMap(({ evidence }) => evidence),
    table: {
      title: describeTimeline(result).join("; "),
      ...summaryTable(result),
      notes: [
        ...runNotes(runs, result),
        result.repeats !== undefined &&
          (dataset.synthetic || history.source === "synthetic") &&
          "The intervals leave out how much would change with another draw of what is synthetic.",
      ],
    },
    // The paper's findings are about its own crawl.
    details: [billTable(result), workTable(result), ...(dataset.paperStandIn ? [claimsTable(result)] : [])],
  };
}
