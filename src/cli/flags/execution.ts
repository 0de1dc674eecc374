// From the flags of a run to its options, its store and its progress bar.

import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { fileErrorCause } from "../../data/output/file-errors.js";
import type { LoadOptions } from "../../data/reading/read-options.js";
import type { StyleOptions } from "../../report/page/style.js";
import type { ExecuteOptions, ProbeOptions } from "../../run/execute-options.js";
import type { FailedRun } from "../../run/store/record.js";
import { DEFAULT_STORE, makeStoreFolders } from "../../run/store/store.js";
import type { AnswerFlags } from "../terminal/print-answer.js";
import { ProgressDisplay } from "../terminal/progress.js";
import { type DatasetFlags, loadOptionsFrom } from "./dataset.js";
import { styleFromOptions } from "./style.js";
import { parseInteger } from "./values.js";

const KEPT_OUTPUT = 20_000;

/** The flags of a command whose function in the library takes these options. A flag has the name of its option. */
export type FlagsOf<Options> = Options &
  Omit<DatasetFlags, "dataset"> &
  ExecuteOptions &
  ProbeOptions &
  Pick<StyleOptions, "style"> &
  AnswerFlags;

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

export function addRenumberOption(command: Command): Command {
  return command.option("--renumber", "shuffle the users by each run's seed, as the leaderboard does");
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

/** Hands the flags to the library, with what a terminal adds: a store, a progress bar and a place for warnings. */
export async function withExecution<Flags extends FlagsOf<object>, Result>(
  flags: Flags,
  work: (options: Flags & { readonly reading: LoadOptions }) => Promise<Result>,
): Promise<Result> {
  const { cache = true, quiet } = flags;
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
    const terminal: ExecuteOptions = {
      store: flags.store ?? defaultStore(cache, warn),
      warn,
      onReuse: (message, reused) => (reused || !quiet) && display.say(message),
      onHint: (message) => quiet || display.say(message),
      atEnd: (finish) => endings.push(finish),
      onProgress: (progress) => display.update(progress),
      onOutput: (text) => {
        if (!quiet) printed = (printed + text).slice(-KEPT_OUTPUT);
        display.relay(text);
      },
      onFailure: showStack,
    };
    return await work({ ...flags, ...styleFromOptions(flags), reading: loadOptionsFrom(flags), ...terminal });
  } finally {
    display.stop();
    for (const finish of endings) finish();
  }
}
