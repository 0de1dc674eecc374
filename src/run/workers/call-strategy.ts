// The one place where a strategy is called on one problem, and timed.

import { createRandom } from "../../model/numbers/random.js";
import type { Problem } from "../../model/problem.js";
import type { CostMode } from "../../model/replay/period-costs.js";
import { type BuiltInCaller, CALL_BUILT_IN } from "../../strategy/built-in.js";
import type { StrategyContext } from "../../strategy/contract.js";
import type { DeadlineMarks } from "../../strategy/deadline.js";
import { DISCOUNT, graceAfter, REFUSAL, startClock, TIME_LIMIT } from "../../strategy/deadline.js";
import type { AnyStrategy } from "../../strategy/define.js";
import type { Options } from "../loading/strategy-spec.js";
import type { RunInputs } from "../store/record.js";
import { callBuiltIn } from "./call-built-in.js";
import { type CheckedAnswer, checkAnswer, show } from "./check-answer.js";
import { placeWith } from "./place-with.js";
import { type Report, Reports, slotAt } from "./reports.js";
import { framesOf, stackOf } from "./stack.js";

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
  /** Gives the strategy the users in an order that the seed draws. */
  readonly renumber?: boolean;
  readonly profile?: boolean;
  /** The port on which a plug-in waits for a debugger. */
  readonly inspect?: number;
}

/** What only an online strategy is affected by. */
export interface OnlineTerms {
  /** On equal terms, a move that would miss the requirement is refused. */
  readonly fair?: boolean;
  readonly costs?: CostMode;
}

export interface Call extends OnlineTerms {
  readonly probes?: Probes;
  readonly options: Options;
  readonly seed: number;
  readonly timeout?: number;
  onProgress?(share: number): void;
  /** Under a time limit, it is given each placement that the strategy reports in time. */
  onBest?(report: Report): void;
  /** In a history, a period opens, and with it a new time limit. */
  onOpening?(): void;
  cores?(): number;
}

/** What is known of a run from the process that it had. */
interface InProcess {
  /** How often that process had run the strategy before. */
  readonly earlierCalls?: number;
  /** How long the run waited for it, and for the plug-in to load. */
  readonly waitedSeconds?: number;
}

export interface Answer extends CheckedAnswer, DeadlineMarks, InProcess {
  readonly status: "ok";
  /** The answer to a history, in place of masters. */
  readonly moves?: Int32Array;
  /** Then, the periods that it ended near or past its deadline, counted from 0. */
  readonly cutShortIn?: readonly number[];
  /** The random number that it would have drawn next. Two runs that went alike have the same. */
  readonly nextRandom?: number;
  /** False where it drew no random number. */
  readonly usedSeed?: boolean;
  readonly seconds: number;
  readonly readDeadline?: boolean;
  /** True where it was to be warmed up, and could not be or did not declare `stateless`. */
  readonly cold?: boolean;
  readonly inputs?: RunInputs;
  readonly reports?: readonly Report[];
  /** The text of a .cpuprofile file. */
  readonly profile?: string;
  /** True where another program did the work. */
  readonly external?: boolean;
}

export interface Failure extends InProcess {
  readonly status: "failed";
  readonly reason: string;
  readonly seconds: number;
  /** True where the strategy threw an InputError: it declines the problem, and nothing is broken. */
  readonly refused?: boolean;
  readonly timedOut?: boolean;
  /** In a history: the period in which it failed, counted from 0, and its moves until then, where those are known. */
  readonly period?: number;
  readonly moves?: Int32Array;
  readonly stack?: string;
}

export type Attempt = Answer | Failure;

/** A run that the clock ended cannot be repeated. It also ends its process, so nothing of it reaches another. */
export const isRepeatable = (attempt: Attempt): boolean =>
  attempt.status === "ok" ? !attempt.cutShort : !attempt.timedOut;

const LONGEST_REASON = 2000;
const PROGRESS_STEP = 0.01;
const NEEDS_INSTALL =
  "started a worker that imports cosplay-bench. Node loads a worker by itself, so it needs a local install: install the package into the plug-in's project";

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
      warnings: [],
      seconds: timeout,
      timeLimit: timeout,
      cutShort: true,
      usedSeed: true,
    };
  return { ...failure(`timed out: it was still running after ${timeout} s`, timeout), timedOut: true };
}

export function thrownFailure(error: unknown, seconds: number): Failure {
  if (!(error instanceof Error)) return failure(`threw ${show(error)}`, seconds);
  // By name, since a plug-in may hold another copy of the class.
  if (error.name === "InputError") return { ...failure(error.message, seconds), refused: true };
  if (error.name === "CommandError") return { ...failure(error.message, seconds), stack: Object(error).lastOutput };
  if (/allocation failed/i.test(error.message)) return failure(`ran out of memory: ${error.message}`, seconds);
  if (/Cannot find (package|module) 'cosplay-bench/.test(error.message)) return failure(NEEDS_INSTALL, seconds);
  const place = framesOf(error)
    .map((line) => /([^/\\(\s]+?:\d+)(:\d+)?\)?$/.exec(line)?.[1])
    .find(Boolean);
  const reason = `threw ${error.name}: ${error.message}${place ? ` (${place})` : ""}`;
  return { ...failure(reason, seconds), stack: stackOf(error) };
}

/** Never throws. It cannot stop a strategy either: that takes a thread or a process around it. */
export async function callStrategy(strategy: AnyStrategy, problem: Problem, call: Call): Promise<Attempt> {
  if (!call.probes?.profile) return timeStrategy(strategy, problem, call);
  const stopProfile = (await import("./inspector.js")).startProfile();
  let profile: string | undefined;
  const attempt = await timeStrategy(strategy, problem, call, () => {
    profile = stopProfile();
  });
  return attempt.status === "ok" ? { ...attempt, profile } : attempt;
}

async function timeStrategy(strategy: AnyStrategy, problem: Problem, call: Call, onEnd?: () => void): Promise<Attempt> {
  const random = createRandom("run", call.seed);
  let reported = 0;
  let readDeadline = false;
  const reports = new Reports();
  let discounted = 0;
  let external = false;
  const discount = (seconds: number, isForProgram: boolean = true): void => {
    discounted += seconds;
    external ||= isForProgram;
  };
  const clock = startClock(call.timeout);
  // Passing a report on takes a message in a thread and a file in a process, so neither counts as the strategy's time.
  const handOver = (pass: () => void): void => {
    const before = clock.seconds();
    pass();
    // An external program goes on working meanwhile.
    if (!external) discounted += clock.seconds() - before;
  };
  const { timeout: limit = Infinity } = call;
  // Only one that heeds its deadline gets the grace, which is for stopping and not for working.
  const isLate = (seconds: number): boolean => seconds > limit + (readDeadline ? graceAfter(limit) : 0);
  const builtIn: BuiltInCaller = (spec, posed) =>
    callBuiltIn(context, spec, posed, (seconds) => discount(seconds, false));
  const context: StrategyContext = {
    ...{ [TIME_LIMIT]: call.timeout, [DISCOUNT]: discount, [CALL_BUILT_IN]: builtIn },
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
      const seconds = clock.seconds() - discounted;
      const checked = checkAnswer(masters, problem);
      if (typeof checked === "string") throw new TypeError(`for bestSoFar() it ${checked}`);
      const report = { masters: checked.masters, seconds, slot: slotAt(seconds, call.probes?.budget) };
      reports.add(report);
      handOver(() => call.onBest?.(report));
    },
    progress(share: number): void {
      if (!(share >= reported + PROGRESS_STEP)) return;
      reported = share;
      handOver(() => call.onProgress?.(Math.min(share, 1)));
    },
  };
  try {
    // biome-ignore lint/suspicious/noDebugger: --inspect pauses here. Step into place(), or resume to your breakpoints.
    if (call.probes?.inspect !== undefined) debugger;
    const result = await placeWith(strategy, context, call.fair);
    const seconds = clock.seconds();
    const marks = readDeadline ? { ...clock.marks(), readDeadline } : {};
    onEnd?.();
    if (isLate(seconds)) return timedOut(call.timeout as number, reports.list());
    const own = Math.max(0, seconds - discounted);
    const checked = checkAnswer(result, problem);
    const refusal: unknown = Object(result)[REFUSAL];
    if (typeof checked === "string") return refusal ? thrownFailure(refusal, own) : failure(checked, own);
    // Counting the draws would slow every strategy's hot loop.
    const nextRandom = random();
    const usedSeed = nextRandom !== createRandom("run", call.seed)();
    const stopped = Object(result).cutShort === true &&
      call.timeout !== undefined && { timeLimit: call.timeout, cutShort: true };
    const observed = {
      ...(call.probes?.budget && { reports: reports.list() }),
      ...(call.probes?.profile && { external }),
    };
    return { status: "ok", ...checked, seconds: own, ...marks, ...stopped, ...observed, usedSeed, nextRandom };
  } catch (error) {
    const seconds = clock.seconds();
    onEnd?.();
    // A program that is killed at the limit shows as an error here.
    if (isLate(seconds) && reports.list().length > 0) return timedOut(call.timeout as number, reports.list());
    return thrownFailure(error, seconds);
  }
}
