// Keeps problems loaded and processes ready, for a tuner that tries one strategy hundreds of times.
import { availableParallelism } from "node:os";
import { InputError } from "../../errors.js";
import { checkLimits } from "../../run/check-limits.js";
import type { ExecuteOptions, ProbeOptions } from "../../run/execute-options.js";
import { executePrepared } from "../../run/execute-runs.js";
import type { ResolvedStrategy, StrategyInput } from "../../run/loading/resolved-strategy.js";
import { wasEdited, withOptions } from "../../run/loading/resolved-strategy.js";
import { PlugInRemarks } from "../../run/plug-in-remarks.js";
import type { ProblemOptions } from "../../run/problem-options.js";
import { type PreparedBound, prepareRun, prepareScenarios } from "../../run/request.js";
import { resolveStrategy } from "../../run/resolve-strategy.js";
import { seedsOf } from "../../run/seeds.js";
import { openProblems, type SeveralDatasets, type SeveralInstances } from "../../run/several-datasets.js";
import { Pool } from "../../run/workers/pool.js";
import { notStatelessWarning } from "../../run/workers/stateless-audit.js";
import { checkTrial, refusedTrial, type Trial, type TrialResult, trialResult } from "./trial.js";

export interface TrialsOptions
  extends ProblemOptions,
    SeveralDatasets,
    SeveralInstances,
    Pick<ProbeOptions, "renumber">,
    Pick<ExecuteOptions, "jobs" | "timeout" | "maxMemory" | "onOutput" | "onHint"> {
  /** For a trial that has none. @default 1 */
  readonly seed?: number;
}

export interface Trials {
  /** Bad input and a strategy's failure come back as a result. Trials that are asked for together run in turn. */
  run(trial?: Trial): Promise<TrialResult>;
  /** Ends the threads and processes. A program does not end before this. */
  close(): Promise<void>;
}

class Series implements Trials {
  private pool: Pool;
  private readonly remarks: PlugInRemarks;
  /** Those that no result has had yet. */
  private readonly warnings: string[] = [];
  private previous: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(
    private readonly input: StrategyInput,
    /** Absent while its file cannot be loaded. */
    private strategy: ResolvedStrategy | undefined,
    private readonly problems: readonly Omit<PreparedBound, "key">[],
    private readonly options: TrialsOptions,
  ) {
    this.pool = new Pool(options.jobs ?? availableParallelism());
    this.remarks = new PlugInRemarks({ warn: (message) => this.warn(message), onHint: options.onHint });
  }

  run(trial: Trial = {}): Promise<TrialResult> {
    if (this.isClosed) return Promise.reject(new InputError("These trials are closed.", { cure: "Start others." }));
    return this.inTurn(async () => {
      const result = await this.attempt(trial).catch((error) => {
        if (error instanceof InputError) return refusedTrial(error.message);
        throw error;
      });
      const warnings = this.warnings.splice(0);
      return { ...(trial?.id !== undefined && { id: trial.id }), ...result, ...(warnings.length > 0 && { warnings }) };
    });
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.inTurn(async () => {
      try {
        for (const { name } of this.isEdited() ? [] : await this.pool.findStateful())
          this.warn(`${notStatelessWarning(name)} Its results in this command may be wrong.`);
      } finally {
        await this.pool.close();
      }
    });
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.previous.then(work);
    this.previous = result.catch(() => {});
    return result;
  }

  private warn(message: string): void {
    this.warnings.push(message);
    this.options.warn?.(message);
  }

  private isEdited(): boolean {
    return this.strategy === undefined || wasEdited(this.strategy.source);
  }

  private async currentStrategy(): Promise<ResolvedStrategy> {
    if (this.isEdited()) {
      this.strategy = undefined;
      // The old code's runs can no longer be repeated, so the pool must not try to.
      await this.pool.close();
      this.pool = new Pool(this.options.jobs ?? availableParallelism());
      this.strategy = await resolveStrategy(this.input, this.options);
    }
    return this.strategy as ResolvedStrategy;
  }

  private async attempt(trial: Trial): Promise<TrialResult> {
    checkTrial(trial);
    const [seed] = seedsOf(trial.seed ?? this.options.seed);
    const strategy = withOptions(await this.currentStrategy(), trial.options ?? {});
    const runs = this.problems.map((problem) => prepareRun(problem, strategy, seed, this.options));
    const { jobs, timeout, maxMemory, onOutput, renumber } = this.options;
    const warn = (message: string): void => this.warn(message);
    const limits = { jobs, timeout, maxMemory, onOutput, renumber, warn, keepGoing: true };
    return trialResult(await executePrepared(runs, limits, { pool: this.pool, remarks: this.remarks }));
  }
}

/** Loads the problems once, and gives a way to run trials of a strategy on them. `trials` prints the same results. */
export async function trials(strategy: StrategyInput, options: TrialsOptions = {}): Promise<Trials> {
  seedsOf(options.seed);
  checkLimits(options);
  const resolved = await resolveStrategy(strategy, options);
  const sources = await openProblems(options);
  const requests = (await Promise.all(sources.map(({ pose }) => pose([{}])))).flat();
  return new Series(strategy, resolved, prepareScenarios(requests, options), options);
}
