// Variants of one strategy, each against the full method.
import { distinctBy, groupBy } from "../../group-by.js";
import type { RunRecord, StrategySummary } from "../../run/store/record.js";
import { givenLabel, type Presentation } from "../presentation.js";
import { describeSeeds, NOT_FROM_PAPER } from "../runs/describe.js";
import { failureNotes, intervalNote, marksNotes } from "../runs/estimate.js";
import { scenarioKey } from "../runs/run-index.js";
import { markBest } from "../tables/best.js";
import type { Cell, Table } from "../tables/table.js";
import { formatNumber } from "../text.js";
import { meansOver, type Overview, type OverviewEntry, overviewOf } from "./overview.js";
import { entryCell, MEAN, meanEntries, titleOf } from "./tables.js";

export interface Ablation {
  /** Those of the problems on which the full method and some variant ran, the full method's first. */
  readonly runs: readonly RunRecord[];
  readonly full: StrategySummary;
}

const optionCount = (strategy: StrategySummary): number => givenLabel(strategy).split("=").length;

/** The full method is the variant that `relativeTo` names, or else the first with the fewest options set. */
export function ablationsOf(all: readonly RunRecord[], { relativeTo }: Presentation): Ablation[] {
  const kinds = groupBy(all, ({ strategy, settings }) =>
    [strategy.name, strategy.digest, settings.fair === true].join(),
  );
  return [...kinds.values()].flatMap((own) => {
    const variants = distinctBy(own, (run) => run.strategy.label).map((run) => run.strategy);
    const [plainest] = variants.toSorted((one, other) => optionCount(one) - optionCount(other));
    const full = variants.find((one) => givenLabel(one) === relativeTo) ?? plainest;
    const isFull = (run: RunRecord): boolean => run.strategy.label === full.label;
    const runs = [...groupBy(own, scenarioKey).values()]
      .filter((some) => some.some(isFull) && distinctBy(some, (run) => JSON.stringify(run.strategy.options)).length > 1)
      .flatMap((some) => [...some.filter(isFull), ...some.filter((run) => !isFull(run))]);
    return runs.length > 0 ? [{ runs, full }] : [];
  });
}

export const ablationOverview = ({ runs, full }: Ablation): Overview => ({
  ...overviewOf({ runs, bounds: [] }, { relativeTo: givenLabel(full) }),
  gainOf: undefined,
  meanGain: undefined,
});

/** By the options in which it differs, unless the author has given it a name of its own. */
function variantName(variant: StrategySummary, full: StrategySummary): string {
  if (variant.label === full.label) return `${full.label} (full)`;
  const changes = Object.entries(variant.options).filter(([name, value]) => full.options[name] !== value);
  const [suffix, givenSuffix] = [variant.label, givenLabel(variant)].map((label) => label.replace(/^[^:]*/, ""));
  const isPlain = suffix === givenSuffix && changes.length > 0 && !variant.label.endsWith(")");
  return isPlain ? changes.map(([name, value]) => `${name}=${value}`).join(", ") : variant.label;
}

/** Variants down and problems across, as papers have it. */
export function ablationTable(ablation: Ablation): Table {
  const { runs, full } = ablation;
  const [overview, own] = [ablationOverview(ablation), overviewOf({ runs, bounds: [] }, {})];
  const { rows } = overview;
  const variants = distinctBy(runs, (run) => run.strategy.label).map((run) => run.strategy);
  const oneDataset = rows.every(({ title }) => title === rows[0].title);
  const ranked = (entries: readonly OverviewEntry[]): Cell[] =>
    markBest(
      entries.map((entry) => entryCell(entry, 3)),
      entries.map(({ feasible, total }) => (feasible ? total?.mean : undefined)),
    );
  const means = ranked(meanEntries(overview)).map((cell, at) => (overview.means[at] === null ? undefined : cell));
  const columns = [...rows.map(({ entries }) => ranked(entries)), ...(rows.length > 1 ? [means] : [])];
  const seconds = meansOver(rows, (entry) => entry.secondsWithRepair?.mean);
  const timeCell = (at: number): Cell => {
    const value = (seconds[at] ?? Number.NaN) / (seconds[0] ?? Number.NaN);
    return Number.isFinite(value) ? { text: formatNumber(value, 2), value } : undefined;
  };
  const title = `Variants of ${full.label}, in totals divided by the full method's${oneDataset ? `; ${rows[0].title}` : ""}`;
  return {
    title: titleOf(title, overview, { context: describeSeeds(runs) }),
    columns: [
      "variant",
      ...rows.map(
        (row) =>
          [!oneDataset && row.title, row.setting].filter(Boolean).join("; ") || (rows.length > 1 ? "default" : "total"),
      ),
      ...(rows.length > 1 ? [{ heading: MEAN, role: "total" as const }] : []),
      { heading: "time", meaning: "as a multiple of the full method's" },
    ],
    rows: [
      ...variants.map((variant, at) => [
        { text: variantName(variant, full), value: givenLabel(variant) },
        ...columns.map((column) => column[at]),
        timeCell(at),
      ]),
      [
        own.divisor === null ? "full method's total" : "full method ÷ greedy",
        ...own.rows.map(({ entries }) => entryCell(entries[0], 3)),
        ...(rows.length > 1 ? [own.means[0] ?? undefined] : []),
        "",
      ],
    ],
    summaryRows: 1,
    notes: [
      intervalNote(runs),
      ...marksNotes(runs).filter((note) => !note.startsWith(NOT_FROM_PAPER)),
      ...failureNotes(runs),
    ],
  };
}
