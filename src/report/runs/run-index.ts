import { defaultOf, FOLLOWERS, settingsKey } from "../../model/settings/setting-table.js";
import type { BoundRecord, DatasetSummary, RunRecord, RunSettings, SuccessfulRun } from "../../run/store/record.js";

type Posed = { readonly dataset: Pick<DatasetSummary, "digest">; readonly settings: Partial<RunSettings> };

/** The digest of today's placement tells whether it lists slaves, and older records do not say so apart. */
const keyed = ({ assumedSlaves: _, ...settings }: Posed["settings"]): Posed["settings"] => settings;

/** Equal for runs and bounds of the same problem, on whatever terms and however its settings were written. */
export const problemKey = ({ dataset, settings }: Posed): string =>
  `${dataset.digest} ${settingsKey(keyed(settings), ({ group }) => group === "terms")}`;

/** Equal for runs that can be compared: those of one problem on the same terms. */
export const scenarioKey = ({ dataset, settings }: Posed): string =>
  `${dataset.digest} ${settingsKey(keyed(settings))}`;

/**
 * Where today's R is held fixed while the run's own R varies, the run at which the two agree does not record it, since
 * it is the default there. This gives that run's settings with it, so that it can be told to belong with the others.
 */
export function withTodayStated(runs: readonly RunRecord[]): (settings: RunSettings) => RunSettings {
  const stated = new Set(
    runs.flatMap(({ settings }) => FOLLOWERS.map((name) => [settings.existing, name, settings[name]].join())),
  );
  return (settings) => {
    const values = FOLLOWERS.map((name) => [name, settings[name] ?? defaultOf(name, settings)]);
    return {
      ...settings,
      ...Object.fromEntries(values.filter((entry) => stated.has([settings.existing, ...entry].join()))),
    };
  };
}

export const succeeded = (run: RunRecord): run is SuccessfulRun => run.status === "ok";

export const drawSeedOf = ({ dataset }: Pick<RunRecord, "dataset">): number => dataset.draw?.seed ?? 0;

/** Finds runs by what they were asked. Of two records of the same strategy, draw and seed the later counts. */
export class RunIndex {
  private readonly bySeed = new Map<string, Map<string, RunRecord>>();
  private readonly bounds = new Map<string, BoundRecord>();

  constructor(runs: readonly RunRecord[], bounds: readonly BoundRecord[] = []) {
    for (const run of runs) {
      const key = `${scenarioKey(run)} ${run.strategy.label}`;
      this.bySeed.set(key, (this.bySeed.get(key) ?? new Map()).set(`${drawSeedOf(run)} ${run.seed}`, run));
    }
    for (const bound of bounds) {
      const key = problemKey(bound);
      if (bound.lowerBound >= (this.bounds.get(key)?.lowerBound ?? bound.lowerBound)) this.bounds.set(key, bound);
    }
  }

  /** The repeats of each strategy under each setting, in the order in which they first came. */
  groups(): RunRecord[][] {
    return [...this.bySeed.values()].map(inSeedOrder);
  }

  runs(dataset: DatasetSummary, settings: RunSettings, label: string): RunRecord[] {
    return inSeedOrder(this.bySeed.get(`${scenarioKey({ dataset, settings })} ${label}`));
  }

  /** The tightest one. */
  bound(dataset: DatasetSummary, settings: RunSettings): BoundRecord | undefined {
    return this.bounds.get(problemKey({ dataset, settings }));
  }
}

// A sum in a fixed order has the same last digit, whichever run ended first.
function inSeedOrder(runs?: Map<string, RunRecord>): RunRecord[] {
  return [...(runs?.values() ?? [])].sort((one, other) => drawSeedOf(one) - drawSeedOf(other) || one.seed - other.seed);
}
