// The flags that commands share, and what they turn into.

import { type Command, Option } from "commander";
import { withReads } from "../../data/reads/with-reads.js";
import type { Dataset } from "../../model/dataset.js";
import { REPLICATIONS } from "../../model/read-log.js";
import { type Settings, settingsOf } from "../../model/settings.js";
import { type Terms, termsOf } from "../../model/terms.js";
import { loadExisting } from "../../run/existing.js";
import { type LatencyOptions, withLatency } from "../../run/latency-settings.js";
import { DEFAULT_STRATEGIES } from "../../run/loading/baselines.js";
import type { BoundRequest } from "../../run/request.js";
import type { RunRecord } from "../../run/store/record.js";
import { BOUND_EFFORTS } from "../../run/store/record.js";
import { DEFAULT_STORE } from "../../run/store/store.js";
import { ProgressDisplay } from "../terminal/progress.js";
import { addDatasetOptions, type DatasetFlags, datasetFromOptions, loadOptionsFrom, READS_GROUP } from "./dataset.js";
import {
  parseCount,
  parseInteger,
  parseLatencyTargets,
  parseNumber,
  parseNumbers,
  parsePositive,
  parseStrategies,
} from "./values.js";

export { type RunFlags, withExecution } from "./execution.js";

export type ProblemFlags = DatasetFlags &
  Settings &
  LatencyOptions &
  Terms & {
    readonly existing?: string;
    readonly existingMinSlaves?: number;
    readonly seed: number;
  };

export const FAIR_HELP = "equal terms: repair every answer, charge all for moving data, and give all the same room";

const aboutReads = (flags: string, description: string): Option =>
  new Option(flags, description).helpGroup(READS_GROUP);

/** The problem's flags but for those of its dataset. */
export function addSettingsOptions(command: Command): Command {
  const latency = new Option(
    "--latency <targets>",
    "shares of users within so many milliseconds, such as 80%:200,95%:300",
  )
    .argParser(parseLatencyTargets)
    .conflicts(["qosFirst", "preferredClouds", "qosLower"]);
  const mapParts = new Option("--map-parts <rule>", "how a partitioner's parts become clouds (default: identity)");
  return command
    .option("--existing <file>", "today's placement, to start from and to compare with (default: greedy's)")
    .option(
      "--existing-min-slaves <R>",
      "today's R, if that file lists only masters (default: --min-slaves)",
      parseInteger,
    )
    .option(
      "--horizon <periods>",
      "optimize for this many periods, over which moving is paid once (default: 1)",
      parsePositive,
    )
    .option("--min-slaves <R>", "the least number of slaves per user (default: 0)", parseInteger)
    .option("--beta <B>", "the cost of copying a replica, in periods of storing it (default: 1)", parseNumber)
    .option("--qos-first <F>", "the least share of users on their favourite cloud (default: 0.5)", parseNumber)
    .option("--preferred-clouds <P>", "how many of her best clouds may hold a master (default: all)", parseInteger)
    .option("--qos-lower <shares>", "the whole lower QoS bound, such as 0.5,0.8", parseNumbers)
    .option("--qos-upper <shares>", "the upper QoS bound (default: all 1)", parseNumbers)
    .addOption(latency)
    .option("--latency-as-ranks", "turn those into a bound on ranks, as the paper does, which may be far stricter")
    .option("--max-masters <share>", "the greatest share of all masters on one cloud (default: no limit)", parseNumber)
    .option("--balance <excess>", "the same as an excess over an even share, such as 0.03", parseNumber)
    .option("--fair", FAIR_HELP)
    .option("--charge-all", "charge redistribution to strategies that place from scratch too")
    .addOption(mapParts.choices(["identity", "best-qos"]))
    .option("--repair", "repair answers that miss the requirement, and charge them for redistribution")
    .option("--seed <S>", "the first seed", parseInteger, 1)
    .addOption(
      aboutReads(
        "--read-ratio <R>",
        "reads per write: keeps only the slaves that pay for the reads of a log",
      ).argParser(parseNumber),
    )
    .addOption(aboutReads("--read-cost <X>", "the same as the cost of one remote read").argParser(parseNumber))
    .addOption(aboutReads("--bill-from <date>", "plan on the earlier reads, and bill on the later"))
    .addOption(
      aboutReads(
        "--read-smoothing <S>",
        "the share of reads that the plan spreads over all friendships (default: 0)",
      ).argParser(parseNumber),
    )
    .addOption(
      aboutReads("--replication <rule>", "friends keeps the paper's slaves (default: selective)").choices(REPLICATIONS),
    );
}

export function addProblemOptions(command: Command): Command {
  addDatasetOptions(command);
  return addSettingsOptions(command);
}

export function addStrategiesOption(command: Command, defaults: readonly string[] = DEFAULT_STRATEGIES): Command {
  return command.addOption(
    new Option("--strategies <list>", "names, files or all, with options as in spar:balance=difference,./mine.ts")
      .argParser((text, earlier: string[]) => [...(earlier === defaults ? [] : earlier), ...parseStrategies(text)])
      .default(defaults, defaults.join(",")),
  );
}

export function addRunOptions(command: Command): Command {
  if (["bound", "run"].includes(command.name()) || command.options.some(({ long }) => long === "--bound")) {
    const effort = new Option("--bound-effort <level>", "thorough tightens a bound by branching (default: standard)");
    command.addOption(effort.choices(BOUND_EFFORTS));
  }
  return command
    .option("--details", "print every column, table and note")
    .option("--json", "print JSON instead of tables")
    .option("--jobs <N>", "how many runs go on at once (default: the number of cores)", parseCount)
    .option("--timeout <seconds>", "stop a run after this long (default: never)", parsePositive)
    .option("--max-memory <MB>", "stop a plug-in past this size (default: 75% of the machine's)", parsePositive)
    .option("--store <folder>", `where runs are kept and found again (default: ${DEFAULT_STORE})`)
    .option("--no-cache", "run everything again, and replace what is stored")
    .addOption(
      new Option("--reuse", "use a plug-in's stored runs while its code and listed inputs are unchanged").conflicts(
        "cache",
      ),
    )
    .option("--quiet", "print no progress");
}

/** Loads the dataset, unless it is given, and the existing placement. */
export async function problemFromOptions(flags: ProblemFlags, loaded?: Dataset): Promise<BoundRequest> {
  const dataset = await withReads(loaded ?? (await datasetFromOptions(flags)), flags);
  const settings = withLatency(settingsOf(flags), dataset, flags, loadOptionsFrom(flags).warn);
  const existing = await loadExisting(dataset, flags, loadOptionsFrom(flags), flags.minSlaves);
  return { dataset, settings, existing, ...termsOf(flags) };
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}

/** Says once on standard error why each strategy failed, and sets the exit status to 1 if any did. */
export function reportFailures(records: readonly RunRecord[]): void {
  const lines = records.flatMap((run) => (run.status === "failed" ? [`${run.strategy.label}: ${run.reason}`] : []));
  const display = new ProgressDisplay();
  for (const line of new Set(lines)) display.say(`failed: ${line}`);
  if (lines.length > 0) process.exitCode = 1;
}
