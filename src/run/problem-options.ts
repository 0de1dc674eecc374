import { loadDataset } from "../data/load.js";
import type { LoadOptions } from "../data/read-options.js";
import { withReads } from "../data/reads/with-reads.js";
import type { Dataset } from "../model/dataset.js";
import { termsOf } from "../model/terms.js";
import { type ExistingOptions, loadExisting } from "./existing.js";
import { type LatencyOptions, withLatency } from "./latency-settings.js";
import type { BoundRequest } from "./request.js";

/** A problem as the library takes it: loaded already, or by name and path. */
export interface ProblemOptions extends Omit<BoundRequest, "dataset" | "existing">, ExistingOptions, LatencyOptions {
  /** A dataset, or a built-in name, a folder or a graph file. @default "twitter-like" */
  readonly dataset?: Dataset | string;
  /** The cloud set of a dataset given by name, and how to read files. */
  readonly reading?: LoadOptions;
  warn?(message: string): void;
}

export async function loadProblem(options: ProblemOptions): Promise<BoundRequest> {
  const { dataset: source, settings = {}, warn } = options;
  const reading = { warn, ...options.reading };
  const dataset = await withReads(typeof source === "object" ? source : await loadDataset(source, reading), settings);
  return {
    dataset,
    settings: withLatency(settings, dataset, options, warn),
    existing: await loadExisting(dataset, options, reading, settings.minSlaves),
    ...termsOf(options),
  };
}
