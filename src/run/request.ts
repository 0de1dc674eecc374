import { siblingsName } from "../data/datasets/draws.js";
import { digestOf, logDigest, networkDigest } from "../data/digest.js";
import { InputError } from "../errors.js";
import { standardCost } from "../model/costs/score.js";
import { billingOf } from "../model/costs/tariff.js";
import type { Dataset, Network } from "../model/dataset.js";
import { mapArrays, sharedCopy } from "../model/numbers/shared-memory.js";
import type { ExistingPlacement } from "../model/problem.js";
import { capacityOf } from "../model/requirements/capacity.js";
import { checkChoices, resolveSettings } from "../model/settings/resolve-settings.js";
import { settingsKey } from "../model/settings/setting-table.js";
import type { Settings } from "../model/settings/settings.js";
import { type Terms, termsOf } from "../model/settings/terms.js";
import { hasReadCost, type SplitReads } from "../model/slaves/read-log.js";
import { once } from "../once.js";
import type { Patience } from "../search/capacity/decide.js";
import { checkSettings } from "../search/create-problem.js";
import type { ExecuteOptions } from "./execute-options.js";
import type { ResolvedStrategy, StrategyInput } from "./loading/resolved-strategy.js";
import { resolveStrategies } from "./resolve-strategy.js";
import { seedsOf } from "./seeds.js";
import { ownCodeDigest } from "./store/code-digest.js";
import { BOUND_EFFORTS, type DatasetSummary, RECORD_FORMAT, type RunSettings } from "./store/record.js";
import type { Limits, Probes } from "./workers/call-strategy.js";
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
  readonly renumbered?: boolean;
  /** Equal for runs in which the strategy gives the same masters. */
  readonly answerKey: string;
}

function summarizeDraw(dataset: Dataset, draw: NonNullable<Dataset["draw"]>): DatasetSummary["draw"] {
  const { name, family, graph, clouds, storageCost, trafficCost } = dataset;
  const siblings = siblingsName(dataset);
  if (siblings) return { of: digestOf(siblings), name: siblings, ...draw };
  if (draw.part === "homes")
    return { of: digestOf(clouds, graph.offsets, graph.neighbours, storageCost, trafficCost), name, ...draw };
  const of = digestOf(clouds, family, graph.userCount, graph.edgeCount);
  return { of, name: name.replace(/[:,]seed=-?\d+$/, ""), ...draw };
}

export function tariffSummary({ clouds }: Dataset): Pick<DatasetSummary, "tariff" | "billing"> {
  const [{ tariff }, billing] = [clouds[0], billingOf(clouds)];
  return {
    ...(tariff && { tariff: tariff.year === undefined ? {} : { year: tariff.year } }),
    ...(billing && { billing }),
  };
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
    ...(dataset.paperStandIn &&
      dataset.clouds.every(({ price, tariff }) => price === 1 && !tariff) && { paperStandIn: true }),
    ...(dataset.family !== undefined && { family: dataset.family }),
    ...(dataset.credit !== undefined && { credit: dataset.credit }),
    ...(cloudLimits && { limitedClouds: true, cloudLimits }),
    ...tariffSummary(dataset),
    ...(dataset.reads?.span && { logSpan: dataset.reads.span }),
    ...(dataset.draw && { draw: summarizeDraw(dataset, dataset.draw) }),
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
  const logOf = once((reads: SplitReads) => ({
    readLog: logDigest(reads),
    ...(reads.synthetic && { syntheticReads: true }),
  }));
  const placementOf = once(({ masters, held }: ExistingPlacement) => ({
    placement: onSharedMemory({ masters, held }),
    digest: digestOf(masters, held),
  }));
  return requests.map((request) => {
    const { dataset, settings: given = {}, existing } = request;
    checkChoices(termsOf(request));
    const resolved = resolveSettings(given, dataset.clouds.length);
    checkerOf(dataset)(JSON.stringify({ ...resolved, minSlaves: 0, beta: 0, horizon: 1 }));
    if (existing) checkExisting(existing, dataset);
    const before = existing && placementOf(existing);
    const log = hasReadCost(resolved) && dataset.reads && logOf(dataset.reads);
    const today = before && { existing: before.digest, ...(!existing.held && { assumedSlaves: true }) };
    const settings = { ...resolved, ...log, ...today, ...termsOf(request) };
    const key = JSON.stringify([summaryOf(dataset).digest, settings]);
    return {
      dataset: summaryOf(dataset),
      scenario: { network: networkOf(dataset), settings, existing: before?.placement, key },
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
    // A record shows its settings as they were written, so those that only spell out others count here too.
    const { qosFirst, preferredClouds } = scenario.settings;
    const settings = [settingsKey(scenario.settings, ({ group }) => group === "terms"), qosFirst, preferredClouds];
    const code = ownCodeDigest(
      "src/search/relaxation/lower-bound.js",
      "src/model/problem.js",
      "src/model/costs/score.js",
    );
    return { dataset, scenario, key: digestOf(RECORD_FORMAT, "bound", code, dataset.digest, settings, effort) };
  });
}

/** All that can change a strategy's answer: every setting but those that it cannot see, or declares that it ignores. */
function heededBy(strategy: ResolvedStrategy, dataset: DatasetSummary, settings: RunSettings, seed: number): unknown[] {
  // Any strategy may heed the capacity, and on equal terms QoS bears on that.
  const limited = dataset.limitedClouds || (settings.maxMasters ?? settings.balance) !== undefined;
  const ignores = strategy.ignores.filter((name) => !(name === "qos" && settings.fair && limited));
  const seesReads = settings.replication !== "friends" || settings.existingReplication !== undefined;
  const seen = {
    ...settings,
    ...(ignores.includes("existing") && { existing: undefined, assumedSlaves: undefined }),
    ...(!seesReads && { readLog: undefined }),
  };
  const key = settingsKey(
    seen,
    ({ outOfKeys, ignoredAs, group }) =>
      outOfKeys === "answer" || ignores.some((name) => name === ignoredAs) || (group === "reads" && !seesReads),
  );
  return [key, !ignores.includes("seed") && seed];
}

type Observed = Pick<Probes, "budget" | "renumber">;

export function prepareRun(
  { dataset, scenario }: Omit<PreparedBound, "key">,
  strategy: ResolvedStrategy,
  seed: number,
  { budget, renumber }: Observed,
): PreparedRun {
  const harness = ownCodeDigest(
    "src/run/scoring/score-answer.js",
    "src/run/workers/call-strategy.js",
    "src/search/create-problem.js",
  );
  const identity = [RECORD_FORMAT, harness, dataset.digest, strategy.name, strategy.digest, strategy.options];
  // A trace is exact at its own budgets only, and the seed decides the numbering whatever the strategy ignores.
  const traced = budget ? [budget] : [];
  const numbering = renumber ? [["renumbered", seed]] : [];
  const key = digestOf(identity, scenario.settings, seed, ...traced, ...numbering);
  const answerKey = digestOf(identity, heededBy(strategy, dataset, scenario.settings, seed), ...numbering);
  return { dataset, scenario, strategy, seed, key, answerKey, ...(renumber && { renumbered: true }) };
}

export async function prepareRuns(
  requests: readonly RunRequest[],
  limits: Limits & CheckOptions & Observed = {},
): Promise<PreparedRun[]> {
  const inputs = requests.map((request) => request.strategy);
  const strategies = await resolveStrategies(inputs, limits);
  return prepareScenarios(requests, limits).map((problem, index) =>
    prepareRun(problem, strategies[index], seedsOf(requests[index].seed)[0], limits),
  );
}
