import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_DATASET, loadDataset } from "../../data/load.js";
import { DATE_ORDERS, GRAPH_FORMATS, type LoadOptions, QUOTINGS } from "../../data/read-options.js";
import type { Dataset } from "../../model/dataset.js";
import { plainLine } from "../../report/text.js";
import { parseInteger, parseNumber } from "./values.js";

export interface DatasetFlags extends Omit<LoadOptions, "warn" | "onRead"> {
  readonly dataset?: string;
  readonly quiet?: boolean;
}

export const READS_GROUP = "Placing by reads:";

function parseCost(text: string): number {
  if (parseNumber(text) >= 0) return Number(text);
  throw new InvalidArgumentError("Give a number from 0.");
}

function readingOptions(): Option[] {
  return [
    new Option("--graph-format <format>", "the graph file's format, if it is mistaken").choices(GRAPH_FORMATS),
    new Option("--edge-header <answer>", "whether an edge list starts with column names").choices(["yes", "no"]),
    new Option("--edge-columns <one,other>", "an edge list's two columns, by heading or position, such as 2,3"),
    new Option("--edges-where <column=value,...>", "keep only some rows of an edge list, such as status=accepted"),
    new Option("--placement-columns <role=column,...>", "columns of a placement, such as id=who,master=zone"),
    new Option("--read-columns <role=column,...>", "columns of a log of reads, such as reader=viewer,time=3"),
    new Option("--quotes <style>", "how a quote is written within quotes, or none").choices(QUOTINGS),
    new Option("--date-order <order>", "of dates such as 3/4/2024").choices(DATE_ORDERS),
    new Option("--user-columns <role=column,...>", "columns of users.csv, such as id=user_id,lat=3,lon=4"),
    new Option("--checkin-columns <role=column,...>", "columns of check-ins, such as user=2,time=3,lat=5,lon=4"),
    new Option("--encoding <name>", "the encoding of files with no byte-order mark, such as windows-1250"),
    new Option("--decimal <mark>", "the decimal mark in tables").choices(["point", "comma"]),
    new Option("--ignore-counts", "read a file whose stated number of users or edges is wrong"),
    new Option("--skip-unknown-users", "drop the edges of users who are not listed"),
    new Option("--skip-duplicates", "keep the first row of a user who is listed twice"),
    new Option("--skip-bad-rows", "drop rows with a bad value or too few cells"),
    new Option("--missing-cost <cost>", "the cost to take where a user's is missing").argParser(parseCost),
    new Option("--ids-as-written", "take ids as they are, also 2.0, NA and 1.2E+17"),
    new Option("--synthesize-homes", "make up homes if users.csv does not say where users are"),
    new Option("--homes-seed <seed>", "the seed of made-up homes (default: 1)").argParser(parseInteger),
  ];
}

export function addCloudsOption(command: Command): Command {
  return command.option(
    "--clouds <name|file>",
    "a cloud set such as aws, or a CSV file (default: the dataset's, or us10)",
  );
}

/** The flags that say how to read files. `only` picks some by their names in LoadOptions. */
export function addReadingOptions(command: Command, only?: readonly (keyof LoadOptions)[]): Command {
  for (const option of readingOptions()) {
    const name = option.attributeName() as keyof LoadOptions;
    const isWanted = only === undefined ? name !== "checkinColumns" : only.includes(name);
    if (isWanted) command.addOption(option.helpGroup("Reading files:"));
  }
  return command;
}

export function addDatasetOptions(command: Command): Command {
  command.option("--dataset <name|dir|file>", "a built-in dataset, a dataset folder or a graph file", DEFAULT_DATASET);
  command.addOption(
    new Option("--reads <file|synthetic>", "a log of who read whom (default: the folder's reads.csv)").helpGroup(
      READS_GROUP,
    ),
  );
  return addReadingOptions(addCloudsOption(command));
}

const warned = new Set<string>();

function warn(message: string): void {
  if (!warned.has(message)) console.error(`warning: ${plainLine(message)}`);
  warned.add(message);
}

/** Also fit for `readPlacement`. What was merged, dropped or made up goes to standard error, even with --quiet. */
export function loadOptionsFrom(flags: DatasetFlags): LoadOptions {
  const names = [
    "clouds",
    "reads",
    ...readingOptions().map((option) => option.attributeName()),
  ] as (keyof DatasetFlags)[];
  return { ...Object.fromEntries(names.map((name) => [name, flags[name]])), warn };
}

export function datasetFromOptions(flags: DatasetFlags): Promise<Dataset> {
  return loadDataset(flags.dataset, loadOptionsFrom(flags));
}
