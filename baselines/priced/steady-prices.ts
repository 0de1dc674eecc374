// Prices that only add up the excess swing: users herd onto the cheap cloud, and annealing freezes in a poor state.
// These also answer the load of the moment, as in an augmented Lagrangian.
import { type Problem, portableMath, tiersOf } from "cosplay-bench/strategy";
import type { Prices } from "./prices.js";

/** A cloud that is over by all the users charges this many typical replica costs more. */
const STIFFNESS = { first: 10, last: 100 };
/** A smaller problem gets the prices of this size. Steeper ones would make one user too many dearer than any gain. */
const FEWEST_USERS = 300;
/** The share of that surcharge which each settlement makes lasting. */
const SETTLING = 0.1;

export class SteadyPrices {
  /** What a master pays now, by tier and by cloud. */
  readonly atTier: Float64Array;
  readonly atCloud: Float64Array;
  /** The rise of a price for each user too many. */
  private slope: number;
  private readonly unitSlope: number;
  private readonly minUsers: Float64Array;
  private readonly maxUsers: Float64Array;
  private readonly capacity: Float64Array;

  /** It changes `lasting`, and reads `within` and `loads` as they change. */
  constructor(
    problem: Problem,
    private readonly lasting: Prices,
    unit: number,
    private readonly within: Int32Array,
    private readonly loads: Int32Array,
  ) {
    const { qos } = tiersOf(problem);
    this.minUsers = Float64Array.from(qos.minUsers);
    this.maxUsers = Float64Array.from(qos.maxUsers);
    this.capacity = Float64Array.from(loads, (_, cloud) => problem.capacity?.[cloud] ?? problem.userCount);
    this.unitSlope = unit / Math.max(problem.userCount, FEWEST_USERS);
    this.slope = STIFFNESS.last * this.unitSlope;
    this.atTier = new Float64Array(lasting.qos.atRank.length);
    this.atCloud = new Float64Array(loads.length);
    this.refresh();
  }

  /** What being outside a row costs, were `more` users within it. */
  rowPrice(row: number, more: number = 0, slope: number = this.slope): number {
    const base = this.lasting.qos.multipliers[row] - slope * (this.within[row] + more);
    const short = base + slope * this.minUsers[row];
    const over = base + slope * this.maxUsers[row];
    if (short > 0) return short;
    if (over < 0) return over;
    return 0;
  }

  /** What being on a cloud costs, were `more` masters there. */
  cloudPrice(cloud: number, more: number = 0, slope: number = this.slope): number {
    const price = this.lasting.capacity.atCloud[cloud] + slope * (this.loads[cloud] + more - this.capacity[cloud]);
    if (price > 0) return price;
    return 0;
  }

  /** Call it when a master has moved between these clouds. */
  afterMove(from: number, to: number): void {
    const { atTier, atCloud } = this;
    for (let row = 0; row + 1 < atTier.length; row++) atTier[row + 1] = atTier[row] + this.rowPrice(row);
    atCloud[from] = this.cloudPrice(from);
    atCloud[to] = this.cloudPrice(to);
  }

  private refresh(): void {
    this.afterMove(0, 0);
    for (let cloud = 0; cloud < this.atCloud.length; cloud++) this.atCloud[cloud] = this.cloudPrice(cloud);
  }

  /** Soft prices let large groups move while it is hot, and stiff ones leave little to repair at the end. */
  stiffen(shareDone: number): void {
    this.slope = this.unitSlope * STIFFNESS.first * portableMath.pow(STIFFNESS.last / STIFFNESS.first, shareDone);
    this.refresh();
  }

  settle(): void {
    const { qos, capacity } = this.lasting;
    const slope = SETTLING * this.slope;
    for (let row = 0; row + 1 < qos.atRank.length; row++) {
      qos.multipliers[row] = this.rowPrice(row, 0, slope);
      qos.atRank[row + 1] = qos.atRank[row] + qos.multipliers[row];
    }
    for (let cloud = 0; cloud < this.atCloud.length; cloud++)
      capacity.atCloud[cloud] = this.cloudPrice(cloud, 0, slope);
    this.refresh();
  }
}
