import { join } from "node:path";
import { createOutputFolder } from "../../data/output/output-file.js";
import { asCommand } from "../../data/output/spare-inputs.js";
import { InputError } from "../../errors.js";
import { distinctBy } from "../../group-by.js";
import type { Dataset } from "../../model/dataset.js";
import { type OverviewResults, overviewResults } from "../../report/overview/view.js";
import { checkStyle, type StyleOptions } from "../../report/page/style.js";
import { checkPresentation, type Presentation } from "../../report/presentation.js";
import { type Tuning, type TuningResults, tuningResults, writeTuningReport } from "../../report/tuning/tuning.js";
import { resolveDistinct } from "../../run/all-strategies.js";
import { executeBounds } from "../../run/execute-bounds.js";
import type { ExecuteOptions, ProbeOptions } from "../../run/execute-options.js";
import { executeRuns } from "../../run/execute-runs.js";
import { DEFAULT_STRATEGIES } from "../../run/loading/baselines.js";
import type { ResolvedStrategy, StrategyInput } from "../../run/loading/resolved-strategy.js";
import { settleProbes } from "../../run/probes.js";
import { choicesOf, type ProblemOptions } from "../../run/problem-options.js";
import { type Comparison, comparisonOf } from "../../run/results.js";
import { seedsOf } from "../../run/seeds.js";
import { openProblems, type SeveralDatasets, type SeveralInstances } from "../../run/several-datasets.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";
import { parseSweeps, refuseIfAbsent, type Sweep, variantsOf, variationsOf } from "../../run/sweep.js";

export interface CompareOptions
  extends ProblemOptions,
    SeveralDatasets,
    SeveralInstances,
    ExecuteOptions,
    ProbeOptions,
    StyleOptions,
    Presentation {
  /** Built-in names and plug-in files, each with any `:option=value`, or strategy objects. @default the paper's six */
  readonly strategies?: readonly StrategyInput[];
  /** @default 1 */
  readonly seed?: number;
  /** Each strategy runs with the seeds `seed`, `seed + 1`, … @default 1 */
  readonly repeats?: number;
  /** Whether to prove a lower bound too. @default false */
  readonly bound?: boolean;
  /** A folder for each placement, and for the plan that leads to it. */
  readonly savePlacements?: string;
  /** Varies an option, as in "best-move.passes=1,2,5", or a setting, as in "min-slaves=0..4". Several run in every combination. */
  readonly sweep?: string | readonly string[];
  /** A folder for a page with the tables, and the charts of a sweep or a budget. */
  readonly out?: string;
}

export interface Compared extends Tuning {
  /** The runs and the bound of each dataset, at each value of a swept setting. */
  readonly problems: { runs: RunRecord[]; bound?: BoundRecord }[];
}

export interface TunedComparison extends Comparison, TuningResults, OverviewResults {
  /** With several datasets, instances or draws, or a swept setting: one for each, at each value. The fields beside this are then those of the first. */
  readonly comparisons?: Comparison[];
}

async function strategiesOf(
  options: CompareOptions,
  datasets: Dataset[],
  sweeps: Sweep[],
): Promise<ResolvedStrategy[]> {
  let strategies = await resolveDistinct(options.strategies ?? DEFAULT_STRATEGIES, datasets, options);
  for (const sweep of sweeps.filter((one) => one.kind === "option")) {
    refuseIfAbsent(sweep, strategies);
    strategies = strategies.flatMap((strategy) => variantsOf(strategy, sweep));
  }
  return distinctBy(strategies, ({ label }) => label);
}

export async function compareRecords(given: CompareOptions): Promise<Compared> {
  const { savePlacements, out } = given;
  const seeds = seedsOf(given.seed, given.repeats);
  checkStyle(given);
  if (given.style !== undefined && out === undefined) {
    throw new InputError("--style is for a report, but none would be written.", { cure: "Add --out." });
  }
  const options = settleProbes(given);
  const sweeps = parseSweeps(given.sweep);
  const sweep = sweeps.at(0);
  const swept = sweep?.kind === "setting" ? sweep : undefined;
  const variations = variationsOf(sweep, choicesOf(given));
  const sources = await openProblems(given);
  const datasets = sources.map(({ dataset }) => dataset);
  const problems = (await Promise.all(sources.map(({ pose }) => pose(variations)))).flat();
  const strategies = await strategiesOf(given, datasets, sweeps);
  const labels = strategies.map(({ label }) => label);
  checkPresentation(given, labels, datasets);
  const requests = problems.flatMap((problem) =>
    strategies.flatMap((strategy) => seeds.map((one) => ({ ...problem, strategy, seed: one }))),
  );
  const perProblem = strategies.length * seeds.length;

  let { onPlacement } = options;
  if (savePlacements !== undefined) {
    const { problemFolders, placementSaver } = await import("./save-placements.js");
    const folders = problemFolders(
      savePlacements,
      sources.map(({ name }) => name),
    );
    const savers = await Promise.all(
      problems.map((problem, at) => {
        const [own, value] = [folders[Math.floor(at / variations.length)], swept?.values[at % variations.length]];
        const folder = swept ? join(own, `${swept.name}=${value}`) : own;
        return placementSaver(folder, problem, labels, seeds);
      }),
    );
    onPlacement = async (record, masters, index, slaves) => {
      await savers[Math.floor(index / perProblem)](record, masters, index, slaves);
      await options.onPlacement?.(record, masters, index, slaves);
    };
  }
  if (out !== undefined) await createOutputFolder(out);
  const runs = await executeRuns(requests, { ...options, onPlacement, warmUp: sweep !== undefined });
  // A budget limits the strategies, not the proof.
  const bounds = given.bound ? await executeBounds(problems, given) : [];
  const tuning = { runs, bounds, sweep, budget: options.budget, described: strategies };
  if (out !== undefined) await writeTuningReport(out, tuning, given);
  return {
    ...tuning,
    problems: problems.map((_, at) => ({
      runs: runs.slice(at * perProblem, (at + 1) * perProblem),
      bound: bounds[at],
    })),
  };
}

export function comparisonFrom(compared: Compared, look: Presentation): TunedComparison {
  const comparisons = compared.problems.map(({ runs, bound }) => comparisonOf(runs, bound));
  return {
    ...comparisons[0],
    ...((comparisons.length > 1 || compared.sweep?.kind === "setting") && { comparisons }),
    ...tuningResults(compared),
    ...overviewResults(compared, look),
  };
}

/** Runs strategies on one dataset or several. The result is what `compare --json` prints. */
export const compare = asCommand(async (options: CompareOptions = {}): Promise<TunedComparison> => {
  return comparisonFrom(await compareRecords(options), options);
});
