// Which standard networks, and which draws of them, records say that they are on.

import { drawName } from "../../data/datasets/draws.js";
import { distinctBy } from "../../group-by.js";
import type { DatasetSummary } from "../store/record.js";
import { INSTANCES } from "./instances.js";

export interface PlayedNetwork {
  readonly network: string;
  /** Any instance on it, by which it can be loaded. */
  readonly instance: string;
  readonly draw?: number;
}

type Named = Pick<DatasetSummary, "name">;

export function playedNetwork({ name }: Named): PlayedNetwork | undefined {
  const number = /=([1-9]\d{0,14})$/.exec(name)?.[1];
  const draw = number === undefined ? undefined : Number(number);
  const found = INSTANCES.find(({ network }) => drawName(network, draw) === name);
  return found && { network: found.network, instance: found.name, ...(draw !== undefined && { draw }) };
}

export const playedNetworks = (datasets: readonly Named[]): PlayedNetwork[] =>
  distinctBy(datasets, ({ name }) => name).flatMap((dataset) => playedNetwork(dataset) ?? []);
