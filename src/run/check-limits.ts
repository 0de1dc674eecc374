import { InputError } from "../errors.js";
import type { ExecuteOptions } from "./execute-options.js";

const isPositive = (value: number): boolean => Number.isFinite(value) && value > 0;

/** Refuses limits under which nothing could run. A program may pass values that the command line would not. */
export function checkLimits({
  jobs,
  timeout,
  maxMemory,
}: Pick<ExecuteOptions, "jobs" | "timeout" | "maxMemory">): void {
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1))
    throw new InputError(`There cannot be ${jobs} jobs.`, { cure: "Give a whole number from 1." });
  if (timeout !== undefined && !isPositive(timeout))
    throw new InputError(`The time limit is ${timeout}.`, { cure: "Give a number of seconds above 0." });
  if (maxMemory !== undefined && !(maxMemory > 0))
    throw new InputError(`The memory limit is ${maxMemory}.`, { cure: "Give a number of megabytes above 0." });
}
