// Which columns of users.csv hold the latency to which cloud.

import type { Cloud } from "../../model/dataset.js";
import { requireWithinLimit } from "../limits.js";
import type { RowReader } from "../text/row-reader.js";
import { shown, shownList } from "../wording.js";
import { cloudKey } from "./cloud-names.js";
import { isTimeUnit, withoutBracketedUnit } from "./units.js";

const LATENCY = /^(?:latency|rtt)(?:_([a-z]+)(?=\s*:))?\s*([:_ ])\s*(.+)$/i;
const MEASURE =
  /^((in|ms|[mu]?s(ec(ond)?s?)?|milli\w*|avg|average|mean|median|min|max|std\w*|p\d+|\d+th|total|last|score)([\s_]+|$))+$/i;

/** Its cloud's name, and its unit in brackets. A last word is a unit unless it may belong to the name, as in "east_us". */
function partsOf(heading: string, isCloud: (name: string) => boolean): { mark?: string; name?: string; unit: string } {
  const { bare, unit } = withoutBracketedUnit(heading);
  const [, first = "", mark, name] = LATENCY.exec(bare) ?? [];
  const [, stem, last] = /^(.+)_([^_]+)$/.exec(name ?? "") ?? [];
  const endsInUnit = last !== undefined && isTimeUnit(last) && !isCloud(name) && (isCloud(stem) || !/^us$/i.test(last));
  if (first !== "" && !isTimeUnit(first)) return { mark: "_", name: bare.replace(/^[a-z]+_/i, ""), unit };
  return { mark, name: endsInUnit ? stem : name, unit: `${unit}(${first} ${endsInUnit ? last : ""})` };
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
): { clouds: readonly Cloud[]; columns: number[]; units?: ReadonlyMap<number, string> } {
  const isCloud = (name: string): boolean => given.some((cloud) => cloudKey(cloud.name) === cloudKey(name));
  const found = headings.flatMap((heading, column) => {
    const { mark, name, unit } = partsOf(heading, isCloud);
    const isSure = mark === ":" || (name !== undefined && (isCloud(name) || /^\w+\s*:/.test(heading)));
    return name === undefined || (!isSure && MEASURE.test(name))
      ? []
      : [{ column, name, unit, key: cloudKey(name), isSure }];
  });
  const mayNameClouds = found.length > 1 && (cloudsAreDefault || !isLocated);
  if (!found.some(({ isSure }) => isSure) && !mayNameClouds) return { clouds: given, columns: [] };
  const columnOf = (name: string): number => found.find(({ key }) => key === cloudKey(name))?.column ?? -1;
  const twice = found.find(({ name, column }) => columnOf(name) < column);
  if (twice !== undefined) throw reader.error(`Two columns give the latency to ${shown(twice.name)}.`);
  const unmeasured = given.find(({ name }) => columnOf(name) < 0);
  let clouds = given;
  if (cloudsAreDefault && (unmeasured !== undefined || found.length > given.length)) {
    requireWithinLimit("clouds", found.length, { file: reader.file, line: reader.line });
    clouds = found.map(({ name }) => ({ name, price: 1 }));
    if (isLocated || found.some(({ isSure }) => !isSure))
      reader.account.notes.add(`took the clouds ${shownList(found.map(({ name }) => name))} from its latency columns`);
  } else if (unmeasured !== undefined) {
    throw reader.error(`There is no column ${shown(`latency:${unmeasured.name}`)}.`, "Add it, or name other --clouds.");
  }
  return {
    clouds,
    columns: clouds.map(({ name }) => columnOf(name)),
    units: new Map(found.map(({ column, unit }) => [column, unit])),
  };
}
