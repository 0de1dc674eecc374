// From the flags of a run to its options, its store and its progress bar.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { fileErrorCause } from "../../data/output/file-errors.js";
import type { ExecuteOptions, ProbeOptions } from "../../run/execute-options.js";
import type { FailedRun } from "../../run/store/record.js";
import { DEFAULT_STORE, makeStoreFolders } from "../../run/store/store.js";
import { ProgressDisplay } from "../terminal/progress.js";
import { parseInteger } from "./values.js";

const KEPT_OUTPUT = 20_000;

export type DebugFlags = Pick<ProbeOptions, "inspect" | "profile">;

export interface RunFlags {
  readonly details?: boolean;
  readonly json?: boolean;
  readonly jobs?: number;
  readonly timeout?: number;
  readonly maxMemory?: number;
  readonly boundEffort?: ExecuteOptions["boundEffort"];
  readonly store?: string;
  readonly cache: boolean;
  readonly reuse?: boolean;
  readonly quiet?: boolean;
}

/**
 * Nobody asked for the default store, so a folder that cannot hold it is no reason to stop. Without the cache none is
 * made, but one that is there gets the new results, or the next command would bring back its old ones.
 */
function defaultStore(cache: boolean, warn: (message: string) => void): string | undefined {
  const isNew = !existsSync(DEFAULT_STORE);
  if (isNew && !cache) return undefined;
  try {
    makeStoreFolders(DEFAULT_STORE);
    if (isNew) writeFileSync(join(DEFAULT_STORE, ".gitignore"), "*\n");
    return DEFAULT_STORE;
  } catch (error) {
    const place = isNew ? "the working folder" : DEFAULT_STORE;
    if (cache)
      warn(
        `Runs are not stored, since ${place} cannot be written: ${fileErrorCause(error)} Give --store another folder.`,
      );
    return undefined;
  }
}

export function addDebugOptions(command: Command): Command {
  return command
    .optionsGroup("Debugging:")
    .option(
      "--inspect [port]",
      "make each run of a plug-in wait for a debugger on 127.0.0.1 (default: 9229)",
      parseInteger,
    )
    .option("--profile <folder>", "write a CPU profile of each run's strategy");
}

/** Does the work with the execution options that the flags ask for, under a progress bar. */
export async function withExecution<T>(
  flags: RunFlags & DebugFlags,
  work: (options: ExecuteOptions) => Promise<T>,
): Promise<T> {
  const { jobs, timeout, maxMemory, boundEffort, cache, reuse, quiet } = flags;
  // The debugger's address comes with a plug-in's output.
  const display = new ProgressDisplay(quiet && flags.inspect === undefined);
  const shown = new Set<string>();
  let printed = "";
  const showStack = ({ strategy, seed, stack }: FailedRun): void => {
    // A program's traceback has been passed on already, with its other output.
    if (stack === undefined || shown.has(stack) || printed.includes(stack)) return;
    shown.add(stack);
    display.say(`${strategy.label}, seed ${seed}:\n${stack}`);
  };
  const warn = (message: string): void => display.say(`warning: ${message}`);
  const endings: (() => void)[] = [];
  try {
    return await work({
      jobs,
      timeout,
      maxMemory,
      boundEffort,
      cache,
      store: flags.store ?? defaultStore(cache, warn),
      warn,
      reuse,
      onReuse: (message, reused) => (reused || !quiet) && display.say(message),
      atEnd: (finish) => endings.push(finish),
      onProgress: (progress) => display.update(progress),
      onOutput: (text) => {
        if (!quiet) printed = (printed + text).slice(-KEPT_OUTPUT);
        display.relay(text);
      },
      onFailure: showStack,
    });
  } finally {
    display.stop();
    for (const finish of endings) finish();
  }
}
