import { BEFRIEND, type History, JOIN, LEAVE, NOBODY, PERIOD, READ, type TimedReads, UNFRIEND } from "./history.js";
import type { Ledger } from "./ledger.js";
import { PresentNetwork } from "./present-network.js";

const NO_READS: TimedReads = { pairs: new Int32Array(0), times: new Float64Array(0) };

interface Changing {
  join(user: number): void;
  leave(user: number): void;
  befriend(user: number, other: number): void;
  unfriend(user: number, other: number): void;
}

function apply(target: Changing, kind: number, user: number, other: number): void {
  if (kind === BEFRIEND) target.befriend(user, other);
  else if (kind === UNFRIEND) target.unfriend(user, other);
  else if (kind === JOIN) target.join(user);
  else if (kind === LEAVE) target.leave(user);
}

/** Steps through a history. Its fields describe the event that has just happened, and moves may be made between steps. */
export class Replay {
  readonly network: PresentNetwork;
  /** Counts events and reads together. */
  index = -1;
  kind = PERIOD;
  time = 0;
  user = NOBODY;
  other = NOBODY;
  /** Of a read. */
  count = 0;
  /** The one that is open, counted from 0. */
  period = -1;
  /** The rows of the reads in the period before it, from the first up to but not including the second. */
  lastReads: readonly [number, number] = [0, 0];
  private readonly reads: TimedReads;
  private nextEvent = 0;
  private nextRead = 0;

  constructor(private readonly history: History) {
    this.network = new PresentNetwork(history);
    this.reads = history.reads ?? NO_READS;
  }

  /** The share of the open period that has passed. */
  get moment(): number {
    const { bounds } = this.history;
    return (this.time - bounds[this.period]) / (bounds[this.period + 1] - bounds[this.period]);
  }

  /** Ledgers are settled after each instant, before and after an opening, and before each read. */
  get isAboutToSettle(): boolean {
    const { kinds, times, length } = this.history.events;
    const next = this.nextEvent;
    // Reads come after the other events of their instant, so one of these holds before any read.
    return next === length || this.kind === PERIOD || kinds[next] === PERIOD || times[next] > this.time;
  }

  /** Steps to the next period's opening. The period before it must have been played to its end. */
  open(): void {
    this.period++;
    this.lastReads = [this.lastReads[1], this.nextRead];
    this.takeEvent();
  }

  /** Steps to the period's next event, or returns false if it has none. */
  advance(ledgers: readonly Ledger[]): boolean {
    const { reads, nextEvent, nextRead } = this;
    const { kinds, times, length } = this.history.events;
    const isRead = nextRead < reads.times.length && (nextEvent === length || reads.times[nextRead] < times[nextEvent]);
    const isOver = !isRead && (nextEvent === length || kinds[nextEvent] === PERIOD);
    if (this.isAboutToSettle)
      for (let at = 0; at < ledgers.length; at++) if (ledgers[at].hasChanges) ledgers[at].settle(this.moment);
    if (isOver) return false;

    if (isRead) {
      this.takeRead();
      for (let at = 0; at < ledgers.length; at++) ledgers[at].read(this.user, this.other, this.count);
      return true;
    }
    this.takeEvent();
    const { kind, user, other } = this;
    apply(this.network, kind, user, other);
    for (let at = 0; at < ledgers.length; at++) apply(ledgers[at].arrangement, kind, user, other);
    return true;
  }

  private takeEvent(): void {
    const { kinds, times, users, others } = this.history.events;
    const at = this.nextEvent++;
    this.index++;
    this.kind = kinds[at];
    this.time = times[at];
    this.user = users[at];
    this.other = others[at];
    this.count = 0;
  }

  private takeRead(): void {
    const { pairs, times, counts } = this.reads;
    const row = this.nextRead++;
    this.index++;
    this.kind = READ;
    this.time = times[row];
    this.user = pairs[2 * row];
    this.other = pairs[2 * row + 1];
    this.count = counts === undefined ? 1 : counts[row];
  }
}
