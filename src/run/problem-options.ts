import { loadDataset } from "../data/load.js";
import { readPlacement } from "../data/placement-file.js";
import type { LoadOptions } from "../data/read-options.js";
import type { Dataset } from "../model/dataset.js";
import type { ExistingPlacement } from "../model/problem.js";
import { termsOf } from "../model/terms.js";
import { type LatencyTargets, withLatency } from "./latency-settings.js";
import type { BoundRequest } from "./request.js";

/** A problem as the library takes it: loaded already, or by name and path. */
export interface ProblemOptions extends Omit<BoundRequest, "dataset" | "existing"> {
  /** A dataset, or a built-in name, a folder or a graph file. @default "twitter-like" */
  readonly dataset?: Dataset | string;
  /** The cloud set of a dataset given by name, and how to read files. */
  readonly reading?: LoadOptions;
  /** A placement, or its file. @default greedy's */
  readonly existing?: ExistingPlacement | string;
  /** The lower QoS bound as latencies, for a dataset that has them. */
  readonly latency?: LatencyTargets;
  warn?(message: string): void;
}

export async function loadProblem(options: ProblemOptions): Promise<BoundRequest> {
  const { dataset: source, existing, settings = {}, latency, warn } = options;
  const reading = { warn, ...options.reading };
  const dataset = typeof source === "object" ? source : await loadDataset(source, reading);
  return {
    dataset,
    settings: withLatency(settings, dataset, latency),
    existing: typeof existing === "string" ? await readPlacement(existing, dataset, reading) : existing,
    ...termsOf(options),
  };
}
