// Every record, for tools of the reader's own.
import { portableInputs } from "../../run/inputs/run-inputs.js";
import { digestOf } from "../../run/store/digest.js";
import { type BoundRecord, RECORD_FORMAT, type RunRecord, type SuccessfulRun } from "../../run/store/record.js";
import { toCsv } from "../tables/csv.js";
import type { Cell } from "../tables/table.js";
import { succeeded } from "./run-index.js";

type Field = (run: RunRecord) => Cell | boolean;

const ifOk =
  (read: (run: SuccessfulRun) => Cell | boolean): Field =>
  (run) =>
    succeeded(run) ? read(run) : undefined;

const COSTS = ["storage", "traffic", "redistribution", "total"] as const;
const shares = (values: readonly number[]): string => values.map((value) => Number(value.toFixed(9))).join("|");

function inputsDigest({ inputs }: RunRecord): string | undefined {
  const all = portableInputs(inputs).map(({ id, state }) => `${id} ${state}`);
  return inputs && `i${digestOf(all.sort()).slice(0, 12)}`;
}

const FIELDS: Readonly<Record<string, Field>> = {
  dataset: (run) => run.dataset.name,
  synthetic: (run) => run.dataset.synthetic,
  strategy: (run) => run.strategy.label,
  seed: (run) => run.seed,
  min_slaves: (run) => run.settings.minSlaves,
  beta: (run) => run.settings.beta,
  qos_first: (run) => run.settings.qosFirst,
  preferred_clouds: (run) => run.settings.preferredClouds,
  qos_lower: ({ settings }) => (settings.qosFirst === undefined ? shares(settings.qosLower) : undefined),
  qos_upper: ({ settings }) => (settings.qosUpper.some((share) => share < 1) ? shares(settings.qosUpper) : undefined),
  existing: (run) => run.settings.existing,
  map_parts: (run) => run.settings.mapParts,
  status: (run) => run.status,
  reason: (run) => (succeeded(run) ? undefined : run.reason),
  ...Object.fromEntries(COSTS.map((part) => [part, ifOk((run) => run.cost[part])])),
  redistribution_charged: ifOk((run) => run.redistributionCharged),
  ...Object.fromEntries(COSTS.map((part) => [`normalized_${part}`, ifOk((run) => run.normalized[part])])),
  meets_qos: ifOk((run) => run.meetsQos),
  qos: ifOk((run) => shares(run.qos)),
  slaves: ifOk((run) => run.slaves.total),
  slaves_per_user: ifOk((run) => run.slaves.perUser),
  slaves_beyond_minimum: ifOk((run) => run.slaves.beyondMinimum),
  seconds: (run) => run.seconds,
  reused: (run) => run.reused === true,
  cut_short: ifOk((run) => run.cutShort === true),
  version: (run) => run.version,
  // With a prefix, so that no spreadsheet takes a digest for a number.
  dataset_digest: (run) => `d${run.dataset.digest.slice(0, 12)}`,
  strategy_digest: (run) => `s${run.strategy.digest.slice(0, 12)}`,
  max_masters: (run) => run.settings.maxMasters,
  balance: (run) => run.settings.balance,
  meets_capacity: ifOk((run) => run.meetsCapacity),
  largest_share: ifOk((run) => run.load?.largestShare),
  masters_per_cloud: ifOk((run) => run.load?.masters.join("|")),
  replicas_per_cloud: ifOk((run) => run.load?.replicas.join("|")),
  repaired_masters: ifOk((run) => run.repaired?.movedMasters),
  time_limit: (run) => run.timeLimit,
  inputs_digest: inputsDigest,
  equal_terms: (run) => run.settings.fair === true,
  horizon: (run) => run.settings.horizon ?? 1,
  latency_targets: (run) =>
    run.settings.latency?.map(({ share, milliseconds }) => `${share}:${milliseconds}`).join("|"),
  saving_per_period: ifOk((run) => run.saving?.perPeriod),
  payback_periods: ifOk((run) => run.saving?.paybackPeriods ?? undefined),
  read_cost: (run) => run.settings.readCost,
  read_ratio: (run) => run.settings.readRatio,
  bill_from: (run) => run.settings.billFrom,
  read_smoothing: (run) => run.settings.readSmoothing,
  replication: ({ settings }) => settings.readLog && (settings.replication ?? "selective"),
  synthetic_reads: ({ settings }) => settings.readLog && settings.syntheticReads === true,
  reads: ifOk((run) => run.cost.reads),
  planned_total: ifOk((run) => run.planned?.total),
  local_reads: ifOk((run) => run.localReads),
};

export function runsCsv(runs: readonly RunRecord[]): string {
  const cell = (value: Cell | boolean): Cell => (typeof value === "boolean" ? String(value) : value);
  const rows = runs.map((run) => Object.values(FIELDS).map((read) => cell(read(run))));
  return toCsv({ columns: Object.keys(FIELDS), rows });
}

/** One record to a line. Reports get published, so a digest stands for the inputs, which name the author's folders. */
export function runsJson(runs: readonly RunRecord[], bounds: readonly BoundRecord[]): string {
  const list = (records: readonly object[]): string => `[\n${records.map((one) => JSON.stringify(one)).join(",\n")}\n]`;
  const shown = runs.map((run) => ({ ...run, inputs: undefined, inputsDigest: inputsDigest(run) }));
  return `{"format":${RECORD_FORMAT},"runs":${list(shown)},"bounds":${list(bounds)}}\n`;
}
