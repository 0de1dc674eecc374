// Plays an experiment's timelines, each as the command of that name would.
import { join } from "node:path";
import { type GridOptions, problemOptionsOf } from "../../run/grid.js";
import type { TimelineResult } from "../timeline/result.js";
import { prepareTimeline, type TimelineOptions, timeline } from "../timeline/timeline.js";
import type { TimelineCell } from "./expand.js";

type Options = GridOptions & Pick<TimelineOptions, "out" | "style">;

function optionsOf(
  { number, dataset, point, strategies, seeds, playing }: TimelineCell,
  options: Options,
): TimelineOptions {
  const { edgeTimes, ...others } = playing;
  return {
    ...options,
    ...problemOptionsOf({ ...dataset, edgeTimes }, options),
    ...others,
    settings: point,
    strategies,
    seed: seeds[0],
    repeats: seeds.length,
    out: options.out && join(options.out, String(number)),
  };
}

/** So that a mistake shows before anything runs. Histories are large, so none is kept, and each warns when it is played. */
export async function checkTimelines(cells: readonly TimelineCell[], options: Options): Promise<void> {
  const reading = { onCredit: options.warn, ...options.reading };
  for (const cell of cells) await prepareTimeline(optionsOf(cell, { ...options, reading, warn: undefined }));
}

/** Their pages go into the folders 1, 2, … of `out`. */
export async function playTimelines(cells: readonly TimelineCell[], options: Options): Promise<TimelineResult[]> {
  const results: TimelineResult[] = [];
  for (const cell of cells) results.push(await timeline(optionsOf(cell, options)));
  return results;
}
