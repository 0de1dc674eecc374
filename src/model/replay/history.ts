// A network's changes in order of time. Users are numbered as they arrive, so a number says nothing of the future.
import { sharedArray } from "../numbers/shared-memory.js";

/** The kinds of event, in the order that they take at one instant. */
export const UNFRIEND = 0;
export const LEAVE = 1;
export const PERIOD = 2;
export const JOIN = 3;
export const BEFRIEND = 4;
export const READ = 5;

export const KIND_NAMES = ["unfriend", "leave", "period", "join", "befriend", "read"] as const;

/** In place of a user, for an event that has none. */
export const NOBODY = -1;

/** An event is one index into all four arrays. */
export class Events {
  readonly kinds: Uint8Array;
  readonly times: Float64Array;
  readonly users: Int32Array;
  /** The other end of a friendship. */
  readonly others: Int32Array;
  length = 0;

  constructor(count: number) {
    this.kinds = sharedArray(Uint8Array, count);
    this.times = sharedArray(Float64Array, count);
    this.users = sharedArray(Int32Array, count);
    this.others = sharedArray(Int32Array, count);
  }

  add(kind: number, time: number, user: number = NOBODY, other: number = NOBODY): void {
    const at = this.length++;
    this.kinds[at] = kind;
    this.times[at] = time;
    this.users[at] = user;
    this.others[at] = other;
  }
}

/** Reads in order of time, each between two users who are present. They are many, so they stay apart from the events. */
export interface TimedReads {
  /** The reader and the owner of each row. */
  readonly pairs: Int32Array;
  readonly times: Float64Array;
  /** How many reads each row stands for. Absent where each is one. */
  readonly counts?: Float64Array;
}

/** Plain data on shared memory, so it can be posted to a worker. */
export interface History {
  /** The first opens a period. A friendship lies within the stays of both its users, and nobody joins twice. */
  readonly events: Omit<Events, "add">;
  /** Only where reads have a cost. */
  readonly reads?: TimedReads;
  /** The dataset's number of each user. */
  readonly arrivals: Int32Array;
  /** When each period opens, and then when the last one ends. */
  readonly bounds: Float64Array;
}

/** The values of these users, where each user has `width` of them. */
export function valuesOfUsers<Values extends Uint8Array | Float32Array | Float64Array>(
  users: Int32Array,
  values: Values,
  width: number,
): Values {
  const type = values.constructor as new (buffer: SharedArrayBuffer) => Values;
  const picked = new type(new SharedArrayBuffer(users.length * width * values.BYTES_PER_ELEMENT));
  for (let at = 0, to = 0; at < users.length; at++) {
    for (let from = users[at] * width, end = from + width; from < end; from++) picked[to++] = values[from];
  }
  return picked;
}
