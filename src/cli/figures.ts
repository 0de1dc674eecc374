import { type Command, Option } from "commander";
import { type FiguresOptions, type FiguresResult, figures } from "../commands/figures/figures.js";
import { figuresAnswer } from "../commands/figures/page.js";
import { DEFAULT_DATASET } from "../data/datasets/load.js";
import { groupBy } from "../group-by.js";
import { RunIndex } from "../report/runs/run-index.js";
import { resolveNamed } from "../run/all-strategies.js";
import { type Comparison, comparisonOf } from "../run/results.js";
import type { RunRecord } from "../run/store/record.js";
import { type FlagsOf, withExecution } from "./flags/execution.js";
import { addRangeOption, parseFigures } from "./flags/figures.js";
import { addPresentationOptions, type PresentationFlags, presentationFrom } from "./flags/presentation.js";
import { type SeveralOf, takeSeveralDatasets, takeSeveralHomes, withSeveral } from "./flags/several-datasets.js";
import { addProblemOptions, addRunOptions, addStrategiesOption } from "./flags/shared.js";
import { addStyleOption } from "./flags/style.js";
import { parseCount, parseStrategies } from "./flags/values.js";
import { printAnswer, printJson, reportFailures } from "./terminal/print-answer.js";

type Flags = SeveralOf<FlagsOf<FiguresOptions & PresentationFlags & { strategies: string[]; sweep?: string[] }>>;

/** As `compare --sweep` takes it. A strategy has a colon before its first "=". */
const IS_RANGE = /^[^:/\\]*=/;

/** The fields of a comparison are those of the first dataset. */
function jsonOf({ comparison, onEqualTerms, bounds, runs: _, ...others }: FiguresResult): object {
  const index = new RunIndex([], bounds);
  const byDataset = (runs: readonly RunRecord[] = []): Comparison[] =>
    [...groupBy(runs, (run) => run.dataset.digest).values()].map((own) =>
      comparisonOf(own, index.bound(own[0].dataset, own[0].settings)),
    );
  const [main, equal] = [byDataset(comparison), byDataset(onEqualTerms)];
  return {
    ...main[0],
    onEqualTerms: equal[0],
    ...(main.length > 1 && { comparisons: [...main, ...equal] }),
    ...others,
  };
}

export function define(command: Command): void {
  const bound = new Option("--bound [settings]", "prove lower bounds, for all settings or the main comparison's alone");
  addStrategiesOption(
    takeSeveralHomes(takeSeveralDatasets(addProblemOptions(command), [DEFAULT_DATASET], DEFAULT_DATASET)),
  )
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
  addRunOptions(addRangeOption(addPresentationOptions(addStyleOption(command)))).action(async (flags: Flags) => {
    const swept: string[] = flags.sweep ?? [];
    const ranges = [...(flags.range ?? []), ...swept.filter((text) => IS_RANGE.test(text))];
    const subjects = swept.filter((text) => !IS_RANGE.test(text));
    // A mistyped strategy should show before a large dataset has loaded.
    const named = await resolveNamed([...flags.strategies, ...subjects], flags);
    const [strategies, sweep] = [named.slice(0, flags.strategies.length), named.slice(flags.strategies.length)];
    const options = { ...withSeveral(flags), ...presentationFrom({ ...flags, range: ranges }), strategies, sweep };
    const result = await withExecution(options, figures);
    if (flags.json) printJson(jsonOf(result));
    else printAnswer(figuresAnswer(result, options), flags, result.files[0]);
    reportFailures(result.runs);
  });
}
