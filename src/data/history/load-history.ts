// The one way from a dataset and options to a history.
import { InputError } from "../../errors.js";
import type { Activity, Dataset } from "../../model/dataset.js";
import { BEFRIEND, type History, JOIN, LEAVE, type TimedReads, UNFRIEND } from "../../model/replay/history.js";
import type { TimedLog } from "../../model/replay/recorded-times.js";
import { totalOf } from "../../model/slaves/read-log.js";
import { shown } from "../reading/wording.js";
import type { Length } from "../tables/lengths.js";
import { historyOfMonths } from "./from-months.js";
import { firstMonthOf, historyOfRecords, isDated, type Records } from "./from-records.js";
import { lengthOf, showTime, startOfMonth } from "./periods.js";
import { syntheticHistory } from "./synthetic.js";
import { syntheticTimes, timedReadsOf } from "./timed-reads.js";

export interface HistoryOptions {
  /** Makes up 24 periods of arrivals and departures, in place of any times and activity that the dataset has. */
  readonly history?: "synthetic";
  /** The seed of a synthetic history. @default 1 */
  readonly historySeed?: number;
  /** In a log, a friendship ends this long after its last row, such as "90d". @default never */
  readonly forget?: string | number;
  /** The length of a billing period, such as "week" or "30d". @default a calendar month, or 1 where times are numbers */
  readonly period?: string | number;
}

export interface HistorySummary {
  /** Monthly activity alone; the columns since, until or joined; a log; or a seed. */
  readonly source: "activity" | "columns" | "log" | "synthetic";
  readonly periods: number;
  /** What a period is called: a month where it is one. */
  readonly unit: "month" | "period";
  /** When the first period opens, where there are dates. */
  readonly from?: string;
  /** As the options gave them. */
  readonly period?: string;
  readonly forget?: string;
  readonly seed?: number;
  readonly joins: number;
  readonly departures: number;
  readonly friendshipsFormed: number;
  readonly friendshipsEnded: number;
  /** Where reads have a cost: how many there are, and in how many rows. */
  readonly reads?: number;
  readonly readRows?: number;
  /** Then, how many are left out, because the reader or the owner is not there at the time. */
  readonly readsOfAbsentUsers?: number;
}

export interface LoadedHistory extends History {
  readonly summary: HistorySummary;
  /** When each period opens, where there are dates. */
  readonly dates?: readonly string[];
  /** Where users' costs follow from what they write: that, and the period of its first month. */
  readonly writing?: { readonly activity: Activity; readonly firstPeriod: number };
}

type Origin = Pick<HistorySummary, "source" | "unit" | "period" | "forget" | "seed">;

function described(history: History, origin: Origin, dated: boolean, activity?: Activity): LoadedHistory {
  const { events, bounds } = history;
  const counts = new Int32Array(BEFRIEND + 1);
  for (let at = 0; at < events.length; at++) counts[events.kinds[at]]++;
  const dateOf = (time: number): string => showTime(time, true).slice(0, origin.unit === "month" ? 7 : undefined);
  const dates = dated ? Array.from(bounds.subarray(0, -1), dateOf) : undefined;
  const summary = {
    ...origin,
    periods: bounds.length - 1,
    from: dates?.[0],
    joins: counts[JOIN],
    departures: counts[LEAVE],
    friendshipsFormed: counts[BEFRIEND],
    friendshipsEnded: counts[UNFRIEND],
  };
  const writing = activity && { activity, firstPeriod: bounds.indexOf(startOfMonth(firstMonthOf(activity))) };
  return { ...history, summary, dates, writing };
}

function refuseFlag(flag: string, isGiven: boolean, purpose: string): void {
  if (isGiven) throw new InputError(`${flag} is for ${purpose}.`, { cure: "Leave it out." });
}

function madeUp({ graph }: Dataset, { history, historySeed: seed = 1, ...options }: HistoryOptions): LoadedHistory {
  if (history !== "synthetic")
    throw new InputError(`--history cannot be ${shown(String(history))}.`, {
      cure: "Give synthetic, or leave it out.",
    });
  const flags = { "--forget": options.forget, "--period": options.period };
  for (const [flag, value] of Object.entries(flags))
    refuseFlag(flag, value !== undefined, "a dataset's own times, which a synthetic history does not use");
  return described(syntheticHistory(graph, seed), { source: "synthetic", unit: "period", seed }, false);
}

function monthly({ graph, name }: Dataset, activity: Activity): History {
  const { joinMonth, monthCount } = activity;
  if (joinMonth.some((month) => month >= monthCount))
    throw new InputError(`A user of ${name} joins after the last of its ${monthCount} months.`);
  const first = firstMonthOf(activity);
  const bounds = new Float64Array(monthCount + 1).map((_, month) => startOfMonth(first + month));
  return historyOfMonths(graph, joinMonth, bounds);
}

/** Beside activity, a log gives only the graph unless its friendships are to be forgotten. */
async function recordsOf(
  { times, activity }: Dataset,
  { forget }: HistoryOptions,
  hasReads: boolean,
): Promise<Records> {
  const friendships = await times?.friendships?.();
  const log = friendships || (activity && forget === undefined) ? undefined : await times?.log?.();
  refuseFlag("--forget", forget !== undefined && !log, "a dataset that has a log with times, and no edges");
  const records = { users: await times?.users?.(), friendships, log };
  if (!hasReads) return records;
  const reads = await (times?.reads ? times.reads() : (log ?? times?.log?.()));
  if (reads) return { ...records, reads };
  throw new InputError("A timeline bills each read when it happens, and these reads have no times.", {
    cure: "Give the log a column time or month, or pass --history synthetic to make times up.",
  });
}

const readsIn = ({ times, counts }: TimedReads): number => (counts ? totalOf(counts) : times.length);

function withTimedReads(history: LoadedHistory, log: TimedLog, { graph }: Dataset): LoadedHistory {
  const reads = timedReadsOf(log, history, graph.userCount);
  const absent = reads.times.length < log.times.length && { readsOfAbsentUsers: readsIn(log) - readsIn(reads) };
  const summary = { ...history.summary, reads: readsIn(reads), readRows: reads.times.length, ...absent };
  return { ...history, reads, summary };
}

/** Undefined where the dataset has no times, and none are to be made up. With `hasReads`, its log has been through `withReads`. */
export async function loadHistory(
  dataset: Dataset,
  options: HistoryOptions = {},
  hasReads: boolean = false,
): Promise<LoadedHistory | undefined> {
  if (options.history !== undefined) {
    const history = madeUp(dataset, options);
    if (!hasReads || !dataset.reads) return history;
    return withTimedReads(history, syntheticTimes(dataset.reads.planned, history, options.historySeed ?? 1), dataset);
  }
  refuseFlag("--history-seed", options.historySeed !== undefined, "--history synthetic");
  const records = await recordsOf(dataset, options, hasReads);
  const history = recorded(dataset, records, options);
  return history && records.reads ? withTimedReads(history, records.reads, dataset) : history;
}

function recorded(dataset: Dataset, records: Records, options: HistoryOptions): LoadedHistory | undefined {
  const dated = isDated(dataset, records);
  if (dated === undefined) return undefined;

  const { activity } = dataset;
  const [period, forget] = [options.period?.toString(), options.forget?.toString()];
  const usual: Length = { count: 1, unit: dated ? "month" : undefined };
  const length = period === undefined ? usual : lengthOf("--period", period, dated);
  const isUsual = length.count === usual.count && length.unit === usual.unit;
  refuseFlag(
    "--period",
    activity !== undefined && !isUsual,
    "a dataset without activity, since that is given by the month",
  );
  const unit = isUsual && (dated || activity) ? "month" : "period";
  if (activity && [records.users, records.friendships, records.log].every((part) => part?.dated === undefined))
    return described(monthly(dataset, activity), { source: "activity", unit }, dated, activity);
  const history = historyOfRecords(dataset, records, length, forget);
  const source = records.log ? "log" : "columns";
  return history && described(history, { source, unit, period: isUsual ? undefined : period, forget }, dated, activity);
}
