import { InputError } from "../../errors.js";
import type { Cloud, Dataset } from "../../model/dataset.js";
import type { Graph } from "../../model/graph.js";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import { synthesizeHomes } from "../generators/community-homes.js";
import { requireWithinLimit } from "../reading/limits.js";
import { derivePreferences, type PreferenceSources } from "./preferences.js";

/** What a source says. The rest takes its default. */
export interface DatasetParts
  extends PreferenceSources,
    Pick<Dataset, "name" | "ids" | "synthetic" | "paperStandIn" | "family" | "activity">,
    Partial<Pick<Dataset, "storageCost" | "trafficCost">> {
  readonly graph: Graph;
  readonly clouds: readonly Cloud[];
}

export function isLocated({ homes, latencies, listed }: Omit<PreferenceSources, "clouds">): boolean {
  return homes !== undefined || latencies !== undefined || listed !== undefined;
}

/** Where nothing says where users are, homes are made up, and the dataset is marked so. */
export function assembleDataset(parts: DatasetParts, file?: string, homesSeed: number = 1): Dataset {
  const { name, ids, graph, clouds, latencies, activity, paperStandIn, family } = parts;
  if (graph.userCount === 0) throw new InputError("There are no users.", { file });
  requireWithinLimit("usersTimesClouds", graph.userCount * clouds.length, { file });
  const homes = isLocated(parts) ? parts.homes : synthesizeHomes(graph, homesSeed);
  const ones = (): Float64Array => sharedArray(Float64Array, graph.userCount).fill(1);
  return {
    name,
    synthetic: parts.synthetic ?? (isLocated(parts) ? undefined : "homes"),
    ...(!isLocated(parts) && { draw: { part: "homes", seed: homesSeed } }),
    paperStandIn,
    ...(family !== undefined && { family }),
    ids,
    graph,
    clouds,
    storageCost: parts.storageCost ?? ones(),
    trafficCost: parts.trafficCost ?? ones(),
    preferences: derivePreferences({ ...parts, homes }),
    latencies,
    homes,
    activity,
  };
}
