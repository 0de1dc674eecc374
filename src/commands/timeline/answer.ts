import type { Answer } from "../../report/answer.js";
import { FAILED_CELL } from "../../report/runs/cells.js";
import { cheapestSentence } from "../../report/runs/cheapest.js";
import { describeDataset, describeSeeds, describeSettings, requirementName } from "../../report/runs/describe.js";
import { plural } from "../../report/text.js";
import { seedsOf } from "../../run/seeds.js";
import { dollarsOf } from "./over-seeds.js";
import type { TimelineResult, TimelineRun } from "./result.js";
import { billTable, claimsTable, meets, runLabel, runNotes, savingCell, totalCell } from "./tables.js";

const KNOWLEDGE = {
  true: "with each month's costs known ahead",
  estimated: "with costs estimated from earlier months",
};

export const COSTS_MEANING =
  "with true costs it knows ahead what each user will write in the month, and with estimated costs it goes by earlier months";

export function describeTimeline(result: TimelineResult, longestName?: number): string[] {
  const { dataset, settings, months } = result;
  return [
    describeDataset(dataset as Parameters<typeof describeDataset>[0], longestName),
    `${months.length} months, ${describeSettings(settings)}, ${describeSeeds(seedsOf(result.seed, result.repeats).map((seed) => ({ seed })))}`,
  ];
}

export function timelineAnswer(result: TimelineResult): Required<Answer> {
  const { runs, months, dataset } = result;
  const labelOf = ({ strategy, costs }: TimelineRun): string => strategy.label + (costs ? ` ${KNOWLEDGE[costs]}` : "");
  const contenders = runs.filter(meets).map((run) => ({
    label: labelOf(run),
    mean: dollarsOf(run),
    ...(run.usedSeed && { observations: new Map((run.dollarsBySeed ?? [dollarsOf(run)]).entries()) }),
  }));
  contenders.sort((one, other) => one.mean - other.mean);
  return {
    sentence: `${cheapestSentence(contenders, runs.length, requirementName([result], "and"))} The bills cover ${plural(months.length, "month")}.`,
    table: {
      title: describeTimeline(result).join("; "),
      columns: [
        {
          heading: "strategy",
          meaning: runs.length > 1 ? COSTS_MEANING : undefined,
        },
        { heading: "total", meaning: "the whole bill, for what was really written" },
        { heading: "saving", meaning: `against ${runs[0].strategy.label}` },
        { heading: "QoS", meaning: "whether every month starts within the requirement" },
      ],
      rows: runs.map((run) => [
        runLabel(run),
        ...(run.status === "failed" ? [FAILED_CELL] : [totalCell(run), savingCell(run), meets(run) ? "met" : "missed"]),
      ]),
      notes: [
        ...runNotes(runs),
        result.repeats !== undefined &&
          dataset.synthetic &&
          "The intervals leave out how much would change with another draw of what is synthetic.",
      ],
    },
    // The paper's findings are about its own crawl.
    details: [billTable(result), ...(dataset.paperStandIn ? [claimsTable(result)] : [])],
  };
}
