import { InputError, isAccepted } from "../../errors.js";
import { distinctBy } from "../../group-by.js";
import type { Dataset } from "../../model/dataset.js";
import { choicesIn, FOLLOWERS } from "../../model/settings/setting-table.js";
import type { Choices } from "../../model/settings/settings.js";
import { once } from "../../once.js";
import { scenarioKey } from "../../report/runs/run-index.js";
import { expandAll } from "../../run/all-strategies.js";
import { DEFAULT_STRATEGIES } from "../../run/loading/baselines.js";
import type { ResolvedStrategy } from "../../run/loading/resolved-strategy.js";
import { openProblem, type ProblemSource } from "../../run/problem-options.js";
import { type BoundRequest, prepareScenarios, type RunRequest } from "../../run/request.js";
import { resolveStrategies } from "../../run/resolve-strategy.js";
import { checkSettings } from "../../search/create-problem.js";
import { type Figure, type GridCell, normalized, type Ranges, type Scope } from "./definitions/figure.js";
import { isPossible, rangesFor, variationOf, variedSettings } from "./definitions/ranges.js";
import type { FiguresOptions } from "./options.js";
import { figureId } from "./points.js";

/** The problem that figures vary from, with the strategies that they are about. */
export interface Basis extends Pick<ProblemSource, "pose"> {
  readonly scope: Omit<Scope, "strategies"> & { readonly strategies: readonly ResolvedStrategy[] };
}

export type Unseeded = Omit<RunRequest, "seed">;

export interface Plan extends Basis {
  readonly id: string;
  readonly figure: Figure;
}

export async function basisOf(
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

/** Draws are compared over the same points, so a point that one of them cannot meet is left out of all. */
export function withCommonPoints(bases: readonly Basis[]): Basis[] {
  return bases.map((basis) => {
    const { draw } = basis.scope.dataset;
    const draws = bases.filter((one) => one === basis || (draw && one.scope.dataset.draw?.of === draw.of));
    const admits: Scope["admits"] = (settings) => draws.every(({ scope }) => scope.admits?.(settings));
    return { ...basis, scope: { ...basis.scope, admits } };
  });
}

const about = (basis: Basis, strategies: readonly ResolvedStrategy[]): Basis => ({
  ...basis,
  scope: { ...basis.scope, strategies },
});

/** Resolved together, so that two plug-ins of one name get different labels. */
export async function chooseStrategies(
  options: FiguresOptions,
  datasets: readonly Dataset[],
): Promise<Record<"compared" | "swept", ResolvedStrategy[]>> {
  const strategies = await expandAll(options.strategies ?? DEFAULT_STRATEGIES, datasets, options);
  const sweep = await expandAll(options.sweep ?? [], datasets, options, (one) => one.respectsQos);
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

export async function planFigure(figure: Figure, main: Basis, swept: readonly ResolvedStrategy[]): Promise<Plan[]> {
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
export async function requestsOf(
  main: Basis,
  plans: readonly Plan[],
): Promise<{ runs: Unseeded[]; bounds: BoundRequest[] }> {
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
