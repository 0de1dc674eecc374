// Events and moves change the masters at once, but the slaves follow only at a settlement. Only the difference between
// two settlements is billed or counted, so a move that is undone before the next one is free.
import { type Placement, paddingOrder, type ReplicaRules } from "../replicas.js";
import { Headroom } from "./headroom.js";
import type { LedgerRules } from "./ledger-rules.js";
import { Meter, type PeriodBill, type UserCosts } from "./meter.js";
import type { PresentNetwork, Snapshot } from "./present-network.js";

export interface PeriodCounts {
  /** Masters that changed their cloud. A newcomer's first cloud is no move. */
  readonly moves: number;
  /** Replicas that were made, for redistribution or for maintenance. */
  readonly copies: number;
  /** Moves that were asked for and refused, on equal terms. */
  readonly refused: number;
  /** When the period ended. */
  readonly slaves: number;
}

/** In place of the master of a user who is not there. No cloud has this number. */
const NOWHERE = 255;

/** One service's placement as its network changes, and what it is billed. It hears of each event after the network has. */
export class Ledger {
  private readonly masters: Uint8Array;
  /** Entry `user * cloudCount + cloud` counts the masters there among her and her friends. */
  private readonly needs: Int32Array;
  private readonly settled: Placement;
  /** The users whose replicas may differ from the last settlement's. */
  private readonly unsettled: Int32Array;
  private readonly isUnsettled: Uint8Array;
  private unsettledCount = 0;
  /** Users below this number have been placed by a strategy, which ended their listed slaves. */
  private reviewedCount = 0;
  /** The clouds that are to hold the user who is being settled. */
  private readonly wanted: Uint8Array;
  private readonly headroom: Headroom;
  private readonly meter: Meter;
  private counts = { moves: 0, copies: 0, refused: 0 };
  private replicaCount = 0;

  constructor(
    private readonly network: PresentNetwork,
    private readonly rules: LedgerRules,
  ) {
    const { cloudCount } = rules;
    const userCount = network.isPresent.length;
    this.masters = new Uint8Array(userCount).fill(NOWHERE);
    this.needs = new Int32Array(userCount * cloudCount);
    this.settled = { masters: this.masters.slice(), held: new Uint8Array(userCount * cloudCount) };
    this.unsettled = new Int32Array(userCount);
    this.isUnsettled = new Uint8Array(userCount);
    this.wanted = new Uint8Array(cloudCount);
    this.headroom = new Headroom(rules.requirement);
    this.meter = new Meter(rules.prices, userCount);
  }

  master(user: number): number {
    return this.masters[user];
  }

  /** A copy of the last settlement, in the snapshot's numbers. */
  placement({ pick }: Snapshot): Placement {
    const { masters, held } = this.settled;
    return { masters: new Uint8Array(pick(masters, 1)), held: new Uint8Array(pick(held, this.rules.cloudCount)) };
  }

  join(user: number): void {
    this.addMaster(user, this.rules.today?.masters[user] ?? this.firstCloudOf(user));
  }

  leave(user: number): void {
    this.removeMaster(user);
  }

  befriend(user: number, other: number): void {
    this.addNeed(user, this.masters[other]);
    this.addNeed(other, this.masters[user]);
  }

  unfriend(user: number, other: number): void {
    this.removeNeed(user, this.masters[other]);
    this.removeNeed(other, this.masters[user]);
  }

  /** Moves the master of a user who is present. Returns false if that is refused. */
  move(user: number, cloud: number): boolean {
    const from = this.masters[user];
    if (from === cloud) return true;
    if (this.rules.refusesMoves && !this.headroom.allows(user, from, cloud)) {
      this.counts.refused++;
      return false;
    }
    this.shift(user, cloud);
    return true;
  }

  /**
   * Opens a period with a periodic strategy's masters, which were held to the requirement as a whole. Padding follows
   * the costs that the strategy has `seen`, and every copy is redistribution.
   */
  rearrange(snapshot: Snapshot, masters: Uint8Array, seen: ReplicaRules): void {
    const { users } = snapshot;
    const { cloudCount, minSlaves } = this.rules;
    const order = minSlaves > 0 ? paddingOrder({ ...seen, existing: this.placement(snapshot) }) : new Uint8Array(0);
    this.reviewedCount = this.network.arrivedCount;
    for (let at = 0; at < users.length; at++)
      if (masters[at] !== this.masters[users[at]]) this.shift(users[at], masters[at]);
    const { wanted } = this;
    for (let at = 0; at < users.length; at++) {
      for (let missing = this.wantNeeded(users[at]), next = at * cloudCount; missing > 0; next++) {
        missing -= 1 - wanted[order[next]];
        wanted[order[next]] = 1;
      }
      this.holdWanted(users[at], 0, "redistribution");
    }
    this.settleMasters();
  }

  /** `moment` is the share of the period that has passed. */
  settle(moment: number): void {
    const { unsettled, unsettledCount } = this;
    let anyMoved = false;
    for (let at = 0; at < unsettledCount; at++) anyMoved ||= this.hasMoved(unsettled[at]);
    for (let at = 0; at < unsettledCount; at++) {
      const user = unsettled[at];
      for (let missing = this.wantNeeded(user); missing > 0; missing--) this.wanted[this.nextPadding(user)] = 1;
      this.holdWanted(user, moment, anyMoved ? "either" : "maintenance");
    }
    this.settleMasters();
  }

  /** Ends a period that has been settled. The costs are those of one replica for all of it. */
  closePeriod(costs: UserCosts): PeriodCounts & { readonly bill: PeriodBill } {
    const { meter, counts } = this;
    const { masters, held } = this.settled;
    const { arrivedCount, userCount } = this.network;
    for (let user = 0; user < arrivedCount; user++)
      if (masters[user] !== NOWHERE) meter.chargeReplicas(user, masters[user], held, 1);
    this.counts = { moves: 0, copies: 0, refused: 0 };
    return {
      bill: meter.close(costs, this.rules.beta, arrivedCount),
      ...counts,
      slaves: this.replicaCount - userCount,
    };
  }

  /** Her first cloud that has room, or her favourite if none has. */
  private firstCloudOf(user: number): number {
    const { preferences, cloudCount, overfills } = this.rules;
    const row = user * cloudCount;
    for (let at = row; at < row + cloudCount && !overfills; at++)
      if (this.headroom.hasRoomForNewcomer(preferences[at])) return preferences[at];
    return preferences[row];
  }

  private shift(user: number, to: number): void {
    const { starts, ends, friends } = this.network;
    const from = this.masters[user];
    this.removeMaster(user);
    this.addMaster(user, to);
    for (let at = starts[user], end = ends[user]; at < end; at++) {
      this.removeNeed(friends[at], from);
      this.addNeed(friends[at], to);
    }
  }

  private addMaster(user: number, cloud: number): void {
    this.masters[user] = cloud;
    this.headroom.count(user, cloud, 1);
    this.addNeed(user, cloud);
    this.unsettle(user);
  }

  private removeMaster(user: number): void {
    this.headroom.count(user, this.masters[user], -1);
    this.removeNeed(user, this.masters[user]);
    this.masters[user] = NOWHERE;
  }

  private addNeed(user: number, cloud: number): void {
    if (this.needs[user * this.rules.cloudCount + cloud]++ === 0) this.unsettle(user);
  }

  private removeNeed(user: number, cloud: number): void {
    if (--this.needs[user * this.rules.cloudCount + cloud] === 0) this.unsettle(user);
  }

  private unsettle(user: number): void {
    if (this.isUnsettled[user]) return;
    this.isUnsettled[user] = 1;
    this.unsettled[this.unsettledCount++] = user;
  }

  /** Starts `wanted` with the clouds that must hold her, and returns how many more the minimum of slaves asks for. */
  private wantNeeded(user: number): number {
    const { wanted, needs } = this;
    const { cloudCount, minSlaves, today } = this.rules;
    if (this.masters[user] === NOWHERE) {
      wanted.fill(0);
      return 0;
    }
    const listed = user < this.reviewedCount ? undefined : today?.held;
    let missing = minSlaves + 1;
    for (let cloud = 0, at = user * cloudCount; cloud < cloudCount; cloud++, at++) {
      wanted[cloud] = Number(needs[at] > 0) | (listed === undefined ? 0 : listed[at]);
      missing -= wanted[cloud];
    }
    return missing;
  }

  /** Between openings, padding keeps the slaves that she has. Among equals it takes the cheapest, and then her favourite. */
  private nextPadding(user: number): number {
    const { cloudCount, preferences, prices } = this.rules;
    const { held } = this.settled;
    const row = user * cloudCount;
    let best = -1;
    for (let at = row; at < row + cloudCount; at++) {
      const cloud = preferences[at];
      if (this.wanted[cloud]) continue;
      const advantage =
        best < 0 ? 1 : held[row + cloud] - held[row + best] || prices.toStore(best) - prices.toStore(cloud);
      if (advantage > 0) best = cloud;
    }
    return best;
  }

  /** Charges her replicas up to now, and replaces them with those that are wanted. */
  private holdWanted(user: number, moment: number, copiesAre: "redistribution" | "maintenance" | "either"): void {
    const { wanted, meter } = this;
    const { masters, held } = this.settled;
    const isNewcomer = masters[user] === NOWHERE;
    const source = isNewcomer ? this.masters[user] : masters[user];
    if (isNewcomer) meter.start(user, moment);
    else meter.chargeReplicas(user, source, held, moment);
    for (let cloud = 0, at = user * wanted.length; cloud < wanted.length; cloud++, at++) {
      if (wanted[cloud] === held[at]) continue;
      this.replicaCount += wanted[cloud] - held[at];
      held[at] = wanted[cloud];
      if (wanted[cloud] === 0 || cloud === source) continue;
      const isRedistribution =
        copiesAre === "either" ? this.onlyMoversNeed(user, cloud) : copiesAre === "redistribution";
      meter.chargeCopy(user, source, cloud, isRedistribution);
      this.counts.copies++;
    }
  }

  /** Whether she is needed on that cloud, and only by masters that have just moved there. */
  private onlyMoversNeed(user: number, cloud: number): boolean {
    const { starts, ends, friends } = this.network;
    if (this.needs[user * this.rules.cloudCount + cloud] === 0 || this.staysOn(user, cloud)) return false;
    for (let at = starts[user]; at < ends[user]; at++) if (this.staysOn(friends[at], cloud)) return false;
    return true;
  }

  private staysOn(user: number, cloud: number): boolean {
    return this.masters[user] === cloud && !this.hasMoved(user);
  }

  private hasMoved(user: number): boolean {
    const before = this.settled.masters[user];
    const now = this.masters[user];
    return before !== now && before !== NOWHERE && now !== NOWHERE;
  }

  private settleMasters(): void {
    for (let at = 0; at < this.unsettledCount; at++) {
      const user = this.unsettled[at];
      if (this.hasMoved(user)) this.counts.moves++;
      this.settled.masters[user] = this.masters[user];
      this.isUnsettled[user] = 0;
    }
    this.unsettledCount = 0;
  }
}
