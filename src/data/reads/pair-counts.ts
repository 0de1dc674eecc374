import { type ReadCounts, transposed } from "../../model/slaves/read-log.js";

const FULLEST = 0.7;
/** In words: the owner plus 1, the reader, and the count as a double. One slot is one miss of the cache. */
const SLOT = 4;
const BATCH = 256;

function hashOf(owner: number, reader: number): number {
  let hash = Math.imul(owner, 0x9e3779b1) ^ Math.imul(reader, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return hash ^ (hash >>> 13);
}

/** Adds up counts by pair, in memory for the distinct pairs. */
export class PairCounts {
  private filled = 0;
  private words = new Int32Array(SLOT << 10);
  private counts = new Float64Array(this.words.buffer);
  /** Pairs wait here, so that their misses of the cache overlap. Each has the owner, the reader, the hash and a spare word. */
  private readonly waiting = new Int32Array(4 * BATCH);
  private readonly waitingCounts = new Float64Array(BATCH);
  private waitingSize = 0;

  get size(): number {
    this.flush();
    return this.filled;
  }

  add(owner: number, reader: number, count: number): void {
    const at = this.waitingSize++;
    this.waiting[4 * at] = owner;
    this.waiting[4 * at + 1] = reader;
    this.waiting[4 * at + 2] = hashOf(owner, reader);
    this.waitingCounts[at] = count;
    if (this.waitingSize === BATCH) this.flush();
  }

  /** 0 for a pair that has not been added. */
  countOf(owner: number, reader: number): number {
    if (this.waitingSize > 0) this.flush();
    return this.counts[(this.slotOf(owner, reader, hashOf(owner, reader)) >> 1) + 1];
  }

  forEach(visit: (owner: number, reader: number, count: number) => void): void {
    this.flush();
    const { words, counts } = this;
    for (let slot = 0; slot < words.length; slot += SLOT)
      if (words[slot] !== 0) visit(words[slot] - 1, words[slot + 1], counts[(slot >> 1) + 1]);
  }

  /** With ascending rows, so that the order of the log does not matter. A user whose place is −1 is left out. */
  toRows(places: Int32Array, userCount: number): ReadCounts {
    const offsets = new Int32Array(userCount + 2);
    const isKept = (owner: number, reader: number): boolean => places[owner] >= 0 && places[reader] >= 0;
    this.forEach((owner, reader) => {
      if (isKept(owner, reader)) offsets[places[reader] + 2]++;
    });
    for (let user = 2; user < offsets.length; user++) offsets[user] += offsets[user - 1];
    const [owners, counts] = [new Int32Array(offsets[userCount + 1]), new Float64Array(offsets[userCount + 1])];
    this.forEach((owner, reader, count) => {
      if (!isKept(owner, reader)) return;
      const slot = offsets[places[reader] + 1]++;
      owners[slot] = places[owner];
      counts[slot] = count;
    });
    return transposed({ offsets: offsets.subarray(0, userCount + 1), readers: owners, counts });
  }

  private flush(): void {
    const { waiting, waitingCounts, waitingSize } = this;
    if (SLOT * (this.filled + waitingSize) > FULLEST * this.words.length) this.grow();
    const { words } = this;
    const mask = words.length - SLOT;
    for (let at = 0; at < 4 * waitingSize; at += 4) waiting[at + 3] = words[waiting[at + 2] & mask];
    for (let at = 0; at < waitingSize; at++)
      this.insert(waiting[4 * at], waiting[4 * at + 1], waiting[4 * at + 2], waitingCounts[at]);
    this.waitingSize = 0;
  }

  /** The pair's, or the empty one that it would take. */
  private slotOf(owner: number, reader: number, hash: number): number {
    const { words } = this;
    const mask = words.length - SLOT;
    let slot = hash & mask;
    while (words[slot] !== 0 && (words[slot] !== owner + 1 || words[slot + 1] !== reader)) slot = (slot + SLOT) & mask;
    return slot;
  }

  private insert(owner: number, reader: number, hash: number, count: number): void {
    const { words } = this;
    const slot = this.slotOf(owner, reader, hash);
    this.counts[(slot >> 1) + 1] += count;
    if (words[slot] !== 0) return;
    words[slot] = owner + 1;
    words[slot + 1] = reader;
    this.filled++;
  }

  private grow(): void {
    const { words, counts } = this;
    this.words = new Int32Array(2 * words.length);
    this.counts = new Float64Array(this.words.buffer);
    this.filled = 0;
    for (let slot = 0; slot < words.length; slot += SLOT) {
      const [owner, reader] = [words[slot] - 1, words[slot + 1]];
      if (owner >= 0) this.insert(owner, reader, hashOf(owner, reader), counts[(slot >> 1) + 1]);
    }
  }
}
