// Who read whose data how often, and the settings that make a problem of it.
import { InputError } from "../../errors.js";
import type { Graph } from "../graph.js";

/** In compressed rows by owner: her readers lie from `offsets[owner]` up to but not including `offsets[owner + 1]`. */
export interface ReadCounts {
  readonly offsets: Int32Array;
  /** Never the owner herself, and each once. */
  readonly readers: Int32Array;
  /** Above 0, and not always whole. */
  readonly counts: Float64Array;
}

/** A log, split at a date or whole. */
export interface SplitReads {
  readonly planned: ReadCounts;
  /** The rows from `billFrom` on. */
  readonly billed?: ReadCounts;
  readonly billFrom?: string;
  /** The length of a period, where the planned counts have been divided down to one. */
  readonly period?: string;
  /** Absent where the log has no times that can be read. */
  readonly span?: LogSpan;
  readonly synthetic?: boolean;
}

/** The time that a log's planned rows cover. */
export interface LogSpan {
  /** Such as "4 months". */
  readonly length: string;
  /** Its first and last month, day, time or number. */
  readonly from: string;
  readonly to: string;
  /** How many periods that was taken for. */
  readonly periods: number;
}

export interface Reads extends ReadCounts {
  /** Of one read on a cloud that has no replica of the owner. */
  readonly cost: number;
}

export const REPLICATIONS = ["selective", "friends"] as const;

export interface ReadSettings {
  /** The cost of one remote read. This or `readRatio` switches the model of reads on. */
  readonly readCost?: number;
  /** The same as reads per write, where both cost alike. */
  readonly readRatio?: number;
  /** Plans on the log's rows before this date, and bills on the others. @default both are on all rows */
  readonly billFrom?: string;
  /** A billing period: "month", "week", "day", a number of those as in "30days", or of a log's numbered steps. @default the log's whole span */
  readonly period?: string;
  /** The share of the reads that the plan spreads evenly over all friendships. @default 0 */
  readonly readSmoothing?: number;
  /** Slaves where they pay, or by the paper's rule. @default "selective" */
  readonly replication?: (typeof REPLICATIONS)[number];
}

export const hasReadCost = ({ readCost, readRatio }: ReadSettings = {}): boolean =>
  (readCost ?? readRatio) !== undefined;

/** For a question in which slaves play no part, and so no log is needed. */
export const withoutReads = <Given extends ReadSettings>(settings: Given): Given => ({
  ...settings,
  readCost: undefined,
  readRatio: undefined,
  billFrom: undefined,
  period: undefined,
  readSmoothing: undefined,
  replication: undefined,
  existingReplication: undefined,
});

export function totalOf(values: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

/** The same pairs by reader: `readers` then has the owners whom each user reads, ascending. */
export function transposed({ offsets, readers, counts }: ReadCounts): ReadCounts {
  const userCount = offsets.length - 1;
  const turned = {
    offsets: new Int32Array(userCount + 1),
    readers: new Int32Array(readers.length),
    counts: new Float64Array(readers.length),
  };
  for (let at = 0; at < readers.length; at++) turned.offsets[readers[at] + 1]++;
  for (let user = 0; user < userCount; user++) turned.offsets[user + 1] += turned.offsets[user];
  const next = turned.offsets.slice();
  for (let owner = 0; owner < userCount; owner++) {
    for (let at = offsets[owner]; at < offsets[owner + 1]; at++) {
      const slot = next[readers[at]]++;
      turned.readers[slot] = owner;
      turned.counts[slot] = counts[at];
    }
  }
  return turned;
}

/** Merges two tables with ascending rows, and drops what comes to 0. */
export function summed(one: ReadCounts, other: ReadCounts): ReadCounts {
  const offsets = new Int32Array(one.offsets.length);
  const readers = new Int32Array(one.readers.length + other.readers.length);
  const counts = new Float64Array(readers.length);
  let filled = 0;
  for (let owner = 0, at = 0, next = 0; owner + 1 < offsets.length; offsets[++owner] = filled) {
    while (at < one.offsets[owner + 1] || next < other.offsets[owner + 1]) {
      const first = at < one.offsets[owner + 1] ? one.readers[at] : offsets.length;
      const second = next < other.offsets[owner + 1] ? other.readers[next] : offsets.length;
      readers[filled] = Math.min(first, second);
      counts[filled] = (first <= second ? one.counts[at++] : 0) + (second <= first ? other.counts[next++] : 0);
      if (counts[filled] > 0) filled++;
    }
  }
  return { offsets, readers: readers.slice(0, filled), counts: counts.slice(0, filled) };
}

function smoothed(planned: ReadCounts, { offsets, neighbours }: Graph, share: number): ReadCounts {
  if (share === 0 || neighbours.length === 0) return planned;
  const even = new Float64Array(neighbours.length).fill((share * totalOf(planned.counts)) / neighbours.length);
  return summed(
    { ...planned, counts: planned.counts.map((count) => (1 - share) * count) },
    { offsets, readers: neighbours, counts: even },
  );
}

interface Logged {
  readonly graph: Graph;
  readonly trafficCost: Float64Array;
  readonly reads?: SplitReads;
}

export function splitFor({ reads }: Logged, { billFrom, period }: ReadSettings): SplitReads {
  if (reads !== undefined && reads.billFrom === billFrom && reads.period === period) return reads;
  throw new InputError("Reads have a cost, but the dataset's log has not been read for these settings.", {
    cure: "Pass the dataset through withReads(dataset, settings) first.",
  });
}

/** What slaves are chosen on, and what they are billed on. The settings are resolved. Absent where reads cost nothing. */
export function readsFor(network: Logged, settings: ReadSettings, use: "plan" | "bill", factor = 1): Reads | undefined {
  if (!hasReadCost(settings)) return undefined;
  const { planned, billed = planned } = splitFor(network, settings);
  const total = totalOf(planned.counts);
  const cost =
    factor * (settings.readCost ?? ((settings.readRatio as number) * totalOf(network.trafficCost)) / (total || 1));
  if (use === "plan") return { ...smoothed(planned, network.graph, settings.readSmoothing ?? 0), cost };
  // The later rows count as a period with as many reads.
  return { ...billed, cost: billed === planned ? cost : (cost * total) / (totalOf(billed.counts) || 1) };
}
