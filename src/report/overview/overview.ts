// Datasets × strategies as numbers. This is what `overviews` holds in JSON.

import { type Estimate, geometricMean } from "../../analysis/statistics.js";
import { distinctBy, groupBy } from "../../group-by.js";
import { billOf } from "../../model/costs/bill.js";
import type { RunRecord } from "../../run/store/record.js";
import { secondsWithRepair } from "../../run/store/record.js";
import { givenLabel, type Presentation } from "../presentation.js";
import { type Contender, contendersOf, costRatio } from "../runs/cheapest.js";
import { isAbsolute } from "../runs/comparison.js";
import { datasetName, phrasesAcrossDatasets, sharedAndOwn } from "../runs/describe.js";
import { drawCount, type Records } from "../runs/draws.js";
import { estimate, missesQos, observationsOf, type Reading, ratioOf } from "../runs/estimate.js";
import { termsName } from "../runs/fairness.js";
import { hasOwnPlan } from "../runs/reads.js";
import { RunIndex, scenarioKey, succeeded } from "../runs/run-index.js";

/** One strategy on one problem. Means cover the runs that succeeded. */
export interface OverviewEntry {
  readonly strategy: string;
  readonly runs: number;
  readonly failed: number;
  /** Whether every run succeeded and met the requirement. */
  readonly feasible: boolean;
  /** Divided as the overview's `divisor` says. */
  readonly total?: Estimate;
  readonly seconds?: Estimate;
  /** What tables show. */
  readonly secondsWithRepair?: Estimate;
}

export interface OverviewRow {
  readonly dataset: string;
  /** The same, with what of it is synthetic. */
  readonly title: string;
  readonly synthetic: boolean;
  readonly users?: number;
  readonly edges?: number;
  /** Where it is above 1, intervals are over the draws. Otherwise they are over the seeds. */
  readonly draws: number;
  /** What sets its settings apart from the other rows'. */
  readonly setting: string;
  /** In the order of the overview's strategies. */
  readonly entries: readonly OverviewEntry[];
  /** The share by which `gainOf` costs less than the cheapest other strategy that meets the requirement. */
  readonly gain?: Estimate & { readonly over: string };
  /** No placement's total is less. */
  readonly bound?: number;
}

export interface Overview {
  readonly strategies: readonly string[];
  /** What the settings of all rows share. */
  readonly setting: string;
  /** The strategy by whose total all are divided. Absent for greedy's at R = 0, and null where nothing divides them. */
  readonly divisor?: string | null;
  readonly gainOf?: string;
  readonly rows: readonly OverviewRow[];
  /** Each strategy's geometric mean over the rows. Null unless all its runs succeeded on every row. */
  readonly means: readonly (number | null)[];
  /** 1 less the geometric mean of the ratios behind the rows' gains. Absent unless every row has one. */
  readonly meanGain?: number;
}

/** A mean over only some rows would flatter a strategy that left out the hard ones. */
export function meansOver(
  rows: readonly OverviewRow[],
  read: (entry: OverviewEntry) => number | undefined = ({ total }) => total?.mean,
): (number | null)[] {
  return rows[0].entries.map((_, at) => {
    const values = rows.flatMap(({ entries }) => (entries[at].failed === 0 ? (read(entries[at]) ?? []) : []));
    if (values.length < rows.length) return null;
    return values.includes(0) ? 0 : geometricMean(values);
  });
}

export function meanGainOf(rows: readonly OverviewRow[]): number | undefined {
  const ratios = rows.flatMap(({ gain }) => (gain ? 1 - gain.mean : []));
  return ratios.length < rows.length ? undefined : ratios.includes(0) ? 1 : 1 - geometricMean(ratios);
}

const whole = (value: Partial<Estimate>): Estimate | undefined =>
  value.mean === undefined ? undefined : (value as Estimate);

function gainOn(runs: readonly RunRecord[], label?: string): OverviewRow["gain"] {
  const contenders = contendersOf(runs);
  const [own, other] = [true, false].map((isOwn) => contenders.find((one) => (one.label === label) === isOwn));
  const ratio = own && other && whole(costRatio(own, other));
  if (ratio === undefined || other === undefined) return undefined;
  const { mean, low, high = 0 } = ratio;
  return { over: other.label, mean: 1 - mean, ...(low !== undefined && { low: 1 - high, high: 1 - low }) };
}

/** The author's own, or else the one that costs least among those that most often meet the requirement. */
function subjectOf(problems: readonly RunRecord[][], { gainOf }: Presentation): string | undefined {
  const runs = problems.flat();
  const chosen = runs.find(({ strategy }) =>
    gainOf === undefined ? !strategy.builtIn : givenLabel(strategy) === gainOf,
  );
  if (chosen) return chosen.strategy.label;
  const byStrategy = [...groupBy(problems.flatMap(contendersOf), ({ label }) => label).values()];
  const cost = (own: Contender[]): number => geometricMean(own.map(({ mean }) => mean || 1));
  return byStrategy.sort((one, other) => other.length - one.length || cost(one) - cost(other))[0]?.[0].label;
}

/** A row for each problem and a column for each strategy, both in the order of the runs. */
export function overviewOf({ runs, bounds }: Records, look: Presentation): Overview {
  const problems = [...groupBy(runs, scenarioKey).values()];
  const strategies = distinctBy(runs, (run) => run.strategy.label).map((run) => run.strategy);
  const base = strategies.find((strategy) => givenLabel(strategy) === look.relativeTo)?.label;
  const absolute = isAbsolute(runs, look);
  const read: Reading = (run) => billOf(run)[absolute ? "total" : "normalized"];
  const { shared, own } = sharedAndOwn(problems.map(([run]) => phrasesAcrossDatasets(run, ["fair", "existing"])));
  const gainOf = strategies.length > 1 ? subjectOf(problems, look) : undefined;
  const index = new RunIndex(runs, bounds);
  const rows = problems.map((all, at): OverviewRow => {
    const [{ dataset, settings }] = all;
    const runsOf = (label: string): RunRecord[] => index.runs(dataset, settings, label);
    const totalOf = (some: readonly RunRecord[]): Partial<Estimate> =>
      base === undefined
        ? estimate(some, read)
        : ratioOf(observationsOf(some, read), observationsOf(runsOf(base), read));
    const entries = strategies.map(({ label }): OverviewEntry => {
      const some = runsOf(label);
      const failed = some.filter((run) => !succeeded(run)).length;
      return {
        strategy: label,
        runs: some.length,
        failed,
        feasible: some.length > 0 && failed === 0 && !missesQos(some),
        total: whole(totalOf(some)),
        seconds: whole(estimate(some, (run) => run.seconds)),
        secondsWithRepair: whole(estimate(some, secondsWithRepair)),
      };
    });
    // A bound on the plan is no floor under a bill on other reads.
    const floor = hasOwnPlan({ dataset, settings })
      ? undefined
      : index.bound(dataset, settings)?.[absolute ? "lowerBound" : "normalized"];
    const divisor = base === undefined ? 1 : estimate(runsOf(base), read).mean;
    return {
      dataset: dataset.name,
      title: datasetName(dataset),
      synthetic: dataset.synthetic,
      users: dataset.users,
      edges: dataset.edges,
      draws: drawCount(dataset),
      setting: own[at],
      entries,
      gain: gainOn(all, gainOf),
      ...(floor !== undefined && divisor && { bound: floor / divisor }),
    };
  });
  return {
    strategies: strategies.map(({ label }) => label),
    setting: [shared, termsName(runs[0].settings.fair)].filter(Boolean).join(", "),
    divisor: base ?? (absolute ? null : undefined),
    gainOf,
    rows,
    means: meansOver(rows),
    meanGain: meanGainOf(rows),
  };
}

/** A mean over both kinds of terms would mean nothing, so each has an overview of its own. */
export function byTerms({ runs, bounds }: Records): Records[] {
  return [...groupBy(runs, (run) => run.settings.fair === true).values()].map((own) => ({ runs: own, bounds }));
}

/** Whether they are of more than one dataset, or of more than one draw. */
export function spansDatasets(runs: readonly RunRecord[]): boolean {
  return runs.some(({ dataset }) => dataset.digest !== runs[0].dataset.digest || drawCount(dataset) > 1);
}
