// Holds a record to the one that was made again. Any difference is a false claim, unless it is excused here.
import { PRESETS } from "../../data/generators/families.js";
import { EXAMPLE_DATASET } from "../../data/load.js";
import { REAL_NETWORKS } from "../../data/networks/catalogue.js";
import type { StoredRecord } from "../../run/store/record.js";
import { type Difference, describeDifference, differences } from "./difference.js";
import type { Verdict } from "./result.js";

const ADDED_IN_0_4 = ["today.localStrangerReads", "dataset.billing", "strategy.description"];
const ADDED_IN_0_3 = [
  "dataset.logSpan",
  "dataset.credit",
  "dataset.draw",
  "settings.assumedSlaves",
  "service",
  "today.service",
  "saving.readsTurnedRemote",
];
const ADDED_IN_0_2 = ["dataset.family", "dataset.cloudLimits", "strategy.balanced", "load", "today", "saving"];

/** By version, the fields that its records may lack, which is no false claim. */
const ADDED_LATER = new Map([
  ["0.1.0", [...ADDED_IN_0_2, ...ADDED_IN_0_3, ...ADDED_IN_0_4]],
  ["0.2.0", [...ADDED_IN_0_3, ...ADDED_IN_0_4]],
  ["0.3.0", ADDED_IN_0_4],
]);

export const mayLack = ({ version }: StoredRecord, path: string): boolean =>
  ADDED_LATER.get(version)?.includes(path) === true;

function isAddedLater({ path, claimed, found }: Difference, record: StoredRecord): boolean {
  // The first release knew no capacity, so to say nothing of it is to claim that it is met.
  const isImplied = path === "meetsCapacity" && found === true && record.version === "0.1.0";
  return claimed === undefined && (isImplied || mayLack(record, path));
}

function isBuiltInName({ dataset: { name } }: StoredRecord): boolean {
  return [...Object.keys(PRESETS), ...Object.keys(REAL_NETWORKS), EXAMPLE_DATASET].includes(name.split(":")[0]);
}

/** An export has a built-in dataset's content under a folder's name, without its draw, its credit or the times of its log. */
function mayBeExportOf(one: StoredRecord, original: StoredRecord): boolean {
  return isBuiltInName(original) && !isBuiltInName(one) && (one.dataset.draw ?? one.dataset.credit) === undefined;
}

export type OpenField = "key" | "repair" | "qosBounds" | "dataset.name";

/** The field, where an honest record may differ in it too, so that the difference proves nothing. */
function openField({ path }: Difference, record: StoredRecord, made: StoredRecord): OpenField | undefined {
  const [field, member] = path.split(".");
  // A key holds a digest of the harness's code, and another build may repair today's placement by other moves.
  if (field === "key" || (field === "repair" && member && record.key !== made.key)) return field;
  // On equal terms parts may be repaired under another mapping, and the bounds are those of the parts before that.
  if (field === "qosBounds" && member && made.settings.fair) return field;
  const isOrigin = field === "dataset" && ["name", "draw", "credit", "logSpan"].includes(member);
  if (isOrigin && (mayBeExportOf(record, made) || mayBeExportOf(made, record))) return "dataset.name";
  // Data from files is named after them, and anyone may rename those.
  const isName = path === "dataset.name" || path === "dataset.draw.name";
  return isName && !isBuiltInName(record) && !isBuiltInName(made) ? "dataset.name" : undefined;
}

export function compareRecord(record: StoredRecord, made: StoredRecord): Verdict {
  const found = differences(record, made).filter((one) => record.key === made.key || !isAddedLater(one, record));
  const fault = found.find((one) => openField(one, record, made) === undefined);
  if (fault) return { status: "false", reason: describeDifference(fault) };
  const unconfirmed = [...new Set(found.flatMap((one) => openField(one, record, made) ?? []))];
  return { status: "holds", ...(unconfirmed.length > 0 && { unconfirmed }) };
}
