// A made-up history for any graph. Its shares are chosen to exercise departures, and fit no real service.
import type { Graph } from "../../model/graph.js";
import { createRandom } from "../../model/numbers/random.js";
import type { History } from "../../model/replay/history.js";
import { historyOfSpans, lastingFriendships, lastingSpans, withinStays } from "./from-spans.js";

const PERIOD_COUNT = 24;
const LEAVING_SHARE = 0.1;
const ENDING_SHARE = 0.2;

/** Users arrive at an even pace, in a random order. Most friendships form soon after both users are there. */
export function syntheticHistory(graph: Graph, seed: number): History {
  const random = createRandom("history", seed);
  const between = (from: number, to: number, share: number): number => from + share * (to - from);
  const users = lastingSpans(graph.userCount);
  for (let user = 0; user < graph.userCount; user++) {
    users.since[user] = between(0, PERIOD_COUNT, random());
    if (random() < LEAVING_SHARE) users.until[user] = between(users.since[user], PERIOD_COUNT, random());
  }
  const friendships = withinStays(lastingFriendships(graph), users);
  const { since, until } = friendships;
  for (let row = 0; row < since.length; row++) {
    if (since[row] >= until[row]) continue;
    const last = Math.min(until[row], PERIOD_COUNT);
    since[row] = between(since[row], last, random() * random() * random());
    if (random() < ENDING_SHARE) until[row] = between(since[row], last, random());
  }
  const bounds = new Float64Array(PERIOD_COUNT + 1).map((_, period) => period);
  return historyOfSpans(users, friendships, bounds);
}
