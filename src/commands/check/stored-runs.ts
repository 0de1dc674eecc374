// Checks a store of runs: each record is made again from its placement and its settings, on the data that is given.
import { InputError } from "../../errors.js";
import { groupBy } from "../../group-by.js";
import type { Problem } from "../../model/problem.js";
import { describeSettings } from "../../report/runs/describe.js";
import type { PreparedBound } from "../../run/request.js";
import type { StoredRecord } from "../../run/store/record.js";
import { Store } from "../../run/store/store.js";
import { createProblem } from "../../search/create-problem.js";
import { dataOf, effortOf, type GivenData, loadGivenData, poseAgain, UnfitLog } from "./given-data.js";
import { type Case, type Judged, judgeRecord, lackingLog, skipped } from "./judge-record.js";
import { missingSeedsOf } from "./missing-seeds.js";
import type { CheckOptions } from "./options.js";
import type { Checked, Finding } from "./result.js";
import { type RecordFile, readStoreFiles } from "./store-files.js";
import { uncheckableOf } from "./uncheckable.js";

/** Records of one problem, with that problem or the reason why there is none. It is absent where their data is. */
interface Group {
  readonly records: readonly StoredRecord[];
  readonly posed?: PreparedBound | InputError;
}

function refusal(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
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

const impossible = ({ message }: InputError): Judged => ({
  status: "false",
  reason: `No run can have made it. ${message}`,
});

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

function findingOf({ file, record, damage }: RecordFile, { lacks: _, ...verdict }: Judged): Finding {
  const what = record.status === "bound" ? "the bound" : `${record.strategy.label}, seed ${record.seed}`;
  const name = `${what}, on ${record.dataset.name}; ${describeSettings(record.settings)}`;
  // A checksum proves nothing, since anyone can make one. So a false number is shown as false, whatever the checksum.
  const isDamaged = damage !== undefined && ["holds", "skipped"].includes(verdict.status);
  return { name, file, ...(isDamaged ? { status: "malformed", reason: `It is damaged: ${damage}.` } : verdict) };
}

function refuseUnchecked(folder: string, records: readonly StoredRecord[], notGiven: readonly string[]): never {
  const names = [...new Set(records.map(({ dataset }) => dataset.name))].join(", ");
  const cause =
    notGiven.length > 0
      ? `None of these runs is on the data that was given. They are on ${names}.`
      : `This store has no ${records.length > 0 ? "run that succeeded" : "runs"}.`;
  const cure = "Give each dataset with --dataset, and any --clouds, --reads and --existing, as when they ran.";
  throw new InputError(cause, { file: folder, cure: notGiven.length > 0 ? cure : undefined });
}

export async function checkStore(folder: string, options: CheckOptions): Promise<Checked> {
  const { stored, malformed, unread } = await readStoreFiles(folder);
  const records = stored.map(({ record }) => record);
  const groups = await poseGroups(records, await loadGivenData(records, options));
  const logs = new Set(
    groups.map(({ posed }) => (posed instanceof Error ? undefined : posed?.scenario.settings.readLog)),
  );
  const verdicts = new Map<StoredRecord, Judged>();
  for (const group of groups) {
    const judged = await judgeGroup(group, { store: new Store(folder), logs, options });
    for (const [at, record] of group.records.entries()) verdicts.set(record, judged[at]);
  }
  const findings = stored.flatMap((one) => {
    const finding = findingOf(one, verdicts.get(one.record) as Judged);
    // A failed run is no result, so it is listed only for a fault.
    return one.record.status === "failed" && ["holds", "skipped"].includes(finding.status) ? [] : finding;
  });
  const notGiven = [...new Set([...verdicts.values()].flatMap(({ lacks }) => lacks ?? []))].sort();
  if (malformed.length === 0 && findings.every(({ status }) => status === "skipped"))
    refuseUnchecked(folder, records, notGiven);
  const checked = records.filter((record) => verdicts.get(record)?.status !== "skipped");
  return {
    findings: [...malformed, ...findings],
    uncheckable: uncheckableOf(checked),
    unread,
    missingSeeds: missingSeedsOf(checked.filter((record) => record.status !== "bound")),
    notGiven,
  };
}
