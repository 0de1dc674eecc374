// V8 lets garbage grow to several times what is in use, which a process that ended after one run never lived to do.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** A collection takes about as long as a short run, so it waits for this much. */
const GROWTH_BYTES = 6 * 2 ** 20;

function bytesInUse(): number {
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Gives a function to call between runs, when no strategy is being timed. */
export function garbageCollector(): () => void {
  // Only this one context gets the function, and the plug-in's globals stay as they are.
  setFlagsFromString("--expose-gc");
  const collect: () => void = runInNewContext("gc");
  setFlagsFromString("--no-expose-gc");
  let afterLast = 0;
  return () => {
    if (bytesInUse() < afterLast + GROWTH_BYTES) return;
    collect();
    afterLast = bytesInUse();
  };
}
