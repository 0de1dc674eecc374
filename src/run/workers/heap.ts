// Threads and processes get the same heap for new objects, so that a strategy's time does not depend on where it runs.

/** A run's arrays are freed only when this has filled with small objects. Node's own is four times as large. */
const SEMI_SPACE_MEGABYTES = 4;

/** V8 keeps three such spaces. */
export const THREAD_HEAP = { maxYoungGenerationSizeMb: 3 * SEMI_SPACE_MEGABYTES } as const;
export const PROCESS_HEAP = `--max-semi-space-size=${SEMI_SPACE_MEGABYTES}`;

let collect: ((options: { type: "minor" }) => void) | undefined;

/**
 * Frees the arrays of earlier runs, between two runs of one process. A full collection would also drop compiled code,
 * and the next run would be timed cold.
 */
export async function collectYoungGarbage(): Promise<void> {
  if (collect === undefined) {
    const [{ setFlagsFromString }, { runInNewContext }] = await Promise.all([import("node:v8"), import("node:vm")]);
    // Only this one context gets the function, and the plug-in's globals stay as they are.
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("gc");
    setFlagsFromString("--no-expose-gc");
  }
  collect?.({ type: "minor" });
}
