import { dirname, join, relative } from "node:path";
import { InputError } from "../../errors.js";
import { stateOf } from "../inputs/input-state.js";
import { notingInputs, portablePath } from "../inputs/run-inputs.js";
import type { Declaration } from "../loading/declaration.js";
import { type ResolvedStrategy, wasEdited } from "../loading/resolved-strategy.js";
import { PROGRAM } from "../store/code-digest.js";
import type { Subject } from "./call-on.js";
import { type Attempt, failure, isRepeatable, type Limits, type OnlineTerms, type Probes } from "./call-strategy.js";
import { packProblem } from "./problem-transfer.js";
import { hasRoomToShare, type ProcessSupply } from "./process-supply.js";
import { callGuarded } from "./read-only-problem.js";
import { StrategyProcess } from "./strategy-process.js";

/** `peakMemoryBytes` is the most that the process has held so far, Node and its copy of the problem included. */
export type IsolatedAttempt = Attempt & { readonly peakMemoryBytes?: number };

export interface Isolation extends Limits, OnlineTerms {
  readonly probes?: Probes;
  /** Where a process comes from and goes back to. @default a new one is started */
  readonly supply?: ProcessSupply;
}

/** The data files that a plug-in's source imports count as listed. */
function listedInputs({ inputs = [], source }: ResolvedStrategy): string[] {
  return source.kind === "file" ? [...inputs, ...source.files.filter((file) => !PROGRAM.test(file))] : [];
}

/**
 * A strategy apart from this process, with a private copy of a problem, to be called once or many times. Close it. Each
 * call of a plug-in has a new process, unless it declares `stateless`. An object cannot leave, and gets only the copy.
 */
export class IsolatedStrategy {
  private child?: StrategyProcess;
  /** All that the process has loaded, while it may serve another run. */
  private identity?: string;
  private isWarm = false;

  constructor(
    private readonly strategy: ResolvedStrategy,
    private readonly problem: Subject,
    private readonly limits: Isolation = {},
  ) {}

  /** Whether one process may serve several calls. A debugger and a profile are to see a run from its start. */
  get sharesProcess(): boolean {
    const [{ source, stateless }, { probes = {} }] = [this.strategy, this.limits];
    const isObserved = probes.profile || probes.inspect !== undefined;
    return source.kind !== "file" || (stateless === true && !isObserved && hasRoomToShare(this.limits));
  }

  async place(seed: number, onProgress?: (share: number) => void): Promise<IsolatedAttempt> {
    const { source, options } = this.strategy;
    const { timeout, probes, fair, costs } = this.limits;
    const call = { options, seed, timeout, probes, fair, costs };
    if (source.kind === "object") return callGuarded(source.strategy, this.problem, { ...call, onProgress });

    if (this.identity === undefined || !this.child?.isAlive) await this.close();
    const asked = performance.now();
    const child = this.child ?? (await this.open(probes?.warmUp === true));
    // Otherwise the new code's result would be stored under the old code's key.
    if (wasEdited(source)) {
      this.identity = undefined;
      return failure("was edited after this command started: run the command again", 0);
    }
    const known = { earlierCalls: child.calls, waitedSeconds: (performance.now() - asked) / 1000 };
    const attempt = (await child.ask({ type: "place", call, folder: child.folder }, onProgress)) as IsolatedAttempt;
    if (source.kind === "file" && !isRepeatable(attempt)) this.identity = undefined;
    return { ...attempt, ...known, ...(probes?.warmUp && !this.isWarm && { cold: true }) };
  }

  async close(): Promise<void> {
    const [{ child }, { supply }] = [this, this.limits];
    this.child = undefined;
    if (child) await (supply ? supply.giveBack(child, this.identity) : child.close());
  }

  private async open(wantsWarmth: boolean): Promise<StrategyProcess> {
    const { strategy, limits, sharesProcess } = this;
    const { source, options, label } = strategy;
    // A plug-in may read its inputs while it loads.
    const inputs = (): string[] => listedInputs(strategy).map((path) => stateOf(`tree ${path}`));
    this.identity = sharesProcess ? JSON.stringify([source, inputs()]) : undefined;
    const child = limits.supply?.take(this.identity) ?? new StrategyProcess();
    this.child = child;
    child.startAfresh(limits);
    const problem = packProblem(this.problem, join(child.folder, "problem"));
    await child.ask({ type: "open", source, problem, probes: limits.probes });
    this.isWarm = wantsWarmth && sharesProcess && child.isAlive && !limits.supply?.stayCold.has(label);
    if (!this.isWarm) return child;

    child.startAfresh({ ...limits, onOutput: undefined });
    const { status } = await child.ask({ type: "rehearse", options });
    child.startAfresh(limits);
    if (status === "rehearsed") return child;
    // Whatever befell the rehearsal is no failure of the run.
    limits.supply?.stayCold.add(label);
    await child.close();
    return this.open(false);
  }
}

/** Runs a strategy once in isolation, and gives its masters or the reason that it failed. */
export async function placeIsolated(
  strategy: ResolvedStrategy,
  problem: Subject,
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
