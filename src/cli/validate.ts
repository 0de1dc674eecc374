import { type Command, InvalidArgumentError, Option } from "commander";
import { validationAnswer } from "../commands/validate/answer.js";
import { SUITES } from "../commands/validate/suites.js";
import { type ValidateOptions, validate } from "../commands/validate/validate.js";
import { type Requirement, whyUnmet } from "../commands/validate/verdict.js";
import type { FetchOptions } from "../data/checkins/fetch.js";
import type { Settings } from "../model/settings/settings.js";
import { plainLine } from "../report/text.js";
import { parseVariation } from "../run/variations.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { takeSeveralDatasets } from "./flags/several-datasets.js";
import { addProblemOptions, addRunOptions, hideFlags } from "./flags/shared.js";
import { addStyleOption } from "./flags/style.js";
import { parseCount, parseShare, parseStrategies } from "./flags/values.js";
import { downloadDisplay } from "./terminal/download-display.js";
import { printAnswer, printJson, reportFailures } from "./terminal/print-answer.js";

interface Flags extends FlagsOf<ValidateOptions>, Pick<FetchOptions, "mirror" | "cacheDir" | "refresh"> {
  readonly dataset: string[];
  readonly setting?: Settings[];
  readonly require?: Requirement;
  readonly report: boolean;
}

function collectVariation(text: string, earlier: Settings[] = []): Settings[] {
  try {
    return [...earlier, parseVariation(text)];
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

export function define(command: Command): void {
  const gate = new Option("--require <verdict>", "exit with status 1 unless the verdict is at least this");
  const suite = new Option(
    "--suite <name>",
    "synthetic families, the benchmark's four real networks, or SNAP's (default: synthetic)",
  );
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
      collectVariation,
    )
    .option("--repeats <n>", "seeds per problem (default: as many as make 72 for each family)", parseCount)
    .option("--margin <share>", "the least saving that counts as better, such as 0.02 or 2% (default: 1%)", parseShare)
    .option("--bound", "also prove how far each strategy is at most from the optimum")
    .addOption(gate.choices(["better", "not-worse"]))
    .option("--out <folder>", "where to write the report", "out/validation")
    .option("--no-report", "write no report")
    .option("--no-reference", "leave out the distance from priced and from the bound")
    .option("--refresh", "for --suite real: download the files even if they are in the cache");
  takeSeveralDatasets(addProblemOptions(command), [], "those of --suite");
  // A contest is always on equal terms, which imply these.
  hideFlags(command, "--fair", "--repair", "--charge-all");
  addRunOptions(addStyleOption(command)).action(async (strategy: string, flags: Flags) => {
    const { setting: variations, mirror, cacheDir, refresh } = flags;
    const out = flags.report ? flags.out : undefined;
    const datasets = flags.dataset.length > 0 ? flags.dataset : undefined;
    const display = flags.suite === "real" && !flags.quiet ? downloadDisplay() : undefined;
    const fetch = { mirror, cacheDir, refresh, onProgress: display?.onProgress };
    const given = { ...flags, datasets, variations, fetch, out };
    const validation = await withExecution(given, (options) => validate(strategy, options)).finally(display?.stop);
    if (flags.json) printJson(validation);
    else printAnswer(validationAnswer(validation), flags, validation.files?.[0]);

    reportFailures(validation.contest?.runs ?? []);
    if (validation.verdict === "failed") process.exitCode = 1;
    const unmet = flags.require && whyUnmet(validation, flags.require);
    if (unmet === undefined) return;
    console.error(`failed: --require ${flags.require} is not met: ${plainLine(unmet)}.`);
    process.exitCode = 1;
  });
}
