// The flags that commands share, and what they turn into.

import { type Command, InvalidArgumentError, Option } from "commander";
import {
  choicesIn,
  declarationOf,
  helpOf,
  SETTING_NAMES,
  type SettingName,
  spelled,
} from "../../model/setting-table.js";
import type { Choices } from "../../model/settings.js";
import { DEFAULT_STRATEGIES } from "../../run/loading/baselines.js";
import type { ProblemOptions } from "../../run/problem-options.js";
import type { RunRecord } from "../../run/store/record.js";
import { BOUND_EFFORTS } from "../../run/store/record.js";
import { DEFAULT_STORE } from "../../run/store/store.js";
import { ProgressDisplay } from "../terminal/progress.js";
import { addDatasetOptions, type DatasetFlags, loadOptionsFrom, READS_GROUP } from "./dataset.js";
import { parseCount, parseInteger, parsePositive, parseStrategies } from "./values.js";

export { type RunFlags, withExecution } from "./execution.js";

export type ProblemFlags = DatasetFlags & Choices & { readonly existing?: string; readonly seed: number };

export function settingOption(name: SettingName): Option {
  const { kind, placeholder, group } = declarationOf(name);
  const option = new Option(`--${spelled(name)}${kind.parse ? ` <${placeholder}>` : ""}`, helpOf(name));
  if (group === "reads") option.helpGroup(READS_GROUP);
  if (kind.choices) return option.choices(kind.choices);
  if (kind.parse === undefined) return option;
  return option.argParser((text) => {
    const value = kind.parse?.(text);
    if (value !== undefined) return value;
    throw new InvalidArgumentError(`Give ${kind.expected}.`);
  });
}

export function addProblemOptions(command: Command): Command {
  addDatasetOptions(command).option(
    "--existing <file>",
    "today's placement, to start from and to compare with (default: greedy's)",
  );
  for (const name of SETTING_NAMES) command.addOption(settingOption(name));
  return command.option("--seed <S>", "the first seed", parseInteger, 1);
}

export function addStrategiesOption(command: Command, defaults: readonly string[] = DEFAULT_STRATEGIES): Command {
  return command.addOption(
    new Option("--strategies <list>", "names, files or all, with options as in spar:balance=difference,./mine.ts")
      .argParser((text, earlier: string[]) => [...(earlier === defaults ? [] : earlier), ...parseStrategies(text)])
      .default(defaults, defaults.join(",")),
  );
}

export function addRunOptions(command: Command): Command {
  if (["bound", "run"].includes(command.name()) || command.options.some(({ long }) => long === "--bound")) {
    const effort = new Option("--bound-effort <level>", "thorough tightens a bound by branching (default: standard)");
    command.addOption(effort.choices(BOUND_EFFORTS));
  }
  return command
    .option("--details", "print every column, table and note")
    .option("--json", "print JSON instead of tables")
    .option("--jobs <N>", "how many runs go on at once (default: the number of cores)", parseCount)
    .option("--timeout <seconds>", "stop a run after this long (default: never)", parsePositive)
    .option("--max-memory <MB>", "stop a plug-in past this size (default: 75% of the machine's)", parsePositive)
    .option("--store <folder>", `where runs are kept and found again (default: ${DEFAULT_STORE})`)
    .option("--no-cache", "run everything again, and replace what is stored")
    .addOption(
      new Option("--reuse", "use a plug-in's stored runs while its code and listed inputs are unchanged").conflicts(
        "cache",
      ),
    )
    .option("--quiet", "print no progress");
}

/** The flags as the library takes them. */
export function problemFrom(flags: ProblemFlags): ProblemOptions & { readonly seed: number } {
  const { dataset, existing, seed } = flags;
  return { dataset, existing, seed, reading: loadOptionsFrom(flags), settings: choicesIn(flags) };
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}

/** Says once on standard error why each strategy failed, and sets the exit status to 1 if any did. */
export function reportFailures(records: readonly RunRecord[]): void {
  const lines = records.flatMap((run) => (run.status === "failed" ? [`${run.strategy.label}: ${run.reason}`] : []));
  const display = new ProgressDisplay();
  for (const line of new Set(lines)) display.say(`failed: ${line}`);
  if (lines.length > 0) process.exitCode = 1;
}
