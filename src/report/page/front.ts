// How a page of runs opens, and what it says to do next.
import { distinctBy } from "../../group-by.js";
import { todayIn } from "../../run/results.js";
import type { RunRecord } from "../../run/store/record.js";
import { namedRuns, type Presentation, presented } from "../presentation.js";
import { datasetName } from "../runs/describe.js";
import { plural } from "../text.js";
import type { Report, Step } from "./content.js";
import { sourcesOf } from "./sources.js";

export const PROBLEM =
  "Each user's data has one master copy on some cloud, and a slave copy wherever a friend's master is. A strategy places the masters so that the copies cost little, while it meets QoS (quality of service): enough users must have their master nearby.";

function nextSteps(runs: readonly RunRecord[]): Step[] {
  const steps: (Step | false)[] = todayIn(runs)
    ? [
        {
          text: "To get each proposal's placement and the steps that lead to it, run compare with --save-placements FOLDER.",
        },
        {
          text: "To see how the bill develops as the network grows, replay its history:",
          command: "timeline --dataset DATASET",
        },
      ]
    : [
        runs.every((run) => !run.settings.fair) && {
          text: "To give all strategies the same limits, make the runs with --fair.",
        },
        runs.every((run) => run.seed === runs[0].seed) && {
          text: "To see how much is luck, make the runs with --repeats 5.",
        },
        {
          text: "To test whether a strategy is better than another on many networks:",
          command: "validate STRATEGY --against OTHER",
        },
      ];
  return [
    ...steps.flatMap((step) => step || []),
    { text: "To see where two strategies differ, and why:", command: "explain STRATEGY OTHER --dataset DATASET" },
  ];
}

export function frontOf(
  runs: readonly RunRecord[],
  look: Presentation,
): Pick<Report, "title" | "opening" | "next" | "sources"> {
  const datasets = distinctBy(presented({ runs, bounds: [] }, look).runs, (run) => datasetName(run.dataset));
  return {
    title: `Placement strategies on ${datasets.length === 1 ? datasetName(datasets[0].dataset) : plural(datasets.length, "dataset")}`,
    opening: PROBLEM,
    next: nextSteps(runs),
    sources: sourcesOf(namedRuns(runs, look)),
  };
}
