// Selective replication: a slave is kept only where the reads that it serves would cost more than it does.

import { type PlannedPrices, replicaCost } from "../costs/replica-price.js";
import type { Reads } from "./read-log.js";

/** The part of a problem that prices a replica. */
export interface SlaveRules extends PlannedPrices {
  readonly cloudCount: number;
  readonly preferences: Uint8Array;
  readonly minSlaves: number;
  readonly existing?: { readonly held: Uint8Array };
}

/** A slave that saves no more than this share of its cost is not kept. */
const INDIFFERENCE = 1e-9;

/** Fills `demand` with what remote reads of her would cost on each cloud. */
export function demandOf(
  { offsets, readers, counts, cost }: Reads,
  masters: Uint8Array,
  owner: number,
  demand: Float64Array,
): void {
  demand.fill(0);
  for (let at = offsets[owner], end = offsets[owner + 1]; at < end; at++) demand[masters[readers[at]]] += counts[at];
  for (let cloud = 0; cloud < demand.length; cloud++) demand[cloud] *= cost;
}

/**
 * Marks in `held`, one user's row with her master marked, the clouds where a slave pays, unless her slaves are `given`.
 * It then pads to the minimum: least loss first, then clouds that hold her already, then by her preference.
 */
export function holdSelectively(
  rules: SlaveRules,
  user: number,
  demand: Float64Array,
  held: Uint8Array,
  given: boolean = false,
): void {
  const { cloudCount, preferences, existing } = rules;
  const row = user * cloudCount;
  let missing = rules.minSlaves + 1;
  for (let cloud = 0; cloud < cloudCount; cloud++) {
    const cost = replicaCost(rules, user, cloud, existing !== undefined && !existing.held[row + cloud]);
    if (!given && demand[cloud] > cost * (1 + INDIFFERENCE)) held[cloud] = 1;
    missing -= held[cloud];
  }
  for (; missing > 0; missing--) {
    let [best, least, bestIsNew] = [-1, 0, false];
    for (let rank = 0; rank < cloudCount; rank++) {
      const cloud = preferences[row + rank];
      const isNew = existing !== undefined && !existing.held[row + cloud];
      const loss = replicaCost(rules, user, cloud, isNew) - demand[cloud];
      if (!held[cloud] && (best < 0 || loss < least || (loss === least && bestIsNew && !isNew)))
        [best, least, bestIsNew] = [cloud, loss, isNew];
    }
    held[best] = 1;
  }
}

export function selectiveReplicas(
  rules: SlaveRules,
  reads: Reads,
  masters: Uint8Array,
  given?: Uint8Array,
): Uint8Array {
  const { cloudCount } = rules;
  const held = new Uint8Array(masters.length * cloudCount);
  const [demand, own] = [new Float64Array(cloudCount), new Uint8Array(cloudCount)];
  for (let user = 0, row = 0; user < masters.length; user++, row += cloudCount) {
    demandOf(reads, masters, user, demand);
    for (let cloud = 0; cloud < cloudCount; cloud++) own[cloud] = given?.[row + cloud] ?? 0;
    own[masters[user]] = 1;
    holdSelectively(rules, user, demand, own, given !== undefined);
    held.set(own, row);
  }
  return held;
}

/** The cost of the reads that find no replica, and the share that do find one. */
export function billReads(
  { offsets, readers, counts, cost }: Reads,
  masters: Uint8Array,
  held: Uint8Array,
): { cost: number; local: number } {
  const cloudCount = held.length / masters.length;
  let [all, remote] = [0, 0];
  for (let owner = 0; owner < masters.length; owner++) {
    for (let at = offsets[owner], end = offsets[owner + 1]; at < end; at++) {
      all += counts[at];
      if (held[owner * cloudCount + masters[readers[at]]] === 0) remote += counts[at];
    }
  }
  return { cost: cost * remote, local: all > 0 ? 1 - remote / all : 1 };
}
