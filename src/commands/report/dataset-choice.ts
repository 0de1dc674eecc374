// A store has no order of its own, so the author may name its datasets in hers.
import { InputError } from "../../errors.js";
import type { DatasetSummary, RunRecord } from "../../run/store/record.js";

/** A draw goes by its own name and by that of all its draws. Namesakes go by the name that they share, or by their digest. */
export const isCalled = ({ name, draw, digest }: DatasetSummary, called: string): boolean =>
  [name, draw?.name, digest].includes(called) || `${called} ${digest.slice(0, 6)}` === name;

const placeOf = (dataset: DatasetSummary, names: readonly string[]): number =>
  names.findIndex((name) => isCalled(dataset, name));

export function refuseStranger(name: string, runs: readonly RunRecord[]): never {
  const names = new Set(runs.map((run) => run.dataset.name));
  const version = names.has(name) ? "this version of " : "";
  throw new InputError(`There are no runs on ${version}"${name}".`, {
    cure: version ? "Give the flags that made them, or the name alone." : `Choose from ${[...names].join(", ")}.`,
  });
}

export function chosenRuns(runs: readonly RunRecord[], names?: readonly string[]): RunRecord[] {
  const stranger = names?.find((name) => !runs.some((run) => isCalled(run.dataset, name)));
  if (stranger !== undefined) refuseStranger(stranger, runs);
  return runs.filter((run) => names === undefined || placeOf(run.dataset, names) >= 0);
}

export function inChosenOrder<Item>(
  items: readonly Item[],
  datasetOf: (item: Item) => DatasetSummary,
  names: readonly string[] = [],
): Item[] {
  return items.toSorted((one, other) => placeOf(datasetOf(one), names) - placeOf(datasetOf(other), names));
}
