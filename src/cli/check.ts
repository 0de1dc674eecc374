import type { Command } from "commander";
import { checkAnswer, isFault } from "../commands/check/answer.js";
import { type CheckOptions, check } from "../commands/check/check.js";
import { spelled } from "../model/settings/setting-table.js";
import { plainLine } from "../report/text.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { addHistoryOptions } from "./flags/history.js";
import { type SeveralOf, withSeveral } from "./flags/several-datasets.js";
import { addRunOptions, hideFlags } from "./flags/shared.js";
import { addStoredDataOptions, warnOfRecordedFlags } from "./flags/stored-data.js";
import { printAnswer, printJson } from "./terminal/print-answer.js";

const EXIT_STATUS = { holds: 0, fails: 1, malformed: 2 } as const;
/** A timeline's flags can be pasted, though each replay says for itself what these said. */
const OF_REPLAYS = ["history", "historySeed", "forget", "costs", "periodic", "storagePrice", "trafficPrice"];

export function define(command: Command): void {
  command.argument("<folder>", "a submission, with files such as yelp-us/even.txt, or a store of runs");
  addRunOptions(command).option("--costs <kind>").option("--periodic");
  command.option("--storage-price <dollars>").option("--traffic-price <dollars>");
  addHistoryOptions(addStoredDataOptions(command, "for a store, the standard networks that its runs name"));
  hideFlags(command, ...OF_REPLAYS.map((name) => `--${spelled(name)}`));
  // Nothing that is stored is trusted, and no strategy runs.
  hideFlags(command, "--store", "--no-cache", "--reuse", "--timeout", "--max-memory");

  command.action(async (folder: string, flags: SeveralOf<FlagsOf<CheckOptions>>) => {
    warnOfRecordedFlags(command, OF_REPLAYS);
    const given = { ...withSeveral(flags), store: undefined, cache: false };
    const result = await withExecution(given, (options) => check(folder, options));
    if (flags.json) printJson(result);
    else printAnswer(checkAnswer(result), flags);
    for (const { status, file, reason = "" } of result.findings.filter(isFault)) {
      console.error(plainLine(`${status}: ${reason.startsWith(file) ? reason : `${file}: ${reason}`}`));
    }
    process.exitCode = EXIT_STATUS[result.verdict];
  });
}
