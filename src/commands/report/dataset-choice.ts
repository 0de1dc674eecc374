// A store has no order of its own, so the author may name its datasets in hers.
import { InputError } from "../../errors.js";
import type { DatasetSummary, RunRecord } from "../../run/store/record.js";

/** A draw goes by its own name and by that of all its draws. Namesakes go by the name that they share too. */
function placeOf({ name, draw, digest }: DatasetSummary, names: readonly string[]): number {
  return names.findIndex((one) => one === name || one === draw?.name || `${one} ${digest.slice(0, 6)}` === name);
}

export function chosenRuns(runs: readonly RunRecord[], names?: readonly string[]): RunRecord[] {
  const stranger = names?.find((name) => !runs.some((run) => placeOf(run.dataset, [name]) === 0));
  if (stranger === undefined) return runs.filter((run) => names === undefined || placeOf(run.dataset, names) >= 0);
  throw new InputError(`There are no runs on "${stranger}".`, {
    cure: `Choose from ${[...new Set(runs.map((run) => run.dataset.name))].join(", ")}.`,
  });
}

export function inChosenOrder<Item>(
  items: readonly Item[],
  datasetOf: (item: Item) => DatasetSummary,
  names: readonly string[] = [],
): Item[] {
  return items.toSorted((one, other) => placeOf(datasetOf(one), names) - placeOf(datasetOf(other), names));
}
