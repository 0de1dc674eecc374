// Every record, for tools of the reader's own.

import { digestOf } from "../../data/digest.js";
import { billOf } from "../../model/costs/bill.js";
import { defaultOf, SETTING_NAMES, type SettingName, spelled } from "../../model/settings/setting-table.js";
import type { Choices } from "../../model/settings/settings.js";
import { type BoundRecord, RECORD_FORMAT, type RunRecord, type SuccessfulRun } from "../../run/store/record.js";
import { sharesCell, wordsFor } from "../setting-words.js";
import { toCsv } from "../tables/csv.js";
import type { Cell } from "../tables/table.js";
import { portableInputs } from "./named-inputs.js";
import { succeeded } from "./run-index.js";

type Field = (run: RunRecord) => Cell | boolean;

const ifOk =
  (read: (run: SuccessfulRun) => Cell | boolean): Field =>
  (run) =>
    succeeded(run) ? read(run) : undefined;

const COSTS = ["storage", "traffic", "redistribution", "total"] as const;

/** The columns of these settings, by the table of settings. */
function settingFields(...names: SettingName[]): Record<string, Field> {
  const fields = names.flatMap((name): [string, Field][] => {
    const { column = spelled(name, "_"), cell = (all: Choices) => all[name] ?? defaultOf(name, all) } = wordsFor(name);
    return column ? [[column, (run) => cell(run.settings) as Cell | boolean]] : [];
  });
  return Object.fromEntries(fields);
}

function inputsDigest({ inputs }: RunRecord): string | undefined {
  const all = portableInputs(inputs).map(({ id, state }) => `${id} ${state}`);
  return inputs && `i${digestOf(all.sort()).slice(0, 12)}`;
}

/** Programs read these by position too, so a new column goes at the end, as that of a new setting does by itself. */
const FIELDS: Readonly<Record<string, Field>> = {
  dataset: (run) => run.dataset.name,
  synthetic: (run) => run.dataset.synthetic,
  strategy: (run) => run.strategy.label,
  seed: (run) => run.seed,
  ...settingFields("minSlaves", "beta", "qosFirst", "preferredClouds", "qosLower", "qosUpper"),
  existing: (run) => run.settings.existing,
  ...settingFields("mapParts"),
  status: (run) => run.status,
  reason: (run) => (succeeded(run) ? undefined : run.reason),
  ...Object.fromEntries(COSTS.map((part) => [part, ifOk((run) => run.cost[part])])),
  redistribution_charged: ifOk((run) => run.redistributionCharged),
  ...Object.fromEntries(COSTS.map((part) => [`normalized_${part}`, ifOk((run) => run.normalized[part])])),
  meets_qos: ifOk((run) => run.meetsQos),
  qos: ifOk((run) => sharesCell(run.qos)),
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
  ...settingFields("maxMasters", "balance"),
  meets_capacity: ifOk((run) => run.meetsCapacity),
  largest_share: ifOk((run) => run.load?.largestShare),
  masters_per_cloud: ifOk((run) => run.load?.masters.join("|")),
  replicas_per_cloud: ifOk((run) => run.load?.replicas.join("|")),
  repaired_masters: ifOk((run) => run.repaired?.movedMasters),
  time_limit: (run) => run.timeLimit,
  inputs_digest: inputsDigest,
  ...settingFields("fair", "horizon", "latency"),
  saving_per_period: ifOk((run) => run.saving?.perPeriod),
  payback_periods: ifOk((run) => run.saving?.paybackPeriods ?? undefined),
  ...settingFields("readCost", "readRatio", "billFrom", "readSmoothing", "replication"),
  synthetic_reads: ({ settings }) => settings.readLog && settings.syntheticReads === true,
  reads: ifOk((run) => run.cost.reads),
  planned_total: ifOk((run) => run.planned?.total),
  local_reads: ifOk((run) => run.localReads),
  bill_total: ifOk((run) => billOf(run).total),
  bill_normalized: ifOk((run) => billOf(run).normalized),
  ...settingFields(...SETTING_NAMES),
  repair_seconds: ifOk((run) => run.repairSeconds),
  renumbered: (run) => run.renumbered === true,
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
