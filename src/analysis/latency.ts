import { InputError } from "../errors.js";
import type { Network } from "../model/dataset.js";
import {
  checkTarget,
  type LatencyTarget,
  latenciesOf,
  ranksForTarget,
  ranksForTargets,
  shortest,
} from "../model/requirements/latency-targets.js";
import { favouriteClouds } from "../model/slaves/replicas.js";

const PERCENTILES = [50, 80, 90, 95, 99, 100];

/** The lower QoS bound that the paper takes for these targets. It guarantees them, and may be far stricter. */
export function latencyRequirement(network: Network, targets: readonly LatencyTarget[]): number[] {
  const latencies = latenciesOf(network);
  for (const target of targets) {
    checkTarget(target);
    const { unreached } = ranksForTarget(network, latencies, target);
    if (unreached === 0 || target.share === 0) continue;
    const slowest = latencyPercentiles(network, favouriteClouds(network.preferences, network.clouds.length))?.p100;
    throw new InputError(
      `${unreached} of ${network.graph.userCount} users are more than ${target.milliseconds} ms from even their favourite cloud, so no rank of cloud guarantees that latency.`,
      { cure: `Raise the limit to ${slowest} ms or more, or use --qos-lower.` },
    );
  }
  return ranksForTargets(network, targets);
}

/** Milliseconds from users to their masters, as `{ p50, p80, … }` by nearest rank. Absent without latencies. */
export function latencyPercentiles(network: Network, masters: Uint8Array): Record<string, number> | undefined {
  const { latencies, clouds } = network;
  if (latencies === undefined) return undefined;
  const reached = new Float32Array(masters.length).map((_, user) => latencies[user * clouds.length + masters[user]]);
  reached.sort();
  return Object.fromEntries(
    PERCENTILES.map((percent) => [`p${percent}`, shortest(reached[Math.ceil((percent * reached.length) / 100) - 1])]),
  );
}
