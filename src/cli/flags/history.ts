import { type Command, Option } from "commander";
import { parseInteger } from "./values.js";

/** The flags of `HistoryOptions`, and the reading flag that only a history needs. */
export function addHistoryOptions(command: Command): Command {
  const options = [
    new Option("--history <kind>", "make up arrivals and departures, for any graph").choices(["synthetic"]),
    new Option("--history-seed <seed>", "the seed of a synthetic history (default: 1)").argParser(parseInteger),
    new Option("--forget <length>", "end a friendship this long after its last row in the log, such as 90d"),
    new Option("--edge-times <role=column,...>", "the columns that time the edges, such as since=created_at,until=4"),
    new Option("--period <length>", "the length of a billing period, such as week or 30d (default: calendar months)"),
  ];
  for (const option of options) {
    // A problem has a --period of its own, which is about reads and so means something else.
    const existing = command.options.find(({ long }) => long === option.long);
    if (existing) existing.description = option.description;
    else command.addOption(option);
    (existing ?? option).helpGroup("The history:");
  }
  return command;
}
