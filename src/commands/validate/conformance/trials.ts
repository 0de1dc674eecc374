// Puts one strategy to the awkward problems, and keeps what it answered for the checks to look at.

import { availableParallelism } from "node:os";
import type { Problem } from "../../../model/problem.js";
import type { Settings } from "../../../model/settings/settings.js";
import type { ResolvedStrategy } from "../../../run/loading/resolved-strategy.js";
import { type Answer, type Attempt, type Failure, failure, type Limits } from "../../../run/workers/call-strategy.js";
import { IsolatedStrategy, placeIsolated } from "../../../run/workers/isolated-strategy.js";
import { ProcessSupply } from "../../../run/workers/process-supply.js";
import { statelessCode } from "../../../run/workers/stateless-audit.js";
import { buildHistory, buildProblem, historiesFor, ORDINARY, type Recipe, recipesFor } from "./awkward-problems.js";

/** Ample for a few dozen users. */
const DEFAULT_TIMEOUT = 20;
/** The first seed comes back after another, to show state that is kept between calls. */
export const SEEDS: readonly number[] = [1, 2, 1];

export interface TrialOptions extends Limits {
  /** How many problems are tried at once. @default the number of cores */
  readonly jobs?: number;
  /** Settings under which it will run. Latency targets and reads are tried only if some have them. @default none */
  readonly usedUnder?: readonly Settings[];
}

export interface Trial {
  readonly problem: Problem;
  /** One for each seed, up to the first failure. */
  readonly answers: readonly Answer[];
  readonly failure?: Failure;
}

export class Trials {
  readonly recipes: Readonly<Record<string, Recipe>>;
  /** For a plug-in that declares `stateless`: the ordinary problem once more, as the last run of a kept process. */
  late?: Trial;
  private all?: Promise<Map<string, Trial>>;
  private outOfTime = false;

  constructor(
    readonly strategy: ResolvedStrategy,
    private readonly options: TrialOptions,
  ) {
    this.recipes = recipesFor(strategy.respectsCapacity === true, options.usedUnder ?? []);
  }

  /** By the name of the problem. After one timeout the rest are left untried, since each would take as long. */
  awkward(): Promise<Map<string, Trial>> {
    this.all ??= this.tryAll();
    return this.all;
  }

  /** Without a `supply`, a file or a built-in name starts in a new process. */
  async attempt(recipe: Recipe, seeds: readonly number[], supply?: ProcessSupply): Promise<Trial> {
    const problem = buildProblem(recipe);
    const { timeout = DEFAULT_TIMEOUT, maxMemory, onOutput } = this.options;
    const isolated = new IsolatedStrategy(this.strategy, problem, { timeout, maxMemory, onOutput, supply });
    const answers: Answer[] = [];
    try {
      for (const seed of seeds) {
        if (this.outOfTime) break;
        const attempt = this.withinTime(await isolated.place(seed), timeout);
        if (attempt.status === "failed") return { problem, answers, failure: attempt };
        answers.push(attempt);
      }
      return { problem, answers };
    } finally {
      await isolated.close();
    }
  }

  /** By the name of the history: two runs with one seed, or up to the first failure. None after a timeout. */
  async followed(): Promise<Map<string, Attempt[]>> {
    const { timeout = DEFAULT_TIMEOUT, maxMemory, onOutput, usedUnder = [] } = this.options;
    const runs = new Map<string, Attempt[]>();
    for (const [name, recipe] of Object.entries(historiesFor(usedUnder))) {
      const [scenario, attempts] = [await buildHistory(recipe), [] as Attempt[]];
      while (attempts.length < 2 && !this.outOfTime && attempts[0]?.status !== "failed") {
        const isolation = { seed: SEEDS[0], fair: true, timeout, maxMemory, onOutput };
        attempts.push(this.withinTime(await placeIsolated(this.strategy, scenario, isolation), timeout));
      }
      if (attempts.length > 0) runs.set(name, attempts);
    }
    return runs;
  }

  private withinTime(attempt: Attempt, timeout: number): Attempt {
    if (attempt.status === "failed") {
      this.outOfTime ||= attempt.seconds >= timeout;
      return attempt;
    }
    if (!attempt.cutShort || this.options.timeout !== undefined) return attempt;
    this.outOfTime = true;
    return failure("ran until its deadline, so it might never end without one: give --timeout", attempt.seconds);
  }

  private async tryAll(): Promise<Map<string, Trial>> {
    const recipes = Object.entries(this.recipes);
    const trials: [string, Trial][] = [];
    const waiting = recipes.entries();
    const work = async (): Promise<void> => {
      const supply = new ProcessSupply();
      try {
        for (const [index, [name, recipe]] of waiting)
          trials[index] = [name, await this.attempt(recipe, SEEDS, supply)];
        if (statelessCode(this.strategy)) this.late = await this.attempt(ORDINARY, [SEEDS[0]], supply);
      } finally {
        await supply.close();
      }
    };
    // Calls of an object share this thread, and would run each other's clocks down.
    const jobs = this.strategy.source.kind === "object" ? 1 : (this.options.jobs ?? availableParallelism());
    await Promise.all(Array.from({ length: Math.max(1, Math.min(jobs, recipes.length)) }, work));
    return new Map(trials);
  }
}
