import { join } from "node:path";
import { type Command, Option } from "commander";
import { type TimelineOptions, timeline } from "../commands/timeline/timeline.js";
import { TIMELINE_FLAGS } from "../commands/timeline/timeline-flags.js";
import { plainLine } from "../report/text.js";
import { resolveNamed } from "../run/all-strategies.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { addHistoryOptions } from "./flags/history.js";
import { addProblemOptions, addRunOptions, addStrategiesOption, hideFlags } from "./flags/shared.js";
import { addStyleOption } from "./flags/style.js";
import { optionFor, parseCount } from "./flags/values.js";
import { printJson } from "./terminal/print-answer.js";
import { printTimeline } from "./terminal/print-timeline.js";

export function define(command: Command): void {
  const flag = (name: keyof typeof TIMELINE_FLAGS): Option => optionFor(name, TIMELINE_FLAGS[name]);
  // The defaults give way, and a flag that would change the history is refused.
  const instance = new Option("--instance <name>", "a standard history, such as facebook-posts/churn").implies({
    dataset: undefined,
    costs: undefined,
  });
  addStrategiesOption(command, ["cosplay"])
    .addOption(instance)
    .option("--draw <N>", "play sibling N of that history: another seed, or a sample of a real network", parseCount)
    .option("--renumber", "shuffle users or clouds by each run's seed, as the leaderboard does")
    .addOption(flag("costs").default("both"))
    .addOption(flag("periodic"))
    .option("--repeats <n>", "run each strategy with n seeds, and give means with 95% intervals", parseCount)
    .addOption(flag("storagePrice"))
    .addOption(flag("trafficPrice"))
    .option("--out <folder>", "where the report goes", "out/timeline");
  addRunOptions(addHistoryOptions(addProblemOptions(addStyleOption(command))));
  hideFlags(command, "--charge-all", "--map-parts", "--repair", "--bill-from");

  command.action(async (flags: FlagsOf<TimelineOptions & { strategies: string[]; out: string }>) => {
    const strategies = await resolveNamed(flags.strategies, flags);
    const result = await withExecution({ ...flags, strategies }, timeline);
    if (flags.json) printJson(result);
    printTimeline(result, flags);
    if (!flags.quiet) console.error(`Report: ${plainLine(join(flags.out, "index.html"))}`);
  });
}
