// What a check calls a stored replay.
import { describePeriods } from "../../../report/history.js";
import { describeSettings } from "../../../report/runs/describe.js";
import type { ReplayRecord } from "../../../run/replay/replay-record.js";
import { missingSeedsAmong } from "../missing-seeds.js";
import type { MissingSeeds } from "../result.js";

export function replayName(record: ReplayRecord, withSeed: boolean = true): string {
  const { strategy, online, seed, costs, dataset, history, settings } = record;
  const who = [strategy.label, online && "online", costs && `${costs} costs`, withSeed && `seed ${seed}`];
  return `${who.filter(Boolean).join(", ")}, on ${dataset.name}; ${describePeriods(history)}, ${describeSettings(settings)}`;
}

/** An unfinished replay has no bill, so it does not make up for its seed. */
export const missingReplaySeeds = (records: readonly ReplayRecord[]): MissingSeeds[] =>
  missingSeedsAmong(
    records.filter(({ months }) => months),
    ({ scenario }) => scenario,
    (record) => replayName(record, false),
  );
