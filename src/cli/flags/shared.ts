// The flags that commands share, and what they turn into.

import { type Command, Option } from "commander";
import { SETTING_NAMES, type SettingName, settingEntry } from "../../model/settings/setting-table.js";
import { helpOf, wordsFor } from "../../report/setting-words.js";
import { DEFAULT_STRATEGIES } from "../../run/loading/baselines.js";
import { BOUND_EFFORTS } from "../../run/store/record.js";
import { DEFAULT_STORE } from "../../run/store/store.js";
import { addDatasetOptions, READS_GROUP } from "./dataset.js";
import { optionFor, parseCount, parseInteger, parsePositive, parseStrategies } from "./values.js";

export function settingOption(name: SettingName): Option {
  const option = optionFor(name, { ...settingEntry(name), ...wordsFor(name), help: helpOf(name) });
  return settingEntry(name).group === "reads" ? option.helpGroup(READS_GROUP) : option;
}

export function addProblemOptions(command: Command): Command {
  addDatasetOptions(command).option(
    "--existing <file>",
    "today's placement, to start from and to compare with (default: greedy's)",
  );
  for (const name of SETTING_NAMES) command.addOption(settingOption(name));
  return command.option("--seed <S>", "the first seed", parseInteger, 1);
}

/** The problem's flags, and those that name a standard instance in their place. */
export function addInstanceOptions(command: Command): Command {
  const option = new Option(
    "--instance <name>",
    "a standard instance, such as yelp-us/even: its dataset, settings and terms",
  );
  // The default dataset gives way, and one that is given is refused.
  return addProblemOptions(command)
    .addOption(option.implies({ dataset: undefined }))
    .option("--draw <N>", "play sibling N of that instance: another seed, or a sample of a real network", parseCount);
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

/** Scripts may pass every shared flag to every command, so one that changes nothing here is accepted, but not shown. */
export function hideFlags(command: Command, ...flags: string[]): void {
  for (const option of command.options) if (flags.includes(option.long ?? "")) option.hideHelp();
}
