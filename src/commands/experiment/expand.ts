import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { drawsOf, parseSeeds } from "../../data/datasets/draws.js";
import { DEFAULT_DATASET, isBuiltIn } from "../../data/datasets/load.js";
import { SYNTHETIC_READS } from "../../data/reads/read-log.js";
import { InputError } from "../../errors.js";
import { type SettingName, settingEntry } from "../../model/settings/setting-table.js";
import type { Cell } from "../../run/grid.js";
import { BASELINES, DEFAULT_STRATEGIES } from "../../run/loading/baselines.js";
import { PLUG_IN_FILE, parseStrategySpec } from "../../run/loading/strategy-spec.js";
import { chooseHistories } from "../../run/standard/histories.js";
import { chooseInstances } from "../../run/standard/instances.js";
import { type Axes, combinations } from "../../run/variations.js";
import type { DatasetEntry } from "./dataset-schema.js";
import type { Experiment, Playing, SettingsGrid } from "./schema.js";

const MOST_CELLS = 1_000_000;

export function refuseIfTooMany(cells: number): void {
  if (cells <= MOST_CELLS) return;
  throw new InputError(`The experiment has more than ${MOST_CELLS.toLocaleString("en-US")} runs.`, {
    cure: "Sweep fewer values, or split it into several files.",
  });
}

function axesOf(settings: SettingsGrid): Axes {
  return (Object.entries(settings) as [SettingName, unknown][]).map(([name, value]) => {
    const isSeveral = Array.isArray(value) && (!settingEntry(name).kind.isList || Array.isArray(value[0]));
    return [name, isSeveral ? value : [value]];
  });
}

/** A plug-in's path counts from `folder`. */
export function locateStrategy(spec: string, folder: string): string {
  const { target } = parseStrategySpec(spec);
  return Object.hasOwn(BASELINES, target) || !PLUG_IN_FILE.test(target)
    ? spec
    : resolve(folder, target) + spec.trim().slice(target.length);
}

type Draw = Omit<DatasetEntry, "homesSeed"> & { homesSeed?: number };

/** Seeds or draws, given as one number, a list or a range. */
const numbersIn = (given?: number | number[] | string): (number | undefined)[] =>
  typeof given === "string" ? parseSeeds(given) : [given].flat();

function drawsIn(given: DatasetEntry | string): Draw[] {
  const { homesSeed, ...entry }: DatasetEntry = typeof given === "string" ? { source: given } : given;
  const seeds = numbersIn(homesSeed);
  return drawsOf(entry.source).flatMap((source) =>
    seeds.map((seed) => ({ ...entry, source, ...(seed !== undefined && { homesSeed: seed }) })),
  );
}

function locateDataset({ source, clouds, existing, ...reading }: Draw, folder: string): Cell["dataset"] {
  const located = (path: string): string => resolve(folder, path);
  return {
    ...reading,
    source: isBuiltIn(source, existsSync(located(source))) ? source : located(source),
    clouds: clouds && (/[./\\]/.test(clouds) ? located(clouds) : clouds),
    ...(reading.reads && reading.reads !== SYNTHETIC_READS && { reads: located(reading.reads) }),
    existing: existing && located(existing),
  };
}

function instancesIn({ instances, draws, timeline }: Experiment): Cell["dataset"][] {
  if (!instances) return [];
  return (timeline ? chooseHistories(instances) : chooseInstances(instances, false)).flatMap(({ name }) =>
    numbersIn(draws).map((draw) => ({ instance: name, ...(draw !== undefined && { draw }) })),
  );
}

/** Draws at the top level need instances in some grid, and those of a grid in that grid. */
function refuseIdleDraws({ instances, draws, grids = [] }: Experiment): void {
  const isIdle =
    grids.some((grid) => grid.draws !== undefined && !grid.instances) ||
    (draws !== undefined && !grids.some((grid) => grid.instances));
  if (instances || !isIdle) return;
  throw new InputError(
    "The experiment has draws, which are siblings of standard instances, but no instances for them.",
    {
      cure: 'Add "instances", such as ["yelp-us/even"]. A generated dataset is drawn again as in national:seed=1..5.',
    },
  );
}

/** Each grid, with what it takes from the top level. */
function gridsOf(experiment: Experiment): Experiment[] {
  refuseIdleDraws(experiment);
  return (experiment.grids ?? [{}]).map((grid) => ({
    ...experiment,
    ...grid,
    settings: { ...experiment.settings, ...grid.settings },
  }));
}

type Posed = Pick<Cell, "dataset" | "point">;

/** A grid's datasets × settings. They are counted before they are listed, each as `runsOfEach` runs. */
function problemsOf(grid: Experiment, folder: string, runsOfEach: number, earlierRuns: number): Posed[] {
  const instances = instancesIn(grid);
  const datasets = (grid.datasets ?? (grid.instances ? [] : [DEFAULT_DATASET])).flatMap(drawsIn);
  const axes = axesOf(grid.settings ?? {});
  const points = axes.reduce((product, [, values]) => product * values.length, 1);
  refuseIfTooMany(earlierRuns + (datasets.length + instances.length) * points * runsOfEach);
  return [...datasets.map((entry) => locateDataset(entry, folder)), ...instances].flatMap((dataset) =>
    combinations(axes).map((point) => ({ dataset, point })),
  );
}

/** Lists the cells of an experiment, whose paths count from `folder`. */
export function expandExperiment(experiment: Experiment, folder: string): Cell[] {
  const cells: Cell[] = [];
  for (const grid of gridsOf(experiment).filter(({ timeline }) => !timeline)) {
    const { strategies = DEFAULT_STRATEGIES, seeds = [1], bound } = grid;
    const problems = problemsOf(grid, folder, strategies.length * seeds.length + 1, cells.length);
    const specs = strategies.map((spec) => locateStrategy(spec, folder));
    for (const problem of problems) {
      for (const strategy of specs) for (const seed of seeds) cells.push({ ...problem, strategy, seed });
      if (bound) cells.push(problem);
    }
  }
  return cells;
}

/** One history, with all the strategies that play it. */
export interface TimelineCell extends Posed {
  /** Its place among the experiment's timelines, from 1. */
  readonly number: number;
  readonly strategies?: readonly string[];
  readonly seeds: readonly number[];
  readonly playing: Playing;
}

export function expandTimelines(experiment: Experiment, folder: string): TimelineCell[] {
  const cells: TimelineCell[] = [];
  for (const grid of gridsOf(experiment).filter(({ timeline }) => timeline)) {
    const { timeline, seeds = [1] } = grid;
    if (grid.bound) {
      throw new InputError("The experiment asks for a bound on a timeline, and only one placement has a bound.", {
        cure: 'Put "bound" in the grids that have no "timeline".',
      });
    }
    if (seeds.some((seed, at) => seed !== seeds[0] + at)) {
      throw new InputError(`A timeline's seeds must follow one another, and they are ${seeds.join(", ")}.`, {
        cure: "Give seeds such as [1, 2, 3].",
      });
    }
    const strategies = grid.strategies?.map((spec) => locateStrategy(spec, folder));
    const playing = typeof timeline === "object" ? timeline : {};
    for (const problem of problemsOf(grid, folder, (strategies?.length || 1) * seeds.length, cells.length))
      cells.push({ ...problem, number: cells.length + 1, strategies, seeds, playing });
  }
  return cells;
}
