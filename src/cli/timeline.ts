import { type Command, Option } from "commander";
import { timelineAnswer } from "../commands/timeline/answer.js";
import { writeTimelineReport } from "../commands/timeline/report.js";
import { runLabel } from "../commands/timeline/tables.js";
import { type TimelineOptions, timeline } from "../commands/timeline/timeline.js";
import { plainLine } from "../report/text.js";
import { resolveNamed } from "../run/all-strategies.js";
import {
  addProblemOptions,
  addRunOptions,
  addStrategiesOption,
  type ProblemFlags,
  printJson,
  problemFrom,
  type RunFlags,
  withExecution,
} from "./flags/shared.js";
import { addStyleOption, type StyleFlags, styleFromOptions } from "./flags/style.js";
import { parseNumber } from "./flags/values.js";
import { printAnswer } from "./terminal/print-answer.js";

interface TimelineFlags extends RunFlags, StyleFlags {
  readonly strategies: string[];
  readonly costs: TimelineOptions["costs"];
  readonly storagePrice?: number;
  readonly trafficPrice?: number;
  readonly out: string;
}

/** Shared flags that mean nothing here. Scripts may pass them to every command, so they are accepted. */
const UNUSED_FLAGS = ["--charge-all", "--map-parts", "--repair", "--store", "--no-cache", "--reuse"];

export function define(command: Command): void {
  const costs = new Option("--costs <kind>", "which costs the strategies see").choices(["true", "estimated", "both"]);
  addStrategiesOption(command, ["cosplay"])
    .addOption(costs.default("both"))
    .option("--storage-price <dollars>", "of a gigabyte stored for a month (default: 0.125)", parseNumber)
    .option("--traffic-price <dollars>", "of a gigabyte sent between clouds (default: 0.12)", parseNumber)
    .option("--out <folder>", "where the report goes", "out/timeline");
  addRunOptions(addProblemOptions(addStyleOption(command)));
  for (const option of command.options) if (UNUSED_FLAGS.includes(option.long ?? "")) option.hideHelp();

  command.action(async (flags: TimelineFlags & ProblemFlags) => {
    if (flags.store !== undefined)
      console.error("warning: timeline keeps nothing in --store; its results go to --out.");
    const strategies = await resolveNamed(flags.strategies, flags);
    const { storagePrice, trafficPrice, costs } = flags;
    const result = await withExecution({ ...flags, store: undefined, cache: false }, (execution) =>
      timeline({ ...problemFrom(flags), ...execution, storagePrice, trafficPrice, strategies, costs }),
    );

    if (flags.json) printJson(result);
    else printAnswer(timelineAnswer(result), flags);
    for (const run of result.runs.filter(({ status }) => status === "failed")) {
      console.error(`failed: ${runLabel({ ...run, status: "ok" })}: ${plainLine(run.reason ?? "")}`);
      process.exitCode = 1;
    }
    const [page] = await writeTimelineReport(flags.out, result, styleFromOptions(flags));
    if (!flags.quiet) console.error(`Report: ${plainLine(page)}`);
  });
}
