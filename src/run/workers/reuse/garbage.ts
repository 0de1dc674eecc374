// A run's arrays are freed only when V8 next looks at its young objects, which may be many runs later.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/**
 * Gives a function to call between runs, when no strategy is being timed. It collects only young objects: a full
 * collection would also drop compiled code, and the next run would be timed cold.
 */
export function garbageCollector(): () => void {
  // Only this one context gets the function, and the plug-in's globals stay as they are.
  setFlagsFromString("--expose-gc");
  const collect: (options: { type: "minor" }) => void = runInNewContext("gc");
  setFlagsFromString("--no-expose-gc");
  return () => collect({ type: "minor" });
}
