import { type Command, Option } from "commander";
import type { FigureChoice } from "../commands/figures/definitions/all.js";
import { figures } from "../commands/figures/figures.js";
import { termsAnswer } from "../commands/figures/sections.js";
import { comparisonAnswer } from "../report/runs/brief.js";
import { resolveNamed } from "../run/all-strategies.js";
import { comparisonOf } from "../run/results.js";
import { addPresentationOptions, type PresentationFlags, parseFigures, presentationFrom } from "./flags/figures.js";
import {
  addProblemOptions,
  addRunOptions,
  addStrategiesOption,
  type ProblemFlags,
  printJson,
  problemFrom,
  type RunFlags,
  reportFailures,
  withExecution,
} from "./flags/shared.js";
import { addStyleOption, type StyleFlags, styleFromOptions } from "./flags/style.js";
import { parseCount, parseStrategies } from "./flags/values.js";
import { printAnswer } from "./terminal/print-answer.js";

type Flags = ProblemFlags &
  PresentationFlags &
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
    const { out, only, repeats, bound, bothTerms } = flags;
    const ranges = [...(flags.range ?? []), ...(flags.sweep ?? []).filter((text) => IS_RANGE.test(text))];
    const subjects = (flags.sweep ?? []).filter((text) => !IS_RANGE.test(text));
    // A mistyped strategy should show before a large dataset has loaded.
    const named = await resolveNamed([...flags.strategies, ...subjects], flags);
    const [strategies, sweep] = [named.slice(0, flags.strategies.length), named.slice(flags.strategies.length)];
    const { comparison, onEqualTerms, runs, bounds, files, skipped, readsFinding } = await withExecution(
      flags,
      (execution) =>
        figures({
          ...problemFrom(flags),
          ...execution,
          ...styleFromOptions(flags),
          ...presentationFrom({ ...flags, range: ranges }),
          out,
          strategies,
          sweep,
          only,
          repeats,
          bound,
          bothTerms,
        }),
    );
    const equal = onEqualTerms && comparisonOf(onEqualTerms, bounds[0]);
    const { table, details } = comparisonAnswer([...comparison, ...(onEqualTerms ?? [])], bounds);
    const sentence = [termsAnswer(comparison, onEqualTerms, bounds), readsFinding ?? []].flat().join(" ");
    if (flags.json)
      printJson({ ...comparisonOf(comparison, bounds[0]), onEqualTerms: equal, files, skipped, readsFinding });
    else printAnswer({ sentence, table, details }, flags, files[0]);
    reportFailures(runs);
  });
}
