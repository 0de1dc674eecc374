import { dirname, join, relative } from "node:path";
import { InputError } from "../../errors.js";
import type { Problem } from "../../model/problem.js";
import { notingInputs, portablePath } from "../inputs/run-inputs.js";
import type { Declaration } from "../loading/declaration.js";
import type { ResolvedStrategy } from "../loading/resolved-strategy.js";
import { PROGRAM, programsDigest } from "../store/code-digest.js";
import { type Attempt, failure, type Limits, type Probes } from "./call-strategy.js";
import { packProblem } from "./problem-transfer.js";
import { callGuarded } from "./read-only-problem.js";
import { StrategyProcess } from "./strategy-process.js";

/** `peakMemoryBytes` is the most that the process has held so far, Node and its copy of the problem included. */
export type IsolatedAttempt = Attempt & { readonly peakMemoryBytes?: number };

/**
 * A strategy in a fresh process with a private copy of a problem, to be called once or many times. Close it.
 * A strategy object cannot leave this process, and gets only the private copy.
 */
export class IsolatedStrategy {
  private child?: StrategyProcess;

  constructor(
    private readonly strategy: ResolvedStrategy,
    private readonly problem: Problem,
    private readonly limits: Limits & { readonly probes?: Probes } = {},
  ) {}

  async place(seed: number, onProgress?: (share: number) => void): Promise<IsolatedAttempt> {
    const { source, options } = this.strategy;
    const { timeout, probes } = this.limits;
    const call = { options, seed, timeout, probes };
    if (source.kind === "object") return callGuarded(source.strategy, this.problem, { ...call, onProgress });

    if (this.child?.stopped) await this.close();
    if (this.child === undefined || this.child.stopped) {
      this.child = new StrategyProcess(this.limits);
      const problem = packProblem(this.problem, join(this.child.folder, "problem"));
      await this.child.ask({ type: "open", source, problem, probes });
      // Otherwise the new code's result would be stored under the old code's key.
      if (source.kind === "file" && programsDigest(source.files) !== source.programsDigest) {
        return failure("was edited after this command started: run the command again", 0);
      }
    }
    return (await this.child.ask({ type: "place", call, folder: this.child.folder }, onProgress)) as IsolatedAttempt;
  }

  async close(): Promise<void> {
    await this.child?.close();
  }
}

/** Runs a strategy once in isolation, and gives its masters or the reason that it failed. */
export async function placeIsolated(
  strategy: ResolvedStrategy,
  problem: Problem,
  {
    seed,
    onProgress,
    ...limits
  }: Limits & { readonly seed: number; readonly probes?: Probes; onProgress?(share: number): void },
): Promise<IsolatedAttempt> {
  const { source } = strategy;
  const isolated = new IsolatedStrategy(strategy, problem, limits);
  const place = (): Promise<IsolatedAttempt> => isolated.place(seed, onProgress).finally(() => isolated.close());
  if (source.kind !== "file") return place();

  // The data files that its source imports count as listed. It may read them while it loads, so they are noted first.
  const listed = [...(strategy.inputs ?? []), ...source.files.filter((file) => !PROGRAM.test(file))];
  const { attempt, inputs: own } = await notingInputs(listed, async () => ({ attempt: await place() }));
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
