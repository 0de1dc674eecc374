// Which columns of users.csv hold the latency to which cloud.

import type { Cloud } from "../../model/dataset.js";
import { requireWithinLimit } from "../reading/limits.js";
import { shown, shownList } from "../reading/wording.js";
import type { RowReader } from "../text/row-reader.js";
import { cloudKey } from "./cloud-names.js";
import { parseUnit } from "./units.js";

const LATENCY = /^(?:latency|rtt)(?:_([a-z]+)(?=\s*:)|\s*[([]([^()[\]]*)[)\]])?\s*([:_ ])\s*(.+)$/i;
const MEASURE =
  /^((in|ms|[mu]?s(ec(ond)?s?)?|milli\w*|avg|average|mean|median|min|max|std\w*|p\d+|\d+th|total|last|score)([\s_]+|$))*([([].*[)\]])?$/i;
const ENDING = /^(.+?)\s*(?:[([]([^()[\]]*)[)\]]|_([^_()[\]]+))$/;

/** A heading's name for its cloud. That may be a `stem`, and an `ending` that could be a unit. */
interface Named {
  readonly column: number;
  readonly mark: string;
  readonly name: string;
  readonly unit: string;
  readonly stem: string;
  readonly ending?: string;
}

const isTime = (text: string = ""): boolean => (parseUnit(text)?.time?.factor ?? Infinity) <= 60_000;
/** In capitals, these are points of the compass and places. */
const isPlace = (text: string = ""): boolean => /^(S|US|NS)$/.test(text);

function namedIn(heading: string, column: number): Named[] {
  const [, word, bracketed = "", mark, rest] = LATENCY.exec(heading) ?? [];
  if (rest === undefined) return [];
  const isName = word !== undefined && !isTime(word);
  const [name, unit] = isName ? [heading.replace(/^[a-z]+_/i, ""), ""] : [rest, word ?? bracketed];
  const [, stem = name, inBrackets, lastWord] = (unit === "" && ENDING.exec(name)) || [];
  return [{ column, mark, name, unit, stem, ending: inBrackets ?? lastWord }];
}

/**
 * Where only the headings name the clouds, an ending is a unit only if it cannot be a part of a name. It is a part of
 * one if it tells two clouds apart, or is like the "US" of "East (US)" or "east_us". A remark in lower case that every
 * column has in brackets is meant for a unit, and must then be understood.
 */
function endsInUnit({ name, stem, ending = "" }: Named, all: readonly Named[], reader: RowReader): boolean {
  if (/(_us|\WUS\W)$/.test(name) || all.filter((other) => cloudKey(other.stem) === cloudKey(stem)).length > 1)
    return false;
  const isShared = all.length > 1 && all.every((other) => other.ending === ending);
  if (!isTime(ending)) return isShared && /[)\]]$/.test(name) && /^[^A-Z]/.test(ending);
  const haveAllUnits = all.every((other) => other.unit !== "" || isTime(other.ending));
  if (!isPlace(ending) && (haveAllUnits || ending.length > 2 || ending === "ms")) return true;
  if (/^[A-Z]+$/.test(ending) && !(isShared && ending !== "US" && name === name.toUpperCase())) return false;
  throw reader.error(
    `${shown(name)} may be a cloud's name, or end in a unit.`,
    "Give every latency column its unit, or list the clouds in clouds.csv.",
  );
}

/**
 * Where no clouds were named, these columns name them. A colon says that a cloud follows. Without one it takes two
 * columns, or a cloud of that name: `latency_ms` and `latency_p95` are measures.
 */
export function chooseLatencyColumns(
  reader: RowReader,
  headings: readonly string[],
  given: readonly Cloud[],
  { cloudsAreDefault, isLocated }: { readonly cloudsAreDefault: boolean; readonly isLocated: boolean },
): { clouds: readonly Cloud[]; columns: { readonly column: number; readonly unit: string }[] } {
  const isCloud = (name: string): boolean => given.some((cloud) => cloudKey(cloud.name) === cloudKey(name));
  const isSure = ({ mark, name }: Named): boolean => mark === ":" || isCloud(name);
  const all = headings.flatMap(namedIn).filter((one) => isSure(one) || !MEASURE.test(one.name));
  const found = all.map((one) => {
    const isOfCloud = isCloud(one.stem) && isTime(one.ending) && !isPlace(one.ending);
    const hasUnit = !isCloud(one.name) && (isOfCloud || (cloudsAreDefault && endsInUnit(one, all, reader)));
    return hasUnit ? { ...one, name: one.stem, unit: one.ending ?? "" } : one;
  });
  const mayNameClouds = found.length > 1 && (cloudsAreDefault || !isLocated);
  if (!found.some(isSure) && !mayNameClouds) return { clouds: given, columns: [] };
  const columnOf = (name: string): Named | undefined => found.find((one) => cloudKey(one.name) === cloudKey(name));
  const twice = found.find((one) => columnOf(one.name) !== one);
  if (twice !== undefined) throw reader.error(`Two columns give the latency to ${shown(twice.name)}.`);
  const unmeasured = given.find(({ name }) => columnOf(name) === undefined);
  let clouds = given;
  if (cloudsAreDefault && (unmeasured !== undefined || found.length > given.length)) {
    requireWithinLimit("clouds", found.length, { file: reader.file, line: reader.line });
    clouds = found.map(({ name }) => ({ name, price: 1 }));
    if (isLocated || !found.every(isSure))
      reader.account.notes.add(`took the clouds ${shownList(found.map(({ name }) => name))} from its latency columns`);
  } else if (unmeasured !== undefined) {
    const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");
    const near = found.find(({ name }) => !isCloud(name) && letters(name).includes(letters(unmeasured.name)));
    const cure = near
      ? `${shown(headings[near.column])} nearly fits. Rename it: only a unit such as (ms) may follow the cloud's name.`
      : "Add it, or name other --clouds.";
    throw reader.error(`There is no column ${shown(`latency:${unmeasured.name}`)}.`, cure);
  }
  return { clouds, columns: clouds.map(({ name }) => columnOf(name) as Named) };
}
