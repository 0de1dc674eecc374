import type { Problem } from "../model/problem.js";
import { type QosRequirement, tiersOf } from "../model/requirements/qos.js";

const MAX_PASSES = 200;
const SETTLED = 1e-4;

/** Lagrange multipliers that put a price on the QoS allowance, so that it goes to the users who save most by it. */
export class QosPrices {
  /** Per QoS row: positive while its lower bound binds, negative while its upper bound does. */
  readonly multipliers: Float64Array;
  /**
   * What a master pays at each rank: the sum of the multipliers of the rows that it is outside.
   * It ends at the first row that must hold everyone, since no price buys a rank beyond that.
   */
  readonly atRank: Float64Array;
  /** Per row, the users that the price changes so far are expected to draw into it. */
  private readonly drawn: Float64Array;
  private readonly qos: QosRequirement;
  private readonly cloudsPerRank: number;

  constructor(problem: Problem) {
    const { userCount, cloudCount, latency } = problem;
    const { qos } = tiersOf(problem);
    this.cloudsPerRank = latency ? Math.max(1, cloudCount / qos.minUsers.length) : 1;
    this.qos = qos;
    this.multipliers = new Float64Array(qos.minUsers.length);
    this.atRank = new Float64Array(qos.minUsers.indexOf(userCount) + 1 || qos.minUsers.length);
    this.drawn = new Float64Array(qos.minUsers.length);
  }

  /**
   * Sets the prices at which the rows would meet the requirement, if making a rank dearer by `step` drove one user
   * from it. Neighbouring rows share most of their users, so they are solved together, by coordinate descent.
   */
  adjust(withinRank: ArrayLike<number>, step: number): void {
    const { multipliers, atRank, drawn, qos } = this;
    const ranks = atRank.length;
    const response = (row: number, other: number): number =>
      ((Math.min(row, other) + 1 - ((row + 1) * (other + 1)) / ranks) * this.cloudsPerRank) / step;
    drawn.fill(0);
    let firstChange = 0;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      let largestChange = 0;
      for (let row = 0; row < ranks - 1; row++) {
        const users = withinRank[row] + drawn[row];
        const own = response(row, row);
        const next =
          Math.max(0, multipliers[row] + (qos.minUsers[row] - users) / own) +
          Math.min(0, multipliers[row] + (qos.maxUsers[row] - users) / own);
        const change = next - multipliers[row];
        if (change === 0) continue;
        multipliers[row] = next;
        largestChange = Math.max(largestChange, Math.abs(change));
        for (let other = 0; other < ranks - 1; other++) drawn[other] += change * response(row, other);
      }
      if (pass === 0) firstChange = largestChange;
      if (largestChange <= SETTLED * firstChange) break;
    }
    for (let rank = 1; rank < ranks; rank++) atRank[rank] = atRank[rank - 1] + multipliers[rank - 1];
  }
}
