// For commands that read a store: they take the flags that made it, so that those can be pasted.
import type { Command } from "commander";
import { SETTING_NAMES, spelled } from "../../model/settings/setting-table.js";
import { list } from "../../report/text.js";
import { takeSeveralDatasets, takeSeveralHomes, takeSeveralInstances } from "./several-datasets.js";
import { addInstanceOptions, addStrategiesOption, hideFlags } from "./shared.js";
import { parsePositive } from "./values.js";

/** Each record says for itself what these said. */
const RECORDED = [...SETTING_NAMES, "seed", "strategies", "repeats", "bound", "boundEffort", "sweep"];

const flagOf = (name: string): string => `--${spelled(name)}`;

/** `described` says what is taken without --dataset. `alsoRecorded` names further flags that change nothing. */
export function addStoredDataOptions(
  command: Command,
  described: string,
  alsoRecorded: readonly string[] = [],
): Command {
  takeSeveralHomes(takeSeveralDatasets(takeSeveralInstances(addInstanceOptions(command)), [], described));
  addStrategiesOption(command)
    .option("--repeats <n>")
    .option("--bound")
    .option("--bound-effort <level>")
    .option("--sweep <name=values>", "", (text, earlier: string[] = []) => [...earlier, text])
    .option("--budget <seconds>", "the budget of its runs, if they had one", (text) =>
      text.split(",").map(parsePositive),
    );
  hideFlags(command, ...[...RECORDED, ...alsoRecorded].map(flagOf));
  return command;
}

export function warnOfRecordedFlags(command: Command, alsoRecorded: readonly string[] = []): void {
  const given = [...RECORDED, ...alsoRecorded].filter((name) => command.getOptionValueSource(name) === "cli");
  if (given.length === 0) return;
  const [flags, verb] = [list(given.map(flagOf)), given.length > 1 ? "choose" : "chooses"];
  console.error(`warning: ${flags} ${verb} nothing here. Every stored run is taken, with its own settings.`);
}
