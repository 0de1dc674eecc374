import type { Command } from "commander";
import { HISTORY_FLAGS } from "../../data/history/history-flags.js";
import { optionFor } from "./values.js";

export function addHistoryOptions(command: Command): Command {
  for (const [name, entry] of Object.entries(HISTORY_FLAGS)) {
    const option = optionFor(name, entry);
    // A problem has a --period of its own, which is about reads and so means something else.
    const existing = command.options.find(({ long }) => long === option.long);
    if (existing) existing.description = option.description;
    else command.addOption(option);
    (existing ?? option).helpGroup("The history:");
  }
  return command;
}
