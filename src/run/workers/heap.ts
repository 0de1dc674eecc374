// Threads and processes get the same heap for new objects, so that a strategy's time does not depend on where it runs.

/** A run's arrays are freed only when this has filled with small objects. Node's own is four times as large. */
const SEMI_SPACE_MEGABYTES = 4;

/** V8 keeps three such spaces. */
export const THREAD_HEAP = { maxYoungGenerationSizeMb: 3 * SEMI_SPACE_MEGABYTES } as const;
export const PROCESS_HEAP = `--max-semi-space-size=${SEMI_SPACE_MEGABYTES}`;
