import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../../errors.js";
import type { Cloud, Dataset } from "../../model/dataset.js";
import type { IdTable } from "../collections/id-table.js";
import { nodeValues } from "../graphs/node-values.js";
import type { RawGraph } from "../graphs/raw-graph.js";
import { readRawGraph } from "../graphs/read-graph.js";
import { settleGraph } from "../graphs/settle-graph.js";
import { edgeTimes } from "../history/edge-times.js";
import { readTimedLog } from "../history/timed-log.js";
import type { LoadOptions } from "../reading/read-options.js";
import type { SourceOptions } from "../reading/source-options.js";
import { formatCount } from "../reading/wording.js";
import type { LogCuts } from "../reads/log-reader.js";
import { graphOfReads, readLog, SYNTHETIC_READS, withLog } from "../reads/read-log.js";
import { type FolderFiles, findFiles } from "../sources/folder-files.js";
import { isFolder } from "../sources/listing.js";
import { readActivity } from "../tables/activity.js";
import { warnOfCloudTies } from "../tables/cloud-ties.js";
import { firstEditionOf, readClouds, readCloudsFile } from "../tables/clouds.js";
import { readGraphOfUsers } from "../tables/user-ids.js";
import { RespelledTwins, readUsers, type UsersTable } from "../tables/users.js";
import { assembleDataset, type DatasetParts, isLocated } from "./assemble.js";
import { MANIFEST_FILE, type Manifest, readManifest } from "./manifest.js";
import { ranksByDistance } from "./preferences.js";

function checkCount(
  noun: "users" | "edges",
  found: number,
  manifest: Manifest,
  file: string,
  options: LoadOptions,
): void {
  const stated = manifest[noun];
  const mayDiffer =
    options.ignoreCounts || options.edgesWhere !== undefined || options.skipBadRows || options.skipUnknownUsers;
  if (stated === undefined || found >= stated || mayDiffer) return;
  const cause = `It has ${formatCount(found)} ${noun}, but ${MANIFEST_FILE} counts ${formatCount(stated)}, so it may be truncated.`;
  throw new InputError(cause, { file, cure: `If you removed some, mend the count or pass --ignore-counts.` });
}

export function warnOfMadeUpHomes(source: string, { warn }: LoadOptions): void {
  warn?.(`${source} does not say where users live, so their homes are synthetic: they follow the graph's communities.`);
}

/** Latencies that were measured before a provider's set grew cover only its first edition. */
async function readUsersOfAnyEdition(
  file: string,
  options: LoadOptions,
  clouds: readonly Cloud[],
  cloudsAreDefault: boolean,
): Promise<UsersTable> {
  try {
    return await readUsers(file, options, clouds, cloudsAreDefault);
  } catch (error) {
    const first = firstEditionOf(options.clouds);
    const lacksLatency = error instanceof InputError && error.message.includes('no column "latency:');
    if (first === undefined || !lacksLatency) throw error;
    const users = await readUsers(file, options, readClouds(first), cloudsAreDefault);
    options.warn?.(`${file} lacks latencies for later regions of ${options.clouds}, so the clouds are ${first}.`);
    return users;
  }
}

function vertexOrderOf(raw: RawGraph, ids: IdTable): Pick<Dataset, "vertexOrder"> {
  if (raw.account.flags.graphFormat !== "metis" || raw.ids.size !== ids.size) return {};
  const users = new Int32Array(ids.size).map((_, vertex) => ids.findFrom(raw.ids, vertex));
  return users.includes(-1) || users.every((user, vertex) => user === vertex)
    ? {}
    : { vertexOrder: { file: raw.file, users } };
}

/** Options that are given go before those that its dataset.json holds. */
export async function readFolder(folder: string, given: SourceOptions): Promise<Dataset> {
  const path = join(folder, MANIFEST_FILE);
  const manifest = (given.unpacked?.has(path) ?? existsSync(path)) ? await readManifest(path, given) : {};
  const defined = Object.entries(given).filter(([, value]) => value !== undefined);
  const options: SourceOptions = { ...manifest.read, ...Object.fromEntries(defined) };
  const files = findFiles(folder, options, manifest.ignore);
  const read = (more?: LoadOptions): Promise<Dataset> =>
    readFiles(folder, files, manifest, { ...options, shards: files.shards, ...more });
  return read().catch((error) =>
    error instanceof RespelledTwins ? read({ idsAsWritten: true }) : Promise.reject(error),
  );
}

/** The users, and their friendships from a graph or else from a log. */
type Society = Pick<DatasetParts, "graph" | "ids"> &
  Partial<DatasetParts> &
  Pick<Dataset, "reads" | "vertexOrder" | "times"> & { readonly ids: IdTable; readonly users?: UsersTable };

function requireLocated(users: UsersTable | undefined, options: LoadOptions): void {
  users?.account.close();
  if (users === undefined || isLocated(users) || options.synthesizeHomes) return;
  throw new InputError('The header has no "lat" and "lon", no "preferences" and no "latency:<cloud>" columns.', {
    file: users.file,
    line: users.headerLine,
    cure: "Add one of these, name it with --user-columns, or pass --synthesize-homes.",
  });
}

async function societyOfGraph(
  file: string,
  table: UsersTable | undefined,
  clouds: readonly Cloud[],
  manifest: Manifest,
  options: SourceOptions,
): Promise<Society> {
  const { users, raw } =
    table === undefined
      ? { users: undefined, raw: await readRawGraph(file, options) }
      : await readGraphOfUsers(file, table, options);
  requireLocated(users, options);
  const { graph, ids } = settleGraph(raw, users);
  checkCount("edges", graph.edgeCount, manifest, file, options);
  const times = edgeTimes(raw, options, ids, users !== undefined);
  return { ...(users ?? nodeValues(raw, ids, clouds, options)), users, graph, ids, times, ...vertexOrderOf(raw, ids) };
}

async function societyOfLog(
  file: string,
  users: UsersTable | undefined,
  options: SourceOptions,
  cuts?: LogCuts,
): Promise<Society> {
  const { reads, own } = await readLog(file, options, cuts, users && { ...users, count: users.ids.size });
  const ids = users?.ids ?? (own as IdTable);
  const times = { log: () => readTimedLog(file, options, ids) };
  return { ...users, users, reads, graph: graphOfReads(reads.planned), ids, times };
}

export async function readFiles(
  folder: string,
  files: FolderFiles,
  manifest: Manifest,
  options: SourceOptions,
): Promise<Dataset> {
  const log = options.reads ?? files.reads;
  if (files.edges === undefined && files.reads === undefined && [undefined, SYNTHETIC_READS].includes(log)) {
    throw new InputError("The folder has no edges.txt, nor another graph under the name edges.*.", {
      file: folder,
      cure: "Add one or a reads.csv, name a graph file itself, or build a dataset from check-ins with `dataset import`.",
    });
  }
  const ownClouds = options.clouds === undefined ? files.clouds : undefined;
  const clouds = ownClouds === undefined ? readClouds(options.clouds, options) : readCloudsFile(ownClouds, options);
  const cloudsAreDefault = (options.clouds ?? files.clouds) === undefined;
  const table =
    files.users === undefined ? undefined : await readUsersOfAnyEdition(files.users, options, clouds, cloudsAreDefault);
  if (table !== undefined) checkCount("users", table.ids.size, manifest, table.file, options);
  const isPlain = (file: string): boolean =>
    /\.(csv|tsv|txt)(\.gz)?$/i.test(file) && !options.unpacked && !files.shards.has(file) && !isFolder(file, options);

  const datasetOf = async ({ users, reads, vertexOrder, times, ...society }: Society): Promise<Dataset> => {
    const activity =
      files.activity === undefined
        ? undefined
        : await readActivity(files.activity, options, { clouds, ...users, ids: society.ids }, isPlain(files.activity));
    const { synthetic, paperStandIn, family } = manifest;
    const parts = { name: basename(resolve(folder)), clouds, ...society, activity, synthetic, paperStandIn, family };
    const dataset = assembleDataset(parts, folder, options.homesSeed);
    if (!isLocated(parts)) warnOfMadeUpHomes(users?.file ?? `${folder} has no users.csv and`, options);
    if (ranksByDistance(dataset)) warnOfCloudTies(dataset.clouds, options);
    const ofUsers = { joined: users?.joined, ...(users?.readSpans && { users: users.readSpans, hasSpans: true }) };
    const recorded = { ...times, ...ofUsers };
    return {
      ...dataset,
      ...(Object.values(recorded).some(Boolean) && { times: recorded }),
      ...(reads && { reads }),
      ...(vertexOrder && { vertexOrder }),
    };
  };
  if (files.edges !== undefined) {
    const society = await societyOfGraph(files.edges, table, clouds, manifest, options);
    const dataset = await datasetOf(society);
    return log === undefined ? dataset : withLog(dataset, log, options, society.users?.dropped);
  }
  requireLocated(table, options);
  const own = (log === SYNTHETIC_READS ? files.reads : log) as string;
  const datasetAt = async (cuts?: LogCuts): Promise<Dataset> =>
    datasetOf(await societyOfLog(own, table, options, cuts));
  const whole = await datasetAt();
  if (log === SYNTHETIC_READS) return withLog({ ...whole, reads: undefined }, log, options);
  // The graph comes from the earlier rows, and so may the users and their homes.
  const split = async (billFrom?: string, period?: string): Promise<Partial<Dataset>> => {
    const { name: _name, ...parts } =
      (billFrom ?? period) === undefined ? whole : await datasetAt({ billFrom, period });
    return parts;
  };
  return { ...whole, readLog: { split } };
}
