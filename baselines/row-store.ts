/** Follows the room of every row, so that a row's owner need keep only its start and end. */
const WALL = -1;
const FIRST_ROOM = 3;

/** A copy that is at least that long. It doubles, so growing one entry at a time takes linear time. */
export function lengthened(values: Int32Array, length: number): Int32Array {
  const longer = new Int32Array(Math.max(length, 2 * values.length));
  longer.set(values);
  return longer;
}

/** Lists of users that grow and shrink, all in one array. A full row moves to twice the room, and its old room is used again. */
export class RowStore {
  /** It is replaced as it fills. */
  members: Int32Array;
  private used = 0;
  /** By their room, the starts of rows that were given up. */
  private readonly spare = new Map<number, number[]>();

  /** A row takes one entry more than its room. */
  constructor(length: number = 0) {
    this.members = new Int32Array(length);
  }

  /** Returns the start of an empty row. */
  create(room: number = FIRST_ROOM): number {
    const reused = this.spare.get(room)?.pop();
    if (reused !== undefined) return reused;
    const start = this.used;
    this.used += room + 1;
    if (this.used > this.members.length) this.members = lengthened(this.members, this.used);
    this.members[start + room] = WALL;
    return start;
  }

  /** Whether the row that ends there has no room for another member. */
  isFull(end: number): boolean {
    return this.members[end] === WALL;
  }

  /** Moves a full row, and returns where it now starts. */
  enlarge(start: number, end: number): number {
    const home = this.create(2 * (end - start) + 1);
    this.members.copyWithin(home, start, end);
    this.release(start);
    return home;
  }

  /** The row's last member takes her place. */
  remove(start: number, end: number, member: number): void {
    const { members } = this;
    members[members.indexOf(member, start)] = members[end - 1];
  }

  release(start: number): void {
    const room = this.members.indexOf(WALL, start) - start;
    const starts = this.spare.get(room);
    if (starts) starts.push(start);
    else this.spare.set(room, [start]);
  }
}
