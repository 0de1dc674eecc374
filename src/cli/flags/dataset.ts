import { type Command, Option } from "commander";
import { DEFAULT_DATASET, loadDataset } from "../../data/datasets/load.js";
import { type LoadOptions, READING, READING_NAMES, type ReadingName } from "../../data/reading/read-options.js";
import type { Dataset } from "../../model/dataset.js";
import { plainLine } from "../../report/text.js";
import { downloadDisplay } from "../terminal/download-display.js";
import { optionFor } from "./values.js";

export interface DatasetFlags extends Omit<LoadOptions, "warn" | "onRead"> {
  readonly dataset?: string;
  readonly quiet?: boolean;
}

export const READS_GROUP = "Placing by reads:";

export function addCloudsOption(command: Command): Command {
  return command.option(
    "--clouds <name|file>",
    "a cloud set such as aws or aws-2023:us-east-1,eu-west-1, or a CSV file (default: the dataset's, or us10)",
  );
}

/** The flags that say how to read files. `only` picks some by their names in LoadOptions. */
export function addReadingOptions(command: Command, only?: readonly ReadingName[]): Command {
  for (const name of only ?? READING_NAMES.filter((one) => one !== "checkinColumns")) {
    command.addOption(optionFor(name, READING[name]).helpGroup("Reading files:"));
  }
  return command;
}

export function addMirrorOption(command: Command): Command {
  const options = [
    new Option(
      "--mirror <address|folder>",
      "where real networks are fetched from (default: $COSPLAY_BENCH_MIRROR, or their own source)",
    ),
    new Option("--cache-dir <dir>", "where they are kept (default: ~/.cache/cosplay-bench)"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Downloads:"));
  return command;
}

export function addDatasetOptions(command: Command): Command {
  command.option("--dataset <name|dir|file>", "a built-in dataset, a dataset folder or a graph file", DEFAULT_DATASET);
  command.addOption(
    new Option("--reads <file|synthetic>", "a log of who read whom (default: the folder's reads.csv)").helpGroup(
      READS_GROUP,
    ),
  );
  return addMirrorOption(addReadingOptions(addCloudsOption(command)));
}

const warned = new Set<string>();

function warn(message: string): void {
  if (!warned.has(message)) console.error(`warning: ${plainLine(message)}`);
  warned.add(message);
}

/** Also fit for `readPlacement`. What was merged, dropped or made up goes to standard error, even with --quiet. */
export function loadOptionsFrom(flags: Omit<DatasetFlags, "dataset">): LoadOptions {
  const onDownload = flags.quiet ? undefined : downloadDisplay().onProgress;
  const names = ["clouds", "reads", "edgeTimes", "mirror", "cacheDir", ...READING_NAMES] as const;
  return { ...Object.fromEntries(names.map((name) => [name, flags[name]])), warn, onDownload, onCredit: console.error };
}

export function datasetFromOptions(flags: DatasetFlags): Promise<Dataset> {
  return loadDataset(flags.dataset, loadOptionsFrom(flags));
}
