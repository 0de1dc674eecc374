import type { Estimate } from "../../analysis/statistics.js";
import { groupBy } from "../../group-by.js";
import { chargedBill } from "../../model/costs/bill.js";
import { resolveSettings } from "../../model/settings/resolve-settings.js";
import { choicesIn, defaultOf, FOLLOWERS } from "../../model/settings/setting-table.js";
import type { BoundRecord, DatasetSummary, RunRecord, RunSettings } from "../../run/store/record.js";
import { secondsWithRepair } from "../../run/store/record.js";
import type { Sweep } from "../../run/sweep.js";
import type { OptionValue } from "../../strategy/contract.js";
import type { Described } from "../page/sources.js";
import { estimate, missesQos, type Reading } from "../runs/estimate.js";
import { hasOwnPlan } from "../runs/reads.js";
import { RunIndex, scenarioKey, succeeded, withTodayStated } from "../runs/run-index.js";

/** One strategy at one value, over its seeds. The means are absent unless every run succeeded. */
export interface SweepPoint {
  /** Its label, without the swept option. */
  readonly strategy: string;
  /** Absent for a strategy that the sweep does not vary. */
  readonly value?: OptionValue;
  readonly runs: number;
  readonly failed: number;
  readonly feasible: boolean;
  readonly cutShort: boolean;
  /** The total with redistribution, charged or not. */
  readonly cost?: Estimate;
  readonly normalized?: Estimate;
  readonly seconds?: Estimate;
  /** What tables and charts show. */
  readonly secondsWithRepair?: Estimate;
  readonly bound?: { readonly cost: number; readonly normalized?: number };
}

export interface SweepResult {
  readonly name: string;
  readonly dataset: DatasetSummary;
  /** Those of the first value. */
  readonly settings: RunSettings;
  readonly points: SweepPoint[];
}

function labelWithout(label: string, assignment: string): string {
  if (label.includes(`:${assignment},`)) return label.replace(`:${assignment},`, ":");
  return label.replace(`,${assignment}`, "").replace(`:${assignment}`, "");
}

function position({ strategy, settings }: RunRecord, sweep: Sweep): Pick<SweepPoint, "strategy" | "value"> {
  if (sweep.kind === "setting")
    return {
      strategy: strategy.label,
      value: (settings[sweep.setting] ?? defaultOf(sweep.setting, settings)) as OptionValue,
    };
  if (strategy.name !== sweep.strategy) return { strategy: strategy.label };
  const value = strategy.options[sweep.option];
  return { strategy: labelWithout(strategy.label, `${sweep.option}=${value}`), value };
}

function pointOf(runs: readonly RunRecord[], sweep: Sweep, bound?: BoundRecord): SweepPoint {
  const failed = runs.filter((run) => !succeeded(run)).length;
  // A mean of only the seeds that succeeded would flatter the value.
  const mean = (read: Reading): Estimate | undefined => {
    const found = estimate(runs, read);
    return failed > 0 || found.mean === undefined ? undefined : (found as Estimate);
  };
  return {
    ...position(runs[0], sweep),
    runs: runs.length,
    failed,
    feasible: failed === 0 && !missesQos(runs),
    cutShort: runs.some((run) => succeeded(run) && run.cutShort === true),
    cost: mean((run) => chargedBill(run).total),
    normalized: mean((run) => chargedBill(run).normalized),
    seconds: mean((run) => run.seconds),
    secondsWithRepair: mean(secondsWithRepair),
    // It is no floor under a bill on other reads.
    ...(bound && !hasOwnPlan(bound) && { bound: { cost: bound.lowerBound, normalized: bound.normalized } }),
  };
}

/** What the swept setting or option is where nobody sets it. Absent where it has no such value, or that is unknown. */
export function defaultValue(
  sweep: Sweep,
  runs: readonly RunRecord[],
  strategies: readonly Described[] = [],
): OptionValue | undefined {
  if (sweep.kind === "setting") {
    const [{ dataset, settings }] = runs;
    const usual = resolveSettings({}, dataset.clouds.length) as Partial<RunSettings>;
    return (defaultOf(sweep.setting, settings) ?? usual[sweep.setting]) as OptionValue | undefined;
  }
  const declared = strategies.find(({ name }) => name === sweep.strategy)?.optionSpecs[sweep.option]?.default;
  // A label leaves out an option that has its default.
  const plain = runs.find(
    ({ strategy: { name, label } }) => name === sweep.strategy && !label.includes(`${sweep.option}=`),
  );
  return declared ?? plain?.strategy.options[sweep.option];
}

/** The runs that differ in nothing but strategy, seed and the swept value. */
export function sweepGroups(runs: readonly RunRecord[], sweep: Sweep): RunRecord[][] {
  if (sweep.kind === "option") return [...groupBy(runs, scenarioKey).values()];
  const stated = withTodayStated(runs);
  const shapesQos = sweep.setting === "qosFirst" || sweep.setting === "preferredClouds";
  // The date decides how the log is split, and the graph of a dataset that has only a log.
  const splits = sweep.setting === "billFrom";
  const seriesKey = ({ dataset, settings }: RunRecord): string => {
    const others = {
      ...stated(settings),
      [sweep.setting]: undefined,
      ...(shapesQos && { qosLower: [] }),
      ...(splits && { readLog: undefined }),
    };
    const key = scenarioKey({ dataset: splits ? { digest: dataset.name } : dataset, settings: others });
    return JSON.stringify([key, choicesIn(others, ["qosFirst", "preferredClouds", ...FOLLOWERS])]);
  };
  return [...groupBy(runs, seriesKey).values()];
}

/** The runs are one of `sweepGroups`. */
export function sweepResult(runs: readonly RunRecord[], bounds: readonly BoundRecord[], sweep: Sweep): SweepResult {
  const index = new RunIndex([], bounds);
  const repeats = groupBy(runs, (run) => JSON.stringify(position(run, sweep)));
  const points = [...repeats.values()].map((group) => {
    return pointOf(group, sweep, index.bound(group[0].dataset, group[0].settings));
  });
  const [{ dataset, settings }] = runs;
  return {
    name: sweep.name,
    dataset,
    settings,
    points: [...groupBy(points, (point) => point.strategy).values()].flat(),
  };
}
