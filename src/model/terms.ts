// The terms of a contest: what is done with a strategy's answer before it is scored, and what room the strategy gets.
import type { Problem } from "./problem.js";
import { tiersOf } from "./qos.js";

export interface Terms {
  /**
   * Equal terms: every answer is repaired where it misses the requirement, every total has redistribution, and every
   * strategy has all the room that the problem leaves. It implies `chargeAll` and `repair`. @default false
   */
  readonly fair?: boolean;
  /** Whether strategies that place from scratch pay for redistribution too. @default false */
  readonly chargeAll?: boolean;
  /** How a partitioner's parts become clouds: part i to cloud i, or the mapping with the best QoS. @default "identity" */
  readonly mapParts?: "identity" | "best-qos";
  /** Repairs an answer that misses the requirement, and charges it for redistribution. @default false */
  readonly repair?: boolean;
}

export interface ResolvedTerms extends Terms {
  readonly chargeAll: boolean;
  readonly mapParts: NonNullable<Terms["mapParts"]>;
}

/**
 * Takes the terms out of any options or settings, with their defaults filled in. `fair` may also stand among the options'
 * settings, where `createProblem` takes it and results show it.
 */
export function termsOf(options: Terms & { readonly settings?: object }): ResolvedTerms {
  const { settings = {}, chargeAll = false, mapParts = "identity", repair } = options;
  const fair = options.fair ?? (settings as Terms).fair;
  return { chargeAll: fair || chargeAll, mapParts, ...((fair || repair) && { repair: true }), ...(fair && { fair }) };
}

/** The most masters that the lower QoS bound lets one cloud have: it keeps those who like it best. */
function mostUnderQos(problem: Problem, cloud: number): number {
  const { userCount, cloudCount } = problem;
  const { tiers, qos } = tiersOf(problem);
  const atRank = new Int32Array(qos.minUsers.length);
  for (let user = 0; user < userCount; user++) atRank[tiers[user * cloudCount + cloud]]++;
  let beyond = 0;
  for (let rank = atRank.length - 1; rank > 0; rank--) {
    beyond = Math.min(beyond + atRank[rank], userCount - qos.minUsers[rank - 1]);
  }
  return atRank[0] + beyond;
}

/**
 * States each cloud's room, which a partitioner takes in place of even parts. It is room for everyone unless a limit
 * rules out a placement that QoS allows, so a limit that limits nothing gives the very same problem as none.
 */
export function withAllRoom(problem: Problem): Problem {
  const { userCount, cloudCount, capacity: limits } = problem;
  const capacity = Array.from({ length: cloudCount }, (_, cloud) =>
    limits && limits[cloud] < mostUnderQos(problem, cloud) ? limits[cloud] : userCount,
  );
  return { ...problem, capacity };
}
