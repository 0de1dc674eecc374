import { type Command, Option } from "commander";
import type { FigureChoice } from "../commands/figures/definitions/all.js";
import { figures } from "../commands/figures/figures.js";
import { comparisonTable } from "../report/runs/comparison.js";
import { toTerminal } from "../report/tables/terminal.js";
import { plainLine } from "../report/text.js";
import { resolveNamed } from "../run/all-strategies.js";
import { comparisonOf } from "../run/results.js";
import { parseFigures } from "./flags/figures.js";
import {
  addProblemOptions,
  addRunOptions,
  addStrategiesOption,
  type ProblemFlags,
  printJson,
  problemFromOptions,
  type RunFlags,
  reportFailures,
  withExecution,
} from "./flags/shared.js";
import { addStyleOption, type StyleFlags, styleFromOptions } from "./flags/style.js";
import { parseCount, parseStrategies } from "./flags/values.js";

type Flags = ProblemFlags &
  StyleFlags &
  RunFlags & {
    readonly strategies: string[];
    readonly sweep?: string[];
    readonly only?: FigureChoice;
    readonly out: string;
    readonly repeats?: number;
    readonly bound?: "all" | "main";
    readonly bothTerms?: boolean;
  };

export function define(command: Command): void {
  const bound = new Option("--bound [settings]", "prove lower bounds, for all settings or the main comparison's alone");
  addStrategiesOption(addProblemOptions(command))
    .option("--only <figures>", "numbers such as 8,14 or 19-21, or all (default: 8-15)", parseFigures)
    .option("--sweep <list>", "the strategies that Figs 10-13 are drawn for (default: cosplay)", parseStrategies)
    .option("--repeats <n>", "how many seeds to average over (default: 1)", parseCount)
    .addOption(bound.choices(["all", "main"]).preset("all"))
    .option("--both-terms", "also hold the main comparison on equal terms, with central")
    .option("--out <folder>", "where to write", "out/report");
  addRunOptions(addStyleOption(command)).action(async (flags: Flags) => {
    const { out, only, seed, repeats, bound, bothTerms } = flags;
    // A mistyped strategy should show before a large dataset has loaded.
    const named = await resolveNamed([...flags.strategies, ...(flags.sweep ?? [])], flags);
    const [strategies, sweep] = [named.slice(0, flags.strategies.length), named.slice(flags.strategies.length)];
    const problem = await problemFromOptions(flags);
    const { comparison, onEqualTerms, runs, bounds, files, skipped } = await withExecution(flags, (execution) =>
      figures({
        ...problem,
        ...execution,
        ...styleFromOptions(flags),
        out,
        strategies,
        sweep,
        only,
        seed,
        repeats,
        bound,
        bothTerms,
      }),
    );
    const equal = onEqualTerms && comparisonOf(onEqualTerms, bounds[0]);
    const tables = [comparison, ...(onEqualTerms ? [onEqualTerms] : [])].map((one) =>
      toTerminal(comparisonTable(one, bounds)),
    );
    if (flags.json) printJson({ ...comparisonOf(comparison, bounds[0]), onEqualTerms: equal, files, skipped });
    else console.log([...tables, `Report: ${plainLine(files[0])}`].join("\n\n"));
    reportFailures(runs);
  });
}
