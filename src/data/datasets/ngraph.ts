import createGraph, { type Graph as Ngraph, type NodeId } from "ngraph.graph";
import { InputError } from "../../errors.js";
import type { Cloud, Dataset } from "../../model/dataset.js";
import { buildGraph } from "../../model/graph.js";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import { IdTable, requireSoundId } from "../collections/id-table.js";
import { requireWithinLimit } from "../reading/limits.js";
import { shown } from "../reading/wording.js";
import { CloudNames, cloudKey } from "../tables/cloud-names.js";
import { loadClouds } from "../tables/clouds.js";
import { UNLISTED } from "../tables/users.js";
import { assembleDataset } from "./assemble.js";

/** A node's data. As in users.csv, a user is placed by her preferences, her latencies or her home. */
export interface UserData {
  readonly lat?: number;
  readonly lon?: number;
  /** @default 1 */
  readonly storage?: number;
  /** @default 1 */
  readonly traffic?: number;
  /** Cloud names, best first. */
  readonly preferences?: readonly string[];
  /** Milliseconds, by cloud name. */
  readonly latencies?: Readonly<Record<string, number>>;
}

export interface NgraphOptions {
  /** @default "ngraph" */
  readonly name?: string;
  /** A built-in cloud set, a file or the clouds themselves. @default the paper's ten */
  readonly clouds?: string | readonly (Omit<Cloud, "price"> & { readonly price?: number })[];
  /** What of the data was made up. Where no node says where it is, homes are made up and marked so. */
  readonly synthetic?: Dataset["synthetic"];
  /** @default 1 */
  readonly homesSeed?: number;
}

const RANGES = { lat: [-90, 90], lon: [-180, 180], amount: [0, 1e100] } as const;

function checked(value: unknown, kind: keyof typeof RANGES, what: string): number {
  const [least, most] = RANGES[kind];
  if (typeof value === "number" && value >= least && value <= most) return value;
  const found = value === undefined ? "missing" : typeof value === "number" ? value : shown(String(value));
  throw new InputError(`${what} is ${found}.`, {
    cure: `Give a number from ${least}${kind === "amount" ? "" : ` to ${most}`}.`,
  });
}

function cloudsOf(given: NgraphOptions["clouds"]): Cloud[] {
  if (typeof given !== "object") return loadClouds(given);
  requireWithinLimit("clouds", given.length, {});
  if (
    given.length === 0 ||
    new Set(given.map(({ name }) => cloudKey(name))).size < given.length ||
    given.some(({ name }) => /^\s*$|\|/.test(name))
  ) {
    throw new InputError('There must be at least one cloud, and each needs a name of its own, without "|".');
  }
  return given.map(({ name, lat, lon, price = 1, tariff, billing, maxMasters }) => ({
    name,
    ...((lat ?? lon) !== undefined && {
      lat: checked(lat, "lat", `The lat of the cloud ${shown(name)}`),
      lon: checked(lon, "lon", `The lon of the cloud ${shown(name)}`),
    }),
    price: checked(price, "amount", `The price of the cloud ${shown(name)}`),
    ...(tariff && { tariff }),
    ...(billing && { billing }),
    ...(maxMasters !== undefined && {
      maxMasters: Math.floor(checked(maxMasters, "amount", `The capacity of the cloud ${shown(name)}`)),
    }),
  }));
}

function listedPreferences(
  users: readonly UserData[],
  ids: IdTable,
  clouds: readonly Cloud[],
  hasFallback: boolean,
): Uint8Array {
  const listed = new Uint8Array(users.length * clouds.length).fill(UNLISTED);
  let user = 0;
  const fail = (cause: string): Error =>
    new InputError(`In the preferences of the node ${shown(ids.at(user))}: ${cause}`);
  const names = new CloudNames(clouds, fail);
  for (; user < users.length; user++) {
    const list = names.list([users[user].preferences ?? []].flat().join("|"));
    if (list.length === 0 && !hasFallback) throw fail("There are none, though other nodes have some.");
    listed.set(list, user * clouds.length);
  }
  return listed;
}

/** Makes a dataset of an ngraph graph whose nodes may carry UserData. Direction, repeats and self-loops are dropped. */
export function fromNgraph<Data extends UserData | undefined>(
  source: Ngraph<Data>,
  options: NgraphOptions = {},
): Dataset {
  const { name = "ngraph", synthetic, homesSeed } = options;
  const clouds = cloudsOf(options.clouds);
  const ids = new IdTable();
  const places = new Map<NodeId, number>();
  const users: UserData[] = [];
  source.forEachNode(({ id, data }) => {
    if (typeof id === "number" && Math.abs(id) > Number.MAX_SAFE_INTEGER) {
      throw new InputError(`The id ${id} is too large for a number to hold exactly.`, {
        cure: "Give such ids as strings.",
      });
    }
    requireSoundId(String(id), {}, true);
    if (ids.indexOf(String(id)) >= 0)
      throw new InputError(`Two nodes have the id ${shown(String(id))}, since ids are compared as text.`);
    const bytes = Buffer.from(String(id).normalize());
    places.set(id, ids.add(bytes, 0, bytes.length));
    users.push(data ?? {});
  });
  const pairs: number[] = [];
  source.forEachLink(({ fromId, toId }) => void pairs.push(places.get(fromId) as number, places.get(toId) as number));

  const any = (field: keyof UserData): boolean => users.some((data) => data[field] !== undefined);
  const column = (field: "lat" | "lon" | "storage" | "traffic", kind: keyof typeof RANGES): Float64Array => {
    const values = sharedArray(Float64Array, users.length);
    for (const [user, data] of users.entries())
      values[user] = checked(data[field], kind, `The ${field} of the node ${shown(ids.at(user))}`);
    return values;
  };
  const homes = any("lat") || any("lon") ? { lat: column("lat", "lat"), lon: column("lon", "lon") } : undefined;
  const latencies = any("latencies") ? sharedArray(Float32Array, users.length * clouds.length) : undefined;
  for (let at = 0; latencies !== undefined && at < latencies.length; at++) {
    const [user, cloud] = [Math.floor(at / clouds.length), clouds[at % clouds.length].name];
    latencies[at] = checked(
      users[user].latencies?.[cloud],
      "amount",
      `The latency from the node ${shown(ids.at(user))} to ${shown(cloud)}`,
    );
  }
  const parts = {
    graph: buildGraph(users.length, pairs),
    storageCost: any("storage") ? column("storage", "amount") : undefined,
    trafficCost: any("traffic") ? column("traffic", "amount") : undefined,
    listed: any("preferences") ? listedPreferences(users, ids, clouds, (homes ?? latencies) !== undefined) : undefined,
  };
  return assembleDataset({ name, synthetic, ids, clouds, homes, latencies, ...parts }, undefined, homesSeed);
}

/** An object graph with a node per user, by her id, and one link per friendship. */
export function toNgraph({
  graph,
  ids,
  clouds,
  homes,
  latencies,
  preferences,
  storageCost,
  trafficCost,
}: Dataset): Ngraph<UserData> {
  const target = createGraph<UserData>();
  const nodeIds = Array.from({ length: graph.userCount }, (_, user) => ids.at(user));
  for (const [user, id] of nodeIds.entries()) {
    const row = user * clouds.length;
    target.addNode(id, {
      ...(homes && { lat: homes.lat[user], lon: homes.lon[user] }),
      storage: storageCost[user],
      traffic: trafficCost[user],
      preferences: clouds.map((_, rank) => clouds[preferences[row + rank]].name),
      ...(latencies && {
        latencies: Object.fromEntries(clouds.map(({ name }, cloud) => [name, latencies[row + cloud]])),
      }),
    });
  }
  for (const [user, id] of nodeIds.entries()) {
    for (const friend of graph.neighbours.subarray(graph.offsets[user], graph.offsets[user + 1])) {
      if (friend > user) target.addLink(id, nodeIds[friend]);
    }
  }
  return target;
}
