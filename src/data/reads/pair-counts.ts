import { type ReadCounts, transposed } from "../../model/read-log.js";

const FULLEST = 0.7;
/** In words: the owner plus 1, the reader, and the count as a double. One slot is one miss of the cache. */
const SLOT = 4;

/** Adds up counts by pair, in memory for the distinct pairs. */
export class PairCounts {
  size: number = 0;
  private words = new Int32Array(SLOT << 10);
  private counts = new Float64Array(this.words.buffer);

  add(owner: number, reader: number, count: number): void {
    const { words } = this;
    const mask = words.length - SLOT;
    let hash = Math.imul(owner, 0x9e3779b1) ^ Math.imul(reader, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
    let slot = (hash ^ (hash >>> 13)) & mask;
    while (words[slot] !== 0 && (words[slot] !== owner + 1 || words[slot + 1] !== reader)) slot = (slot + SLOT) & mask;
    this.counts[(slot >> 1) + 1] += count;
    if (words[slot] !== 0) return;
    words[slot] = owner + 1;
    words[slot + 1] = reader;
    if (SLOT * ++this.size > FULLEST * words.length) this.grow();
  }

  forEach(visit: (owner: number, reader: number, count: number) => void): void {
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

  private grow(): void {
    const { words, counts } = this;
    this.words = new Int32Array(2 * words.length);
    this.counts = new Float64Array(this.words.buffer);
    this.size = 0;
    for (let slot = 0; slot < words.length; slot += SLOT)
      if (words[slot] !== 0) this.add(words[slot] - 1, words[slot + 1], counts[(slot >> 1) + 1]);
  }
}
