import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";
import { hasReadCost, type ReadSettings } from "../../model/read-log.js";

const splits = new WeakMap<object, Map<string, Promise<Partial<Dataset>>>>();
const versions = new WeakMap<Dataset, WeakMap<object, Dataset>>();

/** The dataset with its log read, and split as the settings ask. Where reads cost nothing, it is returned as it is. */
export async function withReads(dataset: Dataset, settings: ReadSettings = {}): Promise<Dataset> {
  const { ownLog, readLog: log = ownLog, reads } = dataset;
  const [billFrom, period] = [settings.billFrom?.toString(), settings.period?.toString()];
  if (!hasReadCost(settings) || (reads && reads.billFrom === billFrom && reads.period === period)) return dataset;
  if (log === undefined) {
    throw new InputError(`Reads have a cost, but ${dataset.name} has no log of them.`, {
      cure: "Add reads.csv to its folder, or pass --reads FILE or --reads synthetic.",
    });
  }
  const byDate = splits.get(log) ?? new Map();
  const key = JSON.stringify([billFrom, period]);
  splits.set(log, byDate.set(key, byDate.get(key) ?? log.split(billFrom, period)));
  const parts = await byDate.get(key);
  // The same object each time, since a dataset is digested and shared once for each.
  const own = versions.get(dataset) ?? new WeakMap<object, Dataset>();
  const version = own.get(parts) ?? { ...dataset, ...parts };
  versions.set(dataset, own.set(parts, version));
  return version;
}
