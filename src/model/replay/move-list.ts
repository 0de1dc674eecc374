// A strategy's answer to a history is its list of moves. Each entry is three whole numbers: the index of the event after
// which it was made, a user, and an action with a cloud. A heading has the number of its entries in place of the user.

export const MOVE = 0;
export const COPY = 1;
export const DROP = 2;
/** Heads moves that are made together. */
export const TOGETHER = 3;
/** Heads the moves of the harness's repair. */
export const REPAIR = 4;
/** Heads a periodic strategy's answer: the masters that differ, then any slaves. Its cloud is 1 if it lists slaves. */
export const ANSWER = 5;

const WIDTH = 3;
const CLOUD_BITS = 8;

export class MoveList {
  private words = new Int32Array(WIDTH << 6);
  private filled = 0;

  add(event: number, action: number, user: number, cloud: number = 0): void {
    if (this.filled === this.words.length) {
      const larger = new Int32Array(2 * this.filled);
      larger.set(this.words);
      this.words = larger;
    }
    this.words[this.filled++] = event;
    this.words[this.filled++] = user;
    this.words[this.filled++] = (action << CLOUD_BITS) | cloud;
  }

  addGroup(event: number, heading: number, users: ArrayLike<number>, clouds: ArrayLike<number>): void {
    this.add(event, heading, users.length);
    for (let at = 0; at < users.length; at++) this.add(event, MOVE, users[at], clouds[at]);
  }

  copy(): Int32Array {
    return this.words.slice(0, this.filled);
  }
}

/** The same list with each cloud under the number that `numbers` has for it. One that it lacks stays as it is. */
export function withCloudNumbers(words: Int32Array, numbers: Int32Array): Int32Array {
  const renumbered = words.slice();
  for (let at = WIDTH - 1; at < words.length; at += WIDTH) {
    const cloud = words[at] & ((1 << CLOUD_BITS) - 1);
    if (words[at] >> CLOUD_BITS <= DROP) renumbered[at] += (numbers[cloud] ?? cloud) - cloud;
  }
  return renumbered;
}

export interface MoveEntry {
  readonly event: number;
  readonly action: number;
  readonly user: number;
  readonly cloud: number;
}

/** Reads a list from its start. */
export class MoveCursor {
  private at = 0;

  constructor(private readonly words: Int32Array) {}

  /** Infinity at the end. */
  get nextEvent(): number {
    return this.at < this.words.length ? this.words[this.at] : Infinity;
  }

  /** Past the end of a list that was cut off, its numbers are undefined. */
  take(): MoveEntry {
    const { words, at } = this;
    const code = words[at + 2] ?? -1;
    this.at += WIDTH;
    return { event: words[at], user: words[at + 1], action: code >> CLOUD_BITS, cloud: code & ((1 << CLOUD_BITS) - 1) };
  }
}
