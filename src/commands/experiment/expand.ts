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
import { chooseInstances } from "../../run/standard/instances.js";
import { type Axes, combinations } from "../../run/variations.js";
import type { DatasetEntry } from "./dataset-schema.js";
import type { Experiment, SettingsGrid } from "./schema.js";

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

function instancesIn({ instances, draws }: Experiment): Cell["dataset"][] {
  return (instances ? chooseInstances(instances, false) : []).flatMap(({ name }) =>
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

/** Lists the cells of an experiment, whose paths count from `folder`. */
export function expandExperiment(experiment: Experiment, folder: string): Cell[] {
  refuseIdleDraws(experiment);
  const cells: Cell[] = [];
  for (const grid of experiment.grids ?? [{}]) {
    const merged = { ...experiment, ...grid };
    const instances = instancesIn(merged);
    const { strategies = DEFAULT_STRATEGIES, seeds = [1], bound } = merged;
    const datasets = (merged.datasets ?? (merged.instances ? [] : [DEFAULT_DATASET])).flatMap(drawsIn);
    const axes = axesOf({ ...experiment.settings, ...grid.settings });
    const size = axes.reduce(
      (product, [, values]) => product * values.length,
      (datasets.length + instances.length) * (strategies.length * seeds.length + 1),
    );
    refuseIfTooMany(cells.length + size);
    const specs = strategies.map((spec) => locateStrategy(spec, folder));
    for (const dataset of [...datasets.map((entry) => locateDataset(entry, folder)), ...instances]) {
      for (const point of combinations(axes)) {
        for (const strategy of specs) for (const seed of seeds) cells.push({ dataset, point, strategy, seed });
        if (bound) cells.push({ dataset, point });
      }
    }
  }
  return cells;
}
