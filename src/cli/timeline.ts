import { join } from "node:path";
import { type Command, Option } from "commander";
import { timelineAnswer } from "../commands/timeline/answer.js";
import { runLabel } from "../commands/timeline/tables.js";
import { type TimelineOptions, timeline } from "../commands/timeline/timeline.js";
import { plainLine } from "../report/text.js";
import { resolveNamed } from "../run/all-strategies.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { addHistoryOptions } from "./flags/history.js";
import { addProblemOptions, addRunOptions, addStrategiesOption, hideFlags } from "./flags/shared.js";
import { addStyleOption } from "./flags/style.js";
import { parseCount, parseNumber } from "./flags/values.js";
import { printAnswer, printJson } from "./terminal/print-answer.js";

export function define(command: Command): void {
  const costs = new Option("--costs <kind>", "which costs the strategies see, where there is activity").choices([
    "true",
    "estimated",
    "both",
  ]);
  // The defaults give way, and a flag that would change the history is refused.
  const instance = new Option("--instance <name>", "a standard history, such as facebook-posts/churn").implies({
    dataset: undefined,
    costs: undefined,
  });
  addStrategiesOption(command, ["cosplay"])
    .addOption(instance)
    .option("--draw <N>", "play sibling N of that history: another seed, or a sample of a real network", parseCount)
    .option("--renumber", "shuffle users or clouds by each run's seed, as the leaderboard does")
    .addOption(costs.default("both"))
    .option("--periodic", "run spar and others that can follow events afresh at each opening instead")
    .option("--repeats <n>", "run each strategy with n seeds, and give means with 95% intervals", parseCount)
    .option("--storage-price <dollars>", "of a gigabyte stored for a month (default: 0.125)", parseNumber)
    .option("--traffic-price <dollars>", "of a gigabyte sent between clouds (default: 0.12)", parseNumber)
    .option("--out <folder>", "where the report goes", "out/timeline");
  addRunOptions(addHistoryOptions(addProblemOptions(addStyleOption(command))));
  hideFlags(command, "--charge-all", "--map-parts", "--repair", "--bill-from");

  command.action(async (flags: FlagsOf<TimelineOptions & { strategies: string[]; out: string }>) => {
    const strategies = await resolveNamed(flags.strategies, flags);
    const result = await withExecution({ ...flags, strategies }, timeline);
    if (flags.json) printJson(result);
    else printAnswer(timelineAnswer(result), flags);
    for (const run of result.runs.filter(({ status }) => status === "failed")) {
      console.error(`failed: ${runLabel({ ...run, status: "ok" })}: ${plainLine(run.reason ?? "")}`);
      process.exitCode = 1;
    }
    if (!flags.quiet) console.error(`Report: ${plainLine(join(flags.out, "index.html"))}`);
  });
}
