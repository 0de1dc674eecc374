// The shape of a stored replay, whole. Whether its values are true is for `check` to find.
import { z } from "zod";
import type { HistorySummary } from "../../data/history/load-history.js";
import type { FlatPrices } from "../../model/costs/paper-prices.js";
import type { PeriodBill } from "../../model/replay/meter.js";
import { faultBy, object, RUN_PARTS } from "../store/record-schema.js";
import type { ReplayRecord } from "./replay-record.js";
import type { MonthResult } from "./result.js";

const [number, text, flag, count] = [z.number(), z.string(), z.boolean(), z.int().min(0)];
const seconds = number.min(0);
// One of them names a file, so it must not lead out of the store.
const digest = text.regex(/^[0-9a-f]{32}$/, "expected a digest");

const dataset = (RUN_PARTS.dataset as unknown as z.ZodObject<{ standardCost: z.ZodType }>).omit({ standardCost: true });

const history = object<HistorySummary>({
  source: z.enum(["activity", "columns", "log", "synthetic"]),
  periods: count,
  unit: z.enum(["month", "period"]),
  from: text.optional(),
  period: text.optional(),
  forget: text.optional(),
  seed: z.int().optional(),
  joins: count,
  departures: count,
  friendshipsFormed: count,
  friendshipsEnded: count,
  reads: number.optional(),
  readRows: count.optional(),
  readsOfAbsentUsers: number.optional(),
});

const month = object<MonthResult>({
  month: count,
  dollars: object<PeriodBill>({
    storage: number,
    traffic: number,
    redistribution: number,
    maintenance: number,
    reads: number.optional(),
    total: number,
  }),
  cumulativeDollars: number,
  maintenanceShare: number.optional(),
  redistributionShare: number.optional(),
  saving: number.optional(),
  cumulativeSaving: number.optional(),
  moves: count,
  copies: count,
  refused: count,
  slaves: count,
  meetsQos: flag.optional(),
  meetsCapacity: flag.optional(),
  missedShare: number,
  reads: number.optional(),
  localReads: number.optional(),
  cutShort: flag.optional(),
});

const { format, key, version, strategy, seed, renumbered, inputs } = RUN_PARTS.identity;

const replay = object<ReplayRecord>({
  ...{ format, key, version, strategy, seed, renumbered, inputs },
  dataset: dataset as unknown as z.ZodType<ReplayRecord["dataset"]>,
  settings: RUN_PARTS.settings,
  prices: object<FlatPrices>({ storage: number, traffic: number }).optional(),
  readCost: number.optional(),
  history,
  scenario: digest,
  events: digest,
  readLog: digest.optional(),
  existing: digest.optional(),
  costs: z.enum(["true", "estimated"]).optional(),
  online: flag.optional(),
  timeLimit: seconds.optional(),
  seconds,
  repairSeconds: seconds.optional(),
  usedSeed: flag,
  counters: z.record(text, number.nullable() as unknown as z.ZodNumber),
  cutShort: z.array(count),
  repaired: z.array(number.min(0).max(1)),
  moves: digest,
  months: z.array(month).optional(),
  finished: text,
});

/** Why this is no stored replay, if it is none. */
export const replayShapeFault = (record: object): string | undefined => faultBy(replay, record, "refused");
