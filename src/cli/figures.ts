import { type Command, Option } from "commander";
import { type FiguresOptions, figures } from "../commands/figures/figures.js";
import { termsAnswer } from "../commands/figures/sections.js";
import { comparisonAnswer } from "../report/runs/brief.js";
import { resolveNamed } from "../run/all-strategies.js";
import { comparisonOf } from "../run/results.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { addPresentationOptions, type PresentationFlags, parseFigures, presentationFrom } from "./flags/figures.js";
import { addProblemOptions, addRunOptions, addStrategiesOption } from "./flags/shared.js";
import { addStyleOption } from "./flags/style.js";
import { parseCount, parseStrategies } from "./flags/values.js";
import { printAnswer, printJson, reportFailures } from "./terminal/print-answer.js";

type Flags = FlagsOf<FiguresOptions & PresentationFlags & { strategies: string[]; sweep?: string[] }>;

/** As `compare --sweep` takes it. A strategy has a colon before its first "=". */
const IS_RANGE = /^[^:/\\]*=/;

export function define(command: Command): void {
  const bound = new Option("--bound [settings]", "prove lower bounds, for all settings or the main comparison's alone");
  addStrategiesOption(addProblemOptions(command))
    .option("--only <figures>", "numbers such as 8,14 or 19-21, or all (default: 8-15)", parseFigures)
    .option(
      "--sweep <list>",
      "the strategies that Figs 10-13 and 23 are drawn for (default: cosplay), or a range as for --range",
      (text) => (IS_RANGE.test(text) ? [text] : parseStrategies(text)),
    )
    .option("--repeats <n>", "how many seeds to average over (default: 1)", parseCount)
    .addOption(bound.choices(["all", "main"]).preset("all"))
    .option("--both-terms", "also hold the main comparison on equal terms, with central")
    .option("--out <folder>", "where to write", "out/report");
  addRunOptions(addPresentationOptions(addStyleOption(command))).action(async (flags: Flags) => {
    const swept: string[] = flags.sweep ?? [];
    const ranges = [...(flags.range ?? []), ...swept.filter((text) => IS_RANGE.test(text))];
    const subjects = swept.filter((text) => !IS_RANGE.test(text));
    // A mistyped strategy should show before a large dataset has loaded.
    const named = await resolveNamed([...flags.strategies, ...subjects], flags);
    const [strategies, sweep] = [named.slice(0, flags.strategies.length), named.slice(flags.strategies.length)];
    const options = { ...flags, ...presentationFrom({ ...flags, range: ranges }), strategies, sweep };
    const { comparison, onEqualTerms, runs, bounds, files, skipped, readsFinding } = await withExecution(
      options,
      figures,
    );
    const equal = onEqualTerms && comparisonOf(onEqualTerms, bounds[0]);
    const { table, details } = comparisonAnswer([...comparison, ...(onEqualTerms ?? [])], bounds);
    const sentence = termsAnswer(comparison, onEqualTerms, bounds, readsFinding);
    if (flags.json)
      printJson({ ...comparisonOf(comparison, bounds[0]), onEqualTerms: equal, files, skipped, readsFinding });
    else printAnswer({ sentence, table, details }, flags, files[0]);
    reportFailures(runs);
  });
}
