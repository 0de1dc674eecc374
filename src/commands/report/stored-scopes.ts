// Works out from records alone which comparisons and figures they make.
import { groupBy } from "../../group-by.js";
import { choicesIn, FOLLOWERS } from "../../model/settings/setting-table.js";
import { compareLabels } from "../../report/charts/style.js";
import { type RunIndex, scenarioKey, withTodayStated } from "../../report/runs/run-index.js";
import type { DatasetSummary, RunRecord, RunSettings } from "../../run/store/record.js";
import { FIGURES } from "../figures/definitions/all.js";
import type { Figure, Ranges, Scope, Varied } from "../figures/definitions/figure.js";
import { thinned } from "../figures/definitions/ranges.js";
import { type Drawing, distinct, hasSteps, type Point, pointsOf } from "../figures/points.js";

const VARIED: readonly Varied[] = ["minSlaves", "qosFirst", "preferredClouds", "maxMasters"];
const MOST_SERIES = 8;

/** Records of one dataset that differ only in what figures vary. */
export interface Family {
  readonly scope: Scope;
  readonly runs: readonly RunRecord[];
}

function familyKey(dataset: DatasetSummary, settings: RunSettings): string {
  const others = { ...settings, minSlaves: 0, qosLower: [], maxMasters: undefined };
  return `${scenarioKey({ dataset, settings: others })} ${JSON.stringify(choicesIn(settings, FOLLOWERS))}`;
}

function countBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): (item: Item) => number {
  const groups = groupBy(items, (item) => String(keyOf(item)));
  return (item) => groups.get(String(keyOf(item)))?.length ?? 0;
}

/** Of the settings that most strategies ran under, those that the others vary from; among equals, the defaults. */
function baseOf(runs: readonly RunRecord[]): RunSettings {
  const cases = [...groupBy(runs, (run) => `${scenarioKey(run)} ${run.strategy.label}`).values()].map(([run]) => run);
  const strategies = countBy(cases, scenarioKey);
  const sharing = VARIED.map((name) => countBy(cases, (run) => run.settings[name]));
  const centrality = (run: RunRecord): number => sharing.reduce((sum, count) => sum + count(run), 0);
  const oddness = ({ settings: { minSlaves, qosFirst = 2, preferredClouds = 0 }, dataset }: RunRecord): number =>
    minSlaves + Math.abs(qosFirst - 0.5) + dataset.clouds.length - preferredClouds;
  const ranked = cases.toSorted(
    (one, other) =>
      strategies(other) - strategies(one) ||
      centrality(other) - centrality(one) ||
      oddness(one) - oddness(other) ||
      Number(scenarioKey(one) > scenarioKey(other)) - Number(scenarioKey(one) < scenarioKey(other)),
  );
  return ranked[0].settings;
}

function rangesOf(runs: readonly RunRecord[]): Ranges {
  const seen = (name: Varied, some = runs): number[] =>
    [...new Set(some.flatMap((run) => run.settings[name] ?? []))].sort((one, other) => one - other);
  const under = (minSlaves: number): RunRecord[] => runs.filter((run) => run.settings.minSlaves === minSlaves);
  const swept = seen("minSlaves").filter((minSlaves) => seen("qosFirst", under(minSlaves)).length > 1);
  return {
    maxMasters: seen("maxMasters"),
    minSlaves: seen("minSlaves"),
    fewMinSlaves: thinned(swept, MOST_SERIES),
    qosFirst: seen("qosFirst"),
    preferredClouds: thinned(seen("preferredClouds"), MOST_SERIES),
  };
}

/** Programs pick comparisons by their place, so this order stays as it was released. The key settles the rest. */
function order([key, [{ dataset, settings }]]: [string, RunRecord[]]): string {
  const { beta, qosUpper, existing, balance, horizon, latency, readLog, chargeAll } = settings;
  const first = [dataset.digest, beta, qosUpper, existing, balance, horizon, JSON.stringify(latency)];
  return `${dataset.name}\n${[...first, readLog ?? chargeAll, key].join(" ")}`;
}

/** The same families in the same order, whatever the order of the records. */
export function familiesOf(runs: readonly RunRecord[]): Family[] {
  const stated = withTodayStated(runs);
  const groups = [...groupBy(runs, (run) => familyKey(run.dataset, stated(run.settings)))].sort((one, other) =>
    order(one) < order(other) ? -1 : 1,
  );
  return groups.map(([, own]) => {
    const strategies = [...new Map(own.map(({ strategy }) => [strategy.label, strategy])).values()];
    strategies.sort((one, other) => compareLabels(one.label, other.label));
    return {
      runs: own,
      scope: { dataset: own[0].dataset, base: stated(baseOf(own)), strategies, ranges: rangesOf(own) },
    };
  });
}

function scopesFor({ sweep, fixed }: Figure, scope: Scope): Scope[] {
  if (sweep) return scope.strategies.filter((one) => one.respectsQos).map((one) => ({ ...scope, strategies: [one] }));
  if (fixed === undefined) return [scope];
  const { dataset = scope.dataset.name, beta = scope.base.beta } = fixed;
  const strategies = scope.strategies.filter(({ label }) => fixed.strategies.includes(label));
  const fits = dataset === scope.dataset.name && beta === scope.base.beta;
  return fits && strategies.length === fixed.strategies.length ? [{ ...scope, strategies }] : [];
}

/** Leaves out the parts of the grid that nobody meant to run: an x, a panel or a step with no record at all. */
function pruned(points: readonly Point[]): Point[] {
  const present = points.filter((point) => point.runs.length > 0);
  const [xs, panels, series] = (["x", "panel", "series"] as const).map((name) => distinct(present, (one) => one[name]));
  const steps = hasSteps(points);
  return points.filter(
    (one) => xs.includes(one.x) && panels.includes(one.panel) && (!steps || series.includes(one.series)),
  );
}

/** Every figure that shows something of the family that no earlier figure does. */
export function drawingsOf({ scope: whole }: Family, index: RunIndex, only?: readonly number[]): Omit<Drawing, "id">[] {
  const base = scenarioKey({ dataset: whole.dataset, settings: whole.base });
  const shown = new Set<string>();
  const wanted = FIGURES.filter((figure) => only?.includes(figure.number) ?? true);
  return wanted.flatMap((figure) =>
    scopesFor(figure, whole).flatMap((scope) => {
      const points = pruned(pointsOf(figure, scope, index));
      const keys = points.flatMap(({ runs, vary, measure, strategy, settings }) => {
        const scenario = scenarioKey({ dataset: scope.dataset, settings });
        return runs.length === 0 || (vary && scenario === base) ? [] : [`${measure.name} ${scenario} ${strategy}`];
      });
      const news = keys.some((key) => figure.fixed || !shown.has(key));
      for (const key of keys) shown.add(key);
      return news ? [{ figure, scope, points }] : [];
    }),
  );
}
