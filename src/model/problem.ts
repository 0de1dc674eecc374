import { plannedCosts } from "./costs/tariff.js";
import type { Network } from "./dataset.js";
import type { Graph } from "./graph.js";
import { capacityOf } from "./requirements/capacity.js";
import { type LatencyTiers, latencyTiers, ranksForTargets } from "./requirements/latency-targets.js";
import { createQosRequirement, type QosRequirement } from "./requirements/qos.js";
import { resolveSettings } from "./settings/resolve-settings.js";
import type { Settings } from "./settings/settings.js";
import { type Reads, readsFor } from "./slaves/read-log.js";
import { favouriteClouds, type Placement, placeReplicas, type ReplicaRules } from "./slaves/replicas.js";

/** One placement task. Users and clouds are numbered from 0. A strategy must not write into its arrays. */
export interface Problem {
  readonly graph: Graph;
  readonly userCount: number;
  readonly cloudCount: number;
  /** Per user, the cost of storing one replica. */
  readonly storageCost: Float64Array;
  /** Per user, the cost of keeping one slave up to date. */
  readonly trafficCost: Float64Array;
  /** Per cloud, the factor on every cost of a replica there. */
  readonly prices: Float64Array;
  /** `preferences[user * cloudCount + rank]` is a cloud; rank 0 is her favourite. */
  readonly preferences: Uint8Array;
  /** The inverse: `ranks[user * cloudCount + cloud]` is a rank. */
  readonly ranks: Uint8Array;
  readonly minSlaves: number;
  /** Copying a replica to a cloud that lacks it costs `beta` times its storage cost. A horizon has been divided in. */
  readonly beta: number;
  /** Under latency targets it is only sufficient for them, and `start` may miss it. */
  readonly qos: QosRequirement;
  /** Latency targets, which then are the requirement in place of `qos`. `tiersOf` gives whichever holds. */
  readonly latency?: LatencyTiers;
  /** Per cloud, the most masters that it may hold. Absent where no cloud has a limit, but on equal terms such a cloud has `userCount`. */
  readonly capacity?: readonly number[];
  /** The reads to plan on. With them a slave is kept only where it pays, and friendships decide nothing. */
  readonly reads?: Reads;
  /** What redistribution is counted from. It may miss the requirement. */
  readonly existing: Placement;
  /** Masters that meet QoS and capacity: the existing ones, repaired where they miss either. Start from a copy of these. */
  readonly start: Uint8Array;
}

/**
 * In place of `{ ...problem, ...changes }`. Node 20 gives each such copy a shape of its own, and compiles every hot loop
 * that reads a problem again and again.
 */
export function withChanges<Base extends ReplicaRules, Changes extends Partial<Problem>>(
  problem: Base,
  changes: Changes,
): Base & Changes {
  return Object.assign({}, problem, changes);
}

/** A placement that may leave its slaves to be derived from its masters. */
export type ExistingPlacement = Pick<Placement, "masters"> & Partial<Placement>;

/** A problem whose `start` is the existing placement as it is. `createProblem` also repairs that, which takes a search. */
export function poseProblem(network: Network, settings: Settings = {}, existing?: ExistingPlacement): Problem {
  const { graph, preferences } = network;
  const { userCount } = graph;
  const cloudCount = network.clouds.length;
  const { minSlaves, horizon = 1, qosLower, qosUpper, latency, ...resolved } = resolveSettings(settings, cloudCount);
  const { storageCost, trafficCost, prices, beta, readFactor } = plannedCosts(network, resolved.beta / horizon);
  const qos = createQosRequirement(
    latency ? ranksForTargets(network, latency) : qosLower,
    qosUpper,
    userCount,
    cloudCount,
  );
  const capacity = capacityOf(settings, network.clouds, userCount);
  const readsUnder = (rule: Settings["replication"]): Reads | undefined =>
    rule === "friends" ? undefined : readsFor(network, resolved, "plan", readFactor);
  const reads = readsUnder(resolved.replication);
  const rules: ReplicaRules = {
    graph,
    cloudCount,
    storageCost,
    trafficCost,
    prices,
    preferences,
    minSlaves,
    beta,
    ...(reads && { reads }),
  };

  const todaysRules = (): ReplicaRules =>
    withChanges(rules, {
      minSlaves: resolved.existingMinSlaves ?? minSlaves,
      reads: resolved.existingReplication ? readsUnder(resolved.existingReplication) : reads,
    });

  const masters = existing?.masters ?? favouriteClouds(preferences, cloudCount);
  return withChanges(rules, {
    userCount,
    ranks: invertPreferences(preferences, cloudCount),
    qos,
    ...(latency && { latency: latencyTiers(network, latency) }),
    ...(capacity && { capacity }),
    existing: { masters, held: existing?.held ?? placeReplicas(todaysRules(), masters).held },
    start: masters,
  });
}

function invertPreferences(preferences: Uint8Array, cloudCount: number): Uint8Array {
  const ranks = new Uint8Array(preferences.length);
  for (let row = 0; row < preferences.length; row += cloudCount) {
    for (let rank = 0; rank < cloudCount; rank++) ranks[row + preferences[row + rank]] = rank;
  }
  return ranks;
}
