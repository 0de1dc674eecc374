import type { Ledger } from "../../model/replay/ledger.js";
import { COPY, DROP, MOVE, MoveList, TOGETHER } from "../../model/replay/move-list.js";
import type { Replay } from "../../model/replay/replay.js";

/** Makes an online strategy's moves on its ledger, and lists them. Refused moves are listed too, since they are counted. */
export class Moves {
  readonly list: MoveList = new MoveList();
  /** Grows with every move that is made. */
  version = 0;
  /** Whether it has ever said which slaves it wants. */
  hasChosenSlaves = false;
  /** Told of each master that has moved. */
  onMoved?: (user: number, cloud: number) => void;

  constructor(
    private readonly replay: Replay,
    private readonly ledger: Ledger,
  ) {}

  move(user: number, cloud: number): boolean {
    if (this.ledger.arrangement.masters[user] === cloud) return true;
    this.list.add(this.replay.index, MOVE, user, cloud);
    const isMade = this.ledger.move(user, cloud);
    if (isMade) this.moved(user, cloud);
    return isMade;
  }

  moveTogether(users: readonly number[], clouds: readonly number[], heading: number = TOGETHER): boolean {
    if (users.length === 0) return true;
    this.list.addGroup(this.replay.index, heading, users, clouds);
    const isMade = this.ledger.moveTogether(users, clouds);
    for (let at = 0; isMade && at < users.length; at++) this.moved(users[at], clouds[at]);
    return isMade;
  }

  /** Entry i of `masters` is for `users[i]`. */
  moveAllTo(users: Int32Array, masters: Uint8Array, heading?: number): boolean {
    const now = this.ledger.arrangement.masters;
    const differing = [...users.keys()].filter((at) => masters[at] !== now[users[at]]);
    return this.moveTogether(
      differing.map((at) => users[at]),
      differing.map((at) => masters[at]),
      heading,
    );
  }

  keepSlave(user: number, cloud: number, isKept: boolean): boolean {
    this.hasChosenSlaves = true;
    if (!this.ledger.keepSlave(user, cloud, isKept)) return false;
    this.list.add(this.replay.index, isKept ? COPY : DROP, user, cloud);
    this.version++;
    return true;
  }

  private moved(user: number, cloud: number): void {
    this.version++;
    this.onMoved?.(user, cloud);
  }
}
