// Holds a record to the one that was made again. Any difference is a false claim, unless it is excused here.

import { EXAMPLE_DATASET } from "../../data/datasets/load.js";
import { PRESETS } from "../../data/generators/families.js";
import { REAL_NETWORKS } from "../../data/networks/catalogue.js";
import { isAddedLater } from "../../releases/record-fields.js";
import type { StoredRecord } from "../../run/store/record.js";
import { type Difference, describeDifference, differences } from "./difference.js";
import type { Verdict } from "./result.js";

export function isBuiltInName({ dataset: { name } }: { readonly dataset: { readonly name: string } }): boolean {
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
  const found = differences(record, made).filter(
    (one) => record.key === made.key || one.claimed !== undefined || !isAddedLater(record, one.path, one.found),
  );
  return verdictOn(found, (one) => openField(one, record, made));
}

/** Any difference is a false claim, but for those in a field that `openIn` names. */
export function verdictOn(found: readonly Difference[], openIn: (one: Difference) => OpenField | undefined): Verdict {
  const fault = found.find((one) => openIn(one) === undefined);
  if (fault) return { status: "false", reason: describeDifference(fault) };
  const unconfirmed = [...new Set(found.flatMap((one) => openIn(one) ?? []))];
  return { status: "holds", ...(unconfirmed.length > 0 && { unconfirmed }) };
}
