import { type Command, InvalidArgumentError, Option } from "commander";
import { validationAnswer } from "../commands/validate/answer.js";
import { SUITES, type SuiteOptions } from "../commands/validate/suites.js";
import { validate } from "../commands/validate/validate.js";
import { type Requirement, whyUnmet } from "../commands/validate/verdict.js";
import type { Settings } from "../model/settings.js";
import { plainLine } from "../report/text.js";
import { addSeveralDatasetsOptions, problemsFromOptions, type SeveralDatasetsFlags } from "./flags/several-datasets.js";
import { addRunOptions, printJson, type RunFlags, reportFailures, withExecution } from "./flags/shared.js";
import { addStyleOption, type StyleFlags, styleFromOptions } from "./flags/style.js";
import { parseCount, parseNumber, parseShare, parseStrategies } from "./flags/values.js";
import { downloadDisplay } from "./terminal/download-display.js";
import { printAnswer } from "./terminal/print-answer.js";

interface ValidateFlags extends RunFlags, StyleFlags {
  readonly against?: string[];
  readonly setting?: Settings[];
  readonly repeats?: number;
  readonly margin?: number;
  readonly bound?: boolean;
  readonly require?: Requirement;
  readonly out: string;
  readonly report: boolean;
  readonly reference: boolean;
  readonly suite?: SuiteOptions["suite"];
  readonly mirror?: string;
  readonly cacheDir?: string;
  readonly refresh?: boolean;
}

const VARIABLE = new Map<string, keyof Settings>([
  ["min-slaves", "minSlaves"],
  ["beta", "beta"],
  ["qos-first", "qosFirst"],
  ["preferred-clouds", "preferredClouds"],
  ["max-masters", "maxMasters"],
  ["balance", "balance"],
  ["horizon", "horizon"],
  ["read-cost", "readCost"],
  ["read-ratio", "readRatio"],
  ["read-smoothing", "readSmoothing"],
  ["bill-from", "billFrom"],
  ["replication", "replication"],
]);

function collectSetting(text: string, earlier: Settings[] = []): Settings[] {
  const entries = text.split(",").map((assignment) => {
    const [name, ...values] = assignment.split("=");
    const setting = VARIABLE.get(name.trim());
    if (setting !== undefined && values.length === 1)
      return [setting, setting === "billFrom" || setting === "replication" ? values[0].trim() : parseNumber(values[0])];
    throw new InvalidArgumentError(`Give NAME=VALUE,… with the names ${[...VARIABLE.keys()].join(", ")}.`);
  });
  if (new Set(entries.map(([name]) => name)).size === entries.length) return [...earlier, Object.fromEntries(entries)];
  throw new InvalidArgumentError("Give each name once, and repeat --setting for another value.");
}

export function define(command: Command): void {
  const gate = new Option("--require <verdict>", "exit with status 1 unless the verdict is at least this");
  const suite = new Option("--suite <name>", "every synthetic family, or SNAP's real networks (default: synthetic)");
  command
    .argument("<strategy>", "a .ts, .js or .mjs file or a built-in name, with any :option=value")
    .option(
      "--against <list>",
      "the baselines, or all (default: the paper's six and central)",
      (text, earlier: string[] = []) => [...earlier, ...parseStrategies(text)],
    )
    .addOption(suite.choices(SUITES))
    .option(
      "--setting <values>",
      "such as min-slaves=1,qos-first=0.2; repeat it for several (default: as given, R = 2, and f = 0.8)",
      collectSetting,
    )
    .option("--repeats <n>", "seeds per problem (default: as many as make 72 for each family)", parseCount)
    .option("--margin <share>", "the least saving that counts as better, such as 0.02 or 2% (default: 1%)", parseShare)
    .option("--bound", "also prove how far each strategy is at most from the optimum")
    .addOption(gate.choices(["better", "not-worse"]))
    .option("--out <folder>", "where to write the report", "out/validation")
    .option("--no-report", "write no report")
    .option("--no-reference", "leave out the distance from priced and from the bound")
    .option("--mirror <url>", "for --suite real: the address of a folder with SNAP's files")
    .option("--refresh", "for --suite real: download the files even if they are in the cache")
    .option("--cache-dir <dir>", "for --suite real: where downloads are kept (default: ~/.cache/cosplay-bench)");
  addSeveralDatasetsOptions(command, [], "those of --suite");
  // A contest is always on equal terms, which imply these.
  for (const option of command.options)
    if (["--fair", "--repair", "--charge-all"].includes(option.long ?? "")) option.hideHelp();
  addRunOptions(addStyleOption(command)).action(
    async (strategy: string, flags: ValidateFlags & SeveralDatasetsFlags) => {
      const {
        against,
        setting: variations,
        repeats,
        margin,
        bound,
        reference,
        suite,
        mirror,
        cacheDir,
        refresh,
      } = flags;
      const out = flags.report ? flags.out : undefined;
      const datasets = flags.dataset.length > 0 ? flags.dataset : undefined;
      const display = suite === "real" && !flags.quiet ? downloadDisplay() : undefined;
      const fetch = { mirror, cacheDir, refresh, onProgress: display?.onProgress };
      const problems = { ...problemsFromOptions(flags), datasets, suite, fetch };
      const validation = await withExecution(flags, (execution) =>
        validate(strategy, {
          ...problems,
          ...execution,
          ...styleFromOptions(flags),
          against,
          variations,
          repeats,
          margin,
          bound,
          reference,
          out,
        }),
      ).finally(display?.stop);
      if (flags.json) printJson(validation);
      else printAnswer(validationAnswer(validation), flags, validation.files?.[0]);

      reportFailures(validation.contest?.runs ?? []);
      if (validation.verdict === "failed") process.exitCode = 1;
      const unmet = flags.require && whyUnmet(validation, flags.require);
      if (unmet === undefined) return;
      console.error(`failed: --require ${flags.require} is not met: ${plainLine(unmet)}.`);
      process.exitCode = 1;
    },
  );
}
