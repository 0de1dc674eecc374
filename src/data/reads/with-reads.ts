import { InputError } from "../../errors.js";
import { billingOf } from "../../model/costs/tariff.js";
import type { Dataset } from "../../model/dataset.js";
import { hasReadCost, type ReadSettings } from "../../model/slaves/read-log.js";
import { shown } from "../reading/wording.js";
import { parseLength } from "../tables/lengths.js";
import { parseUnit } from "../tables/units.js";

const splits = new WeakMap<object, Map<string, Promise<Partial<Dataset>>>>();
const versions = new WeakMap<Dataset, WeakMap<object, Dataset>>();

/** Reads are counted for `period`, and added to the storage of the period that the prices name. */
function requireBillsPeriod({ clouds }: Dataset, period: string = ""): void {
  const [own, { count = 1, unit = "" } = {}] = [billingOf(clouds)?.period, parseLength(period)];
  const [asked, priced] = [unit, own ?? ""].map((name) => parseUnit(name)?.time?.factor ?? Number.NaN);
  // Months differ in their days.
  if (Math.abs((count * asked) / priced - 1) > 0.1)
    throw new InputError(`The bill is per ${own}, but --period is ${shown(period)}.`, {
      cure: `Pass --period ${own}.`,
    });
}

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
  requireBillsPeriod(dataset, period);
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
