// Which stored runs a report shows, and under what names.
import { groupBy } from "../../group-by.js";
import { compareLabels } from "../../report/charts/style.js";
import { RunIndex, scenarioKey } from "../../report/runs/run-index.js";
import { plural } from "../../report/text.js";
import type { DatasetSummary, RunRecord } from "../../run/store/record.js";
import { withLikeBudgets } from "./like-budgets.js";
import { withLikeInputs } from "./like-inputs.js";

const subject = (run: RunRecord): string => `${run.dataset.digest} ${run.strategy.label}`;

/** Gives each dataset one name of its own. */
function withDistinctDatasets(all: readonly RunRecord[]): RunRecord[] {
  const datasets = new Map(all.map(({ dataset }) => [dataset.digest, dataset]));
  const names = [...datasets.values()].map((dataset) => dataset.name);
  for (const [digest, dataset] of datasets) {
    const shared = names.indexOf(dataset.name) !== names.lastIndexOf(dataset.name);
    if (shared) datasets.set(digest, { ...dataset, name: `${dataset.name} ${digest.slice(0, 6)}` });
  }
  return all.map((run) => ({ ...run, dataset: datasets.get(run.dataset.digest) as DatasetSummary }));
}

function inReadingOrder(kept: readonly RunRecord[]): RunRecord[] {
  const numbers = ({ settings: { beta, minSlaves, qosFirst = 2, preferredClouds = 0 } }: RunRecord): number[] => [
    beta,
    minSlaves,
    qosFirst,
    preferredClouds,
  ];
  const text = (run: RunRecord): string => `${run.dataset.name}\n${scenarioKey(run)}`;
  const alphabetical = (one: string, other: string): number => Number(one > other) - Number(one < other);
  return new RunIndex(kept)
    .groups()
    .sort(
      ([one], [other]) =>
        alphabetical(one.dataset.name, other.dataset.name) ||
        numbers(one).reduce((order, value, at) => order || value - numbers(other)[at], 0) ||
        alphabetical(text(one), text(other)) ||
        compareLabels(one.strategy.label, other.strategy.label),
    )
    .flat();
}

/** Keeps the latest code and files of each strategy on each dataset. The remarks say what was left out or set apart. */
export function currentRuns(all: readonly RunRecord[]): { runs: RunRecord[]; remarks: string[] } {
  const remarks = new Set<string>();
  let edited = 0;
  const kept = [...groupBy(withDistinctDatasets(all), subject).values()].flatMap((own) => {
    const { label, digest } = own[own.length - 1].strategy;
    const sameCode = own.filter((run) => run.strategy.digest === digest);
    const { runs, differing } = withLikeInputs(sameCode);
    edited += sameCode.length - runs.length;
    if (differing.length > 0) {
      const count = plural(sameCode.length - runs.length, "run");
      const files = differing.slice(0, 3).join(", ");
      remarks.add(
        `Left out of tables and charts: ${count} of ${label} on ${own[0].dataset.name} that read another version of ${files}. See runs.csv.`,
      );
    }
    const shown = [...groupBy(runs, subject).values()].flatMap(withLikeBudgets);
    const labels = [...new Set(shown.map((run) => run.strategy.label))].sort();
    if (labels.length > 1) remarks.add(`Runs of ${label} that are not alike are shown apart: ${labels.join("; ")}.`);
    return shown;
  });
  const runs = inReadingOrder(kept);
  const idOf = ({ key, strategy, timeLimit, finished }: RunRecord): string =>
    [key, strategy.digest, timeLimit, finished].join();
  const present = new Set(runs.map(idOf));
  const replaced = all.filter((run) => !present.has(idOf(run))).length - edited;
  const left = `Left out of tables and charts: ${plural(replaced, "run")} that later code or a later run replaced. See runs.csv.`;
  return { runs, remarks: [...(replaced > 0 ? [left] : []), ...remarks] };
}
