import { type Command, Option } from "commander";
import { benchAnswer } from "../commands/bench/answer.js";
import { type BenchOptions, bench } from "../commands/bench/bench.js";
import { DEFAULT_TOLERANCES } from "../commands/bench/regression.js";
import { plainLine } from "../report/text.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { takeSeveralDatasets } from "./flags/several-datasets.js";
import { addInstanceOptions, addRunOptions, addStrategiesOption, hideFlags } from "./flags/shared.js";
import { addStyleOption } from "./flags/style.js";
import { parseCount, parseInteger, parseNumber } from "./flags/values.js";
import { printAnswer, printJson } from "./terminal/print-answer.js";

type Flags = FlagsOf<
  BenchOptions & { dataset?: string[]; sizes?: number[]; timeTolerance: number; costTolerance: number }
>;

export function define(command: Command): void {
  const sizes = new Option("--sizes <users>", "sweep twitter-like graphs of these sizes, such as 5000,20000,80000")
    .argParser((text) => text.split(",").map(parseCount))
    .conflicts(["dataset", "existing", "instance"]);
  addStrategiesOption(command)
    .option("--repeats <n>", "timed calls, each with its own seed (default: 5)", parseCount)
    .option("--warmup <n>", "calls before those (default: 1)", parseInteger)
    .option(
      "--processes <n>",
      "fresh processes that each make those calls (default: 8 to save or compare, else 1)",
      parseCount,
    )
    .addOption(sizes)
    .option("--save <file>", "write the results as JSON")
    .option("--compare <file>", "compare with saved results, and exit with status 1 on a regression")
    .option("--time-tolerance <share>", "by how much time may rise", parseNumber, DEFAULT_TOLERANCES.time)
    .option("--cost-tolerance <share>", "by how much cost may rise", parseNumber, DEFAULT_TOLERANCES.cost)
    .option("--out <folder>", "where to write a report (default: out/bench for a sweep or a --style, else none)");
  addRunOptions(takeSeveralDatasets(addInstanceOptions(addStyleOption(command)), ["twitter-like"], "twitter-like"));
  // Timing never shares the machine, nor uses stored runs.
  hideFlags(command, "--jobs", "--store", "--no-cache", "--reuse");

  command.action(async (flags: Flags) => {
    const datasets = flags.sizes?.map((users) => `twitter-like:users=${users}`) ?? flags.dataset;
    const out = flags.out ?? ((datasets?.length ?? 1) > 1 || flags.style ? "out/bench" : undefined);
    const tolerances = { time: flags.timeTolerance, cost: flags.costTolerance };
    const benchmark = await withExecution({ ...flags, datasets, tolerances, out, cache: false }, bench);
    if (flags.json) printJson(benchmark);
    else printAnswer(benchAnswer(benchmark), flags, benchmark.files?.[0]);

    const complaints = new Set([
      ...benchmark.measurements.flatMap((one) =>
        one.status === "failed" ? `failed: ${one.strategy}: ${one.reason}` : [],
      ),
      ...(benchmark.changes ?? []).flatMap(({ status, strategy, findings }) =>
        status === "regressed" ? `regressed: ${strategy}: ${findings.join(", ")}` : [],
      ),
    ]);
    for (const complaint of complaints) console.error(plainLine(complaint));
    if (complaints.size > 0) process.exitCode = 1;
  });
}
