import { type Command, Option } from "commander";
import { benchAnswer } from "../commands/bench/answer.js";
import { bench } from "../commands/bench/bench.js";
import { DEFAULT_TOLERANCES } from "../commands/bench/regression.js";
import { plainLine } from "../report/text.js";
import { addSeveralDatasetsOptions, type SeveralDatasetsFlags } from "./flags/several-datasets.js";
import {
  addRunOptions,
  addStrategiesOption,
  printJson,
  problemFrom,
  type RunFlags,
  withExecution,
} from "./flags/shared.js";
import { addStyleOption, type StyleFlags, styleFromOptions } from "./flags/style.js";
import { parseCount, parseInteger, parseNumber } from "./flags/values.js";
import { printAnswer } from "./terminal/print-answer.js";

interface BenchFlags extends RunFlags, StyleFlags {
  readonly strategies: string[];
  readonly repeats?: number;
  readonly warmup?: number;
  readonly processes?: number;
  readonly sizes?: number[];
  readonly save?: string;
  readonly compare?: string;
  readonly timeTolerance: number;
  readonly costTolerance: number;
  readonly out?: string;
}

/** Every command takes these, so a script may pass them. Timing never shares the machine, nor uses stored runs. */
const WITHOUT_EFFECT = ["--jobs", "--store", "--no-cache", "--reuse"];

export function define(command: Command): void {
  const sizes = new Option("--sizes <users>", "sweep twitter-like graphs of these sizes, such as 5000,20000,80000")
    .argParser((text) => text.split(",").map(parseCount))
    .conflicts(["dataset", "existing"]);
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
  addRunOptions(addSeveralDatasetsOptions(addStyleOption(command), ["twitter-like"], "twitter-like"));
  for (const option of command.options) if (WITHOUT_EFFECT.includes(option.long ?? "")) option.hideHelp();

  command.action(async (flags: BenchFlags & SeveralDatasetsFlags) => {
    const { strategies, repeats, warmup, processes, save, compare } = flags;
    const sources = flags.sizes?.map((users) => `twitter-like:users=${users}`) ?? flags.dataset;
    const out = flags.out ?? (sources.length > 1 || flags.style ? "out/bench" : undefined);
    const tolerances = { time: flags.timeTolerance, cost: flags.costTolerance };
    const problems = { ...problemFrom({ ...flags, dataset: undefined }), datasets: sources };
    const benchmark = await withExecution({ ...flags, cache: false }, (execution) =>
      bench({
        ...problems,
        ...execution,
        ...styleFromOptions(flags),
        strategies,
        repeats,
        warmup,
        processes,
        save,
        compare,
        tolerances,
        out,
      }),
    );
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
