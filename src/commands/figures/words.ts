// The titles and notes that a figure's chart and tables share.
import {
  describeDataset,
  describeSeeds,
  describeSettings,
  isOurOwn,
  LONGEST_DATASET_NAME,
  MISSES_QOS,
  NOT_FROM_PAPER,
} from "../../report/runs/describe.js";
import { shorten } from "../../report/text.js";
import { type Drawing, distinct, type Point, runsOf } from "./points.js";

export const LONGEST_LABEL = 32;

export function isOursAlone({ scope }: Drawing, label: string): boolean {
  return scope.strategies.some((strategy) => strategy.label === label && isOurOwn(strategy));
}

export const shownName = ({ look }: Drawing, name: string): string => look?.names.get(name) ?? name;

export function figureTitle(drawing: Drawing): string {
  const { figure, scope } = drawing;
  if (!figure.sweep) return `Fig. ${figure.number}. ${figure.title}`;
  const { label } = scope.strategies[0];
  const origin = isOursAlone(drawing, label) ? " (not from the paper)" : "";
  return `Fig. ${figure.number}. ${figure.title}: ${shorten(shownName(drawing, label), LONGEST_LABEL)}${origin}`;
}

/** The dataset, and then what is the same at every point. */
export function figureContext({ scope, points }: Drawing): string[] {
  const varied = points.flatMap((point) => Object.keys(point.vary ?? {}));
  const fixed = describeSettings(points[0].settings, varied, "\u00A0");
  return [describeDataset(scope.dataset, LONGEST_DATASET_NAME), `${fixed}; ${describeSeeds(runsOf(points))}`];
}

export function seriesLabel(drawing: Drawing, series: string, longest = Number.POSITIVE_INFINITY): string {
  const own = drawing.points.filter((point) => point.series === series);
  const marks = [isOursAlone(drawing, series) && NOT_FROM_PAPER, own.some((point) => point.missesQos) && MISSES_QOS];
  return [shorten(shownName(drawing, series), longest), ...marks].filter(Boolean).join(" ");
}

export function unevenSeedsNotes(points: readonly Point[]): string[] {
  const counts = distinct(
    points.filter((point) => point.runs.length > 0),
    (point) => point.runs.length,
  );
  return counts.length > 1 ? ["Some values rest on fewer seeds than others; the CSV file has the counts."] : [];
}
