import { dirname, resolve } from "node:path";
import { createOutputFolder, writeOutputFile } from "../../data/output/output-file.js";
import { asCommand, updating } from "../../data/output/spare-inputs.js";
import { InputError } from "../../errors.js";
import { distinctBy } from "../../group-by.js";
import { version } from "../../package-info.js";
import { checkStyle, type StyleOptions } from "../../report/page/style.js";
import { resolveDistinct } from "../../run/all-strategies.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import { DEFAULT_STRATEGIES } from "../../run/loading/baselines.js";
import type { StrategyInput } from "../../run/loading/resolved-strategy.js";
import { PlugInRemarks } from "../../run/plug-in-remarks.js";
import { loadProblem, type ProblemOptions } from "../../run/problem-options.js";
import { type BoundRequest, prepareScenarios } from "../../run/request.js";
import { seedsOf } from "../../run/seeds.js";
import { knownInstance, withInstance } from "../../run/standard/records.js";
import type { Limits } from "../../run/workers/call-strategy.js";
import type { Benchmark } from "./benchmark.js";
import { checkSaved } from "./check-saved.js";
import { describeMachine } from "./machine.js";
import { type Measurement, measure } from "./measure.js";
import { changeOf, DEFAULT_TOLERANCES, needsMoreProcesses, type Tolerances } from "./regression.js";
import { measureInRounds } from "./rounds.js";
import { BENCH_FORMAT, readSavedBenchmark, type SavedBenchmark } from "./saved.js";
import { fitScaling } from "./scaling.js";
import { FEWEST_PROCESSES, isCalibrated, isPrecise } from "./slowdown.js";

const MOST_CALLS = 10_000;
const PROCESSES_TO_COMPARE = 8;

export interface BenchOptions
  extends StyleOptions,
    Omit<ProblemOptions, "dataset">,
    Limits,
    Pick<ExecuteOptions, "onProgress"> {
  /** Several make a size sweep. @default ["twitter-like"] */
  readonly datasets?: readonly NonNullable<ProblemOptions["dataset"]>[];
  /** @default the paper's six */
  readonly strategies?: readonly StrategyInput[];
  /** The timed calls have the seeds `seed`, `seed + 1`, … @default 1 */
  readonly seed?: number;
  /** Timed calls. @default 5 */
  readonly repeats?: number;
  /** Calls before those. @default 1 */
  readonly warmup?: number;
  /**
   * Fresh processes that each make all those calls. Noisy times get up to three times as many.
   * @default 8 with `save` or `compare` (3 to compare with a file of one process), else 1
   */
  readonly processes?: number;
  /** A file to write the result to. If it is also `compare`, a result that regressed does not replace it. */
  readonly save?: string;
  /** A saved file to compare with. */
  readonly compare?: string;
  /** @default 0.1 for time and 0.01 for cost */
  readonly tolerances?: Partial<Tolerances>;
  /** A folder for the report. @default none is written */
  readonly out?: string;
}

function checkCount(name: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least && value <= MOST_CALLS) return;
  const cure = `Give a whole number from ${least} to ${MOST_CALLS}.`;
  throw new InputError(`The number of ${name} cannot be ${value}.`, { cure });
}

function defaultProcesses(saves: boolean, saved?: SavedBenchmark): number {
  if (saves || saved?.measurements.some(isCalibrated)) return PROCESSES_TO_COMPARE;
  // More would be wasted on a file that has only one.
  return saved ? FEWEST_PROCESSES : 1;
}

async function loadProblems(options: BenchOptions): Promise<ReturnType<typeof prepareScenarios>> {
  const requests: BoundRequest[] = [];
  for (const dataset of options.datasets ?? [undefined]) requests.push(await loadProblem({ ...options, dataset }));
  return distinctBy(prepareScenarios(requests), ({ dataset }) => dataset.digest);
}

/** Times strategies one at a time, each in a fresh process. It neither reads nor writes stored runs. */
export const bench = asCommand(async (options: BenchOptions = {}): Promise<Benchmark> => {
  checkStyle(options);
  const { seed = 1, repeats = 5, warmup = 1, save, compare, out, warn } = options;
  const { time = DEFAULT_TOLERANCES.time, cost = DEFAULT_TOLERANCES.cost } = options.tolerances ?? {};
  seedsOf(seed, repeats);
  checkCount("warm-up calls", warmup, 0);
  if (!(time >= 0 && cost >= 0)) throw new InputError("A tolerance cannot be below 0.", { cure: "Give a share." });

  const saved = compare === undefined ? undefined : await updating(() => readSavedBenchmark(compare));
  const { processes = defaultProcesses(save !== undefined, saved) } = options;
  checkCount("processes", processes, 1);
  const problems = await loadProblems(options);
  const networks = problems.map(({ scenario }) => scenario.network);
  const strategies = await resolveDistinct(options.strategies ?? DEFAULT_STRATEGIES, networks, options);
  const tasks = problems.flatMap((problem) => strategies.map((one) => ({ problem, strategy: one })));
  if (tasks.length === 0) throw new InputError("There is nothing to time.", { cure: "Give a strategy and a dataset." });

  const machine = describeMachine();
  if (saved && compare !== undefined) {
    const subjects = tasks.map(({ problem: { dataset, scenario }, strategy }) => ({
      strategy: strategy.label,
      dataset,
      settings: scenario.settings,
    }));
    checkSaved(saved, subjects, {
      file: compare,
      seed,
      repeats,
      processes,
      machine,
      clouds: options.reading?.clouds,
      warn,
    });
  }
  // A folder that cannot be made should show before the runs, not after them.
  for (const folder of [save && dirname(save), out]) if (folder) await createOutputFolder(folder);

  const comparison = { tolerances: { time, cost }, machine, count: tasks.length };
  const remarks = new PlugInRemarks(options);
  let done = 0;
  const measurements = await measureInRounds(tasks, {
    processes,
    measure({ problem, strategy }, left): Promise<Measurement> {
      const total = done + left * (warmup + repeats);
      const onCall = (): void =>
        options.onProgress?.({ done: ++done, total, share: done / total, running: [strategy.label] });
      return measure(strategy, problem, {
        ...options,
        seed,
        repeats,
        warmup,
        calibrate: processes > 1,
        onCall,
        remarks,
      });
    },
    isSettled(measurement): boolean {
      if (saved && needsMoreProcesses(measurement, saved, comparison)) return false;
      return save === undefined || measurement.status === "failed" || isPrecise(measurement);
    },
  });

  const scaling = fitScaling(measurements);
  const measured = { format: BENCH_FORMAT, version, machine, repeats, warmup, measurements, scaling } as const;
  const changes = saved && measurements.map((measurement) => changeOf(measurement, saved, comparison));
  const regressed = changes?.some(({ status }) => status === "regressed");
  if (save !== undefined && compare !== undefined && regressed && resolve(save) === resolve(compare)) {
    warn?.(`${save} is kept as it was, since something regressed. To replace it, run without --compare.`);
  } else if (save !== undefined) await writeOutputFile(save, `${JSON.stringify(measured, undefined, 2)}\n`);

  const benchmark = {
    ...measured,
    changes,
    ...withInstance(problems.length === 1 ? knownInstance(measurements[0]) : undefined),
  };
  if (out === undefined) return benchmark;
  const { writeBenchReport } = await import("./report.js");
  return { ...benchmark, files: await writeBenchReport(out, benchmark, options, strategies) };
});
