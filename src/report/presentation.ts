// What an author may choose about any comparison's tables and charts. None of it changes a number.
import { InputError } from "../errors.js";
import type { RunRecord, StrategySummary } from "../run/store/record.js";
import { type SeriesStyle, strategyStyles } from "./charts/style.js";
import { headingsOf } from "./runs/columns.js";
import { type PooledDataset, type Records, withDrawsPooled } from "./runs/draws.js";

export interface Presentation {
  /** What to call strategies, other series and datasets, as in `{ cosplay: "Ours" }`. CSV and JSON keep their names. */
  readonly names?: Readonly<Record<string, string>>;
  /** What to show of each strategy, by the headings of the full table. @default one total, QoS, slaves and time */
  readonly columns?: readonly string[];
  /** Also gives costs divided by this strategy's. */
  readonly relativeTo?: string;
  /** Whose gain over the best other a table of several datasets gives. @default the first plug-in, or the cheapest */
  readonly gainOf?: string;
  /** Shows costs as they are, not divided by greedy's. @default false */
  readonly absolute?: boolean;
}

/** What has been renamed remembers the name that it was given under. */
export type Renamed<Item> = Item & { readonly given?: string };

export const givenLabel = ({ given, label }: Renamed<StrategySummary>): string => given ?? label;
export const givenName = ({ given, name }: Renamed<Pick<PooledDataset, "name">>): string => given ?? name;

/** A new name for `cosplay` or `national` also serves their variants, such as `national:seed=2`. */
export function shownName(name: string, { names = {} }: Presentation, stems = [name.split(":")[0]]): string {
  const known = [name, ...stems].find((stem) => name.startsWith(stem) && Object.hasOwn(names, stem));
  return known === undefined ? name : names[known] + name.slice(known.length);
}

export function namedDataset(dataset: PooledDataset, look: Presentation): Renamed<PooledDataset> {
  const given = givenName(dataset);
  return { ...dataset, given, name: shownName(given, look, [dataset.draw?.name ?? given, given.split(":")[0]]) };
}

export function namedRuns(runs: readonly RunRecord[], look: Presentation): RunRecord[] {
  return runs.map((run) => {
    const given = givenLabel(run.strategy);
    const strategy: Renamed<StrategySummary> = { ...run.strategy, given, label: shownName(given, look) };
    return { ...run, dataset: namedDataset(run.dataset, look), strategy };
  });
}

/** Records as every table and chart takes them: with their draws pooled, and under the author's names. */
export function presented(records: Records, look: Presentation): Records {
  const { runs, bounds } = withDrawsPooled(records);
  return { runs: namedRuns(runs, look), bounds };
}

/** By both of its labels. A strategy keeps its look under another name. */
export function stylesOf(runs: readonly RunRecord[]): Map<string, SeriesStyle> {
  const styles = strategyStyles(runs.map((run) => givenLabel(run.strategy)));
  const shown = runs.map(({ strategy }) => [strategy.label, styles.get(givenLabel(strategy)) as SeriesStyle] as const);
  return new Map([...styles, ...shown]);
}

/** `labels` are the strategies that there are. Call it before the runs, so that a mistake shows early. */
export function checkPresentation(
  look: Presentation,
  labels: readonly string[],
  datasets: readonly Pick<PooledDataset, "name">[],
): void {
  const strategies = [...new Set(labels)];
  const known = [...new Set([...strategies, ...datasets.map(({ name }) => name)])];
  const isKnown = (name: string): boolean =>
    /^[pR] = \d+$/.test(name) ||
    known.some((one) => [one, one.split(":")[0], one.replace(/[:,]seed=-?\d+$| [0-9a-f]{6}$/, "")].includes(name));
  const stranger = Object.keys(look.names ?? {}).find((name) => !isKnown(name));
  if (stranger !== undefined)
    throw new InputError(`There is no "${stranger}" to name.`, { cure: `Name one of ${known.join(", ")}.` });
  const shown = strategies.map((label) => shownName(label, look));
  const twice = shown.find((name, at) => shown.indexOf(name) !== at);
  if (twice !== undefined)
    throw new InputError(`Two strategies would be called "${twice}".`, { cure: "Give each its own name." });
  for (const [what, label] of [
    ["Costs cannot be relative to", look.relativeTo],
    ["There can be no gain of", look.gainOf],
  ]) {
    if (label === undefined || strategies.includes(label)) continue;
    throw new InputError(`${what} ${label}, which is not among the strategies.`, {
      cure: `Give one of ${strategies.join(", ")}.`,
    });
  }
  headingsOf(look.columns ?? []);
}
