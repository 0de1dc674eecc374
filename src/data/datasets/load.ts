import { existsSync, statSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";
import type { TimedLog } from "../../model/replay/recorded-times.js";
import { packageRoot } from "../../package-info.js";
import { headOf } from "../archives/blob.js";
import { explainExhaustion } from "../archives/faults.js";
import { isArchive, openArchive } from "../archives/open-archive.js";
import { type GeneratorSettings, generateDataset, PRESETS, type Preset } from "../generators/families.js";
import { nodeValues } from "../graphs/node-values.js";
import { readRawGraph } from "../graphs/read-graph.js";
import { settleGraph } from "../graphs/settle-graph.js";
import { edgeTimes } from "../history/edge-times.js";
import { readTimedLog } from "../history/timed-log.js";
import { REAL_NETWORKS } from "../networks/catalogue.js";
import { reportLeftOut } from "../reading/account.js";
import type { LoadOptions } from "../reading/read-options.js";
import type { SourceOptions } from "../reading/source-options.js";
import { shown } from "../reading/wording.js";
import { namesReads } from "../reads/log-reader.js";
import { SYNTHETIC_READS, withLog } from "../reads/read-log.js";
import { roleOf } from "../sources/folder-files.js";
import { blobOf, leftOut, namesIn } from "../sources/listing.js";
import { PART_NAME, soleTable } from "../sources/parts.js";
import { loadClouds } from "../tables/clouds.js";
import { assembleDataset, isLocated } from "./assemble.js";
import { readFiles, readFolder, warnOfMadeUpHomes } from "./folder.js";

export const DEFAULT_DATASET = "twitter-like";
export const EXAMPLE_DATASET = "paper-fig1";

/** Reads the likes of `twitter-like:users=50000,seed=2`. Undefined if it does not start with a preset's name. */
export function parseGeneratorSpec(spec: string): (GeneratorSettings & { preset: Preset }) | undefined {
  const [name] = spec.split(":", 1);
  if (!Object.hasOwn(PRESETS, name)) return undefined;
  const given: GeneratorSettings = {};
  for (const item of spec
    .slice(name.length + 1)
    .split(",")
    .filter(Boolean)) {
    const [, key, value] = /^\s*(users|edges|seed)\s*=\s*(-?\d[\d_]*(?:(?:\.\d+)?e\d+)?)\s*$/.exec(item) ?? [];
    if (key === undefined) {
      const cure = item.includes("..")
        ? "Only a seed can be a range, and only for compare, figures, run and validate."
        : `It takes whole numbers for users, edges and seed, as in ${name}:users=50000,seed=2.`;
      throw new InputError(`${name} has no setting ${shown(item)}.`, { cure });
    }
    if (key in given) throw new InputError(`${shown(spec)} sets ${key} twice.`, { cure: "Set it once." });
    given[key as keyof GeneratorSettings] = Number(value.replaceAll("_", ""));
  }
  return { preset: PRESETS[name], ...given };
}

/** Whether `source` means a built-in dataset, given whether a file or folder has that name too. */
export function isBuiltIn(source: string, pathExists: boolean): boolean {
  const family = parseGeneratorSpec(source)?.preset.family;
  // A folder named like one of the other families or a real network was read before they existed, and so still is.
  const isLater = family !== undefined || Object.hasOwn(REAL_NETWORKS, source);
  return source === EXAMPLE_DATASET || family === "twitter-like" || (isLater && !pathExists);
}

const withGivenLog = (dataset: Dataset, options: LoadOptions): Dataset =>
  options.reads === undefined ? dataset : withLog(dataset, options.reads, options);

async function readBareGraph(file: string, options: SourceOptions): Promise<Dataset> {
  const asLog = (): Promise<Dataset> => readFiles(file, { reads: file, shards: new Map() }, {}, options);
  if (roleOf(basename(file)) === "reads" || file === options.reads) return asLog();
  const clouds = loadClouds(options.clouds, options);
  const raw = await readRawGraph(file, options);
  const { graph, ids } = settleGraph(raw);
  const parts = { name: basename(file), graph, ids, clouds, ...nodeValues(raw, ids, clouds, options) };
  const dataset = { ...assembleDataset(parts, file, options.homesSeed), times: edgeTimes(raw, options, ids, false) };
  if (!isLocated(parts)) warnOfMadeUpHomes(file, options);
  if (options.reads !== undefined || !namesReads(raw.account.headings)) return withGivenLog(dataset, options);
  const split = async (billFrom?: string, period?: string): Promise<Partial<Dataset>> =>
    (await (await asLog()).readLog?.split(billFrom, period)) ?? {};
  return { ...dataset, ownLog: { split }, times: { ...dataset.times, log: () => readTimedLog(file, options, ids) } };
}

/** A graph file, or an archive or workbook that holds one or a whole dataset folder. */
async function readFile(file: string, options: LoadOptions): Promise<Dataset> {
  const blob = await blobOf(file, options);
  if (blob.size === undefined || !isArchive(await headOf(blob))) return readBareGraph(file, options);
  const inside = { ...options, unpacked: await openArchive(file, blob) };
  const paths = [...inside.unpacked.keys()];
  const folders = new Set(
    paths.flatMap((path) => {
      const steps = relative(file, path).split(sep);
      const at = steps.findLastIndex((name) => roleOf(name) === "edges" || roleOf(name) === "reads");
      return at < 0 ? [] : join(file, ...steps.slice(0, at));
    }),
  );
  if (folders.size !== 1) {
    const sole = soleTable(file, inside);
    return { ...(await readBareGraph(sole.file, sole.options)), name: basename(file) };
  }
  const [folder] = folders;
  const outside = paths.filter((path) => !path.startsWith(folder + sep));
  reportLeftOut(
    file,
    outside.map((path) => leftOut(path, "outside the dataset's folder")),
    options,
  );
  return { ...(await readFolder(folder, inside)), name: basename(file) };
}

/** A folder of parts is a graph. */
function readPath(path: string, options: LoadOptions): Promise<Dataset> {
  if (!statSync(path).isDirectory()) return readFile(path, options);
  const names = namesIn(path, options);
  const isParts = !names.some(roleOf) && names.some((name) => PART_NAME.test(name));
  return isParts ? readBareGraph(path, options) : readFolder(path, options);
}

/** Loads a built-in dataset, whatever the working folder holds. */
export async function loadBuiltIn(source: string, options: LoadOptions): Promise<Dataset> {
  const generated = parseGeneratorSpec(source);
  if (generated) return withGivenLog(generateDataset(generated.preset, generated, options), options);
  if (source === EXAMPLE_DATASET) return readFolder(join(packageRoot, "datasets", source), options);
  const { loadRealNetwork } = await import("../networks/load-network.js");
  const loaded = await loadRealNetwork(source, options);
  const log = async (): Promise<TimedLog> =>
    (await import("../history/dated-posts.js")).datedPosts(source, loaded.ids, options);
  const network = source === "facebook-posts" ? { ...loaded, times: { log } } : loaded;
  // The reads that came with it must not stand in for those of another log.
  return withGivenLog(options.reads === undefined ? network : { ...network, reads: undefined }, options);
}

/**
 * Loads a dataset folder, a graph file, an archive of either, `paper-fig1`, or a generated dataset: `twitter-like`, `twitter-like-full`,
 * `national`, `hub-city` or `worldwide`, with any settings, as in `national:users=50000,edges=400000,seed=2`.
 * The real networks `lastfm-asia`, `yelp-us`, `gowalla-active` and `facebook-posts` are downloaded on first use.
 * Throws an InputError for anything that it cannot trust.
 */
export async function loadDataset(source: string = DEFAULT_DATASET, options: LoadOptions = {}): Promise<Dataset> {
  const generated = parseGeneratorSpec(source);
  const exists = existsSync(source);
  if (options.reads !== undefined && options.reads !== SYNTHETIC_READS && !existsSync(options.reads)) {
    throw new InputError("There is no such log.", {
      file: options.reads,
      cure: `Give --reads a file, or ${SYNTHETIC_READS}.`,
    });
  }
  const builtIn = isBuiltIn(source, exists);
  if (exists && builtIn) {
    options.warn?.(`Using the built-in ${source}. For the one in this folder, write ./${source}.`);
  } else if (exists && Object.hasOwn(REAL_NETWORKS, source)) {
    options.warn?.(`Using ./${source}, and not the real network of that name.`);
  } else if (exists && generated !== undefined) {
    const other = `${source}${source.includes(":") ? "," : ":"}seed=${generated.seed ?? 1}`;
    options.warn?.(`Using ./${source}. For the built-in dataset, write ${other}.`);
  }
  if (builtIn) return loadBuiltIn(source, options);
  if (exists) return readPath(source, options).catch((error) => Promise.reject(explainExhaustion(error, source)));
  const names = [...Object.keys(PRESETS), EXAMPLE_DATASET, ...Object.keys(REAL_NETWORKS)].join(", ");
  throw new InputError(`There is no dataset, folder or file ${JSON.stringify(source)}.`, {
    cure: `The built-in datasets are ${names}.`,
  });
}
