import { BEFRIEND, type History, JOIN, LEAVE, PERIOD, UNFRIEND } from "./history.js";
import type { Ledger } from "./ledger.js";
import { PresentNetwork } from "./present-network.js";

/** Hears an event just after it has happened, and may make moves before it is settled. */
export type Listener = (kind: number, time: number, user: number, other: number) => void;

function apply(target: PresentNetwork | Ledger, kind: number, user: number, other: number): void {
  if (kind === BEFRIEND) target.befriend(user, other);
  else if (kind === UNFRIEND) target.unfriend(user, other);
  else if (kind === JOIN) target.join(user);
  else if (kind === LEAVE) target.leave(user);
}

/** Plays a history to ledgers, a period at a time. Between two periods they can be closed, and rearranged. */
export class Replay {
  readonly network: PresentNetwork;
  private period = 0;
  private next = 0;

  constructor(private readonly history: History) {
    this.network = new PresentNetwork(history);
  }

  /** Plays from a period's opening up to the next one. It settles after each instant, and before and after an opening. */
  playPeriod(ledgers: readonly Ledger[], hear?: Listener): void {
    const { events, bounds } = this.history;
    const { kinds, times, users, others } = events;
    const start = bounds[this.period];
    const length = bounds[++this.period] - start;
    for (let isOver = false; !isOver; ) {
      const at = this.next++;
      apply(this.network, kinds[at], users[at], others[at]);
      for (const ledger of ledgers) apply(ledger, kinds[at], users[at], others[at]);
      hear?.(kinds[at], times[at], users[at], others[at]);
      isOver = this.next === events.length || kinds[this.next] === PERIOD;
      if (isOver || kinds[at] === PERIOD || times[this.next] > times[at])
        for (const ledger of ledgers) ledger.settle((times[at] - start) / length);
    }
  }
}
