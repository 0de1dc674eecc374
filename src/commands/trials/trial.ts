// One trial as a tuner asks for it, and as it is answered.
import { geometricMean, sum } from "../../analysis/statistics.js";
import { InputError } from "../../errors.js";
import { isFeasible, missedBy } from "../../model/requirements/feasibility.js";
import { comparableTotal } from "../../report/runs/cheapest.js";
import { datasetName, describeSettings } from "../../report/runs/describe.js";
import { succeeded } from "../../report/runs/run-index.js";
import { type RunResult, runResult } from "../../run/results.js";
import type { RunRecord } from "../../run/store/record.js";
import type { OptionValue } from "../../strategy/contract.js";

export interface Trial {
  /** Laid over those that the strategy was named with. @default none */
  readonly options?: Readonly<Record<string, OptionValue>>;
  /** @default that of the command, or 1 */
  readonly seed?: number;
  /** Anything, which comes back with the result. */
  readonly id?: unknown;
}

export type ProblemOutcome = RunResult & {
  readonly dataset: string;
  readonly settings: string;
  /** Absent where the run failed. */
  readonly total?: number;
};

export interface TrialResult {
  readonly id?: unknown;
  readonly status: "ok" | "failed";
  /**
   * What `compare` ranks by, divided by greedy's; over several problems, the geometric mean. Null unless every run
   * succeeded and met its requirement, so that a tuner cannot gain by missing it.
   */
  readonly total: number | null;
  /** Of the strategy alone, and of repairing its answers, on all the problems. */
  readonly seconds: number;
  readonly repairSeconds: number;
  /** Why it has no total, and the stack or the traceback where there is one. */
  readonly reason?: string;
  readonly stack?: string;
  readonly warnings?: readonly string[];
  readonly problems: readonly ProblemOutcome[];
}

const FORM = 'Give one object, such as {"options": {"passes": 3}, "seed": 1}.';
const KEYS = ["options", "seed", "id"];

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Checks what the types promise, since a trial mostly comes as JSON. */
export function checkTrial(trial: Trial): void {
  if (!isObject(trial)) throw new InputError("A trial must be an object.", { cure: FORM });
  const unknown = Object.keys(trial).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) throw new InputError(`A trial has no key "${unknown}".`, { cure: FORM });
  const { options = {} } = trial;
  if (!isObject(options)) throw new InputError("A trial's options must be an object.", { cure: FORM });
  const [odd] = Object.entries(options).find(([, value]) => !/^(number|boolean|string)$/.test(typeof value)) ?? [];
  if (odd !== undefined) throw new InputError(`The option ${odd} is no number, text, true or false.`, { cure: FORM });
}

export function parseTrial(line: string): Trial {
  try {
    return JSON.parse(line);
  } catch (error) {
    throw new InputError(`The trial is not JSON: ${(error as Error).message}.`, { cure: FORM });
  }
}

export function refusedTrial(reason: string): TrialResult {
  return { status: "failed", total: null, seconds: 0, repairSeconds: 0, reason, problems: [] };
}

function faultOf(runs: readonly RunRecord[]): Pick<TrialResult, "reason" | "stack"> | undefined {
  const run = runs.find((one) => !succeeded(one)) ?? runs.find((one) => succeeded(one) && !isFeasible(one));
  if (run === undefined) return undefined;
  const subject = `On ${datasetName(run.dataset)}, ${run.strategy.label}`;
  if (run.status === "failed") return { reason: `${subject} failed: ${run.reason}`, stack: run.stack };
  return { reason: `${subject} misses ${missedBy([run])}. With --fair such an answer is repaired, and counts.` };
}

/** From one run for each problem. */
export function trialResult(runs: readonly RunRecord[]): TrialResult {
  const [fault, good] = [faultOf(runs), runs.filter(succeeded)];
  return {
    status: fault ? "failed" : "ok",
    total: fault ? null : geometricMean(good.map((run) => comparableTotal(run) as number)),
    seconds: sum(runs.map((run) => run.seconds)),
    repairSeconds: sum(good.map((run) => run.repairSeconds ?? 0)),
    ...fault,
    problems: runs.map((run) => ({
      dataset: datasetName(run.dataset),
      settings: describeSettings(run.settings),
      ...(succeeded(run) && { total: comparableTotal(run) }),
      ...runResult(run),
    })),
  };
}
