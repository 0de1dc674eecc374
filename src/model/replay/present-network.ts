import { type Graph, sortRow } from "../graph.js";
import { sharedArray } from "../numbers/shared-memory.js";
import { BEFRIEND, type History, UNFRIEND, valuesOfUsers } from "./history.js";

/** The network at one moment, with the users who are present numbered from 0 in their order of arrival. */
export interface Snapshot {
  /** The history's number of each. */
  readonly users: Int32Array;
  readonly graph: Graph;
  /** Their share of values that are in the history's order, `width` for each user. */
  pick<Values extends Uint8Array | Float32Array | Float64Array>(values: Values, width: number): Values;
}

/** Where each user's row starts, if it has room for the most friends that she ever has at once. */
function rowStarts({ events, arrivals }: History): Int32Array {
  const { kinds, users, others } = events;
  const degrees = new Int32Array(arrivals.length);
  const starts = new Int32Array(arrivals.length + 1);
  const change = (user: number, by: number): void => {
    degrees[user] += by;
    if (degrees[user] > starts[user + 1]) starts[user + 1] = degrees[user];
  };
  for (let at = 0; at < events.length; at++) {
    if (kinds[at] !== BEFRIEND && kinds[at] !== UNFRIEND) continue;
    const by = kinds[at] === BEFRIEND ? 1 : -1;
    change(users[at], by);
    change(others[at], by);
  }
  for (let user = 0; user < arrivals.length; user++) starts[user + 1] += starts[user];
  return starts;
}

/** Who is there, and who is friends with whom, as a history is played. */
export class PresentNetwork {
  /** The friends of user u, in no order, are `friends[starts[u]]` up to but not including `friends[ends[u]]`. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly friends: Int32Array;
  readonly isPresent: Uint8Array;
  /** That any user ever has at once. */
  readonly mostFriends: number;
  /** With those who have left again. */
  arrivedCount = 0;
  userCount = 0;
  edgeCount = 0;
  private buffers?: Pick<Graph, "offsets" | "neighbours">;

  constructor(history: History) {
    const { length } = history.arrivals;
    this.starts = rowStarts(history);
    this.ends = this.starts.slice(0, length);
    this.friends = new Int32Array(this.starts[length]);
    this.isPresent = new Uint8Array(length);
    this.mostFriends = this.ends.reduce((most, start, user) => Math.max(most, this.starts[user + 1] - start), 0);
  }

  join(user: number): void {
    this.isPresent[user] = 1;
    this.arrivedCount++;
    this.userCount++;
  }

  leave(user: number): void {
    this.isPresent[user] = 0;
    this.userCount--;
  }

  befriend(user: number, other: number): void {
    this.friends[this.ends[user]++] = other;
    this.friends[this.ends[other]++] = user;
    this.edgeCount++;
  }

  unfriend(user: number, other: number): void {
    this.removeFriend(user, other);
    this.removeFriend(other, user);
    this.edgeCount--;
  }

  /** All snapshots share one buffer, so this overwrites the graph of the last one. */
  snapshot(): Snapshot {
    const { starts, ends, friends, isPresent, arrivedCount, userCount, edgeCount } = this;
    this.buffers ??= {
      offsets: sharedArray(Int32Array, starts.length),
      neighbours: sharedArray(Int32Array, friends.length),
    };
    const offsets = this.buffers.offsets.subarray(0, userCount + 1);
    const neighbours = this.buffers.neighbours.subarray(0, 2 * edgeCount);
    const users = new Int32Array(userCount);
    const places = new Int32Array(arrivedCount);
    for (let user = 0, place = 0; user < arrivedCount; user++) {
      places[user] = place;
      if (isPresent[user]) users[place++] = user;
    }
    const nobodyLeft = userCount === arrivedCount;
    for (let place = 0, filled = 0; place < userCount; place++) {
      for (let at = starts[users[place]], end = ends[users[place]]; at < end; at++)
        neighbours[filled++] = nobodyLeft ? friends[at] : places[friends[at]];
      offsets[place + 1] = filled;
      sortRow(neighbours, offsets[place], filled);
    }
    return {
      users,
      graph: { userCount, edgeCount, offsets, neighbours },
      pick: (values, width) =>
        nobodyLeft ? (values.subarray(0, userCount * width) as typeof values) : valuesOfUsers(users, values, width),
    };
  }

  private removeFriend(user: number, friend: number): void {
    const { friends } = this;
    friends[friends.indexOf(friend, this.starts[user])] = friends[--this.ends[user]];
  }
}
