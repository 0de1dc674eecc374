// The history that a dataset's own times give: its columns since and until, its joining months, or its log.
import { InputError } from "../../errors.js";
import type { Activity, Dataset } from "../../model/dataset.js";
import type { History } from "../../model/replay/history.js";
import type { FriendshipSpans, Spans, TimedLog } from "../../model/replay/recorded-times.js";
import { shown } from "../reading/wording.js";
import type { Length } from "../tables/lengths.js";
import { FIRST_CALENDAR_MONTH, formatMonth, parseMonth } from "../tables/months.js";
import { historyOfSpans, lastingFriendships, lastingSpans, withinStays } from "./from-spans.js";
import { friendshipsOfRows } from "./log-friendships.js";
import { indicesBelow, inOrderOfTime } from "./order.js";
import { boundsOver, durationOf, lengthOf, startOfMonth } from "./periods.js";

/** What the files say. Any part may be absent. */
export interface Records {
  readonly users?: Partial<Spans>;
  readonly friendships?: FriendshipSpans;
  readonly log?: TimedLog;
  /** Only where reads have a cost. It may be `log`. */
  readonly reads?: TimedLog;
}

/** As `parseMonth` counts them. */
export const firstMonthOf = ({ firstMonth, firstNumber = 0 }: Activity): number =>
  firstMonth === undefined ? firstNumber : parseMonth(firstMonth);

/** Whether its times are dates or numbers. Undefined where it has none. */
export function isDated(
  { name, activity, times }: Dataset,
  { users, friendships, log, reads }: Records,
): boolean | undefined {
  const kinds = new Set([
    users?.dated,
    friendships?.dated,
    log?.dated,
    reads?.dated,
    activity && activity.firstMonth !== undefined,
  ]);
  for (const month of (!users?.since && times?.joined) || []) if (month >= 0) kinds.add(month >= FIRST_CALENDAR_MONTH);
  if (!(kinds.has(true) && kinds.has(false))) return [...kinds].find((kind) => kind !== undefined);
  throw new InputError(`Some times of ${name} are dates, and others are numbers.`, {
    cure: "Write those of its users, edges, log and activity all in one way.",
  });
}

/** A row brings its users, the reader first. One who is in no row never joins. */
function firstRows({ pairs, times }: TimedLog, userCount: number): { since: Float64Array; listed: Int32Array } {
  const since = new Float64Array(userCount).fill(Number.POSITIVE_INFINITY);
  const listed = new Int32Array(userCount);
  let count = 0;
  for (const row of inOrderOfTime(indicesBelow(times.length), times)) {
    for (let at = 2 * row; at < 2 * row + 2; at++) {
      if (since[pairs[at]] <= times[row]) continue;
      since[pairs[at]] = times[row];
      listed[count++] = pairs[at];
    }
  }
  return { since, listed: listed.subarray(0, count) };
}

function joinsOf(
  { graph, activity, times }: Dataset,
  { users, log }: Records,
): { since?: Float64Array; listed?: Int32Array } {
  if (users?.since) return { since: users.since };
  if (activity) {
    const first = firstMonthOf(activity);
    return { since: Float64Array.from(activity.joinMonth, (month) => startOfMonth(first + month)) };
  }
  if (times?.joined)
    return { since: Float64Array.from(times.joined, (month) => (month < 0 ? -Infinity : startOfMonth(month))) };
  return log ? firstRows(log, graph.userCount) : {};
}

function requireJoinedBeforeWriting({ ids, name }: Dataset, activity: Activity, since: Float64Array): void {
  const first = firstMonthOf(activity);
  const written = new Float64Array(since.length);
  for (let month = 0; month < activity.monthCount; month++) {
    activity.written(month, written);
    const end = startOfMonth(first + month + 1);
    const early = written.findIndex((volume, user) => volume > 0 && since[user] >= end);
    if (early < 0) continue;
    throw new InputError(
      `The user ${shown(ids.at(early))} of ${name} writes in month ${formatMonth(first + month)}, before she joins.`,
      { cure: "Mend her since, or her activity." },
    );
  }
}

function friendshipsOfLog(log: TimedLog, forget?: string): FriendshipSpans {
  const memory = forget === undefined ? Infinity : durationOf(lengthOf("--forget", forget, log.dated ?? false));
  if (memory === undefined)
    throw new InputError("--forget cannot count in months or years, which differ in length.", {
      cure: "Give days, as in 90d.",
    });
  return friendshipsOfRows(log, memory);
}

/** Undefined where nothing in it has a time. */
export function historyOfRecords(
  dataset: Dataset,
  records: Records,
  period: Length,
  forget?: string,
): History | undefined {
  const { graph, activity } = dataset;
  const { log } = records;
  const lasting = lastingSpans(graph.userCount);
  const { since = lasting.since, listed } = joinsOf(dataset, records);
  if (activity && records.users?.since) requireJoinedBeforeWriting(dataset, activity, since);
  const users = { since, until: records.users?.until ?? lasting.until };
  const rows = log ? friendshipsOfLog(log, forget) : (records.friendships ?? lastingFriendships(graph));
  const friendships = withinStays(rows, users);

  let [first, last] = [Infinity, -Infinity];
  const cover = (time: number): void => {
    if (!Number.isFinite(time)) return;
    first = Math.min(first, time);
    last = Math.max(last, time);
  };
  for (const spans of [users, friendships]) {
    // That a log's friendships are forgotten does not make it longer.
    const coversEnds = spans === users || !log;
    for (let at = 0; at < spans.since.length; at++) {
      if (spans.since[at] >= spans.until[at]) continue;
      cover(spans.since[at]);
      if (coversEnds) cover(spans.until[at]);
    }
  }
  for (const timed of new Set([log, records.reads])) timed?.times.forEach(cover);
  if (activity) for (const month of [0, activity.monthCount - 1]) cover(startOfMonth(firstMonthOf(activity) + month));
  return first > last ? undefined : historyOfSpans(users, friendships, boundsOver(first, last, period), listed);
}
