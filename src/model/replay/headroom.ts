import { type CapacitySettings, commonCapacity } from "../capacity.js";
import type { Cloud } from "../dataset.js";
import { leastUsers, mostUsers, type QosRequirement } from "../qos.js";

/** QoS and capacity as shares, which hold for however many users are present. */
export interface Requirement extends CapacitySettings, Pick<QosRequirement, "lower" | "upper"> {
  /** `tiers[user * clouds.length + cloud]` is the first row that counts a master there. */
  readonly tiers: Uint8Array;
  readonly clouds: readonly Pick<Cloud, "maxMasters">[];
}

/** What the requirement still allows, as users come, move and go. */
export class Headroom {
  /** Row k counts the users whose master has tier k or less. */
  private readonly within: Int32Array;
  private readonly loads: Int32Array;
  private userCount = 0;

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
  }

  hasRoomForNewcomer(cloud: number): boolean {
    return this.hasRoom(cloud, this.userCount + 1);
  }

  /** False where some row or capacity would be missed after the move, and by more than before it. */
  allows(user: number, from: number, to: number): boolean {
    const { within, userCount } = this;
    const { lower, upper } = this.requirement;
    const fromTier = this.tierOf(user, from);
    const toTier = this.tierOf(user, to);
    for (let row = fromTier; row < toTier; row++) if (within[row] <= leastUsers(lower[row], userCount)) return false;
    for (let row = toTier; row < fromTier; row++) if (within[row] >= mostUsers(upper[row], userCount)) return false;
    return this.hasRoom(to, userCount);
  }

  private hasRoom(cloud: number, userCount: number): boolean {
    const { requirement, loads } = this;
    const own = requirement.clouds[cloud].maxMasters ?? Infinity;
    return loads[cloud] < Math.min(own, commonCapacity(requirement, loads.length, userCount));
  }

  private tierOf(user: number, cloud: number): number {
    return this.requirement.tiers[user * this.loads.length + cloud];
  }
}
