import { withReads } from "../data/reads/with-reads.js";
import { InputError } from "../errors.js";
import { capacityOf } from "../model/capacity.js";
import type { Dataset, Network } from "../model/dataset.js";
import type { ExistingPlacement } from "../model/problem.js";
import { hasReadCost, READ_SETTINGS, type SplitReads } from "../model/read-log.js";
import { standardCost } from "../model/score.js";
import { resolveSettings, type Settings } from "../model/settings.js";
import { sharedCopy } from "../model/shared-memory.js";
import { type Terms, termsOf } from "../model/terms.js";
import type { Patience } from "../search/capacity/decide.js";
import { checkSettings } from "../search/create-problem.js";
import type { ExecuteOptions } from "./execute-options.js";
import type { ResolvedStrategy, StrategyInput } from "./loading/resolved-strategy.js";
import { resolveStrategies } from "./resolve-strategy.js";
import { ownCodeDigest } from "./store/code-digest.js";
import { digestOf, networkDigest } from "./store/digest.js";
import { BOUND_EFFORTS, type DatasetSummary, RECORD_FORMAT } from "./store/record.js";
import type { Limits, Probes } from "./workers/call-strategy.js";
import { mapArrays } from "./workers/read-only-problem.js";
import type { Scenario } from "./workers/task.js";

export interface BoundRequest extends Terms {
  readonly dataset: Dataset;
  readonly settings?: Settings;
  /** @default greedy's */
  readonly existing?: ExistingPlacement;
}

export interface RunRequest extends BoundRequest {
  readonly strategy: StrategyInput;
  readonly seed: number;
}

/** A request that has been checked, with the key of its record. */
export interface PreparedBound {
  readonly key: string;
  readonly dataset: DatasetSummary;
  readonly scenario: Scenario;
}

export interface PreparedRun extends PreparedBound {
  readonly strategy: ResolvedStrategy;
  readonly seed: number;
  /** Equal for runs in which the strategy gives the same masters. */
  readonly answerKey: string;
}

/** Reads the dataset's log, if the settings need it. */
export async function withItsReads<Request extends BoundRequest>(request: Request): Promise<Request> {
  return { ...request, dataset: await withReads(request.dataset, request.settings) };
}

export function summarizeDataset(dataset: Dataset): DatasetSummary {
  const cloudLimits = capacityOf({}, dataset.clouds, dataset.graph.userCount);
  return {
    name: dataset.name,
    users: dataset.graph.userCount,
    edges: dataset.graph.edgeCount,
    clouds: dataset.clouds.map((cloud) => cloud.name),
    synthetic: dataset.synthetic !== undefined,
    ...(dataset.synthetic !== undefined && { syntheticPart: dataset.synthetic }),
    // The paper's values are for clouds that all cost the same.
    ...(dataset.paperStandIn && dataset.clouds.every(({ price }) => price === 1) && { paperStandIn: true }),
    ...(dataset.family !== undefined && { family: dataset.family }),
    ...(cloudLimits && { limitedClouds: true, cloudLimits }),
    digest: networkDigest(dataset),
    standardCost: standardCost(dataset),
  };
}

function onSharedMemory<T>(value: T): T {
  return mapArrays(value, (array) =>
    array.buffer instanceof SharedArrayBuffer ? array : sharedCopy(array.constructor as typeof Uint8Array, array),
  );
}

function sharedNetwork({ graph, clouds, storageCost, trafficCost, preferences, latencies, reads }: Network): Network {
  return onSharedMemory({ graph, clouds, storageCost, trafficCost, preferences, latencies, reads });
}

export function checkExisting({ masters, held }: ExistingPlacement, { graph, clouds }: Network): void {
  const fits =
    masters.length === graph.userCount &&
    masters.every((cloud) => cloud < clouds.length) &&
    (held === undefined || held.length === graph.userCount * clouds.length);
  if (fits) return;
  throw new InputError(`The placement is not one of ${graph.userCount} users on ${clouds.length} clouds.`, {
    cure: "Give one that was made for this dataset.",
  });
}

function once<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}

type CheckOptions = Pick<ExecuteOptions, "timeout" | "onProgress">;

function patienceOf({ timeout, onProgress }: CheckOptions): Patience {
  const running = ["whether any placement meets the requirement"];
  return { seconds: timeout, onProgress: (share) => onProgress?.({ done: 0, total: 1, share, running }) };
}

/** Checks requests and digests each dataset and placement in them once. */
export function prepareScenarios(
  requests: readonly BoundRequest[],
  options: CheckOptions = {},
): Omit<PreparedBound, "key">[] {
  const summaryOf = once(summarizeDataset);
  const checkerOf = once((dataset: Dataset) =>
    once((settings: string) => checkSettings(dataset, JSON.parse(settings), patienceOf(options))),
  );
  const networkOf = once(sharedNetwork);
  const logOf = once(({ planned, billed, synthetic }: SplitReads) => ({
    readLog: digestOf(...Object.values(planned), ...Object.values(billed ?? {})),
    ...(synthetic && { syntheticReads: true }),
  }));
  const placementOf = once(({ masters, held }: ExistingPlacement) => ({
    placement: onSharedMemory({ masters, held }),
    digest: digestOf(masters, held),
  }));
  return requests.map((request) => {
    const { dataset, settings: given = {}, existing, mapParts = "identity" } = request;
    const resolved = resolveSettings(given, dataset.clouds.length);
    checkerOf(dataset)(JSON.stringify({ ...resolved, minSlaves: 0, beta: 0, horizon: 1 }));
    if (mapParts !== "identity" && mapParts !== "best-qos") {
      throw new InputError(`Parts cannot be mapped by "${mapParts}".`, { cure: "Give identity or best-qos." });
    }
    if (existing) checkExisting(existing, dataset);
    const before = existing && placementOf(existing);
    const log = hasReadCost(resolved) && dataset.reads && logOf(dataset.reads);
    const settings = { ...resolved, ...log, ...(before && { existing: before.digest }), ...termsOf(request) };
    return {
      dataset: summaryOf(dataset),
      scenario: { network: networkOf(dataset), settings, existing: before?.placement },
    };
  });
}

export function prepareBounds(
  requests: readonly BoundRequest[],
  options: CheckOptions & Pick<ExecuteOptions, "boundEffort"> = {},
): PreparedBound[] {
  const { boundEffort: effort = "standard" } = options;
  if (!BOUND_EFFORTS.includes(effort)) {
    throw new InputError(`A bound has no effort "${effort}".`, { cure: `Give ${BOUND_EFFORTS.join(" or ")}.` });
  }
  return prepareScenarios(requests, options).map(({ dataset, scenario }) => {
    const { chargeAll: _chargeAll, mapParts: _mapParts, repair: _repair, fair: _fair, ...settings } = scenario.settings;
    const code = ownCodeDigest("src/search/relaxation/lower-bound.js", "src/model/problem.js", "src/model/score.js");
    return { dataset, scenario, key: digestOf(RECORD_FORMAT, "bound", code, dataset.digest, settings, effort) };
  });
}

export async function prepareRuns(
  requests: readonly RunRequest[],
  limits: Limits & CheckOptions & Pick<Probes, "budget"> = {},
): Promise<PreparedRun[]> {
  // A trace is exact at its own budgets only.
  const traced = limits.budget ? [limits.budget] : [];
  const inputs = requests.map((request) => request.strategy);
  const strategies = await resolveStrategies(inputs, limits);
  const harness = ownCodeDigest(
    "src/run/workers/score-answer.js",
    "src/run/workers/call-strategy.js",
    "src/search/create-problem.js",
  );
  return prepareScenarios(await Promise.all(requests.map(withItsReads)), limits).map(({ dataset, scenario }, index) => {
    const { seed } = requests[index];
    if (!Number.isSafeInteger(seed)) throw new InputError(`The seed is ${seed}.`, { cure: "Give a whole number." });
    const strategy = strategies[index];
    const { minSlaves, beta, qosLower, qosUpper, existing, maxMasters, balance, fair, horizon, latency } =
      scenario.settings;
    const subject = [RECORD_FORMAT, harness, dataset.digest, strategy.name, strategy.digest, strategy.options];
    const inputs = Object.entries({
      minSlaves,
      beta: [beta, horizon],
      qos: [qosLower, qosUpper, latency],
      existing,
      seed,
    });
    const heeded = inputs.filter(([name]) => !(strategy.ignores as readonly string[]).includes(name));
    // Any strategy may heed the capacity, whether or not it promises to keep it. On equal terms QoS bears on it.
    const limited = dataset.limitedClouds || maxMasters !== undefined || balance !== undefined;
    const limits = [maxMasters, balance, fair, fair && limited && [qosLower, latency]];
    const reads =
      hasReadCost(scenario.settings) && scenario.settings.replication !== "friends"
        ? [READ_SETTINGS.map((name) => scenario.settings[name]), scenario.settings.readLog]
        : [];
    const key = digestOf(subject, scenario.settings, seed, ...traced);
    return { dataset, scenario, strategy, seed, key, answerKey: digestOf(subject, heeded, limits, ...reads) };
  });
}
