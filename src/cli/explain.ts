import { join } from "node:path";
import type { Command } from "commander";
import { type ExplainOptions, explain } from "../commands/explain/explain.js";
import { isPlacement } from "../commands/explain/subjects.js";
import { plainLine } from "../report/text.js";
import { resolveStrategies } from "../run/resolve-strategy.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { addInstanceOptions, addRunOptions, hideFlags } from "./flags/shared.js";
import { addStyleOption } from "./flags/style.js";
import { printJson } from "./terminal/print-answer.js";
import { printExplanation } from "./terminal/print-explanation.js";

type Flags = FlagsOf<ExplainOptions & { dataset: string; out: string; page: boolean }>;

export function define(command: Command): void {
  command
    .argument("<A>", "a strategy, such as cosplay or ./mine.ts, or a placement file")
    .argument("[B]", "another, to show where the two differ")
    .option("--out <folder>", "where the page goes", "out/explain")
    .option("--no-page", "only print")
    .option("--absolute", "show costs as they are, not divided by greedy's");
  addRunOptions(addInstanceOptions(addStyleOption(command)));
  // Redistribution always counts here.
  hideFlags(command, "--charge-all");

  command.action(async (a: string, b: string | undefined, flags: Flags) => {
    // A mistyped strategy should show before a large dataset has loaded.
    const names = b === undefined ? [a] : [a, b];
    const named = names.filter((name) => !isPlacement(name));
    const strategies = await resolveStrategies(named, flags);
    const subjects = names.map((name) => strategies[named.indexOf(name)] ?? name);
    const [cache, out] = [flags.cache && named.length > 0, flags.page ? flags.out : undefined];
    const result = await withExecution({ ...flags, cache, out }, (options) => explain(subjects, options));
    if (flags.json) printJson(result);
    printExplanation(result, flags);
    if (out && result.placements.length > 0 && !flags.quiet)
      console.error(`Report: ${plainLine(join(out, "index.html"))}`);
  });
}
