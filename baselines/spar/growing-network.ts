import { degree, type Graph } from "cosplay-bench/strategy";
import { lengthened, RowStore } from "../row-store.js";

// One row per user keeps her hot fields together:
//
//     | needed | start | end | freed | count per part … | added per part … |
//
// `count` is the masters of her closed neighbourhood on each part, and `needed` the number of parts with any.
// If she moved to part b, `added[b]` neighbours would gain a replica and `freed` would lose one.
const NEEDED = 0;
const START = 1;
const END = 2;
const FREED = 3;
const COUNT = 4;

export const UNPLACED = 255;

/**
 * A network that gains or loses one edge at a time, and knows how any move would change its number of replicas.
 * Looking that up, rather than counting it, keeps each of a hub's edges from costing her whole degree.
 */
export class GrowingNetwork {
  /** It is replaced as users arrive, and may be longer than their number. */
  parts: Uint8Array;
  readonly mastersOn: Int32Array;
  /** Per part, the replicas that locality needs there, masters included. */
  private readonly neededOn: Int32Array;
  /** The slaves that exist only for redundancy. */
  private padding: number = 0;
  private rows: Int32Array;
  private rowCount = 0;
  /** The closed neighbourhoods. */
  private readonly store: RowStore;
  private readonly stride: number;

  /** `graph` only reserves room: the network starts empty. Without it, users must be added in the order of their numbers. */
  constructor(
    private readonly partCount: number,
    private readonly minReplicas: number,
    graph?: Graph,
  ) {
    const userCount = graph?.userCount ?? 0;
    this.stride = COUNT + 2 * partCount;
    this.parts = new Uint8Array(userCount).fill(UNPLACED);
    this.mastersOn = new Int32Array(partCount);
    this.neededOn = new Int32Array(partCount);
    this.store = new RowStore(graph && graph.neighbours.length + 2 * userCount);
    this.rows = new Int32Array(userCount * this.stride);
    for (let user = 0; graph && user < userCount; user++) this.addRow(this.store.create(degree(graph, user) + 1));
  }

  addUser(user: number, part: number): void {
    if (user === this.rowCount) this.addRow(this.store.create());
    this.parts[user] = part;
    this.mastersOn[part]++;
    this.padding += this.minReplicas;
    this.attach(user, user);
  }

  /** Her edges must have been removed. She cannot come back. */
  removeUser(user: number): void {
    this.detach(user, user);
    this.padding -= this.minReplicas;
    this.mastersOn[this.parts[user]]--;
    this.parts[user] = UNPLACED;
    this.store.release(this.rows[user * this.stride + START]);
  }

  /** Returns whether the edge lacked locality, so that it created a slave. */
  addEdge(user: number, friend: number): boolean {
    const userWasAbsent = this.attach(user, friend);
    return this.attach(friend, user) || userWasAbsent;
  }

  removeEdge(user: number, friend: number): void {
    this.detach(user, friend);
    this.detach(friend, user);
  }

  /** The change in the number of replicas if the user moved to another part. */
  replicaChange(user: number, part: number): number {
    const row = user * this.stride;
    return this.rows[row + COUNT + this.partCount + part] - this.rows[row + FREED];
  }

  /** Slaves kept only for redundancy are taken to be spread evenly. */
  slavesOn(part: number): number {
    return this.neededOn[part] - this.mastersOn[part] + this.padding / this.partCount;
  }

  move(mover: number, to: number): void {
    const { rows, parts, stride } = this;
    const { members } = this.store;
    const from = parts[mover];
    const row = mover * stride;
    // She is left out while the counts change, and her own row is then built anew.
    parts[mover] = UNPLACED;
    for (let at = rows[row + START]; at < rows[row + END]; at++) {
      this.recount(members[at] * stride, from, -1);
      this.recount(members[at] * stride, to, 1);
    }
    parts[mover] = to;
    this.mastersOn[from]--;
    this.mastersOn[to]++;
    rows[row + FREED] = 0;
    rows.fill(0, row + COUNT + this.partCount, row + stride);
    for (let at = rows[row + START]; at < rows[row + END]; at++) this.contribute(members[at] * stride, mover, 1);
  }

  private addRow(start: number): void {
    const row = this.rowCount++ * this.stride;
    if (row === this.rows.length) {
      this.rows = lengthened(this.rows, row + this.stride);
      const parts = new Uint8Array(this.rows.length / this.stride).fill(UNPLACED);
      parts.set(this.parts);
      this.parts = parts;
    }
    this.rows[row + START] = this.rows[row + END] = start;
  }

  private enlarge(row: number): void {
    const { rows } = this;
    const start = this.store.enlarge(rows[row + START], rows[row + END]);
    rows[row + END] += start - rows[row + START];
    rows[row + START] = start;
  }

  private attach(user: number, member: number): boolean {
    const row = user * this.stride;
    const wasAbsent = this.recount(row, this.parts[member], 1);
    if (this.store.isFull(this.rows[row + END])) this.enlarge(row);
    this.store.members[this.rows[row + END]++] = member;
    this.contribute(row, member, 1);
    return wasAbsent;
  }

  private detach(user: number, member: number): void {
    const row = user * this.stride;
    this.contribute(row, member, -1);
    this.store.remove(this.rows[row + START], this.rows[row + END]--, member);
    this.recount(row, this.parts[member], -1);
  }

  /** Changes one count by ±1, and what follows from it. Returns whether the part became, or stopped being, needed. */
  private recount(row: number, part: number, step: number): boolean {
    const { rows, parts, stride, minReplicas } = this;
    const cell = row + COUNT + part;
    const lesser = step > 0 ? rows[cell] : rows[cell] - 1;
    if (lesser > 1) {
      rows[cell] += step;
      return false;
    }
    const { members } = this.store;
    const start = rows[row + START];
    const end = rows[row + END];
    if (lesser === 1) {
      let at = start;
      while (parts[members[at]] !== part) at++;
      this.contribute(row, members[at], -1);
      rows[cell] += step;
      this.contribute(row, members[at], 1);
      return false;
    }

    const fewerNeeded = step > 0 ? rows[row + NEEDED] : rows[row + NEEDED] - 1;
    const nearFloor = fewerNeeded <= minReplicas && fewerNeeded >= minReplicas - 1;
    if (nearFloor) for (let at = start; at < end; at++) this.contribute(row, members[at], -1);
    rows[cell] += step;
    rows[row + NEEDED] += step;
    this.neededOn[part] += step;
    if (nearFloor) for (let at = start; at < end; at++) this.contribute(row, members[at], 1);
    if (fewerNeeded < minReplicas) this.padding -= step;
    if (fewerNeeded > minReplicas) {
      const column = COUNT + this.partCount + part;
      for (let at = start; at < end; at++) rows[members[at] * stride + column] -= step;
    }
    return true;
  }

  /** Adds (sign 1) or withdraws (−1) the effect that a move of `member` would have on the user of this row. */
  private contribute(row: number, member: number, sign: number): void {
    const { rows, partCount } = this;
    const needed = rows[row + NEEDED];
    const part = this.parts[member];
    if (needed < this.minReplicas || part === UNPLACED) return;
    const memberRow = member * this.stride;
    if (rows[row + COUNT + part] === 1) {
      // At the floor, a replica that is freed must be replaced, and one that is added replaces it.
      if (needed === this.minReplicas) return;
      rows[memberRow + FREED] += sign;
    }
    if (needed === partCount) return;
    const counts = row + COUNT;
    const added = memberRow + COUNT + partCount;
    // Without a branch: (count − 1) >> 31 is all ones for a count of 0.
    for (let other = 0; other < partCount; other++) rows[added + other] += ((rows[counts + other] - 1) >> 31) & sign;
  }
}
