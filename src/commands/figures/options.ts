import type { OverviewResults } from "../../report/overview/view.js";
import type { StyleOptions } from "../../report/page/style.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import type { StrategyInput } from "../../run/loading/resolved-strategy.js";
import type { ProblemOptions } from "../../run/problem-options.js";
import type { SeveralDatasets } from "../../run/several-datasets.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";
import type { FigureChoice } from "./definitions/all.js";
import type { PresentationOptions } from "./presentation.js";

export interface FiguresOptions
  extends ProblemOptions,
    SeveralDatasets,
    Omit<ExecuteOptions, "onPlacement" | "keepGoing">,
    PresentationOptions,
    StyleOptions {
  /** The folder to write into. */
  readonly out: string;
  /** @default the six of the paper's evaluation */
  readonly strategies?: readonly StrategyInput[];
  /** Whom Figs 10 to 13 are about. @default cosplay, or without it the first of `strategies` that respects QoS */
  readonly sweep?: readonly StrategyInput[];
  /** @default Figs 8 to 15, and 23 where reads have a cost */
  readonly only?: FigureChoice;
  /** @default 1 */
  readonly seed?: number;
  /** How many seeds each run is repeated with. @default 1 */
  readonly repeats?: number;
  /** Proves lower bounds: for every setting whose total is drawn, or for the main comparison alone. @default none */
  readonly bound?: "all" | "main";
  /** Also holds the main comparison on equal terms, with `central`. @default false */
  readonly bothTerms?: boolean;
}

export interface FiguresResult extends OverviewResults {
  /** The runs of the main comparison, dataset by dataset. */
  readonly comparison: RunRecord[];
  /** With `bothTerms`, the same on equal terms. */
  readonly onEqualTerms?: RunRecord[];
  /** Every run, each once. */
  readonly runs: RunRecord[];
  /** That of the main comparison comes first. */
  readonly bounds: BoundRecord[];
  /** With Fig. 23: where selective replication stops paying. */
  readonly readsFinding?: string;
  /** What was written, index.html first. */
  readonly files: string[];
  readonly skipped: { readonly figure: number; readonly reason: string }[];
}
