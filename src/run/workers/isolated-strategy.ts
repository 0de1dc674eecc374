import { dirname, join, relative } from "node:path";
import { InputError } from "../../errors.js";
import type { Problem } from "../../model/problem.js";
import { stateOf } from "../inputs/input-state.js";
import { notingInputs, portablePath } from "../inputs/run-inputs.js";
import type { Declaration } from "../loading/declaration.js";
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import { PROGRAM, programsDigest } from "../store/code-digest.js";
import { type Attempt, failure, type Limits, type Probes } from "./call-strategy.js";
import { packProblem } from "./problem-transfer.js";
import { callGuarded } from "./read-only-problem.js";
import { mayShareProcess, type SpareProcess } from "./reuse/spare-process.js";
import { StrategyProcess } from "./strategy-process.js";

/** `peakMemoryBytes` is the most that the process has held so far, Node and its copy of the problem included. */
export type IsolatedAttempt = Attempt & { readonly peakMemoryBytes?: number };

export interface Isolation extends Limits {
  readonly probes?: Probes;
  /** Where a process comes from and goes back to. @default a new one is started */
  readonly spare?: SpareProcess;
}

/** The data files that a plug-in's source imports count as listed. */
function listedInputs({ inputs = [], source }: ResolvedStrategy): string[] {
  return source.kind === "file" ? [...inputs, ...source.files.filter((file) => !PROGRAM.test(file))] : [];
}

/**
 * A strategy as it is when it has just loaded, in a process of its own with a private copy of a problem, to be called
 * once or many times. Close it. A strategy object cannot leave this process, and gets only the private copy.
 */
export class IsolatedStrategy {
  private child?: StrategyProcess;
  private identity = "";
  private isCold = false;

  constructor(
    private readonly strategy: ResolvedStrategy,
    private readonly problem: Problem,
    private readonly limits: Isolation = {},
  ) {}

  async place(seed: number, onProgress?: (share: number) => void): Promise<IsolatedAttempt> {
    const { source, options } = this.strategy;
    const { timeout, probes } = this.limits;
    const call = { options, seed, timeout, probes };
    if (source.kind === "object") return callGuarded(source.strategy, this.problem, { ...call, onProgress });

    if (this.child?.stopped) await this.close();
    if (this.child === undefined) {
      this.child = await this.open(source.kind === "file" && probes?.warmUp === true && probes.inspect === undefined);
      // Otherwise the new code's result would be stored under the old code's key.
      if (source.kind === "file" && programsDigest(source.files) !== source.programsDigest) {
        return failure("was edited after this command started: run the command again", 0);
      }
    }
    const reply = await this.child.ask({ type: "place", call, folder: this.child.folder }, onProgress);
    return { ...(reply as IsolatedAttempt), ...(this.isCold && { cold: true }) };
  }

  async close(): Promise<void> {
    const { child, spare } = this;
    this.child = undefined;
    if (child?.isAlive && spare) await spare.offer(child, this.identity);
    else await child?.close();
  }

  /** A debugger and a profile are to see a run from its start. */
  private get spare(): SpareProcess | undefined {
    const { probes = {}, spare } = this.limits;
    const isObserved = probes.profile || probes.inspect !== undefined;
    return this.strategy.source.kind === "file" && !isObserved && mayShareProcess(this.limits) ? spare : undefined;
  }

  private async open(wantsWarmth: boolean): Promise<StrategyProcess> {
    const { strategy, limits, spare } = this;
    const { source, options } = strategy;
    // A plug-in may read its inputs while it loads.
    if (spare) this.identity = JSON.stringify([source, listedInputs(strategy).map((path) => stateOf(`tree ${path}`))]);
    const rehearses = wantsWarmth && !limits.spare?.stayCold.has(strategy.label);
    const child = (await spare?.take(this.identity)) ?? new StrategyProcess(limits);
    this.child = child;
    child.startAfresh(limits);
    const problem = packProblem(this.problem, join(child.folder, "problem"));
    await child.ask({
      type: "open",
      source,
      problem,
      probes: limits.probes,
      watched: rehearses || spare !== undefined,
    });
    this.isCold = wantsWarmth;
    if (!rehearses || !child.isAlive) return child;

    child.startAfresh({ ...limits, onOutput: undefined });
    const reply = await child.ask({ type: "rehearse", options });
    child.startAfresh(limits);
    this.isCold = !(reply.status === "rehearsed" && reply.isWarm);
    if (this.isCold) limits.spare?.stayCold.add(strategy.label);
    if (reply.status === "rehearsed" && reply.isClean) return child;
    // Whatever befell the rehearsal is no failure of the run.
    await child.close();
    const again = await this.open(false);
    this.isCold = true;
    return again;
  }
}

/** Runs a strategy once in isolation, and gives its masters or the reason that it failed. */
export async function placeIsolated(
  strategy: ResolvedStrategy,
  problem: Problem,
  { seed, onProgress, ...limits }: Isolation & { readonly seed: number; onProgress?(share: number): void },
): Promise<IsolatedAttempt> {
  const { source } = strategy;
  const isolated = new IsolatedStrategy(strategy, problem, limits);
  const place = (): Promise<IsolatedAttempt> => isolated.place(seed, onProgress).finally(() => isolated.close());
  if (source.kind !== "file") return place();

  // It may read its inputs while it loads, so they are noted first.
  const { attempt, inputs: own } = await notingInputs(listedInputs(strategy), async () => ({ attempt: await place() }));
  if (attempt.status === "failed") return attempt;
  const inputs = {
    states: { ...attempt.inputs?.states, ...own?.states },
    incidental: [...(attempt.inputs?.incidental ?? []), ...(own?.incidental ?? [])],
    folder: portablePath(dirname(source.path)),
    ...(attempt.readDeadline && { deadline: true }),
  };
  return { ...attempt, inputs };
}

/** Reads what a file declares, and which files it is made of, without running any of it in this process. */
export async function describePlugIn(
  path: string,
  limits: Limits,
): Promise<{ declaration: Declaration; files: string[] }> {
  // What it prints while loading shows with each run.
  const child = new StrategyProcess({ ...limits, onOutput: undefined });
  try {
    const reply = await child.ask({ type: "describe", path });
    if (reply.status === "described") return reply;
    const { reason, refused } = reply as Extract<Attempt, { status: "failed" }>;
    if (refused) throw new InputError(reason);
    throw new InputError(`While it was loading, the strategy ${reason}.`, {
      file: relative(".", path),
      cure: "Move its work into place().",
    });
  } finally {
    await child.close();
  }
}
