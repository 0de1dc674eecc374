// The titles and notes that a figure's chart and tables share.

import { type Presentation, shownName } from "../../report/presentation.js";
import {
  datasetName,
  describeDataset,
  describeSeeds,
  isOurOwn,
  LONGEST_DATASET_NAME,
  MISSES_QOS,
  NOT_FROM_PAPER,
  phrasesAcrossDatasets,
  settingPhrases,
  sharedAndOwn,
} from "../../report/runs/describe.js";
import { drawCount } from "../../report/runs/draws.js";
import { termsName } from "../../report/runs/fairness.js";
import { list, shorten } from "../../report/text.js";
import { type Drawing, distinct, merged, type Point, runsOf } from "./points.js";

export const LONGEST_LABEL = 40;

export function isOursAlone({ scope }: Drawing, label: string): boolean {
  return scope.strategies.some((strategy) => strategy.label === label && isOurOwn(strategy));
}

export const nameIn = ({ look = {} }: { look?: Presentation }, name: string): string => shownName(name, look);

export function figureTitle(drawing: Drawing): string {
  const { figure, scope } = drawing;
  if (!figure.sweep) return `Fig. ${figure.number}. ${figure.title}`;
  const { label } = scope.strategies[0];
  const origin = isOursAlone(drawing, label) ? " (not from the paper)" : "";
  return `Fig. ${figure.number}. ${figure.title}: ${shorten(nameIn(drawing, label), LONGEST_LABEL)}${origin}`;
}

/** What is the same at every point. A figure that compares strategies names its terms, whichever they are. */
function fixedPhrases({ figure, scope, points }: Drawing, _at: number, all: readonly Drawing[]): string[] {
  const varied = points.flatMap((point) => Object.keys(point.vary ?? {}));
  const [{ settings }] = points;
  const isContest = !figure.sweep && !figure.fixed;
  const phrases =
    all.length > 1
      ? phrasesAcrossDatasets({ dataset: scope.dataset, settings }, varied, "\u00A0")
      : settingPhrases(settings, varied, "\u00A0");
  return [...phrases, ...(isContest && !settings.fair ? [termsName()] : [])];
}

/** The datasets, and then what all their points share. */
export function figureContext(drawings: readonly Drawing[]): string[] {
  const datasets = distinct(drawings, ({ scope }) => describeDataset(scope.dataset, LONGEST_DATASET_NAME));
  const names = distinct(drawings, ({ scope }) => datasetName(scope.dataset, LONGEST_DATASET_NAME));
  const { shared } = sharedAndOwn(drawings.map(fixedPhrases));
  return [
    datasets.length > 1 ? list(names) : datasets[0],
    [shared, describeSeeds(runsOf(merged(drawings).points))].filter(Boolean).join("; "),
  ];
}

/** What sets each drawing apart from the others. Empty for one alone. */
export function panelNames(drawings: readonly Drawing[]): string[] {
  const { own } = sharedAndOwn(drawings.map(fixedPhrases));
  return drawings.map(({ scope }, at) =>
    drawings.length > 1 ? [datasetName(scope.dataset, LONGEST_DATASET_NAME), own[at]].filter(Boolean).join("; ") : "",
  );
}

export function seriesLabel(drawing: Drawing, series: string, longest = Number.POSITIVE_INFINITY): string {
  const own = drawing.points.filter((point) => point.series === series);
  const marks = [isOursAlone(drawing, series) && NOT_FROM_PAPER, own.some((point) => point.missesQos) && MISSES_QOS];
  return [shorten(nameIn(drawing, series), longest), ...marks].filter(Boolean).join(" ");
}

export function unevenSeedsNotes(points: readonly Point[]): string[] {
  const counts = distinct(
    points.filter((point) => point.runs.length > 0),
    ({ runs }) => runs.length / drawCount(runs[0].dataset),
  );
  return counts.length > 1 ? ["Some values rest on fewer seeds than others; the CSV file has the counts."] : [];
}
