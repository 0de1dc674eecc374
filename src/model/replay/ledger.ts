// Events and moves change the masters at once, but the slaves follow only at a settlement. Only the difference between
// two settlements is billed or counted, so a move that is undone before the next one is free.
import { UnitPrices } from "../costs/replica-price.js";
import { priceTableOf } from "../costs/tariff.js";
import { type Placement, paddingOrder, placeReplicas, type ReplicaRules } from "../slaves/replicas.js";
import { Arrangement, NOWHERE } from "./arrangement.js";
import { Compliance, type PeriodCompliance } from "./compliance.js";
import type { LedgerRules } from "./ledger-rules.js";
import { Meter, type MeteredPeriod, type UserCosts } from "./meter.js";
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

export type ClosedPeriod = MeteredPeriod & PeriodCounts & PeriodCompliance;

/** One service's placement as its network changes, and what it is billed. */
export class Ledger {
  readonly arrangement: Arrangement;
  /** As of the last settlement. */
  readonly settled: Placement;
  readonly prices: UnitPrices;
  readonly compliance: Compliance;
  /** The clouds that are to hold the user who is being settled. */
  private readonly wanted: Uint8Array;
  private readonly meter: Meter;
  private counts = { moves: 0, copies: 0, refused: 0 };
  private replicaCount = 0;

  constructor(
    private readonly network: PresentNetwork,
    readonly rules: LedgerRules,
  ) {
    const { clouds } = rules.requirement;
    const userCount = network.isPresent.length;
    this.arrangement = new Arrangement(network, rules);
    this.settled = { masters: this.arrangement.masters.slice(), held: new Uint8Array(userCount * clouds.length) };
    this.prices = new UnitPrices(
      Float64Array.from(clouds, ({ price }) => price),
      priceTableOf(clouds),
    );
    this.compliance = new Compliance(this.arrangement.headroom);
    this.wanted = new Uint8Array(clouds.length);
    this.meter = new Meter(this.prices, userCount);
  }

  get hasChanges(): boolean {
    return this.arrangement.changedCount > 0;
  }

  /** A copy of the masters as they are and of the replicas as they were settled, in the snapshot's numbers. */
  placement({ pick }: Snapshot): Placement {
    const { cloudCount } = this.rules;
    const masters = new Uint8Array(pick(this.arrangement.masters, 1));
    const held = new Uint8Array(pick(this.settled.held, cloudCount));
    for (let user = 0; user < masters.length; user++) held[user * cloudCount + masters[user]] = 1;
    return { masters, held };
  }

  /** Whether the move would leave the requirement missed by no more than before. */
  allows(user: number, cloud: number): boolean {
    const { masters, headroom } = this.arrangement;
    return masters[user] === cloud || headroom.allows(user, masters[user], cloud);
  }

  /** Moves the master of a user who is present. Returns false if that is refused. */
  move(user: number, cloud: number): boolean {
    if (!this.admits(this.allows(user, cloud), 1)) return false;
    this.shift(user, cloud);
    return true;
  }

  /** Makes all of these moves or none. The requirement is held only to their result. */
  moveTogether(users: ArrayLike<number>, clouds: ArrayLike<number>): boolean {
    if (!this.admits(this.arrangement.allowsAll(users, clouds), users.length)) return false;
    for (let at = 0; at < users.length; at++) this.shift(users[at], clouds[at]);
    return true;
  }

  /** Where slaves are chosen: asks for one, or gives it up. Returns whether that changed anything. */
  keepSlave(user: number, cloud: number, isKept: boolean): boolean {
    return cloud !== this.arrangement.masters[user] && this.arrangement.keep(user, cloud, isKept);
  }

  /** Whether the next settlement would put a replica of hers on that cloud. */
  willHold(user: number, cloud: number): boolean {
    return this.wantPadded(user)[cloud] === 1;
  }

  /** Bills reads, which must follow a settlement. */
  read(reader: number, owner: number, count: number): void {
    const { masters, held } = this.settled;
    const isLocal = held[owner * this.rules.cloudCount + masters[reader]] === 1;
    this.meter.chargeReads(count, isLocal, masters[owner], masters[reader]);
  }

  /** Under social locality, the slaves that today's placement lists last only until a strategy's next opening. */
  endListedSlaves(): void {
    const { cloudCount, choosesSlaves } = this.rules;
    if (choosesSlaves || this.arrangement.kept === undefined) return;
    for (let user = 0; user < this.network.arrivedCount; user++)
      for (let cloud = 0; cloud < cloudCount; cloud++) this.arrangement.keep(user, cloud, false);
  }

  /**
   * Opens a period with a periodic strategy's masters, which were held to the requirement as a whole. Slaves and padding
   * follow the costs and reads that the strategy has `seen`, unless it has `listed` its own.
   */
  rearrange(snapshot: Snapshot, masters: Uint8Array, seen: ReplicaRules, listed?: Uint8Array): void {
    const { users } = snapshot;
    const { cloudCount, minSlaves, choosesSlaves } = this.rules;
    const withExisting = (): ReplicaRules => ({ ...seen, existing: this.placement(snapshot) });
    const chosen = choosesSlaves ? placeReplicas(withExisting(), masters, listed).held : undefined;
    const order = minSlaves > 0 && !chosen ? paddingOrder(withExisting()) : new Uint8Array(0);
    this.endListedSlaves();
    for (let at = 0; at < users.length; at++) {
      this.shift(users[at], masters[at]);
      for (let cloud = 0; chosen && cloud < cloudCount; cloud++)
        this.keepSlave(users[at], cloud, chosen[at * cloudCount + cloud] === 1);
    }
    const { wanted } = this;
    for (let at = 0; at < users.length; at++) {
      // Only padding can change by itself, as costs do.
      if (order.length === 0 && !this.arrangement.isChanged[users[at]]) continue;
      for (let missing = this.wantNeeded(users[at]), next = at * cloudCount; missing > 0; next++) {
        missing -= 1 - wanted[order[next]];
        wanted[order[next]] = 1;
      }
      this.holdWanted(users[at], 0, chosen ? "either" : "redistribution");
    }
    this.settleMasters(0);
  }

  /** `moment` is the share of the period that has passed. */
  settle(moment: number): void {
    const { changed, changedCount } = this.arrangement;
    let anyMoved = false;
    for (let at = 0; at < changedCount; at++) anyMoved ||= this.hasMoved(changed[at]);
    for (let at = 0; at < changedCount; at++) {
      this.wantPadded(changed[at]);
      this.holdWanted(changed[at], moment, anyMoved ? "either" : "maintenance");
    }
    this.settleMasters(moment);
  }

  /** Ends a period that has been settled. The costs are those of one replica for all of it. */
  closePeriod(costs: UserCosts): ClosedPeriod {
    const { meter, counts } = this;
    const { arrivedCount, userCount } = this.network;
    this.counts = { moves: 0, copies: 0, refused: 0 };
    return {
      ...meter.close(costs, this.rules, arrivedCount),
      ...counts,
      slaves: this.replicaCount - userCount,
      ...this.compliance.close(),
    };
  }

  /** On equal terms, what is not allowed is refused. On the paper's it is made, and noted. */
  private admits(isAllowed: boolean, moveCount: number): boolean {
    if (isAllowed) return true;
    if (this.rules.refusesMoves) this.counts.refused += moveCount;
    else this.compliance.noteOverstep();
    return !this.rules.refusesMoves;
  }

  /** Where slaves are chosen, a master leaves one behind on the cloud where she was settled. */
  private shift(user: number, to: number): void {
    const { arrangement } = this;
    const from = arrangement.masters[user];
    if (from === to) return;
    arrangement.shift(user, to);
    if (this.rules.choosesSlaves && from === this.settled.masters[user]) arrangement.keep(user, from, true);
  }

  /** Starts `wanted` with the clouds that must hold her, and returns how many more the minimum of slaves asks for. */
  private wantNeeded(user: number): number {
    const { wanted } = this;
    const { masters, needs, kept } = this.arrangement;
    const { cloudCount, minSlaves } = this.rules;
    if (masters[user] === NOWHERE) {
      wanted.fill(0);
      return 0;
    }
    let missing = minSlaves + 1;
    for (let cloud = 0, at = user * cloudCount; cloud < cloudCount; cloud++, at++) {
      wanted[cloud] = Number(needs[at] > 0) | (kept === undefined ? 0 : kept[at]);
      missing -= wanted[cloud];
    }
    return missing;
  }

  private wantPadded(user: number): Uint8Array {
    for (let missing = this.wantNeeded(user); missing > 0; missing--) this.wanted[this.nextPadding(user)] = 1;
    return this.wanted;
  }

  /** Between openings, padding keeps the slaves that she has. Among equals it takes the cheapest, and then her favourite. */
  private nextPadding(user: number): number {
    const { prices } = this;
    const { cloudCount, preferences } = this.rules;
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
    const master = this.arrangement.masters[user];
    const source = masters[user] === NOWHERE ? master : masters[user];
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
    meter.changeReplicas(user, master === NOWHERE ? undefined : master, held, moment);
  }

  /** Whether she is needed on that cloud, and only by masters that have just moved there. */
  private onlyMoversNeed(user: number, cloud: number): boolean {
    const { starts, ends, friends } = this.network;
    const { cloudCount, choosesSlaves } = this.rules;
    if (this.arrangement.needs[user * cloudCount + cloud] === 0 || this.staysOn(user, cloud)) return false;
    for (let at = starts[user]; at < ends[user] && !choosesSlaves; at++)
      if (this.staysOn(friends[at], cloud)) return false;
    return true;
  }

  private staysOn(user: number, cloud: number): boolean {
    return this.arrangement.masters[user] === cloud && !this.hasMoved(user);
  }

  private hasMoved(user: number): boolean {
    const before = this.settled.masters[user];
    const now = this.arrangement.masters[user];
    return before !== now && before !== NOWHERE && now !== NOWHERE;
  }

  private settleMasters(moment: number): void {
    const { arrangement } = this;
    const { masters, changed } = arrangement;
    for (let at = 0; at < arrangement.changedCount; at++) {
      const user = changed[at];
      if (this.hasMoved(user)) this.counts.moves++;
      this.settled.masters[user] = masters[user];
      // A slave that became her master is no longer one.
      if (this.rules.choosesSlaves && masters[user] !== NOWHERE) arrangement.keep(user, masters[user], false);
    }
    arrangement.forgetChanges();
    this.compliance.settle(moment);
  }
}
