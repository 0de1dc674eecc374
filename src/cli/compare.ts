import { join } from "node:path";
import type { Command } from "commander";
import { type CompareOptions, compareRecords, comparisonFrom } from "../commands/compare/compare.js";
import { DEFAULT_DATASET } from "../data/datasets/load.js";
import { tuningAnswer } from "../report/tuning/tuning.js";
import { resolveNamed } from "../run/all-strategies.js";
import { addDebugOptions, addRenumberOption, type FlagsOf, withExecution } from "./flags/execution.js";
import { addPresentationOptions, type PresentationFlags, presentationFrom } from "./flags/presentation.js";
import {
  type SeveralOf,
  takeSeveralDatasets,
  takeSeveralHomes,
  takeSeveralInstances,
  withSeveral,
} from "./flags/several-datasets.js";
import { addInstanceOptions, addRunOptions, addStrategiesOption } from "./flags/shared.js";
import { addStyleOption } from "./flags/style.js";
import { parseCount, parsePositive } from "./flags/values.js";
import { printAnswer, printJson, reportFailures } from "./terminal/print-answer.js";

type Flags = SeveralOf<FlagsOf<CompareOptions & PresentationFlags & { strategies: string[] }>>;

export function define(command: Command): void {
  addStrategiesOption(command)
    .option("--repeats <n>", "run each strategy with n seeds, and give means with 95% intervals", parseCount, 1)
    .option("--bound", "also prove how far each strategy is at most from the optimum")
    .option("--save-placements <folder>", "write each placement, and the plan that leads to it")
    .option("--absolute", "show costs as they are, not divided by greedy's");
  addRenumberOption(takeSeveralInstances(addInstanceOptions(command)));
  addRunOptions(takeSeveralHomes(takeSeveralDatasets(command, [DEFAULT_DATASET], DEFAULT_DATASET)))
    .optionsGroup("Tuning:")
    .option(
      "--sweep <name=values>",
      "vary an option or a setting, as in best-move.passes=1,2,5 or min-slaves=0..4; repeat it for every combination",
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .option("--budget <seconds>", "compare at equal times, such as 1,10,60", (text) =>
      text.split(",").map(parsePositive),
    )
    .option("--out <folder>", "also write a page there, with the charts of a sweep or a budget");
  addDebugOptions(addPresentationOptions(addStyleOption(command))).action(async (flags: Flags) => {
    const { sweep, budget, out, profile } = flags;
    // A mistyped strategy should show before a large dataset has loaded.
    const strategies = await resolveNamed(flags.strategies, flags);
    const options = { ...withSeveral(flags), ...presentationFrom(flags), strategies };
    const records = await withExecution(options, compareRecords);
    if (flags.json) printJson(comparisonFrom(records, options));
    else printAnswer(tuningAnswer(records, options), flags);
    reportFailures(records.runs);
    if (flags.quiet) return;
    if (profile !== undefined) console.error(`Profiles: ${profile}`);
    if (out !== undefined) console.error(`Report: ${join(out, "index.html")}`);
    else if ((sweep || budget) && !flags.json) console.error("For charts, add --out FOLDER.");
  });
}
