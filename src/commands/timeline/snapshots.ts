import { orderByKey } from "../../data/generators/draws.js";
import type { Activity, Dataset } from "../../model/dataset.js";
import { degree, type Graph } from "../../model/graph.js";
import { sharedArray } from "../../model/shared-memory.js";

/**
 * The network month by month. Users are renumbered in their order of joining, so each month's users, and each user's
 * friends so far, are a prefix of the whole. All months share one buffer.
 */
export class Snapshots {
  /** The dataset's number of each user. */
  readonly original: Int32Array;
  private readonly joinMonth: Uint16Array;
  private readonly starts: Int32Array;
  private readonly friends: Int32Array;
  private readonly offsets: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly allPreferences: Uint8Array;
  private readonly allLatencies?: Float32Array;
  private readonly cloudCount: number;
  graph: Graph;
  preferences: Uint8Array;

  constructor({ graph, clouds, preferences, latencies }: Dataset, { joinMonth, monthCount }: Activity) {
    const { userCount } = graph;
    const cloudCount = clouds.length;
    const original = orderByKey(Int32Array.from(joinMonth), monthCount);
    const renumbered = new Int32Array(userCount);
    const starts = new Int32Array(userCount + 1);
    for (let user = 0; user < userCount; user++) {
      renumbered[original[user]] = user;
      starts[user + 1] = starts[user] + degree(graph, original[user]);
    }

    // Entering each user in turn into her friends' rows leaves every row sorted.
    const friends = new Int32Array(graph.neighbours.length);
    const next = starts.slice();
    for (let user = 0; user < userCount; user++) {
      for (let at = graph.offsets[original[user]], end = graph.offsets[original[user] + 1]; at < end; at++) {
        friends[next[renumbered[graph.neighbours[at]]]++] = user;
      }
    }

    this.original = original;
    this.allPreferences = this.inOrder(preferences, sharedArray(Uint8Array, preferences.length));
    this.allLatencies = latencies && this.inOrder(latencies, sharedArray(Float32Array, latencies.length));
    this.joinMonth = joinMonth;
    this.starts = starts;
    this.friends = friends;
    this.cloudCount = cloudCount;
    this.offsets = sharedArray(Int32Array, userCount + 1);
    this.neighbours = sharedArray(Int32Array, friends.length);
    this.graph = this.firstUsers(0);
    this.preferences = this.allPreferences.subarray(0, 0);
  }

  get latencies(): Float32Array | undefined {
    return this.allLatencies?.subarray(0, this.preferences.length);
  }

  /** Copies values, of which each user has equally many, into the order of joining. */
  inOrder<Values extends Uint8Array | Float32Array>(values: Values, into: Values): Values {
    const { original } = this;
    const width = values.length / original.length;
    for (let user = 0, to = 0; user < original.length; user++) {
      for (let from = original[user] * width, end = from + width; from < end; from++) into[to++] = values[from];
    }
    return into;
  }

  /** Lets in everyone who joins by the end of that month. It overwrites the earlier graph. */
  admit(month: number): void {
    const { original, joinMonth } = this;
    let { userCount } = this.graph;
    while (userCount < original.length && joinMonth[original[userCount]] <= month) userCount++;
    if (userCount === this.graph.userCount) return;
    this.graph = this.firstUsers(userCount);
    this.preferences = this.allPreferences.subarray(0, userCount * this.cloudCount);
  }

  private firstUsers(userCount: number): Graph {
    const { starts, friends, offsets, neighbours } = this;
    let filled = 0;
    for (let user = 0; user < userCount; user++) {
      for (let at = starts[user], end = starts[user + 1]; at < end && friends[at] < userCount; at++) {
        neighbours[filled++] = friends[at];
      }
      offsets[user + 1] = filled;
    }
    return {
      userCount,
      edgeCount: filled / 2,
      offsets: offsets.subarray(0, userCount + 1),
      neighbours: neighbours.subarray(0, filled),
    };
  }
}
