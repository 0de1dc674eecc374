// What a record says that neither its placement nor its data can bear out. Every other field is made again and compared.
import type { ReplayRecord } from "../../run/replay/replay-record.js";
import type { StoredRecord } from "../../run/store/record.js";

const [TIMES, COUNTERS] = ["times", "counters"];
const ORIGIN = "which code found a placement, and with what seed, options and terms";
const [DECLARED, REPAIRED] = ["what a plug-in declares of itself", "how many masters a repair moved"];
const FAILURES = "whether and why a run failed";

/** The fields that are taken as they are, each with the words by which the answer owns up to that. */
export const TAKEN_AS_GIVEN: Readonly<Record<string, string>> = {
  seconds: TIMES,
  repairSeconds: TIMES,
  finished: TIMES,
  timeLimit: TIMES,
  cutShort: TIMES,
  reused: TIMES,
  cold: TIMES,
  profile: TIMES,
  counters: COUNTERS,
  sweeps: COUNTERS,
  cases: COUNTERS,
  version: ORIGIN,
  seed: ORIGIN,
  usedSeed: ORIGIN,
  renumbered: ORIGIN,
  inputs: ORIGIN,
  reason: FAILURES,
  stack: FAILURES,
};

function uncheckableInReplay({ strategy, online, months }: ReplayRecord): (string | false | undefined)[] {
  return [
    !strategy.builtIn && DECLARED,
    !online && REPAIRED,
    months
      ? "whether a list of moves was made without hindsight"
      : "whether a replay that claims no bill was left unfinished",
  ];
}

function uncheckableIn(record: StoredRecord | ReplayRecord): (string | false | undefined)[] {
  const own = Object.keys(TAKEN_AS_GIVEN).map((name) => name in record && TAKEN_AS_GIVEN[name]);
  if (!("status" in record)) return [...own, ...uncheckableInReplay(record)];
  if (record.status === "bound") return own.filter((words) => words !== ORIGIN);
  // A store keeps only the last placement of a run, and that after any repair.
  return [
    ...own,
    !record.strategy.builtIn && DECLARED,
    record.status === "ok" && record.settings.repair && REPAIRED,
    record.status === "ok" && record.trace && "a trace before its last point",
  ];
}

export function uncheckableOf(records: readonly (StoredRecord | ReplayRecord)[]): string[] {
  const found = new Set(records.flatMap(uncheckableIn));
  const inOrder = new Set([TIMES, COUNTERS, ORIGIN, ...found]);
  return [...inOrder].filter((words) => found.has(words)).filter((words) => typeof words === "string");
}
