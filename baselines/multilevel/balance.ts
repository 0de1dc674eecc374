/** A part that is 1% too full costs each of its users this many percent of a typical user's weight. */
const STIFFNESS = 10;

/** The least and most users that a part may have. */
export interface Limits {
  readonly partCount: number;
  readonly min: number;
  /** Per part. */
  readonly max: Int32Array;
}

/** Within the imbalance of an even share on both sides, widened only where whole users leave no other way. */
export function balanceLimits(userCount: number, partCount: number, imbalance: number): Limits {
  const share = userCount / partCount;
  return {
    partCount,
    min: Math.min(Math.floor(share), Math.ceil(share * (1 - imbalance))),
    max: new Int32Array(partCount).fill(Math.max(Math.ceil(share), Math.floor(share * (1 + imbalance)))),
  };
}

/**
 * Part sizes, with a price per user on each part: an augmented Lagrangian. A hard limit would give a full part's room
 * to whoever came first. A price gives it to those who gain most by it.
 */
export class Balance {
  readonly loads: Int32Array;
  readonly prices: Float64Array;
  private readonly multipliers: Float64Array;
  /** How fast a price rises per user of excess. */
  private readonly stiffness: number;

  constructor(
    readonly limits: Limits,
    users: Int32Array,
    parts: Uint8Array,

    startingPrices?: Float64Array,
  ) {
    this.stiffness = STIFFNESS / (limits.max.reduce((sum, most) => sum + most, 0) / limits.partCount);
    this.loads = new Int32Array(limits.partCount);
    this.prices = new Float64Array(limits.partCount);
    this.multipliers = startingPrices?.slice() ?? new Float64Array(limits.partCount);
    for (let node = 0; node < parts.length; node++) this.loads[parts[node]] += users[node];
    for (let part = 0; part < limits.partCount; part++) this.prices[part] = this.priceAt(part, this.loads[part]);
  }

  /** The price that a part would have at this load. */
  priceAt(part: number, load: number): number {
    const { stiffness, limits } = this;
    const multiplier = this.multipliers[part];
    return (
      Math.max(0, multiplier + stiffness * (load - limits.max[part])) +
      Math.min(0, multiplier + stiffness * (load - limits.min))
    );
  }

  shift(users: number, from: number, to: number): void {
    this.loads[from] -= users;
    this.loads[to] += users;
    this.prices[from] = this.priceAt(from, this.loads[from]);
    this.prices[to] = this.priceAt(to, this.loads[to]);
  }

  /** Moves the multipliers towards today's prices, so that a lasting excess costs more and more. */
  learn(rate: number): void {
    for (let part = 0; part < this.loads.length; part++) {
      this.multipliers[part] += rate * (this.prices[part] - this.multipliers[part]);
      this.prices[part] = this.priceAt(part, this.loads[part]);
    }
  }

  /** By how many users a load lies outside the limits. */
  excess(part: number, load: number): number {
    return Math.max(0, load - this.limits.max[part], this.limits.min - load);
  }

  totalExcess(): number {
    return this.loads.reduce((sum, load, part) => sum + this.excess(part, load), 0);
  }
}
