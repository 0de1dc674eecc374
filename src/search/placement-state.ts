import type { Problem } from "../model/problem.js";
import { mastersPerCloud } from "../model/requirements/capacity.js";
import { tiersOf } from "../model/requirements/qos.js";
import { QosLedger } from "./qos-ledger.js";
import { LocalitySavings } from "./savings/locality-savings.js";
import { ReadSavings } from "./savings/read-savings.js";
import type { Savings } from "./savings/savings.js";

/** A placement under local search. It tells any move's saving, and whether it is allowed. */
export class PlacementState {
  /** Read only: change it through `move`. */
  readonly masters: Uint8Array;
  readonly qos: QosLedger;
  /** Per cloud, its masters now. */
  readonly loads: Int32Array;
  /** Savings no larger than this are rounding. */
  readonly tolerance: number;
  /** Bit 0 is set whenever one of a user's savings may have grown and be positive. A search may clear it to skip her. */
  readonly promising: Uint8Array;
  private readonly capacity: Int32Array;
  private readonly savings: Savings;
  private readonly tiers: Uint8Array;
  private readonly cloudCount: number;

  constructor(
    readonly problem: Problem,
    masters: ArrayLike<number> = problem.start,
  ) {
    this.masters = new Uint8Array(masters);
    this.savings = problem.reads
      ? new ReadSavings(problem, problem.reads, this.masters)
      : new LocalitySavings(problem, this.masters);
    this.qos = new QosLedger(problem, this.masters);
    this.loads = mastersPerCloud(this.masters, problem.cloudCount);
    this.capacity = this.loads.map((_, cloud) => problem.capacity?.[cloud] ?? problem.userCount);
    this.tolerance = this.savings.tolerance;
    this.promising = this.savings.promising;
    this.tiers = tiersOf(problem).tiers;
    this.cloudCount = problem.cloudCount;
  }

  /** The total cost now, less the total with this user's master on that cloud. Redistribution counts. */
  saving(user: number, cloud: number): number {
    return this.savings.saving(user, cloud);
  }

  /** Whether the cloud has a replica of the user, so that a move there is a role-swap. */
  holds(user: number, cloud: number): boolean {
    return this.savings.holds(user, cloud);
  }

  /** How many more masters the cloud may take. Negative where it is over capacity. */
  room(cloud: number): number {
    return this.capacity[cloud] - this.loads[cloud];
  }

  /** Whether the cloud has room, and the move keeps within its bounds every QoS row that it changes. */
  allows(user: number, cloud: number): boolean {
    if (this.room(cloud) <= 0) return cloud === this.masters[user];
    const row = user * this.cloudCount;
    return this.qos.allows(this.tiers[row + this.masters[user]], this.tiers[row + cloud]);
  }

  /** Moves a master, whether that is allowed or not. */
  move(user: number, cloud: number): void {
    if (cloud === this.masters[user]) return;
    const row = user * this.cloudCount;
    this.qos.record(this.tiers[row + this.masters[user]], this.tiers[row + cloud]);
    this.loads[this.masters[user]]--;
    this.loads[cloud]++;
    this.savings.move(user, cloud);
  }

  /** Whether QoS allows two users to exchange their masters' clouds, one after the other in some order. */
  allowsExchange(user: number, other: number): boolean {
    const { tiers, cloudCount } = this;
    const here = this.masters[user];
    const there = this.masters[other];
    const row = user * cloudCount;
    const otherRow = other * cloudCount;
    return this.qos.allowsPair(tiers[row + here], tiers[row + there], tiers[otherRow + there], tiers[otherRow + here]);
  }

  /** The saving when two friends exchange clouds. Once it is known not to exceed `floor`, the count may stop early. */
  exchangeSaving(user: number, friend: number, floor: number = Number.NEGATIVE_INFINITY): number {
    return this.savings.exchangeSaving(user, friend, floor);
  }
}
