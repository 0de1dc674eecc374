import type { Cloud } from "../dataset.js";
import { type CapacitySettings, commonCapacity } from "../requirements/capacity.js";
import type { Feasibility } from "../requirements/feasibility.js";
import { leastUsers, mostUsers, type QosRequirement } from "../requirements/qos.js";

/** QoS and capacity as shares, which hold for however many users are present. */
export interface Requirement extends CapacitySettings, Pick<QosRequirement, "lower" | "upper"> {
  /** `tiers[user * clouds.length + cloud]` is the first row that counts a master there. */
  readonly tiers: Uint8Array;
  readonly clouds: readonly Cloud[];
}

/** What the requirement still allows, as users come, move and go. */
export class Headroom {
  /** Row k counts the users whose master has tier k or less. */
  private readonly within: Int32Array;
  /** Per cloud, its masters. */
  readonly loads: Int32Array;
  private userCount = 0;
  /** Until the next count. Most settlements change no master. */
  private known?: Required<Feasibility>;

  constructor(private readonly requirement: Requirement) {
    this.within = new Int32Array(requirement.lower.length);
    this.loads = new Int32Array(requirement.clouds.length);
  }

  /** Counts her master on that cloud in, or out. */
  count(user: number, cloud: number, change: 1 | -1): void {
    const { within } = this;
    for (let row = this.tierOf(user, cloud); row < within.length; row++) within[row] += change;
    this.loads[cloud] += change;
    this.userCount += change;
    this.known = undefined;
  }

  /** How many more masters the cloud may take. Negative where it is over capacity. */
  room(cloud: number, userCount: number = this.userCount): number {
    const { requirement, loads } = this;
    const own = requirement.clouds[cloud].maxMasters ?? Infinity;
    return Math.min(own, commonCapacity(requirement, loads.length, userCount)) - loads[cloud];
  }

  hasRoomForNewcomer(cloud: number): boolean {
    return this.room(cloud, this.userCount + 1) > 0;
  }

  /** False where some row or capacity would be missed after the move, and by more than before it. */
  allows(user: number, from: number, to: number): boolean {
    const fromTier = this.tierOf(user, from);
    const toTier = this.tierOf(user, to);
    for (let row = fromTier; row < toTier; row++) if (this.shortfall(row) >= 0) return false;
    for (let row = toTier; row < fromTier; row++) if (this.excess(row) >= 0) return false;
    return this.room(to) > 0;
  }

  /** By how many users each lower bound, each upper bound and each capacity is missed. */
  misses(): number[] {
    const rows = [...this.within.keys()];
    const clouds = [...this.loads.keys()];
    const misses = [
      ...rows.map((row) => this.shortfall(row)),
      ...rows.map((row) => this.excess(row)),
      ...clouds.map((cloud) => -this.room(cloud)),
    ];
    return misses.map((miss) => Math.max(0, miss));
  }

  verdicts(): Required<Feasibility> {
    if (this.known) return this.known;
    let [meetsQos, meetsCapacity] = [true, true];
    for (let row = 0; row < this.within.length; row++) meetsQos &&= this.shortfall(row) <= 0 && this.excess(row) <= 0;
    for (let cloud = 0; cloud < this.loads.length; cloud++) meetsCapacity &&= this.room(cloud) >= 0;
    this.known = { meetsQos, meetsCapacity };
    return this.known;
  }

  private shortfall(row: number): number {
    return leastUsers(this.requirement.lower[row], this.userCount) - this.within[row];
  }

  private excess(row: number): number {
    return this.within[row] - mostUsers(this.requirement.upper[row], this.userCount);
  }

  private tierOf(user: number, cloud: number): number {
    return this.requirement.tiers[user * this.loads.length + cloud];
  }
}
