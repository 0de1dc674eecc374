import type { Command } from "commander";
import { explain } from "../commands/explain/explain.js";
import { isPlacement } from "../commands/explain/subjects.js";
import { plainLine } from "../report/text.js";
import { resolveStrategies } from "../run/resolve-strategy.js";
import { datasetFromOptions } from "./flags/dataset.js";
import {
  addProblemOptions,
  addRunOptions,
  type ProblemFlags,
  printJson,
  problemFrom,
  type RunFlags,
  withExecution,
} from "./flags/shared.js";
import { addStyleOption, type StyleFlags, styleFromOptions } from "./flags/style.js";
import { printExplanation } from "./terminal/print-explanation.js";

interface ExplainFlags extends RunFlags, StyleFlags {
  readonly out: string;
  readonly page: boolean;
  readonly absolute?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<A>", "a strategy, such as cosplay or ./mine.ts, or a placement file")
    .argument("[B]", "another, to show where the two differ")
    .option("--out <folder>", "where the page goes", "out/explain")
    .option("--no-page", "only print")
    .option("--absolute", "show costs as they are, not divided by greedy's");
  addRunOptions(addProblemOptions(addStyleOption(command)));
  // Redistribution always counts here.
  command.options.find(({ long }) => long === "--charge-all")?.hideHelp();

  command.action(async (a: string, b: string | undefined, flags: ExplainFlags & ProblemFlags) => {
    // A mistyped strategy should show before a large dataset has loaded.
    const names = b === undefined ? [a] : [a, b];
    const named = names.filter((name) => !isPlacement(name));
    const strategies = await resolveStrategies(named, flags);
    const subjects = names.map((name) => strategies[named.indexOf(name)] ?? name);
    const dataset = await datasetFromOptions(flags);
    const result = await withExecution(named.length === 0 ? { ...flags, cache: false } : flags, (execution) =>
      explain(subjects, { ...problemFrom(flags), ...execution, dataset }),
    );

    if (flags.json) printJson(result);
    printExplanation(result, flags);
    if (!flags.page || result.placements.length === 0) return;
    const { writeExplanation } = await import("../commands/explain/page.js");
    const [page] = await writeExplanation(flags.out, result, dataset, { ...flags, ...styleFromOptions(flags) });
    if (!flags.quiet) console.error(`Report: ${plainLine(page)}`);
  });
}
