// A history in words.
import type { HistorySummary } from "../data/history/load-history.js";
import { formatNumber, plainLine, plural } from "./text.js";

/** How long it is, and what it was made from. */
export function describePeriods({ source, periods, unit, period, forget, seed }: HistorySummary): string {
  const length =
    plural(periods, unit) + (period === undefined ? "" : ` of ${plainLine(period).replace(/^(?=[a-z])/i, "1 ")}`);
  if (source === "synthetic") return `${length} of a synthetic history (seed ${seed})`;
  if (source !== "log") return length;
  return `${length} from its log${forget === undefined ? "" : `, with friendships forgotten after ${plainLine(forget)}`}`;
}

export function describeEvents({
  joins,
  departures,
  friendshipsFormed,
  friendshipsEnded,
  reads,
}: HistorySummary): string {
  const read = reads === undefined ? "" : `; ${plural(Math.round(reads), "read")}`;
  return `${plural(joins, "arrival")}, ${plural(departures, "departure")}; ${plural(friendshipsFormed, "friendship")} formed, ${formatNumber(friendshipsEnded)} ended${read}`;
}
