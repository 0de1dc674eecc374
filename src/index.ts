// The library. Everything exported here is kept working in later releases.

import { bench as plainBench } from "./commands/bench/bench.js";
import { compare as plainCompare } from "./commands/compare/compare.js";
import { runExperiment as plainRunExperiment } from "./commands/experiment/experiment.js";
import { explain as plainExplain } from "./commands/explain/explain.js";
import { figures as plainFigures } from "./commands/figures/figures.js";
import { timeline as plainTimeline } from "./commands/timeline/timeline.js";
import { validate as plainValidate } from "./commands/validate/validate.js";
import { importCheckIns as plainImportCheckIns } from "./data/checkins/import.js";
import { asCommand } from "./data/spare-inputs.js";

export { latencyRequirement } from "./analysis/latency.js";
export type { BenchOptions } from "./commands/bench/bench.js";
export type { Benchmark } from "./commands/bench/benchmark.js";
export { bound } from "./commands/bound/bound.js";
export type { CompareOptions } from "./commands/compare/compare.js";
export { type EvaluateOptions, type Evaluation, evaluate } from "./commands/compare/evaluate.js";
export type { ExperimentOptions } from "./commands/experiment/experiment.js";
export type { Experiment } from "./commands/experiment/schema.js";
export type { ExplainOptions } from "./commands/explain/explain.js";
export type { Explanation } from "./commands/explain/explanation.js";
export type { FiguresOptions, FiguresResult } from "./commands/figures/figures.js";
export { type ReportOptions, type ReportResult, report } from "./commands/report/report.js";
export type { TimelineResult } from "./commands/timeline/result.js";
export type { TimelineOptions } from "./commands/timeline/timeline.js";
export type { ValidateOptions } from "./commands/validate/validate.js";
export type { Validation } from "./commands/validate/validation.js";
export type { ImportOptions } from "./data/checkins/import.js";
export { type ExportOptions, exportDataset, exportScale } from "./data/export.js";
export { loadDataset } from "./data/load.js";
export { fromNgraph, type NgraphOptions, toNgraph, type UserData } from "./data/ngraph.js";
export { writePlan } from "./data/output/plan-file.js";
export { readPlacement, writePlacement } from "./data/placement-file.js";
export type { LoadOptions } from "./data/read-options.js";
export type { FileReading } from "./data/reading.js";
export { withReads } from "./data/reads/with-reads.js";
export { InputError } from "./errors.js";
export type { Bill } from "./model/bill.js";
export type { Activity, Cloud, Dataset } from "./model/dataset.js";
export type { LatencyTarget } from "./model/latency-targets.js";
export type { Problem } from "./model/problem.js";
export { type Placement, placeReplicas } from "./model/replicas.js";
export { type Cost, type NormalizedCost, type Score, scorePlacement } from "./model/score.js";
export type { Settings } from "./model/settings.js";
export type { BoundResult, Comparison, RunResult } from "./run/results.js";
export { createProblem } from "./search/create-problem.js";

// Those that both read and write files never write over one that they read.
export const bench = asCommand(plainBench);
export const compare = asCommand(plainCompare);
export const runExperiment = asCommand(plainRunExperiment);
export const explain = asCommand(plainExplain);
export const figures = asCommand(plainFigures);
export const timeline = asCommand(plainTimeline);
export const validate = asCommand(plainValidate);
export const importCheckIns = asCommand(plainImportCheckIns);
