import { hasReadCost, READ_SETTINGS } from "../../model/read-log.js";
import type { BoundRecord, DatasetSummary, RunRecord, RunSettings, SuccessfulRun } from "../../run/store/record.js";

/** Equal for settings that pose the same problem, however they were written. */
function problemKey({ digest }: Pick<DatasetSummary, "digest">, settings: RunSettings): string {
  const { minSlaves, beta, qosLower, qosUpper, existing, maxMasters, balance, horizon, latency } = settings;
  return [
    digest,
    minSlaves,
    beta,
    qosLower,
    qosUpper,
    existing,
    maxMasters,
    balance,
    horizon,
    JSON.stringify(latency),
    ...(hasReadCost(settings) ? [settings.readLog, ...READ_SETTINGS.map((name) => settings[name])] : []),
  ].join(" ");
}

/** Equal for runs that can be compared. */
export function scenarioKey(dataset: Pick<DatasetSummary, "digest">, settings: RunSettings): string {
  return [
    problemKey(dataset, settings),
    settings.chargeAll,
    settings.mapParts,
    settings.repair === true,
    settings.fair === true,
  ].join(" ");
}

export const succeeded = (run: RunRecord): run is SuccessfulRun => run.status === "ok";

/** Finds runs by what they were asked. Of two records of the same strategy and seed the later counts. */
export class RunIndex {
  private readonly bySeed = new Map<string, Map<number, RunRecord>>();
  private readonly bounds = new Map<string, BoundRecord>();

  constructor(runs: readonly RunRecord[], bounds: readonly BoundRecord[] = []) {
    for (const run of runs) {
      const key = `${scenarioKey(run.dataset, run.settings)} ${run.strategy.label}`;
      this.bySeed.set(key, (this.bySeed.get(key) ?? new Map()).set(run.seed, run));
    }
    for (const bound of bounds) {
      const key = problemKey(bound.dataset, bound.settings);
      if (bound.lowerBound >= (this.bounds.get(key)?.lowerBound ?? bound.lowerBound)) this.bounds.set(key, bound);
    }
  }

  /** The repeats of each strategy under each setting, in the order in which they first came. */
  groups(): RunRecord[][] {
    return [...this.bySeed.values()].map(inSeedOrder);
  }

  runs(dataset: DatasetSummary, settings: RunSettings, label: string): RunRecord[] {
    return inSeedOrder(this.bySeed.get(`${scenarioKey(dataset, settings)} ${label}`));
  }

  /** The tightest one. */
  bound(dataset: DatasetSummary, settings: RunSettings): BoundRecord | undefined {
    return this.bounds.get(problemKey(dataset, settings));
  }
}

// A sum in a fixed order has the same last digit, whichever run ended first.
function inSeedOrder(runs?: Map<number, RunRecord>): RunRecord[] {
  return [...(runs?.values() ?? [])].sort((one, other) => one.seed - other.seed);
}
