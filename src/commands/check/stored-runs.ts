// Checks a store of runs: each record is made again from its placement and its settings, on the data that is given.
import { InputError } from "../../errors.js";
import { groupBy } from "../../group-by.js";
import type { Problem } from "../../model/problem.js";
import { describeSettings } from "../../report/runs/describe.js";
import type { ReplayRecord } from "../../run/replay/replay-record.js";
import type { PreparedBound } from "../../run/request.js";
import type { StoredRecord } from "../../run/store/record.js";
import { Store } from "../../run/store/store.js";
import { createProblem } from "../../search/create-problem.js";
import { dataOf, effortOf, type GivenData, loadGivenData, poseAgain, UnfitLog } from "./given-data.js";
import { type Case, impossible, type Judged, judgeRecord, lackingLog, refusal, skipped } from "./judge-record.js";
import { missingSeedsOf } from "./missing-seeds.js";
import type { CheckOptions } from "./options.js";
import { judgeReplays } from "./replays/judge-replays.js";
import { missingReplaySeeds, replayName } from "./replays/names.js";
import type { Checked, Finding } from "./result.js";
import { type RecordFile, readStoreFiles } from "./store-files.js";
import { uncheckableOf } from "./uncheckable.js";

/** Records of one problem, with that problem or the reason why there is none. It is absent where their data is. */
interface Group {
  readonly records: readonly StoredRecord[];
  readonly posed?: PreparedBound | InputError;
}

async function poseGroups(all: readonly StoredRecord[], given: readonly GivenData[]): Promise<Group[]> {
  const problemOf = (record: StoredRecord): string =>
    JSON.stringify([record.dataset, record.settings, effortOf(record)]);
  const groups: Group[] = [];
  for (const records of groupBy(all, problemOf).values()) {
    const data = dataOf(records[0], given);
    groups.push({ records, posed: data && (await poseAgain(records[0], data).catch(refusal)) });
  }
  return groups;
}

async function judgeGroup({ records, posed }: Group, shared: Omit<Case, "posed" | "problem">): Promise<Judged[]> {
  if (posed === undefined)
    return records.map(({ dataset }) => skipped(`${dataset.name} ${dataset.digest.slice(0, 6)}`));
  if (posed instanceof InputError) {
    return records.map((record) => {
      const log = posed instanceof UnfitLog && lackingLog(record, shared.logs);
      return log ? skipped(log) : impossible(posed);
    });
  }
  const { network, settings, existing } = posed.scenario;
  let created: Problem | undefined;
  const problem = (): Problem => {
    created ??= createProblem(network, settings, existing);
    return created;
  };
  const verdicts: Judged[] = [];
  for (const record of records) {
    const verdict = await judgeRecord(record, { ...shared, posed, problem }).catch(refusal);
    verdicts.push(verdict instanceof InputError ? impossible(verdict) : verdict);
  }
  return verdicts;
}

type AnyRecord = StoredRecord | ReplayRecord;

function nameOf(record: AnyRecord): string {
  if (!("status" in record)) return replayName(record);
  const what = record.status === "bound" ? "the bound" : `${record.strategy.label}, seed ${record.seed}`;
  return `${what}, on ${record.dataset.name}; ${describeSettings(record.settings)}`;
}

/** A failed run and an unfinished replay are none, so they are listed only for a fault. */
const isResult = (record: AnyRecord): boolean => ("status" in record ? record.status !== "failed" : "months" in record);

function findingOf({ file, record, damage }: RecordFile<AnyRecord>, { lacks: _, ...verdict }: Judged): Finding {
  const name = nameOf(record);
  // A checksum proves nothing, since anyone can make one. So a false number is shown as false, whatever the checksum.
  const isDamaged = damage !== undefined && ["holds", "skipped"].includes(verdict.status);
  return { name, file, ...(isDamaged ? { status: "malformed", reason: `It is damaged: ${damage}.` } : verdict) };
}

function refuseUnchecked(folder: string, records: readonly AnyRecord[], notGiven: readonly string[]): never {
  const names = [...new Set(records.map(({ dataset }) => dataset.name))].join(", ");
  const cause =
    notGiven.length > 0
      ? `None of these runs is on the data that was given. They are on ${names}.`
      : `This store has no ${records.length > 0 ? "run that succeeded" : "runs"}.`;
  const cure =
    "Give each dataset with --dataset, and any --clouds, --reads, --edge-times and --existing, as when they ran.";
  throw new InputError(cause, { file: folder, cure: notGiven.length > 0 ? cure : undefined });
}

export async function checkStore(folder: string, options: CheckOptions): Promise<Checked> {
  const { stored, replays, malformed, unread } = await readStoreFiles(folder);
  const [runs, replayed] = [stored.map(({ record }) => record), replays.map(({ record }) => record)];
  const records = [...runs, ...replayed];
  const [given, store] = [await loadGivenData(records, options), new Store(folder)];
  const groups = await poseGroups(runs, given);
  const logs = new Set(
    groups.map(({ posed }) => (posed instanceof Error ? undefined : posed?.scenario.settings.readLog)),
  );
  const verdicts = new Map<AnyRecord, Judged>(await judgeReplays(replayed, given, store));
  for (const group of groups) {
    const judged = await judgeGroup(group, { store, logs, options });
    for (const [at, record] of group.records.entries()) verdicts.set(record, judged[at]);
  }
  const findings = [...stored, ...replays].flatMap((one) => {
    const finding = findingOf(one, verdicts.get(one.record) as Judged);
    return !isResult(one.record) && ["holds", "skipped"].includes(finding.status) ? [] : finding;
  });
  const notGiven = [...new Set([...verdicts.values()].flatMap(({ lacks }) => lacks ?? []))].sort();
  if (malformed.length === 0 && findings.every(({ status }) => status === "skipped"))
    refuseUnchecked(folder, records, notGiven);
  const isChecked = (record: AnyRecord): boolean => verdicts.get(record)?.status !== "skipped";
  return {
    findings: [...malformed, ...findings],
    uncheckable: uncheckableOf(records.filter(isChecked)),
    unread,
    missingSeeds: [
      ...missingSeedsOf(runs.filter(isChecked).filter((record) => record.status !== "bound")),
      ...missingReplaySeeds(replayed.filter(isChecked)),
    ],
    notGiven,
  };
}
