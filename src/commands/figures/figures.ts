// Runs what the figures need, and writes them.

import { createOutputFolder } from "../../data/output/output-file.js";
import { asCommand } from "../../data/output/spare-inputs.js";
import { hasReadCost } from "../../model/slaves/read-log.js";
import { whyNoMap } from "../../report/map/map-chart.js";
import { overviewResults } from "../../report/overview/view.js";
import { checkStyle } from "../../report/page/style.js";
import { executeBounds } from "../../run/execute-bounds.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import { executeRuns } from "../../run/execute-runs.js";
import { choicesOf, type ProblemSource } from "../../run/problem-options.js";
import type { BoundRequest, RunRequest } from "../../run/request.js";
import { seedsOf } from "../../run/seeds.js";
import { openProblems } from "../../run/several-datasets.js";
import type { RunRecord } from "../../run/store/record.js";
import { chosenFigures, DEFAULT_FIGURES, FIGURES } from "./definitions/all.js";
import { MAP_FIGURE, masterShares } from "./map-figure.js";
import type { FiguresOptions, FiguresResult } from "./options.js";
import { type DatasetRuns, mainRecords, writeFiguresPage } from "./page.js";
import { basisOf, chooseStrategies, planFigure, requestsOf, type Unseeded, withCommonPoints } from "./plans.js";
import { lookOf } from "./presentation.js";
import { READS_FIGURE, readVariations } from "./reads-figure.js";

export type { FiguresOptions, FiguresResult };

/** Runs what the chosen figures need, each run once, and writes them with index.html into `out`. */
export const figures = asCommand(async (options: FiguresOptions): Promise<FiguresResult> => {
  const choices = choicesOf(options);
  const { bound, only = hasReadCost(choices) ? [...DEFAULT_FIGURES, READS_FIGURE] : DEFAULT_FIGURES } = options;
  const seeds = seedsOf(options.seed, options.repeats);
  checkStyle(options);
  const numbers = chosenFigures(only);
  const sources = await openProblems(options);
  const datasets = sources.map(({ dataset }) => dataset);
  const { compared, swept } = await chooseStrategies(options, datasets);
  const labels = [...compared, ...swept].map(({ label }) => label);
  const look = lookOf(options, options.bothTerms ? [...labels, "central"] : labels, datasets);
  const rivals = compared.some(({ label }) => label === "central") ? compared : [...compared, "central"];

  const drawsReads = ({ dataset }: ProblemSource): boolean =>
    numbers.includes(READS_FIGURE) && (only !== "all" || dataset.readLog !== undefined);
  // Fig. 23 gives reads a cost of its own, so these may be for it alone.
  const unused = sources.some(drawsReads) &&
    !hasReadCost(choices) && {
      billFrom: undefined,
      period: undefined,
      readSmoothing: undefined,
      replication: undefined,
    };
  const mains = withCommonPoints(
    await Promise.all(sources.map((source) => basisOf(source, { ...choices, ...unused }, compared, look.ranges))),
  );

  const requests: RunRequest[] = [];
  const toProve: BoundRequest[] = [];
  /** Adds runs to the one batch, and gives their places in it. */
  const ask = (runs: readonly Unseeded[]): number[] =>
    runs.flatMap((run) => seeds.map((seed) => requests.push({ ...run, seed }) - 1));
  const asked: DatasetRuns[] = [];
  for (const [at, main] of mains.entries()) {
    // A figure with a dataset of its own is drawn once.
    const chosen = FIGURES.filter(({ number, fixed }) => numbers.includes(number) && (at === 0 || !fixed?.dataset));
    const plans = (await Promise.all(chosen.map((figure) => planFigure(figure, main, swept)))).flat();
    const wanted = await requestsOf(main, plans);
    const byRatio = await sources[at].pose(drawsReads(sources[at]) ? readVariations(look.ranges.readRatio) : []);
    const onEqualTerms = await main.pose(options.bothTerms && !choices.fair ? [{ fair: true }] : []);
    toProve.push(...wanted.bounds.slice(0, bound === "main" ? 1 : undefined));
    asked.push({
      dataset: datasets[at],
      scope: main.scope,
      plans,
      comparison: ask(wanted.runs).slice(0, compared.length * seeds.length),
      byRatio: byRatio.length > 0 ? swept.map((strategy) => ask(byRatio.map((one) => ({ ...one, strategy })))) : [],
      onEqualTerms: ask(onEqualTerms.flatMap((problem) => rivals.map((strategy) => ({ ...problem, strategy })))),
    });
  }
  // A folder that cannot be written is better found before the runs than after.
  await createOutputFolder(options.out);

  const skipped = (numbers.includes(MAP_FIGURE) ? datasets : []).flatMap((dataset) => {
    const reason = whyNoMap(dataset);
    return reason
      ? [{ figure: MAP_FIGURE, reason: datasets.length > 1 ? `in ${dataset.name}, ${reason}` : reason }]
      : [];
  });
  const remarks = skipped.map(({ figure, reason }) => `Fig. ${figure} is skipped: ${reason}.`);
  for (const remark of remarks) options.warn?.(remark);

  const shares = numbers.includes(MAP_FIGURE) ? new Map<string, number[]>() : undefined;
  const onPlacement: ExecuteOptions["onPlacement"] = (record, masters, at) => {
    if (asked.some(({ comparison }) => comparison.includes(at)))
      shares?.set(record.key, masterShares(masters, record.dataset.clouds.length));
  };
  const runs = await executeRuns(requests, { ...options, onPlacement: shares && onPlacement });
  const bounds = bound ? await executeBounds(toProve, options) : [];

  const picked = (places: readonly number[]): RunRecord[] => places.map((at) => runs[at]);
  const onEqualTerms = picked(asked.flatMap((one) => one.onEqualTerms));
  const comparison = picked(asked.flatMap((one) => one.comparison));
  const found = { comparison, ...(onEqualTerms.length > 0 && { onEqualTerms }), runs, bounds };
  const page = await writeFiguresPage(found, asked, {
    ...options,
    look,
    shares,
    remarks,
  });
  return { ...found, ...overviewResults(mainRecords(found), look), ...page, skipped };
});
