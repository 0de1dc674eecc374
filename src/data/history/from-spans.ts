// Turns the spans of users and friendships into events.
import type { Graph } from "../../model/graph.js";
import { BEFRIEND, Events, type History, JOIN, LEAVE, NOBODY, PERIOD, UNFRIEND } from "../../model/replay/history.js";
import type { FriendshipSpans, Spans } from "../../model/replay/recorded-times.js";
import { orderByKey } from "../generators/draws.js";
import { indicesBelow, inOrderOfTime, numbersOf } from "./order.js";

/** The events of one kind: indices into `times`, earliest first. */
interface Stream {
  readonly kind: number;
  readonly indices: Int32Array;
  readonly times: Float64Array;
}

/** A friendship exists only while both its users do. */
export function withinStays(friendships: FriendshipSpans, users: Spans): FriendshipSpans {
  const { pairs, since, until } = friendships;
  return {
    pairs,
    since: since.map((time, row) => Math.max(time, users.since[pairs[2 * row]], users.since[pairs[2 * row + 1]])),
    until: until.map((time, row) => Math.min(time, users.until[pairs[2 * row]], users.until[pairs[2 * row + 1]])),
  };
}

/**
 * A pair's rows that overlap or touch are one friendship. Marks the row that forms each, and the row that ends it.
 * `rows` are in order of their start.
 */
function markFriendships(
  { pairs, since, until }: FriendshipSpans,
  rows: Int32Array,
  userCount: number,
): { forms: Uint8Array; ends: Uint8Array } {
  const [forms, ends] = [new Uint8Array(since.length), new Uint8Array(since.length)];
  const lesserEnd = (row: number): number => Math.min(pairs[2 * row], pairs[2 * row + 1]);
  // By the greater end: the row that lasts longest so far.
  const longest = new Int32Array(userCount).fill(-1);
  for (const at of orderByKey(rows.map(lesserEnd), userCount)) {
    const row = rows[at];
    const greaterEnd = Math.max(pairs[2 * row], pairs[2 * row + 1]);
    const earlier = longest[greaterEnd];
    if (earlier < 0 || lesserEnd(earlier) !== lesserEnd(row) || until[earlier] < since[row]) forms[row] = 1;
    else if (until[row] > until[earlier]) ends[earlier] = 0;
    else continue;
    ends[row] = 1;
    longest[greaterEnd] = row;
  }
  return { forms, ends };
}

/** The streams are in the order that their kinds take at one instant. */
function interleave(streams: readonly Stream[], pairs: Int32Array, numbers: Int32Array): Events {
  const count = streams.reduce((sum, { indices }) => sum + indices.length, 0);
  const events = new Events(count);
  const next = new Int32Array(streams.length);
  while (events.length < count) {
    let first = 0;
    let time = Number.POSITIVE_INFINITY;
    for (let at = 0; at < streams.length; at++) {
      const { indices, times } = streams[at];
      if (next[at] === indices.length || times[indices[next[at]]] >= time) continue;
      first = at;
      time = times[indices[next[at]]];
    }
    const { kind, indices } = streams[first];
    const index = indices[next[first]++];
    if (kind === BEFRIEND || kind === UNFRIEND)
      events.add(kind, time, numbers[pairs[2 * index]], numbers[pairs[2 * index + 1]]);
    else events.add(kind, time, kind === PERIOD ? NOBODY : numbers[index]);
  }
  return events;
}

/**
 * The friendships are within their users' stays. Whatever lasts no time is left out, as are ends past the last period.
 * `listed` are the users in the order in which those of one instant join.
 */
export function historyOfSpans(
  users: Spans,
  friendships: FriendshipSpans,
  bounds: Float64Array,
  listed: Int32Array = indicesBelow(users.since.length),
): History {
  const [start, end] = [bounds[0], bounds[bounds.length - 1]];
  const userCount = users.since.length;
  const [joins, forming] = [users, friendships].map(({ since }) => since.map((time) => Math.max(time, start)));
  const allRows = indicesBelow(forming.length);
  const staying = listed.filter((user) => joins[user] < users.until[user]);
  const arrivals = inOrderOfTime(staying, joins);
  const rows = inOrderOfTime(
    allRows.filter((row) => forming[row] < friendships.until[row]),
    forming,
  );
  const { forms, ends } = markFriendships(friendships, rows, userCount);
  const ending = (kind: number, indices: Int32Array, times: Float64Array): Stream => {
    const within = indices.filter((index) => times[index] < end);
    return { kind, indices: inOrderOfTime(within, times), times };
  };
  const streams = [
    ending(
      UNFRIEND,
      allRows.filter((row) => ends[row]),
      friendships.until,
    ),
    ending(LEAVE, staying, users.until),
    { kind: PERIOD, indices: indicesBelow(bounds.length - 1), times: bounds },
    { kind: JOIN, indices: arrivals, times: joins },
    { kind: BEFRIEND, indices: rows.filter((row) => forms[row]), times: forming },
  ];
  return { events: interleave(streams, friendships.pairs, numbersOf(arrivals, userCount)), arrivals, bounds };
}

/** Each edge once, from the start and for ever. */
export function lastingFriendships({ userCount, edgeCount, offsets, neighbours }: Graph): FriendshipSpans {
  const pairs = new Int32Array(2 * edgeCount);
  for (let user = 0, filled = 0; user < userCount; user++) {
    for (let at = offsets[user]; at < offsets[user + 1] && neighbours[at] < user; at++) {
      pairs[filled++] = user;
      pairs[filled++] = neighbours[at];
    }
  }
  return { pairs, ...lastingSpans(edgeCount) };
}

export const lastingSpans = (count: number): Spans => ({
  since: new Float64Array(count).fill(Number.NEGATIVE_INFINITY),
  until: new Float64Array(count).fill(Number.POSITIVE_INFINITY),
});
