import { createInterface } from "node:readline";
import type { Command } from "commander";
import { parseTrial, refusedTrial, type TrialResult } from "../commands/trials/trial.js";
import { type Trials, type TrialsOptions, trials } from "../commands/trials/trials.js";
import { DEFAULT_DATASET } from "../data/datasets/load.js";
import { InputError } from "../errors.js";
import { addRenumberOption, type FlagsOf, withExecution } from "./flags/execution.js";
import {
  type SeveralOf,
  takeSeveralDatasets,
  takeSeveralHomes,
  takeSeveralInstances,
  withSeveral,
} from "./flags/several-datasets.js";
import { addInstanceOptions, addRunOptions, hideFlags } from "./flags/shared.js";

function answer(series: Trials, line: string): Promise<TrialResult> | TrialResult {
  try {
    return series.run(parseTrial(line));
  } catch (error) {
    if (error instanceof InputError) return refusedTrial(error.message);
    throw error;
  }
}

async function serve(series: Trials): Promise<void> {
  if (process.stdin.isTTY) console.error('Type a trial on each line, such as {"options": {}, "seed": 1}.');
  for await (const text of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    // This also takes off the mark that PowerShell puts before the first line.
    const line = text.trim();
    if (line === "") continue;
    const result = JSON.stringify(await answer(series, line));
    // An error here means that the tuner has gone.
    if (await new Promise((done) => process.stdout.write(`${result}\n`, done))) return;
  }
}

export function define(command: Command): void {
  command.argument("<strategy>", "a .ts, .js or .mjs file or a built-in name, with any :option=value");
  takeSeveralHomes(
    takeSeveralDatasets(takeSeveralInstances(addInstanceOptions(command)), [DEFAULT_DATASET], DEFAULT_DATASET),
  );
  addRunOptions(addRenumberOption(command));
  // It always prints JSON, and stores nothing.
  hideFlags(command, "--json", "--details", "--store", "--no-cache", "--reuse");
  command.action(async (strategy: string, flags: SeveralOf<FlagsOf<TrialsOptions>>) => {
    await withExecution({ ...withSeveral(flags), store: undefined, cache: false }, async (options) => {
      const series = await trials(strategy, { ...options, onProgress: undefined } as TrialsOptions);
      await serve(series).finally(() => series.close());
    });
  });
}
