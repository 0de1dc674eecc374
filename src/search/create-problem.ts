import { InputError } from "../errors.js";
import type { Network } from "../model/dataset.js";
import { type ExistingPlacement, type Problem, poseProblem, withChanges } from "../model/problem.js";
import { capacityOf } from "../model/requirements/capacity.js";
import { createQosRequirement } from "../model/requirements/qos.js";
import { withAllRoom } from "../model/requirements/room.js";
import { resolveSettings } from "../model/settings/resolve-settings.js";
import type { Settings } from "../model/settings/settings.js";
import type { Terms } from "../model/settings/terms.js";
import { hasReadCost, splitFor } from "../model/slaves/read-log.js";
import { favouriteClouds } from "../model/slaves/replicas.js";
import type { Patience } from "./capacity/decide.js";
import { meetsBoth, requireFeasible } from "./capacity/feasibility.js";
import { repairedMasters } from "./repair.js";

/** Without an existing placement, greedy's is taken. Throws an InputError for settings that cannot be met. */
export function createProblem(
  network: Network,
  settings: Settings & Pick<Terms, "fair"> = {},
  existing?: ExistingPlacement,
): Problem {
  const stated = poseProblem(network, settings, existing);
  const posed = settings.fair ? withAllRoom(stated) : stated;
  try {
    return withChanges(posed, { start: repairedMasters(posed) });
  } catch (error) {
    if (error instanceof InputError)
      requireFeasible(stated, network.clouds, resolveSettings(settings, posed.cloudCount));
    throw error;
  }
}

/** Throws as `createProblem` would, mostly without its work. */
export function checkSettings(network: Network, settings: Settings, patience?: Patience): void {
  const { graph, clouds } = network;
  const resolved = resolveSettings(settings, clouds.length);
  if (hasReadCost(resolved)) splitFor(network, resolved);
  createQosRequirement(resolved.qosLower, resolved.qosUpper, graph.userCount, clouds.length);
  if (capacityOf(resolved, clouds, graph.userCount) === undefined && !resolved.latency) return;
  // Slaves play no part here, so they are not worked out.
  const existing = { masters: favouriteClouds(network.preferences, clouds.length), held: new Uint8Array(0) };
  const posed = poseProblem(
    network,
    { ...resolved, ...(hasReadCost(resolved) && { replication: "friends" }) },
    existing,
  );
  if (!meetsBoth(posed, posed.start)) requireFeasible(posed, clouds, resolved, patience);
}
