// Draws of one made-up dataset, taken together as one dataset whose intervals cover the drawing.
import { mean } from "../../analysis/statistics.js";
import { siblingsName } from "../../data/datasets/draws.js";
import { distinctBy, groupBy } from "../../group-by.js";
import { settingsKey } from "../../model/settings/setting-table.js";
import type { BoundRecord, DatasetSummary, RunRecord, RunSettings } from "../../run/store/record.js";
import { drawSeedOf, problemKey, RunIndex } from "./run-index.js";

export interface Records {
  readonly runs: readonly RunRecord[];
  readonly bounds: readonly BoundRecord[];
}

/** A record's dataset, once it has been taken together with its other draws. */
export interface PooledDataset extends DatasetSummary {
  readonly draws?: readonly number[];
}

export const drawCount = ({ draws }: PooledDataset): number => draws?.length ?? 1;

/** Synthetic reads are drawn with their graph, and so is the log of an instance's sibling. */
function shared({ dataset, settings }: RunRecord): RunSettings {
  if (settings.readLog === undefined) return settings;
  if (settings.syntheticReads) return { ...settings, readLog: "synthetic" };
  return siblingsName(dataset) ? { ...settings, readLog: "sampled" } : settings;
}

/** Means can be compared only over the same draws, so draws join only if the same was run on each. */
function poolKey(own: readonly RunRecord[]): string {
  const [{ dataset }] = own;
  // Today's placement belongs to one service, not to a draw.
  if (dataset.draw === undefined || own.some((run) => run.settings.existing)) return dataset.digest;
  const cases = new Set(own.map((run) => `${settingsKey(shared(run))} ${run.strategy.label}`));
  return [dataset.draw.of, ...[...cases].sort()].join("\n");
}

/** The mean of the draws' bounds is a bound on their mean. None unless every draw has one. */
function pooledBounds(
  own: readonly RunRecord[],
  pooled: (run: RunRecord) => RunRecord,
  index: RunIndex,
): BoundRecord[] {
  return [...groupBy(own, (run) => problemKey(pooled(run))).values()].flatMap((runs) => {
    const draws = distinctBy(runs, drawSeedOf);
    const bounds = draws.flatMap(({ dataset, settings }) => index.bound(dataset, settings) ?? []);
    if (bounds.length < draws.length) return [];
    const { dataset, settings } = pooled(runs[0]);
    const [lowerBound, normalized] = (["lowerBound", "normalized"] as const).map((field) =>
      mean(bounds.map((bound) => bound[field] ?? 0)),
    );
    return [{ ...bounds[0], dataset, settings, lowerBound, normalized }];
  });
}

/** Gives all draws of a dataset one name and one digest. Each run keeps its own draw's divisor. */
export function withDrawsPooled({ runs, bounds }: Records): Records {
  const index = new RunIndex([], bounds);
  const pools = [...groupBy(groupBy(runs, (run) => run.dataset.digest).values(), poolKey).values()].filter(
    (pool) => pool.length > 1 && new Set(pool.map(([run]) => drawSeedOf(run))).size === pool.length,
  );
  const datasets = new Map<string, PooledDataset>();
  for (const pool of pools) {
    const draws = pool.map(([run]) => drawSeedOf(run)).sort((one, other) => one - other);
    const digest = pool.map(([run]) => run.dataset.digest).sort()[0];
    // Samples of a network differ a little in size.
    const [users, edges] = (["users", "edges"] as const).map((size) =>
      Math.round(mean(pool.map(([run]) => run.dataset[size]))),
    );
    for (const [{ dataset }] of pool)
      datasets.set(dataset.digest, {
        ...dataset,
        name: dataset.draw?.name ?? dataset.name,
        digest,
        draws,
        users,
        edges,
      });
  }
  const pooled = (run: RunRecord): RunRecord => {
    const dataset = datasets.get(run.dataset.digest);
    return dataset ? { ...run, dataset, settings: shared(run) } : run;
  };
  return {
    runs: runs.map(pooled),
    bounds: [
      ...bounds.filter(({ dataset }) => !datasets.has(dataset.digest)),
      ...pools.flatMap((pool) => pooledBounds(pool.flat(), pooled, index)),
    ],
  };
}
