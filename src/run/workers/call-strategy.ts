// The one place where a strategy is called, timed and has its answer checked.
import { inspect } from "node:util";
import type { Problem } from "../../model/problem.js";
import { createRandom } from "../../model/random.js";
import type { Counters, Strategy } from "../../strategy/contract.js";
import type { DeadlineMarks } from "../../strategy/deadline.js";
import { COMMAND_SECONDS, DISCOUNT, graceAfter, startClock, TIME_LIMIT } from "../../strategy/deadline.js";
import type { Options } from "../loading/strategy-spec.js";
import type { RunInputs } from "../store/record.js";
import { type Report, Reports, slotAt } from "./reports.js";
import { stackOf, withoutLoadMark } from "./stack.js";

export interface Limits {
  /** Seconds after which a strategy is stopped. @default none */
  readonly timeout?: number;
  /** Megabytes of memory past which a plug-in is stopped. @default three quarters of the machine's */
  readonly maxMemory?: number;
  /** Receives what a plug-in prints. @default dropped */
  onOutput?(text: string): void;
}

/** What is observed of a run besides its answer. */
export interface Probes {
  /** Keeps the placements that it reports, exactly so at these seconds. */
  readonly budget?: readonly number[];
  /** Runs a strategy on a small problem first, so that its time is not the compiler's. */
  readonly warmUp?: boolean;
  readonly profile?: boolean;
  /** The port on which a plug-in waits for a debugger. */
  readonly inspect?: number;
}

export interface Call {
  readonly probes?: Probes;
  readonly options: Options;
  readonly seed: number;
  readonly timeout?: number;
  onProgress?(share: number): void;
  /** Under a time limit, it is given each placement that the strategy reports in time. */
  onBest?(report: Report): void;
  cores?(): number;
}

export interface Answer extends DeadlineMarks {
  readonly status: "ok";
  readonly masters: Uint8Array;
  readonly counters: Counters;
  /** False where it drew no random number. */
  readonly usedSeed?: boolean;
  readonly seconds: number;
  readonly readDeadline?: boolean;
  /** True where it was to be warmed up, and could not be. */
  readonly cold?: boolean;
  readonly inputs?: RunInputs;
  readonly reports?: readonly Report[];
  /** The text of a .cpuprofile file. */
  readonly profile?: string;
  /** True where another program did the work. */
  readonly external?: boolean;
}

export interface Failure {
  readonly status: "failed";
  readonly reason: string;
  readonly seconds: number;
  /** True where the strategy threw an InputError: it declines the problem, and nothing is broken. */
  readonly refused?: boolean;
  readonly stack?: string;
}

export type Attempt = Answer | Failure;

const LONGEST_REASON = 2000;
const PROGRESS_STEP = 0.01;

export function failure(reason: string, seconds: number): Failure {
  return { status: "failed", reason: reason.slice(0, LONGEST_REASON), seconds };
}

/** A strategy that reported a placement in time has answered, though it had to be stopped. */
export function timedOut(timeout: number, reports: readonly Report[] = []): Attempt {
  const best = reports.at(-1)?.masters;
  if (best)
    return {
      status: "ok",
      masters: best,
      reports,
      counters: {},
      seconds: timeout,
      timeLimit: timeout,
      cutShort: true,
      usedSeed: true,
    };
  return failure(`timed out: it was still running after ${timeout} s`, timeout);
}

function show(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 60, breakLength: Infinity });
}

export function thrownFailure(error: unknown, seconds: number): Failure {
  if (!(error instanceof Error)) return failure(`threw ${show(error)}`, seconds);
  // By name, since a plug-in may hold another copy of the class.
  if (error.name === "InputError") return { ...failure(error.message, seconds), refused: true };
  if (error.name === "CommandError") return { ...failure(error.message, seconds), stack: Object(error).lastOutput };
  if (/allocation failed/i.test(error.message)) return failure(`ran out of memory: ${error.message}`, seconds);
  const frames = error.stack?.split("\n").filter((line) => /^\s+at /.test(line) && !/\bnode:/.test(line));
  const place = frames?.map((line) => /([^/\\(\s]+:\d+):\d+\)?$/.exec(withoutLoadMark(line))?.[1]).find(Boolean);
  const reason = `threw ${error.name}: ${error.message}${place ? ` (${place})` : ""}`;
  return { ...failure(reason, seconds), stack: stackOf(error) };
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && value !== null && typeof (value as ArrayLike<unknown>).length === "number";
}

function areCounters(counters: unknown): counters is Counters {
  if (typeof counters !== "object" || counters === null || isList(counters)) return false;
  return Object.values(counters).every((value) => (isList(value) ? Array.from(value) : [value]).every(Number.isFinite));
}

/** Copies the answer, so that nothing the strategy does later can change it. */
function checkAnswer(result: unknown, { userCount, cloudCount }: Problem, seconds: number): Attempt {
  const { masters: clouds, counters = {} } = isList(result) ? { masters: result } : Object(result);
  if (!isList(clouds)) return failure(`returned ${show(result)}, not an array with a cloud for each user`, seconds);
  if (clouds.length !== userCount) return failure(`returned ${clouds.length} masters for ${userCount} users`, seconds);
  const masters = new Uint8Array(userCount);
  for (let user = 0; user < userCount; user++) {
    const cloud = clouds[user] as number;
    if (!Number.isInteger(cloud) || cloud < 0 || cloud >= cloudCount) {
      return failure(`put user ${user} on ${show(cloud)}, but the clouds are 0 to ${cloudCount - 1}`, seconds);
    }
    masters[user] = cloud;
  }
  if (!areCounters(counters)) {
    return failure(`returned the counters ${show(counters)}: each must be a finite number or a list of them`, seconds);
  }
  const copies = Object.entries(counters).map(([name, value]) => [name, isList(value) ? Array.from(value) : value]);
  return { status: "ok", masters, counters: Object.fromEntries(copies), seconds };
}

/** Never throws. It cannot stop a strategy either: that takes a thread or a process around it. */
export async function callStrategy(strategy: Strategy, problem: Problem, call: Call): Promise<Attempt> {
  if (!call.probes?.profile) return timeStrategy(strategy, problem, call);
  const stopProfile = (await import("./inspector.js")).startProfile();
  let profile: string | undefined;
  const attempt = await timeStrategy(strategy, problem, call, () => {
    profile = stopProfile();
  });
  return attempt.status === "ok" ? { ...attempt, profile } : attempt;
}

async function timeStrategy(strategy: Strategy, problem: Problem, call: Call, onEnd?: () => void): Promise<Attempt> {
  const random = createRandom("run", call.seed);
  let reported = 0;
  let readDeadline = false;
  const reports = new Reports();
  let discounted = 0;
  const discount = (seconds: number): void => {
    discounted += seconds;
  };
  const clock = startClock(call.timeout);
  // Passing a report on takes a message in a thread and a file in a process, so neither counts as the strategy's time.
  let handingOver = 0;
  const handOver = (pass: () => void): void => {
    const before = clock.seconds();
    pass();
    handingOver += clock.seconds() - before;
  };
  const { timeout: limit = Infinity } = call;
  // Only one that heeds its deadline gets the grace, which is for stopping and not for working.
  const isLate = (seconds: number): boolean => seconds > limit + (readDeadline ? graceAfter(limit) : 0);
  try {
    // biome-ignore lint/suspicious/noDebugger: --inspect pauses here. Step into place(), or resume to your breakpoints.
    if (call.probes?.inspect !== undefined) debugger;
    const result = await strategy.place({
      ...{ [TIME_LIMIT]: call.timeout, [DISCOUNT]: discount },
      problem,
      random,
      options: { ...call.options } as never,
      get deadline(): number {
        readDeadline = true;
        return clock.deadline;
      },
      cores: call.cores ?? (() => 1),
      bestSoFar(masters: ArrayLike<number>): void {
        if (call.timeout === undefined || clock.seconds() > limit) return;
        // An external program goes on working meanwhile.
        const seconds = clock.seconds() - (discounted > 0 ? discounted : handingOver);
        const checked = checkAnswer(masters, problem, 0);
        if (checked.status === "failed") throw new TypeError(`for bestSoFar() it ${checked.reason}`);
        const report = { masters: checked.masters, seconds, slot: slotAt(seconds, call.probes?.budget) };
        reports.add(report);
        handOver(() => call.onBest?.(report));
      },
      progress(share: number): void {
        if (!(share >= reported + PROGRESS_STEP)) return;
        reported = share;
        handOver(() => call.onProgress?.(Math.min(share, 1)));
      },
    });
    const seconds = clock.seconds();
    const marks = readDeadline ? { ...clock.marks(), readDeadline } : {};
    onEnd?.();
    if (isLate(seconds)) return timedOut(call.timeout as number, reports.list());
    const attempt = checkAnswer(result, problem, Object(result)[COMMAND_SECONDS] ?? seconds - handingOver);
    // Counting the draws would slow every strategy's hot loop.
    const usedSeed = random() !== createRandom("run", call.seed)();
    const stopped = Object(result).cutShort === true &&
      call.timeout !== undefined && { timeLimit: call.timeout, cutShort: true };
    const observed = {
      ...(call.probes?.budget && { reports: reports.list() }),
      ...(call.probes?.profile && { external: COMMAND_SECONDS in Object(result) }),
    };
    return attempt.status === "ok" ? { ...attempt, ...marks, ...stopped, ...observed, usedSeed } : attempt;
  } catch (error) {
    const seconds = clock.seconds();
    onEnd?.();
    // A program that is killed at the limit shows as an error here.
    if (isLate(seconds) && reports.list().length > 0) return timedOut(call.timeout as number, reports.list());
    return thrownFailure(error, seconds);
  }
}
