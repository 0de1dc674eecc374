import { InputError } from "../../errors.js";
import type { Cloud, Dataset } from "../../model/dataset.js";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import type { IdTable } from "../collections/id-table.js";
import type { LoadOptions } from "../reading/read-options.js";
import { counted, shown } from "../reading/wording.js";
import { Conversions, scaled } from "../tables/conversions.js";
import type { RawGraph } from "./raw-graph.js";

const RANGES = {
  lat: ["latitude", -90, 90],
  lon: ["longitude", -180, 180],
  storage: ["storage cost", 0, 1e100],
  traffic: ["traffic cost", 0, 1e100],
} as const;

function column(
  raw: RawGraph,
  ids: IdTable,
  conversions: Conversions,
  field: keyof typeof RANGES,
  whenMissing?: number,
): Float64Array | undefined {
  const texts = raw.nodes.values[field];
  if (texts === undefined) return undefined;
  const [noun, least, most] = RANGES[field];
  const factor = conversions.ofHeading(raw.nodes.headings[field] ?? "", field)("");
  const values = sharedArray(Float64Array, ids.size);
  for (let place = 0; place < ids.size; place++) {
    const user = raw.ids.findFrom(ids, place);
    const text = texts[user] ?? "";
    const isMissing = /^(nan|na|none|null)?$/i.test(text);
    values[place] = isMissing ? (whenMissing ?? -Infinity) : scaled(Number(text), factor);
    if ((isMissing && whenMissing !== undefined) || (values[place] >= least && values[place] <= most)) continue;
    const fault = isMissing ? "is missing" : `is ${shown(text)}, which is no number in its range`;
    const other =
      least < 0 ? "--synthesize-homes" : isMissing ? "the value to take, as in --missing-cost 1" : undefined;
    throw new InputError(`The ${noun} of ${shown(ids.at(place))} ${fault}.`, {
      file: raw.file,
      line: raw.firstLines.items[user],
      cure: other && `Mend it, or pass ${other}.`,
    });
  }
  return values;
}

/** The homes and costs that a graph file carries on its nodes, in the order of `ids`. */
export function nodeValues(
  raw: RawGraph,
  ids: IdTable,
  clouds: readonly Cloud[],
  options: LoadOptions,
): Partial<Pick<Dataset, "homes" | "storageCost" | "trafficCost" | "clouds">> {
  const conversions = new Conversions(clouds, (cause, cure) => new InputError(cause, { file: raw.file, cure }));
  const [storageCost, trafficCost] = (["storage", "traffic"] as const).map((field) =>
    column(raw, ids, conversions, field, options.missingCost),
  );
  const costs = {
    ...(storageCost && { storageCost }),
    ...(trafficCost && { trafficCost }),
    clouds: conversions.billed(clouds),
  };
  if (storageCost ?? trafficCost)
    options.warn?.(`${raw.file}: ${["took the costs that its nodes carry", ...conversions.notes].join("; ")}.`);
  if (options.synthesizeHomes) return costs;
  const [lat, lon] = (["lat", "lon"] as const).map((field) => column(raw, ids, conversions, field, Number.NaN));
  if (lat === undefined || lon === undefined) return costs;
  const homeless = lat.filter((degrees, user) => Number.isNaN(degrees + lon[user])).length;
  if (homeless === 0) return { ...costs, homes: { lat, lon } };
  options.warn?.(`${raw.file}: used none of its homes, because it has ${counted(homeless, "node")} without one.`);
  return costs;
}
