// Runs what the figures need, and writes them.

import { createOutputFolder } from "../../data/output/output-file.js";
import { asCommand } from "../../data/spare-inputs.js";
import { InputError, isAccepted } from "../../errors.js";
import { distinctBy } from "../../group-by.js";
import type { Dataset } from "../../model/dataset.js";
import { hasReadCost } from "../../model/read-log.js";
import { choicesIn, FOLLOWERS } from "../../model/setting-table.js";
import type { Choices } from "../../model/settings.js";
import { once } from "../../once.js";
import { type SeriesStyle, strategyStyles } from "../../report/charts/style.js";
import { whyNoMap } from "../../report/map/map-chart.js";
import { sourcesOf } from "../../report/page/sources.js";
import { checkStyle, type StyleOptions } from "../../report/page/style.js";
import { writeReport } from "../../report/page/write-report.js";
import { billSections } from "../../report/runs/bill-section.js";
import { datasetName } from "../../report/runs/describe.js";
import { runsCsv } from "../../report/runs/raw-runs.js";
import { RunIndex, scenarioKey } from "../../report/runs/run-index.js";
import { expandAll } from "../../run/all-strategies.js";
import { executeBounds } from "../../run/execute-bounds.js";
import type { ExecuteOptions } from "../../run/execute-options.js";
import { executeRuns } from "../../run/execute-runs.js";
import { DEFAULT_STRATEGIES } from "../../run/loading/baselines.js";
import type { ResolvedStrategy, StrategyInput } from "../../run/loading/resolved-strategy.js";
import { choicesOf, openProblem, type ProblemOptions, type ProblemSource } from "../../run/problem-options.js";
import { type BoundRequest, prepareScenarios, type RunRequest } from "../../run/request.js";
import { resolveStrategies } from "../../run/resolve-strategy.js";
import { seedsOf } from "../../run/seeds.js";
import type { BoundRecord, RunRecord } from "../../run/store/record.js";
import { checkSettings } from "../../search/create-problem.js";
import { chosenFigures, DEFAULT_FIGURES, FIGURES, type FigureChoice } from "./definitions/all.js";
import { type Figure, type GridCell, normalized, type Ranges, type Scope } from "./definitions/figure.js";
import { isPossible, rangesFor, variationOf, variedSettings } from "./definitions/ranges.js";
import { MAP_FIGURE, mapSection, masterShares } from "./map-figure.js";
import { figureId, pointsOf } from "./points.js";
import { namedDataset, namedRuns, type PresentationOptions, presentationOf } from "./presentation.js";
import { READS_FIGURE, readsSections, readVariations } from "./reads-figure.js";
import {
  comparisonSection,
  figureSections,
  INTRODUCTION,
  paperSections,
  SYMBOLS,
  scopeFacts,
  termsAnswer,
  uniqueIds,
} from "./sections.js";

export interface FiguresOptions
  extends ProblemOptions,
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

export interface FiguresResult {
  /** The runs of the main comparison. */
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

/** The problem that figures vary from, with the strategies that they are about. */
interface Basis extends Pick<ProblemSource, "pose"> {
  readonly scope: Omit<Scope, "strategies"> & { readonly strategies: readonly ResolvedStrategy[] };
}

type Unseeded = Omit<RunRequest, "seed">;

interface Plan extends Basis {
  readonly id: string;
  readonly figure: Figure;
}

async function basisOf(
  source: ProblemSource,
  choices: Choices,
  strategies: readonly ResolvedStrategy[],
  chosen?: Partial<Ranges>,
): Promise<Basis> {
  const pose: Basis["pose"] = (variations) => source.pose(variations.map((one) => ({ ...choices, ...one })));
  const [problem] = await pose([{}]);
  const [{ dataset, scenario }] = prepareScenarios([problem]);
  // What is said of today stays fixed while R varies, even where it is the default at the R that is given.
  const base = { ...scenario.settings, ...(scenario.settings.assumedSlaves && choicesIn(choices, FOLLOWERS)) };
  const ranges = { ...rangesFor(dataset.clouds.length), ...chosen };
  // It may take a solver to tell, and R changes nothing about it.
  const isMet = once((text: string) => isAccepted(() => checkSettings(problem.dataset, JSON.parse(text))));
  const admits: Scope["admits"] = (settings) => isMet(JSON.stringify({ ...settings, minSlaves: 0 }));
  return { pose, scope: { dataset, base, strategies, ranges, admits } };
}

const about = (basis: Basis, strategies: readonly ResolvedStrategy[]): Basis => ({
  ...basis,
  scope: { ...basis.scope, strategies },
});

/** Resolved together, so that two plug-ins of one name get different labels. */
async function chooseStrategies(
  options: FiguresOptions,
  dataset: Dataset,
): Promise<Record<"compared" | "swept", ResolvedStrategy[]>> {
  const strategies = await expandAll(options.strategies ?? DEFAULT_STRATEGIES, [dataset], options);
  const sweep = await expandAll(options.sweep ?? [], [dataset], options, (one) => one.respectsQos);
  if (strategies.length === 0) throw new InputError("There is no strategy to compare.", { cure: "Name at least one." });
  const [cosplay, ...all] = await resolveStrategies(["cosplay", ...strategies, ...sweep], options);
  const compared = distinctBy(all.slice(0, strategies.length), ({ label }) => label);
  const swept = distinctBy(all.slice(strategies.length), ({ label }) => label);
  const heedless = swept.find((strategy) => !strategy.respectsQos);
  if (heedless) {
    throw new InputError(`Figs 10 to 13 vary the QoS requirement, which ${heedless.label} does not respect.`, {
      cure: "Give --sweep a strategy that does, such as cosplay or priced.",
    });
  }
  const usual = compared.find(({ label }) => label === cosplay.label) ?? compared.find((one) => one.respectsQos);
  return { compared, swept: swept.length > 0 ? swept : [usual ?? cosplay] };
}

async function planFigure(figure: Figure, main: Basis, swept: readonly ResolvedStrategy[]): Promise<Plan[]> {
  const { number, sweep, fixed } = figure;
  if (sweep) {
    const idOf = ({ label }: ResolvedStrategy): string => figureId(number, swept.length > 1 ? label : undefined);
    return swept.map((strategy) => ({ ...about(main, [strategy]), figure, id: idOf(strategy) }));
  }
  const strategies = fixed ? await resolveStrategies(fixed.strategies) : main.scope.strategies;
  const basis = fixed?.dataset
    ? await basisOf(await openProblem({ dataset: fixed.dataset }), { beta: fixed.beta }, strategies)
    : about(main, strategies);
  return [{ ...basis, figure, id: figureId(number) }];
}

/** What the main comparison and the plans ask for, each thing once and the main comparison's first. */
async function requestsOf(main: Basis, plans: readonly Plan[]): Promise<{ runs: Unseeded[]; bounds: BoundRequest[] }> {
  const runs = new Map<string, Unseeded>();
  const bounds = new Map<string, BoundRequest>();
  const compared = main.scope.strategies.map(({ label }) => ({ strategy: label, measure: normalized("total") }));
  const grids: [Basis, GridCell[]][] = plans.map((plan) => [plan, plan.figure.grid(plan.scope)]);
  for (const [{ pose, scope }, all] of [[main, compared], ...grids] as typeof grids) {
    const cells = all.filter(({ vary }) => isPossible(scope, variedSettings(scope, vary)));
    const problems = await pose(cells.map(({ vary }) => variationOf(vary)));
    for (const [at, { strategy: label, vary, measure }] of cells.entries()) {
      const key = scenarioKey({ dataset: scope.dataset, settings: variedSettings(scope, vary) });
      const strategy = scope.strategies.find((one) => one.label === label) as ResolvedStrategy;
      if (!runs.has(`${key} ${label}`)) runs.set(`${key} ${label}`, { ...problems[at], strategy });
      if (measure.bounded && !bounds.has(key)) bounds.set(key, problems[at]);
    }
  }
  return { runs: [...runs.values()], bounds: [...bounds.values()] };
}

/** Runs what the chosen figures need, each run once, and writes them with index.html into `out`. */
export const figures = asCommand(async (options: FiguresOptions): Promise<FiguresResult> => {
  const choices = choicesOf(options);
  const {
    out,
    bound,
    warn,
    only = hasReadCost(choices) ? [...DEFAULT_FIGURES, READS_FIGURE] : DEFAULT_FIGURES,
  } = options;
  const seeds = seedsOf(options.seed, options.repeats);
  const repeats = seeds.length;
  checkStyle(options);
  const numbers = chosenFigures(only);
  const source = await openProblem(options);
  const { dataset } = source;
  const { compared, swept } = await chooseStrategies(options, dataset);
  const labels = [...compared, ...swept].map(({ label }) => label);
  const look = presentationOf(options, options.bothTerms ? [...labels, "central"] : labels, [dataset.name]);
  const drawsReads = numbers.includes(READS_FIGURE) && (only !== "all" || dataset.readLog !== undefined);
  const byRatio = await source.pose(drawsReads ? readVariations(look.ranges?.readRatio) : []);
  // Fig. 23 gives reads a cost of its own, so these may be for it alone.
  const unused = drawsReads &&
    !hasReadCost(choices) && { billFrom: undefined, readSmoothing: undefined, replication: undefined };
  const main = await basisOf(source, { ...choices, ...unused }, compared, look.ranges);
  const chosen = FIGURES.filter((figure) => numbers.includes(figure.number));
  const plans = (await Promise.all(chosen.map((figure) => planFigure(figure, main, swept)))).flat();
  // A folder that cannot be written is better found before the runs than after.
  await createOutputFolder(out);

  const reason = numbers.includes(MAP_FIGURE) ? whyNoMap(dataset) : undefined;
  const mapped = numbers.includes(MAP_FIGURE) && reason === undefined;
  const skipped = reason === undefined ? [] : [{ figure: MAP_FIGURE, reason }];
  const remarks = skipped.map(({ figure }) => `Fig. ${figure} is skipped: ${reason}.`);
  for (const remark of remarks) warn?.(remark);

  const wanted = await requestsOf(main, plans);
  const rivals = compared.some(({ label }) => label === "central") ? compared : [...compared, "central"];
  const onOtherTerms = await main.pose(options.bothTerms && !choices.fair ? [{ fair: true }] : []);
  const equal = onOtherTerms.flatMap((problem) => rivals.map((strategy) => ({ ...problem, strategy })));
  const readRuns = swept.flatMap((strategy) => byRatio.map((problem) => ({ ...problem, strategy })));
  const requests = [...wanted.runs, ...readRuns, ...equal].flatMap((run) => seeds.map((seed) => ({ ...run, seed })));
  const comparedRuns = compared.length * repeats;
  const shares = new Map<string, number[]>();
  const onPlacement: ExecuteOptions["onPlacement"] = (record, masters, at) => {
    if (at < comparedRuns) shares.set(record.key, masterShares(masters, dataset.clouds.length));
  };
  const runs = await executeRuns(requests, { ...options, onPlacement: mapped ? onPlacement : undefined });
  const bounds = bound ? await executeBounds(wanted.bounds.slice(0, bound === "main" ? 1 : undefined), options) : [];

  const comparison = runs.slice(0, comparedRuns);
  const onEqualTerms = equal.length > 0 ? runs.slice(-equal.length * repeats) : undefined;
  const index = new RunIndex(runs, bounds);
  const styles = strategyStyles(runs.map((run) => run.strategy.label));
  for (const [label, name] of look.names) if (styles.has(label)) styles.set(name, styles.get(label) as SeriesStyle);
  const unique = uniqueIds();
  const drawings = plans.map(({ id, figure, scope }) => {
    return { id: unique(id), figure, scope, points: pointsOf(figure, scope, index) };
  });
  const readSections = (byRatio.length > 0 ? swept : []).map(({ label }, at) => {
    const first = (wanted.runs.length + at * byRatio.length) * repeats;
    const own = namedRuns(runs.slice(first, first + byRatio.length * repeats), look);
    const id = unique(figureId(READS_FIGURE, swept.length > 1 ? label : undefined));
    return readsSections(id, own, styles.get(label) as SeriesStyle, look.span);
  });
  const readsFinding = readSections[0]?.[0].text as string | undefined;
  const equalNamed = onEqualTerms && namedRuns(onEqualTerms, look);
  const files = await writeReport(
    out,
    {
      title: `Placement strategies on ${datasetName(namedDataset(main.scope.dataset, look))}`,
      answer: termsAnswer(namedRuns(comparison, look), equalNamed, bounds, readsFinding),
      text: [`${INTRODUCTION} ${SYMBOLS}`, ...remarks],
      facts: scopeFacts(main.scope, runs),
      sections: [
        comparisonSection("comparison", comparison, bounds, look),
        ...(onEqualTerms ? [comparisonSection("equal-terms", onEqualTerms, bounds, look)] : []),
        ...billSections("bill", namedRuns(comparison, look)),
        ...(mapped ? [mapSection(dataset, namedRuns(comparison, look), shares, styles)] : []),
        ...drawings.flatMap((drawing) => figureSections(drawing, styles, look)),
        ...readSections.flat(),
        ...paperSections("paper", drawings),
      ],
      files: { "runs.csv": runsCsv(runs) },
      sources: sourcesOf(runs),
    },
    options,
  );
  return {
    comparison,
    ...(onEqualTerms && { onEqualTerms }),
    runs,
    bounds,
    files,
    skipped,
    ...(readsFinding && { readsFinding }),
  };
});
