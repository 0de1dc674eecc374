import type { Answer } from "../../report/answer.js";
import { FAILED_CELL } from "../../report/runs/cells.js";
import { cheapestSentence } from "../../report/runs/cheapest.js";
import { describeDataset, describeSettings, requirementName } from "../../report/runs/describe.js";
import type { TimelineResult, TimelineRun } from "./result.js";
import { billTable, claimsTable, dollarCell, dollarsOf, meets, runLabel, runNotes, shareCell } from "./tables.js";

export function describeTimeline({ dataset, settings, seed, months }: TimelineResult, longestName?: number): string[] {
  return [
    describeDataset(dataset as Parameters<typeof describeDataset>[0], longestName),
    `${months.length} months, ${describeSettings(settings)}, seed ${seed}`,
  ];
}

export function timelineAnswer(result: TimelineResult): Required<Answer> {
  const { runs, months, dataset } = result;
  const labelOf = ({ strategy, costs }: TimelineRun): string => strategy.label + (costs ? ` on ${costs} costs` : "");
  const contenders = runs.filter(meets).map((run) => ({ label: labelOf(run), mean: dollarsOf(run) }));
  contenders.sort((one, other) => one.mean - other.mean);
  return {
    sentence: `Over ${months.length} months: ${cheapestSentence(contenders, runs.length, requirementName([result], "and"))}`,
    table: {
      title: describeTimeline(result).join("; "),
      columns: [
        {
          heading: "strategy",
          meaning:
            runs.length > 1 ? "it plans on the month's true costs, or on an estimate from earlier months" : undefined,
        },
        { heading: "total", meaning: "the whole bill, at true costs" },
        { heading: "saving", meaning: `against ${runs[0].strategy.label}` },
        { heading: "QoS", meaning: "whether every month starts within the requirement" },
      ],
      rows: runs.map((run) => [
        runLabel(run),
        ...(run.status === "failed"
          ? [FAILED_CELL]
          : [
              dollarCell(dollarsOf(run)),
              shareCell(run.months.at(-1)?.cumulativeSaving),
              meets(run) ? "met" : "missed",
            ]),
      ]),
      notes: runNotes(runs),
    },
    // The paper's findings are about its own crawl.
    details: [billTable(result), ...(dataset.paperStandIn ? [claimsTable(result)] : [])],
  };
}
