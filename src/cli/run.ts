import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { boundAnswer } from "../commands/bound/answer.js";
import type { ExperimentOptions, ExperimentResult } from "../commands/experiment/experiment.js";
import { createOutputFolder } from "../data/output/output-file.js";
import { InputError } from "../errors.js";
import { version } from "../package-info.js";
import { type Tuning, tuningAnswer, writeTuningReport } from "../report/tuning/tuning.js";
import { boundResult, runResult, todayIn } from "../run/results.js";
import type { Shard } from "../run/shard.js";
import type { SlurmOptions } from "../run/slurm/commands.js";
import { parseSweep } from "../run/sweep.js";
import { addMirrorOption } from "./flags/dataset.js";
import { addDebugOptions, type FlagsOf, withExecution } from "./flags/execution.js";
import { addPresentationOptions, type PresentationFlags, presentationFrom } from "./flags/presentation.js";
import { addRunOptions, settingOption } from "./flags/shared.js";
import { addStyleOption, styleFromOptions } from "./flags/style.js";
import { parseCount, parsePositive } from "./flags/values.js";
import { type AnswerFlags, printAnswer, printJson, reportFailures } from "./terminal/print-answer.js";

/** The options of sbatch that have a flag of the same name here, with the name of their value. */
const RESOURCES = {
  partition: "name",
  account: "name",
  qos: "name",
  time: "limit",
  mem: "size",
  "cpus-per-task": "N",
  constraint: "features",
} as const;

interface ExperimentFlags extends FlagsOf<Omit<ExperimentOptions, "slurm">>, PresentationFlags {
  readonly out?: string;
  readonly slurm?: boolean;
  readonly sbatch?: string[];
  readonly tasks?: number;
  readonly maxParallel?: number;
  readonly settle?: number;
}

function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give i/n with i from 1 to n, such as 2/8.");
}

function collectSbatch(text: string, earlier: string[] = []): string[] {
  if (text.startsWith("-")) return [...earlier, text];
  throw new InvalidArgumentError("Give one option with its value, such as --sbatch=--mail-type=END.");
}

function slurmOptions(command: Command, flags: ExperimentFlags): SlurmOptions | undefined {
  const resources = command.options.flatMap((option) => {
    const value = command.getOptionValue(option.attributeName());
    return option.name() in RESOURCES && value !== undefined ? [`--${option.name()}=${value}`] : [];
  });
  const { tasks, maxParallel, settle, quiet } = flags;
  const sbatch = [...resources, ...(flags.sbatch ?? [])];
  if (flags.slurm) return { sbatch, tasks, maxParallel, settle, onNotice: quiet ? undefined : console.error };
  if (sbatch.length === 0 && (tasks ?? maxParallel ?? settle) === undefined) return undefined;
  throw new InputError("Options for Slurm are given, but the runs would happen here.", { cure: "Add --slurm." });
}

const tuningOf = (result: ExperimentResult): Tuning => ({
  ...result,
  sweep: result.sweepText === undefined ? undefined : parseSweep(result.sweepText),
});

function print(result: ExperimentResult, flags: AnswerFlags): void {
  const { title, runs, bounds, sweeps, budgets, overviews, ablations, explanations, timelines } = result;
  if (flags.json) {
    printJson({
      version,
      title,
      runs: runs.map((run) => ({
        ...runResult(run),
        dataset: run.dataset,
        settings: run.settings,
        existing: todayIn([run]),
      })),
      bounds: bounds.map((bound) => ({ ...boundResult(bound), dataset: bound.dataset, settings: bound.settings })),
      sweeps,
      budgets,
      overviews,
      ablations,
      explanations,
      timelines,
    });
    return;
  }
  // A bound shows beside the runs that it is for. A shard may have none of them.
  const answers = runs.length > 0 ? [tuningAnswer(tuningOf(result), result.figures)] : bounds.map(boundAnswer);
  for (const answer of answers)
    printAnswer(title ? { ...answer, sentence: `${title}: ${answer.sentence}` } : answer, flags);
  if (answers.length === 0 && !timelines?.length) console.log("This shard is empty.");
}

export function define(command: Command): void {
  command
    .argument("<experiment>", "a JSON file with a grid of datasets, strategies, settings and seeds")
    .option("--out <folder>", "also write a report there")
    .addOption(settingOption("fair"))
    .option("--shard <i/n>", "run only part i of n, counted from 1", parseShard);
  addDebugOptions(addRunOptions(addMirrorOption(addPresentationOptions(addStyleOption(command)))))
    .optionsGroup("Slurm:")
    .option("--slurm", "submit the missing runs as a job array, and wait for it")
    .option("--tasks <N>", "the most tasks to split the grid into (default: 100)", parseCount)
    .option("--max-parallel <N>", "the most tasks that run at once", parseCount)
    .option(
      "--settle <seconds>",
      "how long results may take to show on a shared file system (default: 90)",
      parsePositive,
    );
  for (const [name, value] of Object.entries(RESOURCES)) command.option(`--${name} <${value}>`, "passed to sbatch");
  command
    .option("--sbatch <option>", "any other option of sbatch, as in --sbatch=--mail-type=END", collectSbatch)
    .action(async (file: string, flags: ExperimentFlags) => {
      if (flags.style !== undefined && flags.out === undefined) {
        throw new InputError("--style is for a report, but none would be written.", { cure: "Add --out." });
      }
      const slurm = slurmOptions(command, flags);
      if (flags.out !== undefined) await createOutputFolder(flags.out);
      const { runExperiment } = await import("../commands/experiment/experiment.js");
      const explainPages = { ...styleFromOptions(flags), out: flags.out && join(flags.out, "explain") };
      const timelinePages = { ...styleFromOptions(flags), out: flags.out && join(flags.out, "timeline") };
      const result = await withExecution(
        {
          ...flags,
          slurm,
          explainPages,
          timelinePages,
          figures: presentationFrom(flags) as ExperimentOptions["figures"],
        },
        (options) => runExperiment(file, options),
      );
      print(result, flags);
      for (const explanation of result.explanations ?? []) {
        (await import("./terminal/print-explanation.js")).printExplanation(explanation, flags);
      }
      for (const [at, played] of (result.timelines ?? []).entries()) {
        if (!flags.json && (at > 0 || result.runs.length > 0)) console.log();
        (await import("./terminal/print-timeline.js")).printTimeline(played, flags);
      }
      if (timelinePages.out && result.timelines?.length && !flags.quiet)
        console.error(`Timelines: the numbered folders of ${timelinePages.out}`);
      reportFailures(result.runs);
      if (result.missingBounds > 0) process.exitCode = 1;
      if (flags.out === undefined || result.runs.length === 0) return;
      const styled = styleFromOptions({ style: flags.style ?? result.style });
      const { reportRecords } = await import("../commands/report/report.js");
      await reportRecords(result, {
        ...styled,
        ...result.figures,
        datasets: [...new Set(result.runs.map(({ dataset }) => dataset.name))],
        out: flags.out,
        warn: (message) => console.error(`warning: ${message}`),
      });
      if (!flags.quiet) console.error(`Report: ${join(flags.out, "index.html")}`);
      if (result.sweepText === undefined && result.budget === undefined) return;
      const [page] = await writeTuningReport(join(flags.out, "tuning"), tuningOf(result), {
        ...styled,
        ...result.figures,
      });
      if (!flags.quiet) console.error(`Sweep and budget: ${page}`);
    });
}
