import { Headroom } from "./headroom.js";
import type { LedgerRules } from "./ledger-rules.js";
import type { PresentNetwork } from "./present-network.js";

/** In place of the master of a user who is not there. No cloud has this number. */
export const NOWHERE = 255;

/** Where the masters are now, and which clouds must hold each user. It hears of each event after the network has. */
export class Arrangement {
  readonly masters: Uint8Array;
  /** Entry `user * cloudCount + cloud` counts the masters there that need her: her own and, under social locality, her friends'. */
  readonly needs: Uint16Array | Int32Array;
  /** Likewise, 1 for a slave that is kept whether it is needed or not: one that was chosen, or that today's placement lists. */
  readonly kept?: Uint8Array;
  readonly headroom: Headroom;
  /** The users whose replicas may have to change. */
  readonly changed: Int32Array;
  changedCount = 0;
  readonly isChanged: Uint8Array;

  constructor(
    private readonly network: PresentNetwork,
    private readonly rules: LedgerRules,
  ) {
    const userCount = network.isPresent.length;
    this.masters = new Uint8Array(userCount).fill(NOWHERE);
    // Most of a replay's time goes to fetching these counts from memory, so they are as narrow as they can be.
    this.needs = new (network.mostFriends < 0xffff ? Uint16Array : Int32Array)(userCount * rules.cloudCount);
    this.kept = rules.choosesSlaves || rules.today?.held ? new Uint8Array(this.needs.length) : undefined;
    this.headroom = new Headroom(rules.requirement);
    this.changed = new Int32Array(userCount);
    this.isChanged = new Uint8Array(userCount);
  }

  join(user: number): void {
    const { today, cloudCount } = this.rules;
    const master = today?.masters[user] ?? this.firstCloudOf(user);
    this.addMaster(user, master);
    if (today?.held === undefined) return;
    for (let cloud = 0; cloud < cloudCount; cloud++)
      this.keep(user, cloud, cloud !== master && today.held[user * cloudCount + cloud] === 1);
  }

  leave(user: number): void {
    this.removeMaster(user);
  }

  befriend(user: number, other: number): void {
    if (this.rules.choosesSlaves) return;
    this.addNeed(user, this.masters[other]);
    this.addNeed(other, this.masters[user]);
  }

  unfriend(user: number, other: number): void {
    if (this.rules.choosesSlaves) return;
    this.removeNeed(user, this.masters[other]);
    this.removeNeed(other, this.masters[user]);
  }

  /** Moves a master, whatever the requirement says. */
  shift(user: number, to: number): void {
    const { starts, ends, friends } = this.network;
    const from = this.masters[user];
    this.removeMaster(user);
    this.addMaster(user, to);
    if (this.rules.choosesSlaves) return;
    for (let at = starts[user], end = ends[user]; at < end; at++) {
      this.removeNeed(friends[at], from);
      this.addNeed(friends[at], to);
    }
  }

  /** Returns whether that changed anything. */
  keep(user: number, cloud: number, isKept: boolean): boolean {
    const at = user * this.rules.cloudCount + cloud;
    if (this.kept === undefined || this.kept[at] === Number(isKept)) return false;
    this.kept[at] = Number(isKept);
    this.markChanged(user);
    return true;
  }

  /** False where the moves, all made, would leave the requirement missed by more than before them. */
  allowsAll(users: ArrayLike<number>, clouds: ArrayLike<number>): boolean {
    const { masters, headroom } = this;
    const pretend = (user: number, cloud: number): number => {
      const from = masters[user];
      headroom.count(user, from, -1);
      headroom.count(user, cloud, 1);
      masters[user] = cloud;
      return from;
    };
    const before = headroom.misses();
    const origins = Array.from(users, (user, at) => pretend(user, clouds[at]));
    const isAllowed = headroom.misses().every((miss, at) => miss <= before[at]);
    for (let at = users.length - 1; at >= 0; at--) pretend(users[at], origins[at]);
    return isAllowed;
  }

  forgetChanges(): void {
    for (let at = 0; at < this.changedCount; at++) this.isChanged[this.changed[at]] = 0;
    this.changedCount = 0;
  }

  /** Her first cloud that has room, or her favourite if none has. */
  private firstCloudOf(user: number): number {
    const { preferences, cloudCount, overfills } = this.rules;
    const row = user * cloudCount;
    for (let at = row; at < row + cloudCount && !overfills; at++)
      if (this.headroom.hasRoomForNewcomer(preferences[at])) return preferences[at];
    return preferences[row];
  }

  private addMaster(user: number, cloud: number): void {
    this.masters[user] = cloud;
    this.headroom.count(user, cloud, 1);
    this.addNeed(user, cloud);
    this.markChanged(user);
  }

  private removeMaster(user: number): void {
    this.headroom.count(user, this.masters[user], -1);
    this.removeNeed(user, this.masters[user]);
    this.masters[user] = NOWHERE;
  }

  private addNeed(user: number, cloud: number): void {
    if (this.needs[user * this.rules.cloudCount + cloud]++ === 0) this.markChanged(user);
  }

  private removeNeed(user: number, cloud: number): void {
    if (--this.needs[user * this.rules.cloudCount + cloud] === 0) this.markChanged(user);
  }

  private markChanged(user: number): void {
    if (this.isChanged[user]) return;
    this.isChanged[user] = 1;
    this.changed[this.changedCount++] = user;
  }
}
