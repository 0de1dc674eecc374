// The terms of a contest: what is done with a strategy's answer before it is scored, and what room the strategy gets.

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

/** Takes the terms out of any options or settings, with their defaults filled in. */
export function termsOf({ fair, chargeAll = false, mapParts = "identity", repair }: Terms): ResolvedTerms {
  return { chargeAll: fair || chargeAll, mapParts, ...((fair || repair) && { repair: true }), ...(fair && { fair }) };
}
