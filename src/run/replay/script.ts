// Performs a list of moves. Nothing in it is trusted: it may come from a plug-in's process, or from anybody's store.
import { NOWHERE } from "../../model/replay/arrangement.js";
import type { Ledger } from "../../model/replay/ledger.js";
import {
  ANSWER,
  COPY,
  DROP,
  MOVE,
  MoveCursor,
  type MoveEntry,
  type MoveList,
  REPAIR,
  TOGETHER,
} from "../../model/replay/move-list.js";

export class InvalidMoves extends Error {}

/** A periodic strategy's answer at an opening, for the users who are present. */
export interface OpeningAnswer {
  readonly masters: Uint8Array;
  readonly slaves?: Uint8Array;
}

/** Call it before the ledger has taken the answer. */
export function listAnswer(
  list: MoveList,
  event: number,
  users: Int32Array,
  ledger: Ledger,
  answer: OpeningAnswer,
): void {
  const { masters, slaves } = answer;
  const { cloudCount } = ledger.rules;
  const differs = (at: number): boolean => masters[at] !== ledger.arrangement.masters[users[at]];
  let count = slaves?.reduce((sum, isHeld) => sum + isHeld, 0) ?? 0;
  for (let at = 0; at < users.length; at++) count += Number(differs(at));
  list.add(event, ANSWER, count, Number(slaves !== undefined));
  for (let at = 0; at < users.length; at++) if (differs(at)) list.add(event, MOVE, users[at], masters[at]);
  for (let at = 0; slaves && at < slaves.length; at++)
    if (slaves[at]) list.add(event, COPY, users[Math.floor(at / cloudCount)], at % cloudCount);
}

export class Script {
  private readonly cursor: MoveCursor;

  constructor(
    words: Int32Array,
    private readonly ledger: Ledger,
  ) {
    this.cursor = new MoveCursor(words);
  }

  /** The index of the event after which its next move is made. Infinity once there is none. */
  get nextEvent(): number {
    return this.cursor.nextEvent;
  }

  /** Makes an online strategy's moves for this event, and returns how many of them were the harness's repair. */
  perform(event: number): number {
    const { cursor, ledger } = this;
    let repaired = 0;
    while (cursor.nextEvent <= event) {
      const entry = this.take(event, [MOVE, COPY, DROP, TOGETHER, REPAIR]);
      if (entry.action === MOVE) ledger.move(entry.user, entry.cloud);
      else if (entry.action <= DROP) ledger.keepSlave(entry.user, entry.cloud, entry.action === COPY);
      else {
        const group = this.groupUnder(entry, [MOVE]);
        ledger.moveTogether(
          group.map(({ user }) => user),
          group.map(({ cloud }) => cloud),
        );
        if (entry.action === REPAIR) repaired += group.length;
      }
    }
    return repaired;
  }

  /** `users` are those who are present, in ascending order. */
  takeAnswer(event: number, users: Int32Array): OpeningAnswer {
    const { arrangement, rules } = this.ledger;
    const heading = this.take(event, [ANSWER]);
    if (heading.cloud !== 0) this.requireChoice();
    const masters = new Uint8Array(users.length).map((_, at) => arrangement.masters[users[at]]);
    const slaves = heading.cloud === 0 ? undefined : new Uint8Array(users.length * rules.cloudCount);
    const places = new Int32Array(arrangement.masters.length);
    for (let at = 0; at < users.length; at++) places[users[at]] = at;
    for (const { action, user, cloud } of this.groupUnder(heading, slaves ? [MOVE, COPY] : [MOVE])) {
      if (slaves && action === COPY) slaves[places[user] * rules.cloudCount + cloud] = 1;
      else masters[places[user]] = cloud;
    }
    return { masters, slaves };
  }

  private groupUnder(heading: MoveEntry, actions: readonly number[]): MoveEntry[] {
    const group: MoveEntry[] = [];
    while (group.length < heading.user) group.push(this.take(heading.event, actions));
    return group;
  }

  private take(event: number, actions: readonly number[]): MoveEntry {
    const entry = this.cursor.take();
    const { arrangement, rules } = this.ledger;
    if (entry.event !== event || !actions.includes(entry.action)) throw new InvalidMoves("has an entry out of place");
    if (entry.action > DROP) return entry;
    if ((arrangement.masters[entry.user] ?? NOWHERE) === NOWHERE)
      throw new InvalidMoves(`names user ${entry.user}, who is not there`);
    if (entry.cloud >= rules.cloudCount) throw new InvalidMoves(`names cloud ${entry.cloud}, which does not exist`);
    if (entry.action !== MOVE) this.requireChoice();
    return entry;
  }

  private requireChoice(): void {
    if (!this.ledger.rules.choosesSlaves) throw new InvalidMoves("chooses slaves, which here follow from the masters");
  }
}
