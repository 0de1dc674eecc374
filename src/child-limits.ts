// No wait for a child is endless. A strategy has the time that the user gives it, and every other wait has a limit here.

/** In seconds, each far beyond what a busy machine needs. */
export const PATIENCE = {
  /** For a process to end once it has been killed. */
  ending: 10,
  /** For a small program of this machine, such as taskkill. */
  query: 20,
  /** For the next sign of life from a child that does real work, or that asks another machine. */
  work: 600,
} as const;

/** The options under which `spawnSync` and `execFile` give up on a program, even one that ignores a polite signal. */
export function endingWithin(seconds: number): { timeout: number; killSignal: "SIGKILL"; windowsHide: true } {
  return { timeout: 1000 * seconds, killSignal: "SIGKILL", windowsHide: true };
}

export const TOO_LATE: unique symbol = Symbol("too late");

/** What the promise gives, or TOO_LATE. */
export async function within<Value>(seconds: number, promise: Promise<Value>): Promise<Value | typeof TOO_LATE> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<typeof TOO_LATE>((resolve) => {
    // Timers fire before input is read, so what came while this thread was busy gets one more turn.
    timer = setTimeout(() => setImmediate(resolve, TOO_LATE), 1000 * seconds);
  });
  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
}
