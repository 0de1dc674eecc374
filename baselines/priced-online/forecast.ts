// How often each user will read each other one. Old reads fade, and what a pair's record is worth is learnt from what
// followed on records of that size. So a pair that was seen once counts for as little as such pairs have deserved.
import { portableMath, type Reads, type Service } from "cosplay-bench/strategy";

/** In this many periods a read fades to 1/e. A steady pair's record is thus about this many periods' reads. */
const MEMORY = 3;
/** What an event with reads adds to the record of the opposite direction, and a new friendship to both. */
const HINT = 0.3;
/** Records are classed by size, in steps of a factor of two from the least that is remembered. */
const LEAST_RECORD = 1 / 16;
const CLASSES = 12;
/** Each class starts as if this many reads had come just as its records said. */
const PRIOR_READS = 10;

export interface Pair {
  readonly reader: number;
  readonly owner: number;
  /** The same two users, the other way round. */
  reverse: Pair;
  /** Her reads, faded as of the last opening, so that later ones count for more than 1. */
  record: number;
  /** The reads to expect in a period, as of the last `expect`. */
  rate: number;
  /** The record at the last opening, and the reads since then. */
  opening: number;
  reads: number;
}

function classOf(record: number): number {
  const size = Math.min(Math.max(1, record / LEAST_RECORD), 1 << (CLASSES - 1));
  return 31 - Math.clz32(size);
}

export class Forecast {
  /** By reader, and then by owner. Each pair's reverse is there too. */
  private readonly pairs: (Map<number, Pair> | undefined)[] = [];
  /** By class: the records at past openings, and the reads in the periods that followed. */
  private readonly records = new Float64Array(CLASSES);
  private readonly followed = new Float64Array(CLASSES);
  private openedAt = 0;
  private fadedAt = 0;
  private fading = 1;

  constructor(private readonly service: Service) {}

  /** Those in which she is the reader. */
  pairsOf(reader: number): Iterable<Pair> {
    return this.pairs[reader]?.values() ?? [];
  }

  pairCount(reader: number): number {
    return this.pairs[reader]?.size ?? 0;
  }

  noteReads(reader: number, owner: number, count: number): Pair {
    const pair = this.note(reader, owner, count, HINT * Math.min(count, 1));
    pair.reads += count;
    return pair;
  }

  noteFriendship(user: number, other: number): Pair {
    return this.note(user, other, HINT, HINT);
  }

  /** Brings the pair's rate up to date, and returns by how much it has risen. */
  expect(pair: Pair): number {
    const before = pair.rate;
    const record = pair.record * this.fadingNow();
    const at = classOf(record);
    pair.rate = (record * (this.followed[at] + PRIOR_READS)) / (this.records[at] + PRIOR_READS * MEMORY);
    return pair.rate - before;
  }

  forget(user: number): void {
    for (const { owner } of this.pairsOf(user)) this.pairs[owner]?.delete(user);
    this.pairs[user] = undefined;
  }

  /** Learns from the period that has ended, and forgets the pairs that have faded away. */
  openPeriod(): void {
    const { records, followed } = this;
    const fading = this.fadingNow();
    for (let at = 0; at < CLASSES; at++) {
      records[at] *= fading;
      followed[at] *= fading;
    }
    const all = this.pairs.flatMap((own) => [...(own?.values() ?? [])]);
    for (const pair of all) {
      if (pair.opening > 0) {
        records[classOf(pair.opening)] += pair.opening;
        followed[classOf(pair.opening)] += pair.reads;
      }
      pair.record *= fading;
      pair.opening = pair.record;
      pair.reads = 0;
    }
    for (const { reader, owner, record, reverse } of all)
      if (Math.max(record, reverse.record) < LEAST_RECORD) this.pairs[reader]?.delete(owner);
    this.openedAt = this.service.periodsPassed;
    this.fading = 1;
  }

  /** Every pair's rate, brought up to date, for a problem whose users these are. */
  readsAmong(users: Int32Array, cost: number): Reads {
    const places = new Int32Array(this.service.arrivedCount);
    // Since pairs come both ways, she has as many readers as she reads.
    const offsets = new Int32Array(users.length + 1);
    for (let at = 0; at < users.length; at++) {
      places[users[at]] = at;
      offsets[at + 1] = offsets[at] + this.pairCount(users[at]);
    }
    const readers = new Int32Array(offsets[users.length]);
    const counts = new Float64Array(readers.length);
    const next = offsets.slice();
    for (let at = 0; at < users.length; at++) {
      for (const pair of this.pairsOf(users[at])) {
        this.expect(pair);
        const slot = next[places[pair.owner]]++;
        readers[slot] = at;
        counts[slot] = pair.rate;
      }
    }
    return { offsets, readers, counts, cost };
  }

  private note(reader: number, owner: number, forth: number, back: number): Pair {
    const pair = this.pairs[reader]?.get(owner) ?? this.add(reader, owner);
    pair.record += forth / this.fadingNow();
    pair.reverse.record += back / this.fadingNow();
    return pair;
  }

  private add(reader: number, owner: number): Pair {
    const [forth, back] = [this.enter(reader, owner), this.enter(owner, reader)];
    forth.reverse = back;
    back.reverse = forth;
    return forth;
  }

  private enter(reader: number, owner: number): Pair {
    const pair = { reader, owner, reverse: undefined as never, record: 0, rate: 0, opening: 0, reads: 0 };
    while (this.pairs.length <= reader) this.pairs.push(undefined);
    this.pairs[reader] ??= new Map();
    this.pairs[reader].set(owner, pair);
    return pair;
  }

  /** What is left now of a read at the last opening. */
  private fadingNow(): number {
    const now = this.service.periodsPassed;
    if (now !== this.fadedAt) this.fading = portableMath.exp((this.openedAt - now) / MEMORY);
    this.fadedAt = now;
    return this.fading;
  }
}
