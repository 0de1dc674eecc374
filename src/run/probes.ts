import { join } from "node:path";
import { createOutputFolder, writeOutputFile } from "../data/output/output-file.js";
import { InputError } from "../errors.js";
import type { ExecuteOptions, ProbeOptions } from "./execute-options.js";
import type { PreparedRun } from "./request.js";
import type { Answer, Probes } from "./workers/call-strategy.js";

export type ProbedOptions = ExecuteOptions &
  ProbeOptions &
  Pick<Probes, "warmUp"> & {
    /** True where times are compared within the command, so that built-in strategies are reused no sooner than plug-ins. */
    readonly timedTogether?: boolean;
  };

const DEBUGGER_PORT = 9229;

export function probesOf({ budget, profile, inspect, warmUp, renumber }: ProbedOptions): Probes {
  const port = inspect === true ? DEBUGGER_PORT : inspect === false ? undefined : inspect;
  return { budget, renumber, warmUp: warmUp || budget !== undefined, profile: profile !== undefined, inspect: port };
}

function withBudget(options: ProbedOptions): ProbedOptions {
  if (options.budget === undefined) return options;
  const budget = [...new Set(options.budget)].sort((one, other) => one - other);
  if (budget.length === 0 || !budget.every((seconds) => Number.isFinite(seconds) && seconds > 0)) {
    throw new InputError(`The budget is [${options.budget}].`, { cure: "Give seconds above 0, such as 1,10,60." });
  }
  const longest = budget[budget.length - 1];
  const { timeout = longest } = options;
  if (timeout < longest) {
    throw new InputError(`A budget of ${longest} s is beyond the time limit of ${timeout} s.`, {
      cure: "Leave the time limit out: the greatest budget sets it.",
    });
  }
  return { ...options, budget, timeout };
}

/** Checks the probes, and gives the options under which the runs must then happen. */
export function settleProbes(given: ProbedOptions): ProbedOptions {
  const options = withBudget(given);
  const { inspect, profile } = probesOf(options);
  if (profile && options.budget) {
    throw new InputError("Profiling slows a strategy, so its time cannot be compared.", {
      cure: "Give --profile or --budget, not both.",
    });
  }
  // Their times say nothing of the strategy, so they are not kept.
  if (inspect === undefined) return profile ? { ...options, store: undefined } : options;
  if (!Number.isInteger(inspect) || inspect < 0 || inspect > 65_535) {
    throw new InputError(`There is no port ${inspect}.`, { cure: "Give one up to 65535, or 0 for any free one." });
  }
  if (options.timeout !== undefined) {
    throw new InputError("A time limit would stop a run that is paused in a debugger.", {
      cure: "Give --inspect without a timeout or a budget.",
    });
  }
  const { onOutput = (text: string): void => void process.stderr.write(text) } = options;
  return { ...options, onOutput, store: undefined, jobs: 1 };
}

/** Shows before any run what would make the probes useless. */
export async function prepareProbes(runs: readonly PreparedRun[], options: ProbeOptions): Promise<void> {
  if (probesOf(options).inspect !== undefined && !runs.some(({ strategy }) => strategy.source.kind === "file")) {
    throw new InputError("--inspect debugs a plug-in file, and none is among the strategies.", {
      cure: "Name one, as in --strategies ./mine.ts.",
    });
  }
  if (options.profile !== undefined) await createOutputFolder(options.profile);
}

/** Writes each run's profile under a name of its own. */
export class ProfileWriter {
  private readonly taken = new Set<string>();

  constructor(private readonly options: ProbedOptions) {}

  async write({ strategy: { label }, seed }: PreparedRun, answer: Answer): Promise<string | undefined> {
    const { profile: folder, warn } = this.options;
    if (folder === undefined) return undefined;
    if (answer.external) {
      warn?.(`${label} gets no profile, since another program does its work. Use that language's profiler.`);
      return undefined;
    }
    if (answer.profile === undefined) {
      warn?.(`${label} gets no profile, since it was stopped at the time limit.`);
      return undefined;
    }
    const stem = `${[...label.replace(/[^\p{L}\p{N}=,.+-]+|^[.-]/gu, "_")].slice(0, 50).join("")}.seed-${seed}`;
    let name = stem;
    for (let copy = 2; this.taken.has(name.toLowerCase()); copy++) name = `${stem}.${copy}`;
    this.taken.add(name.toLowerCase());
    const file = join(folder, `${name}.cpuprofile`);
    await writeOutputFile(file, answer.profile);
    return file;
  }
}
