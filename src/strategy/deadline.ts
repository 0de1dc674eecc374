/** How a time limit may have shaped a result. */
export interface DeadlineMarks {
  /** The limit in seconds, where there was one and the solver looked at its deadline. */
  readonly timeLimit?: number;
  /** True where it stopped at the deadline, with its best so far. */
  readonly cutShort?: boolean;
}

export interface Clock {
  /** On the clock of `performance.now()`. */
  readonly deadline: number;
  seconds(): number;
  /** What to record for a solver that has just returned and knew its deadline. */
  marks(): DeadlineMarks;
}

// Between a run and an external command, outside the public contract. Registered, since a plug-in may hold another
// copy of this module.
/** On a strategy's context: its time limit in seconds. */
export const TIME_LIMIT = Symbol.for("cosplay-bench.timeLimit");
/** On a strategy's context: takes seconds of the harness's own work, such as writing a program's files, off the strategy's clock. */
export const DISCOUNT = Symbol.for("cosplay-bench.discount");
/** On a program's result: why its file is no placement. That fails the run, unless the wrapper has made one of it. */
export const REFUSAL = Symbol.for("cosplay-bench.refusal");

/** A solver that returns this near its deadline is taken to have stopped because of it. */
const NEAR_DEADLINE = 0.9;
/** A run that took less than this share of its limit is taken not to have hurried. */
const UNHURRIED = 0.25;
const LONGEST_TIMER = 2 ** 31 - 1;

/** The seconds after its deadline in which a solver that heeds it may still finish and return. */
export function graceAfter(timeout: number): number {
  return Math.min(0.2 * timeout, 2 + 0.02 * timeout);
}

export function startClock(timeout: number = Infinity): Clock {
  const started = performance.now();
  const seconds = (): number => (performance.now() - started) / 1000;
  return {
    deadline: started + timeout * 1000,
    seconds,
    marks: () => ({
      ...(timeout < Infinity && { timeLimit: timeout }),
      ...(seconds() >= NEAR_DEADLINE * timeout && { cutShort: true }),
    }),
  };
}

/** Whether running again under this time limit would give the same result. */
export function holdsUnder(result: DeadlineMarks & { seconds: number }, timeout?: number): boolean {
  if (result.cutShort || result.seconds > (timeout ?? Infinity)) return false;
  if (result.timeLimit === undefined || result.timeLimit === timeout) return true;
  return result.seconds < UNHURRIED * result.timeLimit;
}

/** Calls `stop` once the limit and its grace have passed, and a moment more for an answer already on its way. */
export function afterTimeout(
  timeout: number | undefined,
  stop: (timeout: number) => void,
): ReturnType<typeof setTimeout> | undefined {
  if (timeout === undefined) return undefined;
  return setTimeout(stop, Math.min((timeout + graceAfter(timeout)) * 1000 + 250, LONGEST_TIMER), timeout);
}
