import type { RoundedCosts } from "./rounded-costs.js";

/**
 * How one user's cost responds to a change in the clouds that need her, when a minimum number of slaves pads them.
 *
 *     clouds that do not need her, cheapest first:   pad  pad  pad | spare  spare
 *                                                     dearestPad ^   ^ cheapestSpare
 *
 * A newly needed cloud displaces the dearest pad. A cloud that stops needing her is replaced by the cheapest spare,
 * or stays on as a pad if that is cheaper. Each threshold is 0 where no such exchange takes place.
 */
export class Margins {
  dearestPad: number = 0;
  cheapestSpare: number = 0;
  /** Per cloud, what it costs her to become needed there. */
  readonly addCost: Float64Array;
  /** Per cloud, 1 where she has a replica. */
  readonly held: Uint8Array;

  constructor(
    private readonly cloudCount: number,
    private readonly costs: RoundedCosts,
    private readonly paddingOrder: Uint8Array,
  ) {
    this.addCost = new Float64Array(cloudCount);
    this.held = new Uint8Array(cloudCount);
  }

  /**  `pads` is the minimum of replicas less the needed ones, and may be negative. */
  measure(counts: ArrayLike<number>, user: number, pads: number): void {
    const { cloudCount, costs, paddingOrder, addCost, held } = this;
    const row = user * cloudCount;
    let dearestPad = 0;
    let cheapestSpare = pads < 0 ? 0 : Number.POSITIVE_INFINITY;
    let left = pads;
    for (let at = row; at < row + cloudCount; at++) {
      const cloud = paddingOrder[at];
      const cost = costs.replica(user, cloud);
      const needed = counts[row + cloud] > 0;
      const isHeld = needed || left > 0;
      held[cloud] = isHeld ? 1 : 0;
      addCost[cloud] = isHeld ? 0 : cost - dearestPad;
      if (needed) continue;
      if (left > 0) dearestPad = cost;
      else if (left === 0) cheapestSpare = cost;
      left--;
    }
    this.dearestPad = dearestPad;
    this.cheapestSpare = cheapestSpare;
  }
}
