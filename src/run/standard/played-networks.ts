// Which standard networks, and which draws of them, records say that they are on.

import { drawName } from "../../data/draws.js";
import { distinctBy } from "../../group-by.js";
import type { DatasetSummary } from "../store/record.js";
import { INSTANCES } from "./instances.js";

export interface PlayedNetwork {
  readonly network: string;
  /** Any instance on it, by which it can be loaded. */
  readonly instance: string;
  readonly draw?: number;
}

export function playedNetwork({ name, draw }: DatasetSummary): PlayedNetwork | undefined {
  const fixed = INSTANCES.find(({ network }) => network === name);
  if (fixed) return { network: fixed.network, instance: fixed.name };
  const drawn = INSTANCES.find(({ network }) => drawName(network, draw?.seed) === name);
  return drawn && { network: drawn.network, instance: drawn.name, draw: draw?.seed };
}

export const playedNetworks = (datasets: readonly DatasetSummary[]): PlayedNetwork[] =>
  distinctBy(datasets, ({ name }) => name).flatMap((dataset) => playedNetwork(dataset) ?? []);
