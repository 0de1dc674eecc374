import { groupBy } from "../group-by.js";
import { version } from "../package-info.js";
import { Dispatcher } from "./dispatcher.js";
import type { ExecuteOptions } from "./execute-options.js";
import { type BoundRequest, type PreparedBound, prepareBounds } from "./request.js";
import { type BoundRecord, RECORD_FORMAT } from "./store/record.js";

async function obtainBound(
  bound: PreparedBound,
  dispatcher: Dispatcher,
  options: ExecuteOptions,
): Promise<BoundRecord> {
  const { timeout, boundEffort: effort = "standard" } = options;
  const { key, dataset, scenario } = bound;
  const stored = dispatcher.reusable(key);
  if (stored?.status === "bound") return { ...stored, reused: true };

  const onProgress = (share: number): void => dispatcher.advance(key, "bound", share, { dataset: dataset.name });
  const result = await dispatcher.pool.perform({ kind: "bound", scenario, timeout, effort }, { onProgress });
  const { total } = dataset.standardCost;
  const record: BoundRecord = {
    format: RECORD_FORMAT,
    status: "bound",
    key,
    version,
    dataset,
    settings: scenario.settings,
    ...result,
    ...(total > 0 && { normalized: result.lowerBound / total }),
    finished: new Date().toISOString(),
  };
  await dispatcher.keep(record);
  return record;
}

export async function executePreparedBounds(
  bounds: readonly PreparedBound[],
  options: ExecuteOptions,
): Promise<BoundRecord[]> {
  const distinct = groupBy(bounds, (bound) => bound.key);
  const dispatcher = new Dispatcher(options, distinct.size);
  const records = new Map<string, BoundRecord>();
  try {
    await Promise.all(
      [...distinct].map(async ([key, [bound]]) => {
        records.set(key, await obtainBound(bound, dispatcher, options));
        dispatcher.finish(key);
      }),
    );
  } finally {
    await dispatcher.pool.close();
  }
  return bounds.map(({ key, dataset, scenario: { settings } }) => ({
    ...(records.get(key) as BoundRecord),
    dataset,
    settings,
  }));
}

/** Gives a lower bound for each request, in their order. A time limit loosens a bound, and never fails it. */
export async function executeBounds(
  requests: readonly BoundRequest[],
  options: ExecuteOptions = {},
): Promise<BoundRecord[]> {
  return executePreparedBounds(prepareBounds(requests, options), options);
}
