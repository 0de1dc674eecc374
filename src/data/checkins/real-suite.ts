// The real networks of `validate --suite real`, imported once and then read from the cache.

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import type { Cloud, Dataset } from "../../model/dataset.js";
import { sharedCopy } from "../../model/numbers/shared-memory.js";
import { version } from "../../package-info.js";
import { assembleDataset } from "../datasets/assemble.js";
import { exportDataset } from "../datasets/export.js";
import { readFolder } from "../datasets/folder.js";
import { cacheFolder } from "../downloads/download.js";
import type { ReadOptions } from "../reading/read-options.js";
import { CHECK_IN_READING } from "../reading/read-options.js";
import { type FetchOptions, fetchFiles, readFetched, SNAP_CREDIT, SNAP_DATASETS } from "./fetch.js";
import { type CheckInNetwork, checkImportOptions, selectUsers } from "./import.js";

/** Raise it whenever the same files and settings come to give another dataset. */
const FORMAT = 1;

const NETWORKS = [
  { name: "gowalla-us", source: "gowalla", region: "us", clouds: "us10", unitCosts: false },
  { name: "brightkite-us", source: "brightkite", region: "us", clouds: "us10", unitCosts: true },
  { name: "brightkite-world", source: "brightkite", region: "world", clouds: "world10", unitCosts: true },
] as const;

type Recipe = (typeof NETWORKS)[number];

function toTenths(degrees: Float64Array): Float64Array {
  const rounded = degrees.map((value) => Math.round(value * 10) / 10 + 0);
  return sharedCopy(Float64Array, rounded);
}

function build(network: CheckInNetwork, { name, region, unitCosts }: Recipe, clouds: readonly Cloud[]): Dataset {
  const { ids, graph, homes, storageCost, trafficCost } = selectUsers(network, clouds, { region }).dataset;
  return assembleDataset({
    name,
    ids,
    graph,
    clouds,
    homes: homes && { lat: toTenths(homes.lat), lon: toTenths(homes.lon) },
    ...(!unitCosts && { storageCost, trafficCost }),
  });
}

/** Undefined if it is not there, or damaged. */
async function readCached(folder: string): Promise<Dataset | undefined> {
  const isWhole = ["edges.txt", "users.csv", "clouds.csv", "dataset.json"].every((file) =>
    existsSync(join(folder, file)),
  );
  try {
    return isWhole ? await readFolder(folder, {}) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function keep(dataset: Dataset, folder: string, source: string, { warn }: FetchOptions): Promise<void> {
  try {
    await exportDataset(dataset, folder, { format: "folder", force: true, source: `${source}, by ${SNAP_CREDIT}` });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn?.(`${dataset.name} could not be kept for next time. ${error.message}`);
  }
}

/**
 * gowalla-us, brightkite-us and brightkite-world, from SNAP's files: each the largest component of its region, with homes
 * rounded to 0.1° and no monthly activity. Brightkite gets unit costs. `clouds` replaces the clouds of all three; the
 * other options that shape an import, such as `region`, are fixed by the suite.
 */
export async function loadRealSuite(options: FetchOptions = {}): Promise<Dataset[]> {
  const { warn } = options;
  const reading: ReadOptions = Object.fromEntries(CHECK_IN_READING.map((name) => [name, options[name]]));
  const wanted = NETWORKS.map((recipe) => ({
    recipe,
    clouds: checkImportOptions({ clouds: options.clouds ?? recipe.clouds, warn }),
  }));
  const datasets: Dataset[] = [];
  for (const source of SNAP_DATASETS) {
    const files = await fetchFiles(source, options);
    let network: CheckInNetwork | undefined;
    for (const { recipe, clouds } of wanted.filter((one) => one.recipe.source === source)) {
      const key = JSON.stringify([FORMAT, version, files.checksums, recipe, clouds, reading]);
      const digest = createHash("sha256").update(key).digest("hex").slice(0, 24);
      const folder = join(cacheFolder(options), "imported", digest, recipe.name);
      let dataset = options.refresh ? undefined : await readCached(folder);
      if (dataset === undefined) {
        network ??= await readFetched(files, { ...reading, warn });
        dataset = build(network, recipe, clouds);
        await keep(dataset, folder, source, options);
      }
      datasets.push(dataset);
    }
  }
  return datasets;
}
