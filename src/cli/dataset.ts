import { type Command, Option } from "commander";
import { headline, printInfo, printList } from "../commands/dataset/describe.js";
import type { ExportProblemOptions } from "../commands/dataset/export-problem.js";
import { historyInfo } from "../commands/dataset/history-info.js";
import { datasetInfo } from "../commands/dataset/info.js";
import { printReading, readingOf, saveReading } from "../commands/dataset/reading.js";
import { EXPORT_FORMATS, type ExportOptions, exportDataset, exportScale } from "../data/datasets/export.js";
import { DEFAULT_DATASET, isBuiltIn, loadDataset, parseGeneratorSpec } from "../data/datasets/load.js";
import { type GeneratorSettings, generateDataset, PRESETS } from "../data/generators/families.js";
import type { HistoryOptions } from "../data/history/load-history.js";
import { requireVacant } from "../data/output/output-file.js";
import type { SizeScale } from "../data/output/vertex-sizes.js";
import type { FileReading } from "../data/reading/reading.js";
import { withReads } from "../data/reads/with-reads.js";
import { InputError } from "../errors.js";
import type { Dataset } from "../model/dataset.js";
import { choicesIn, spelled } from "../model/settings/setting-table.js";
import { list, plainLine } from "../report/text.js";
import { defineFetch, defineImport } from "./dataset-import.js";
import {
  addCloudsOption,
  addDatasetOptions,
  type DatasetFlags,
  datasetFromOptions,
  loadOptionsFrom,
} from "./flags/dataset.js";
import { addHistoryOptions } from "./flags/history.js";
import { addInstanceOptions } from "./flags/shared.js";
import { parseCount, parseInteger } from "./flags/values.js";
import { printJson } from "./terminal/print-answer.js";

interface Flags extends DatasetFlags, ExportOptions, GeneratorSettings {
  readonly out: string;
  readonly json?: boolean;
  readonly save?: boolean;
}

type ExportFlags = Omit<Flags, "format"> & Omit<ExportProblemOptions, "dataset"> & { readonly format?: string };

const PRESET_NAMES = `one of ${Object.keys(PRESETS).join(", ")}`;
const SOURCE = "a built-in dataset, a dataset folder or a graph file; the same as --dataset";

function sourceOf(argument: string | undefined, command: Command): string {
  const { dataset } = command.opts();
  if (argument === undefined || command.getOptionValueSource("dataset") !== "cli") return argument ?? dataset;
  throw new InputError("The dataset is named twice.", { cure: "Give it as an argument or with --dataset." });
}

function describeScale({ costPerUnit, roundingError }: SizeScale): string {
  if (roundingError === 0) return `Scale: one unit of volume costs exactly ${costPerUnit}.`;
  const [cost, percent] = [Number(costPerUnit.toPrecision(6)), Number((100 * roundingError).toPrecision(2))];
  return `Scale: one unit of volume costs about ${cost}. Sizes are rounded, by ${percent}% of all cost; \`evaluate\` is exact.`;
}

async function writeDataset(flags: Flags, load: () => Promise<Dataset>): Promise<void> {
  if (!flags.force) await requireVacant(flags.out);
  const dataset = await load();
  const format = await exportDataset(dataset, flags.out, flags);
  if (dataset.readLog)
    loadOptionsFrom(flags).warn?.("The log of reads is not exported. Copy it, or name it with --reads.");
  if (dataset.times?.hasSpans)
    loadOptionsFrom(flags).warn?.("The columns since and until are not exported, so the copy lacks that history.");
  // Activity that was left out need not be read just to describe it.
  const info = datasetInfo({ ...dataset, activity: undefined });
  const scale = exportScale(dataset, format);
  if (flags.json) console.log(JSON.stringify({ path: flags.out, format, scale, dataset: info }, undefined, 2));
  else console.log(`${headline(info)}\nWrote ${plainLine(flags.out)}.${scale ? `\n${describeScale(scale)}` : ""}`);
}

async function writeProblem(flags: ExportFlags): Promise<void> {
  const { exportProblem } = await import("../commands/dataset/export-problem.js");
  const files = await exportProblem(flags.out, { ...flags, reading: loadOptionsFrom(flags) });
  if (flags.json) printJson({ path: flags.out, format: "problem", files });
  else console.log(`Wrote ${list(files)} into ${plainLine(flags.out)}.`);
}

function defineInfo(command: Command): void {
  command
    .description("give a dataset's sizes and users per nearest cloud, and show how it was read")
    .argument("[source]", SOURCE);
  addHistoryOptions(addDatasetOptions(command))
    .option("--json", "print JSON")
    .option("--save", "keep this reading in the folder's dataset.json")
    .action(async (argument: string | undefined, flags: Flags & HistoryOptions) => {
      const [source, options] = [sourceOf(argument, command), loadOptionsFrom(flags)];
      const files: FileReading[] = [];
      const dataset = await loadDataset(source, { ...options, onRead: (file) => files.push(file) });
      const info = {
        ...datasetInfo(dataset.readLog ? await withReads(dataset, { readCost: 0 }) : dataset),
        history: await historyInfo(dataset, flags, options.warn),
      };
      const reading = readingOf(files, options);
      const isOwn = files.length > 0 && !isBuiltIn(source, true);
      const saved = flags.save && (await saveReading(source, reading));
      if (flags.json) console.log(JSON.stringify({ ...info, ...(isOwn && { reading }) }, undefined, 2));
      else {
        printInfo(info);
        if (isOwn) printReading(source, reading);
        if (saved) console.log(`Wrote ${plainLine(saved)}.`);
      }
      for (const warning of info.warnings) loadOptionsFrom(flags).warn?.(warning);
    });
}

function defineGenerate(command: Command): void {
  command
    .description("write a synthetic dataset as a folder")
    .argument("[preset]", PRESET_NAMES, DEFAULT_DATASET)
    .requiredOption("--out <dir>", "the folder to write")
    .option("--users <count>", "how many users (default: the preset's)", parseCount)
    .option("--edges <count>", "how many friendships (default: as many per user as in the preset)", parseInteger)
    .option("--seed <seed>", "the seed (default: 1)", parseInteger);
  addCloudsOption(command)
    .option("--activity", "also write monthly activity, for `timeline`")
    .option("--force", "replace the dataset in that folder")
    .option("--json", "print JSON")
    .action((preset: string, flags: Flags) => {
      const settings = parseGeneratorSpec(preset);
      if (settings === undefined) {
        throw new InputError(`There is no preset ${JSON.stringify(preset)}.`, {
          cure: `Choose ${PRESET_NAMES}.`,
        });
      }
      const { users = settings.users, edges = settings.edges, seed = settings.seed } = flags;
      return writeDataset({ ...flags, format: "folder" }, async () =>
        generateDataset(settings.preset, { users, edges, seed }, loadOptionsFrom(flags)),
      );
    });
}

function defineExport(command: Command): void {
  command
    .description(
      "write a dataset as a folder, a METIS graph or an hMETIS hypergraph, or a problem as external programs get it",
    )
    .argument("[source]", SOURCE)
    .requiredOption("--out <path>", "the folder or file to write")
    .addOption(
      new Option("--format <format>", "(default: metis for .graph, hmetis for .hgr, else folder)").choices([
        ...EXPORT_FORMATS,
        "problem",
      ]),
    )
    .option("--activity", "write monthly activity even if it is synthetic")
    .option("--no-activity", "leave monthly activity out")
    .option("--force", "replace what is there")
    .option("--json", "print JSON");
  addInstanceOptions(command).action(async (source: string | undefined, flags: ExportFlags) => {
    const dataset = sourceOf(source, command);
    if (flags.format === "problem") return writeProblem({ ...flags, dataset });
    const [setting] = [
      ...Object.keys(choicesIn(flags)),
      ...(["instance", "draw", "existing"] as const).filter((name) => flags[name]),
    ];
    if (setting === undefined) return writeDataset(flags as Flags, () => datasetFromOptions({ ...flags, dataset }));
    throw new InputError(`--${spelled(setting)} is part of a problem, and a dataset has no place for it.`, {
      cure: "Add --format problem.",
    });
  });
}

export function define(command: Command): void {
  command
    .command("list")
    .description("list the built-in datasets and cloud sets")
    .option("--json", "print JSON")
    .action(({ json }: Flags) => printList(json));
  defineInfo(command.command("info"));
  defineGenerate(command.command("generate"));
  defineImport(command.command("import"));
  defineExport(command.command("export"));
  defineFetch(command.command("fetch"));
}
