// How a page of runs opens, so that a newcomer knows each term before it is used.
import { distinctBy } from "../../group-by.js";
import { BASELINES } from "../../run/loading/baselines.js";
import type { RunRecord } from "../../run/store/record.js";
import { namedRuns, type Presentation, presented } from "../presentation.js";
import { datasetName } from "../runs/describe.js";
import { describeTerms } from "../runs/fairness.js";
import { plural } from "../text.js";
import type { Facts, Report } from "./content.js";
import { type Sources, sourcesOf } from "./sources.js";

export const PROBLEM =
  "Each user's data has one master copy on some cloud, and a slave copy wherever a friend's master is. A strategy places the masters so that the copies cost little, while it meets QoS (quality of service): enough users must have their master nearby.";

export const SYMBOLS =
  "R is the least number of slaves per user, and β the cost of copying a replica in periods of storing it. QoS asks for the share f of masters on their user's first cloud, rising in a line to all of them on her p best. Greedy, the usual yardstick, puts every master on its user's first cloud. The paper is that of Jiao et al., IEEE/ACM Transactions on Networking 24(1), 2016, and figures have the numbers of their manuscript.";

export function frontOf(
  runs: readonly RunRecord[],
  look: Presentation,
): Pick<Report, "title" | "opening" | "text" | "sources"> {
  const datasets = distinctBy(presented({ runs, bounds: [] }, look).runs, (run) => datasetName(run.dataset));
  return {
    title: `Placement strategies on ${datasets.length === 1 ? datasetName(datasets[0].dataset) : plural(datasets.length, "dataset")}`,
    opening: `${PROBLEM} ${describeTerms(runs)}`,
    text: SYMBOLS,
    sources: sourcesOf(namedRuns(runs, look)),
  };
}

/** What each built-in strategy of a report does, in its own words. */
export async function glossaryOf({ strategies = [], shown = {} }: Partial<Sources> = {}): Promise<Facts> {
  const labels = distinctBy(strategies, (label) => label.split(":")[0]);
  const facts = labels.map(async (label): Promise<Facts> => {
    const [name] = label.split(":");
    const description = Object.hasOwn(BASELINES, name) && (await BASELINES[name]()).default.description;
    return description ? [[(Object.hasOwn(shown, label) ? shown[label] : label).split(":")[0], description]] : [];
  });
  return (await Promise.all(facts)).flat();
}
