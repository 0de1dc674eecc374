import { readdir } from "node:fs/promises";
import { InputError } from "../../errors.js";
import { describeBilling, hasTariff } from "../../model/costs/tariff.js";
import type { Activity, Billing, Dataset } from "../../model/dataset.js";
import { csvCell, csvLine, quoted } from "../output/csv.js";
import { writeHmetis, writeMetis } from "../output/metis.js";
import { type Content, inPieces, requireVacant, writeOutputFolder } from "../output/output-file.js";
import { netWeights, type SizeScale, sizeScaleOf, vertexSizes } from "../output/vertex-sizes.js";
import { shownList } from "../reading/wording.js";
import { competesWithPlainFile } from "../sources/folder-files.js";
import { formatMonth, parseMonth } from "../tables/months.js";
import { MANIFEST_FILE, manifestText } from "./manifest.js";
import { measuredPreferences } from "./preferences.js";

export const EXPORT_FORMATS = ["folder", "metis", "hmetis"] as const;

export interface ExportOptions {
  /** @default told from the path: .graph and .metis are METIS, .hgr is hMETIS, and anything else is a folder */
  readonly format?: (typeof EXPORT_FORMATS)[number];
  /** Whether a folder gets the monthly activity. @default unless it is synthetic, since that is large */
  readonly activity?: boolean;
  /** Whether to replace what is there. @default false */
  readonly force?: boolean;
  /** Where the data came from, with any credit that is due. It goes into dataset.json. @default the dataset's name */
  readonly source?: string;
}

function edgeLines({ graph: { userCount, offsets, neighbours }, ids }: Dataset): Content {
  const cellOf = (user: number): string => {
    const cell = csvCell(ids.at(user));
    return !cell.startsWith('"') && /^(%|\/\/)|[\s|]/.test(cell) ? quoted(cell) : cell;
  };
  const cells = Array.from({ length: userCount }, (_, user) => cellOf(user));
  return inPieces("", userCount, (user) => {
    let lines = "";
    for (let at = offsets[user]; at < offsets[user + 1]; at++) {
      if (neighbours[at] > user) lines += `${cells[user]}\t${cells[neighbours[at]]}\n`;
    }
    return lines;
  });
}

/** The shortest decimal that reads back as the same 32-bit number. */
function shortFloat32(value: number): number {
  for (let digits = 3; ; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value || digits === 9) return short;
  }
}

function monthNamer({ firstMonth }: Activity): (month: number) => string {
  const first = firstMonth === undefined ? 0 : parseMonth(firstMonth);
  return (month) => formatMonth(first + month);
}

const withUnit = (heading: string, billing?: Billing): string =>
  describeBilling(billing) ? `${heading} (${describeBilling(billing)})` : heading;

function userLines(dataset: Dataset, activity?: Activity): Content {
  const { ids, clouds, homes, latencies, preferences, storageCost, trafficCost } = dataset;
  const columns: [string, (user: number) => string | number][] = [["id", (user) => ids.at(user)]];
  if (homes !== undefined) columns.push(["lat", (user) => homes.lat[user]], ["lon", (user) => homes.lon[user]]);
  const { billing } = clouds[0];
  // Under a tariff, costs are amounts of data.
  const [ofStorage, ofTraffic] = hasTariff(clouds) ? [{}, { period: billing?.period }] : [billing, billing];
  columns.push([withUnit("storage", ofStorage), (user) => storageCost[user]]);
  columns.push([withUnit("traffic", ofTraffic), (user) => trafficCost[user]]);
  const measured = measuredPreferences(dataset);
  if (measured === undefined || Buffer.compare(measured, preferences) !== 0) {
    const listOf = (user: number): string =>
      clouds.map((_, rank) => clouds[preferences[user * clouds.length + rank]].name).join("|");
    columns.push(["preferences", listOf]);
  }
  if (latencies !== undefined) {
    for (const [cloud, { name }] of clouds.entries()) {
      columns.push([`latency:${name}`, (user) => shortFloat32(latencies[user * clouds.length + cloud])]);
    }
  }
  if (activity !== undefined) {
    const nameOf = monthNamer(activity);
    columns.push(["joined", (user) => nameOf(activity.joinMonth[user])]);
  }
  const header = csvLine(columns.map(([heading]) => heading));
  return inPieces(header, dataset.graph.userCount, (user) => csvLine(columns.map(([, cellOf]) => cellOf(user))));
}

function* activityLines({ ids, graph }: Dataset, activity: Activity): Generator<string> {
  const gigabytes = new Float64Array(graph.userCount);
  const nameOf = monthNamer(activity);
  yield "id,month,volume\n";
  for (let month = 0; month < activity.monthCount; month++) {
    activity.written(month, gigabytes);
    const name = nameOf(month);
    // A month in which nobody wrote still counts, so it gets a row.
    if (gigabytes.every((volume) => volume === 0)) yield csvLine([ids.at(0), name, 0]);
    yield* inPieces("", graph.userCount, (user) =>
      gigabytes[user] > 0 ? csvLine([ids.at(user), name, gigabytes[user]]) : "",
    );
  }
}

function cloudLines({ clouds }: Dataset): string {
  const limited = clouds.some(({ maxMasters }) => maxMasters !== undefined);
  const names = clouds.map(({ name }) => name);
  const lines = clouds.map(({ name, lat, lon, price, tariff, maxMasters }) => {
    const prices = tariff
      ? [tariff.storage, ...names.map((to) => (to === name ? undefined : tariff.transfer[to]))]
      : [price];
    return csvLine([name, lat, lon, ...prices, ...(limited ? [maxMasters] : [])]);
  });
  const prices = hasTariff(clouds)
    ? [withUnit("storage_price", clouds[0].billing), ...names.map((to) => `transfer:${to}`)]
    : ["price"];
  return csvLine(["name", "lat", "lon", ...prices, ...(limited ? ["max_masters"] : [])]) + lines.join("");
}

async function writeFolder(dataset: Dataset, folder: string, options: ExportOptions): Promise<void> {
  const activity = (options.activity ?? dataset.synthetic !== "all") ? dataset.activity : undefined;
  if (options.activity && activity === undefined)
    throw new InputError(`${dataset.name} has no monthly activity to write.`);
  const files = {
    "edges.txt": edgeLines(dataset),
    "users.csv": userLines(dataset, activity),
    "clouds.csv": cloudLines(dataset),
    ...(activity && { "activity.csv": activityLines(dataset, activity) }),
    [MANIFEST_FILE]: manifestText(dataset, options.source ?? dataset.name),
  };
  const stale = (await readdir(folder).catch(() => [])).filter(
    (name) => competesWithPlainFile(name) && !Object.hasOwn(files, name),
  );
  if (stale.length > 0) {
    const cure = "Move it away, or choose another --out.";
    throw new InputError(`The folder has ${shownList(stale)}, which would be read as part of the new dataset.`, {
      file: folder,
      cure,
    });
  }
  await writeOutputFolder(folder, files);
}

/** Writes a folder that reads back as the same dataset, or a METIS or hMETIS file. Returns the format written. */
export async function exportDataset(
  dataset: Dataset,
  path: string,
  options: ExportOptions = {},
): Promise<(typeof EXPORT_FORMATS)[number]> {
  const format =
    options.format ?? (/\.(graph|metis)$/i.test(path) ? "metis" : /\.hgr$/i.test(path) ? "hmetis" : "folder");
  if (!options.force) await requireVacant(path);
  if (format === "folder") await writeFolder(dataset, path, options);
  else await (format === "metis" ? writeMetis : writeHmetis)(path, { ...dataset, cloudCount: dataset.clouds.length });
  return format;
}

/** What the whole numbers in a METIS or hMETIS export stand for. Undefined for a folder, which has the costs themselves. */
export function exportScale(dataset: Dataset, format: (typeof EXPORT_FORMATS)[number]): SizeScale | undefined {
  if (format === "folder") return undefined;
  const weighted = { ...dataset, cloudCount: dataset.clouds.length };
  return sizeScaleOf(format === "metis" ? vertexSizes(weighted) : netWeights(weighted), weighted);
}
