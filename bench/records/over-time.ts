// Changes the records of the standard histories. Every figure comes from a run that was billed here.
import { writeOutputFile } from "../../src/data/output/output-file.js";
import type { ExecuteOptions } from "../../src/run/execute-options.js";
import { BASELINES } from "../../src/run/loading/baselines.js";
import { resolveStrategies } from "../../src/run/resolve-strategy.js";
import { seedsOf } from "../../src/run/seeds.js";
import { chooseHistories, HISTORIES } from "../../src/run/standard/histories.js";
import {
  HISTORY_RECORDS_FILE,
  type HistoryMeasures,
  type HistoryRecords,
  readHistoryRecords,
  UNMEASURED,
  withHistoryMeasures,
} from "../../src/run/standard/history-records.js";
import { playHistory } from "../../src/run/standard/play-history.js";
import { poseHistory } from "../../src/run/standard/pose-history.js";

interface Flags extends Pick<ExecuteOptions, "jobs" | "store"> {
  readonly only?: string[];
  readonly strategies?: string[];
  readonly seeds: number;
}

const warn = (message: string): void => console.error(message);

export const writeHistoryRecords = (records: HistoryRecords): Promise<void> =>
  writeOutputFile(HISTORY_RECORDS_FILE, `${JSON.stringify(records, undefined, 2)}\n`);

/** What the records have of other strategies and histories stays. */
export async function noteHistoryMeasures(name: string, label: string, measures: HistoryMeasures): Promise<void> {
  const records = readHistoryRecords();
  const all = {
    ...records.histories,
    [name]: withHistoryMeasures(records.histories[name] ?? UNMEASURED, label, measures),
  };
  const inOrder = HISTORIES.filter((one) => one.name in all).map((one) => [one.name, all[one.name]]);
  await writeHistoryRecords({ ...records, histories: Object.fromEntries(inOrder) });
}

/** History by history, so that an interruption loses little. */
export async function measureOverTime(flags: Flags): Promise<void> {
  // Every history is too large for `exact`.
  const strategies = await resolveStrategies(
    flags.strategies ?? Object.keys(BASELINES).filter((one) => one !== "exact"),
  );
  const loaded = new Map();
  for (const history of chooseHistories(flags.only)) {
    const posed = await poseHistory(history, { warn }, loaded);
    const results = await playHistory(posed, strategies, seedsOf(1, flags.seeds), { ...flags, warn });
    for (const [at, played] of results.entries()) {
      if (played?.run.reason) warn(`${strategies[at].label} failed on ${history.name}: ${played.run.reason}`);
      if (played) await noteHistoryMeasures(history.name, strategies[at].label, played.measures);
    }
    console.log(`${history.name} is done.`);
  }
}
