import type { Problem } from "../model/problem.js";
import { tiersOf, usersWithinRank } from "../model/requirements/qos.js";

/**
 * The QoS of a changing placement, in whole users. A move from rank i to a worse rank j lowers rows i..j − 1.
 * Under latency targets, tiers take the place of ranks.
 */
export class QosLedger {
  /** Row k counts the users whose master has rank k or better. */
  readonly withinRank: Int32Array;
  /** The requirement, tightened by the fact that rows never decrease from one to the next. */
  readonly minUsers: Int32Array;
  readonly maxUsers: Int32Array;

  constructor(problem: Problem, masters: Uint8Array) {
    const { tiers, qos } = tiersOf(problem);
    this.withinRank = usersWithinRank(tiers, problem.cloudCount, masters, qos.minUsers.length);
    this.minUsers = Int32Array.from(qos.minUsers, (_, rank) => Math.max(...qos.minUsers.slice(0, rank + 1)));
    this.maxUsers = Int32Array.from(qos.maxUsers, (_, rank) => Math.min(...qos.maxUsers.slice(rank)));
  }

  allows(fromRank: number, toRank: number): boolean {
    const { withinRank, minUsers, maxUsers } = this;
    for (let row = fromRank; row < toRank; row++) if (withinRank[row] <= minUsers[row]) return false;
    for (let row = toRank; row < fromRank; row++) if (withinRank[row] >= maxUsers[row]) return false;
    return true;
  }

  /** Whether two moves can be made one after the other, in at least one order. */
  allowsPair(fromRank: number, toRank: number, otherFrom: number, otherTo: number): boolean {
    return (
      this.allowsInOrder(fromRank, toRank, otherFrom, otherTo) ||
      this.allowsInOrder(otherFrom, otherTo, fromRank, toRank)
    );
  }

  record(fromRank: number, toRank: number): void {
    const { withinRank } = this;
    for (let row = fromRank; row < toRank; row++) withinRank[row]--;
    for (let row = toRank; row < fromRank; row++) withinRank[row]++;
  }

  /** By how many users a row falls short of its lower bound (positive) or exceeds its upper bound (negative). */
  shortfall(row: number): number {
    const users = this.withinRank[row];
    return Math.max(0, this.minUsers[row] - users) - Math.max(0, users - this.maxUsers[row]);
  }

  private allowsInOrder(fromRank: number, toRank: number, thenFrom: number, thenTo: number): boolean {
    if (!this.allows(fromRank, toRank)) return false;
    this.record(fromRank, toRank);
    const allowed = this.allows(thenFrom, thenTo);
    this.record(toRank, fromRank);
    return allowed;
  }
}
