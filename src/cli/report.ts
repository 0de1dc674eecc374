import type { Command } from "commander";
import type { FigureChoice } from "../commands/figures/definitions/all.js";
import { inChosenOrder } from "../commands/report/dataset-choice.js";
import { report } from "../commands/report/report.js";
import { comparisonAnswer } from "../report/overview/view.js";
import { RunIndex } from "../report/runs/run-index.js";
import { plainLine } from "../report/text.js";
import { comparisonOf } from "../run/results.js";
import { DEFAULT_STORE } from "../run/store/store.js";
import { type DatasetFlags, loadOptionsFrom } from "./flags/dataset.js";
import { addRangeOption, parseFigures } from "./flags/figures.js";
import { addPresentationOptions, type PresentationFlags, presentationFrom } from "./flags/presentation.js";
import { type SeveralOf, withSeveral } from "./flags/several-datasets.js";
import { addStoredDataOptions, warnOfRecordedFlags } from "./flags/stored-data.js";
import { addStyleOption, type StyleFlags, styleFromOptions } from "./flags/style.js";
import { type AnswerFlags, printAnswer, printJson } from "./terminal/print-answer.js";

interface Flags extends StyleFlags, PresentationFlags, AnswerFlags, SeveralOf<DatasetFlags> {
  readonly out: string;
  readonly only?: FigureChoice;
}

/** Only a check needs these. */
const ALSO_RECORDED = ["existing", "budget"];

export function define(command: Command): void {
  addRangeOption(addPresentationOptions(addStyleOption(command)))
    .argument("[stores...]", "folders of stored runs, to be merged", [DEFAULT_STORE])
    .option("--out <folder>", "where to write", "out/report")
    .option("--only <figures>", "numbers such as 8,14 or 10-13 (default: all that the runs make)", parseFigures)
    .option("--details", "print every column, table and note")
    .option("--json", "print JSON instead of tables")
    .option("--quiet", "print no progress");
  addStoredDataOptions(command, "all, by name", ALSO_RECORDED).action(async (stores: string[], flags: Flags) => {
    warnOfRecordedFlags(command, ALSO_RECORDED);
    const warn = (message: string): void => console.error(`warning: ${plainLine(message)}`);
    const others = withSeveral(flags);
    const options = {
      ...others,
      ...styleFromOptions(flags),
      ...presentationFrom(flags),
      datasets: flags.dataset?.length ? flags.dataset : undefined,
      reading: loadOptionsFrom(others),
      warn,
    };
    const { bounds, comparisons, files, overviews, ablations, datasets } = await report(stores, options);
    const index = new RunIndex([], bounds);
    const results = comparisons.map((runs) => comparisonOf(runs, index.bound(runs[0].dataset, runs[0].settings)));
    const runs = inChosenOrder(comparisons.flat(), (run) => run.dataset, datasets);
    if (flags.json) printJson({ comparisons: results, overviews, ablations, files });
    else printAnswer(comparisonAnswer({ runs, bounds }, options), flags, files[0]);
  });
}
