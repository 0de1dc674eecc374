import { basename } from "node:path";
import { InputError } from "../../errors.js";
import type { Activity, Dataset, Homes } from "../../model/dataset.js";
import { buildGraph, type Graph } from "../../model/graph.js";
import { sharedCopy } from "../../model/numbers/shared-memory.js";
import type { IdTable } from "../collections/id-table.js";
import { assembleDataset } from "../datasets/assemble.js";
import { findComponents } from "../datasets/components.js";
import { readRawGraph } from "../graphs/read-graph.js";
import { renumberPairs, settleGraph } from "../graphs/settle-graph.js";
import type { ReadOptions } from "../reading/read-options.js";
import { ActivityLog, activityOf } from "../tables/activity.js";
import { loadClouds, requireCoordinates } from "../tables/clouds.js";
import { busiestCellHomes, type CheckInsByUser, groupByUser } from "./homes.js";
import { type CheckIns, readCheckIns, type SkippedCheckIns } from "./read-checkins.js";
import { parseRegion } from "./region.js";

export interface ImportOptions extends ReadOptions {
  /** @default the name of the check-ins' file */
  readonly name?: string;
  /** A built-in cloud set or a file. @default the paper's ten */
  readonly clouds?: string;
  /** Keeps users whose home is in `us`, `europe` or "south,west,north,east". @default "world" */
  readonly region?: string;
  /** Keeps every user, not only the largest connected component. @default false */
  readonly allComponents?: boolean;
  /** A user's traffic cost as a share of her storage cost, which is her number of check-ins. @default 0.1 */
  readonly trafficShare?: number;
  /** What one check-in is taken to write. @default 1 */
  readonly checkinMegabytes?: number;
}

export interface ImportResult {
  readonly dataset: Dataset;
  readonly checkIns: { readonly read: number; readonly kept: number; readonly skipped: SkippedCheckIns };
  readonly droppedUsers: {
    readonly withoutCheckIns: number;
    readonly outsideRegion: number;
    readonly outsideLargestComponent: number;
  };
}

/** Cuts off the noise of binary fractions, so that 3 × 0.1 is written as 0.3. */
const tidy = (value: number): number => Number(value.toPrecision(12));

/** The graph among the users of `to`, numbered as there. */
function restrict(graph: Graph, from: IdTable, to: IdTable): Graph {
  const { userCount, offsets, neighbours } = graph;
  const pairs = new Int32Array(neighbours.length);
  let length = 0;
  for (let user = 0; user < userCount; user++) {
    for (let at = offsets[user]; at < offsets[user + 1] && neighbours[at] < user; at++) {
      pairs[length++] = user;
      pairs[length++] = neighbours[at];
    }
  }
  const { kept } = renumberPairs(
    pairs,
    new Int32Array(userCount).map((_, user) => to.findFrom(from, user)),
  );
  return buildGraph(to.size, pairs.subarray(0, 2 * kept));
}

function monthlyActivity(
  { months }: CheckIns,
  { starts, order }: CheckInsByUser,
  users: Int32Array,
  megabytes: number,
): Activity {
  const log = new ActivityLog();
  for (const [place, user] of users.entries()) {
    const own = order
      .subarray(starts[user], starts[user + 1])
      .map((entry) => months[entry])
      .sort();
    for (let first = 0, end = 1; end <= own.length; end++) {
      if (own[end] === own[first]) continue;
      log.add(place, own[first], tidy(((end - first) * megabytes) / 1000));
      first = end;
    }
  }
  return activityOf(log, users.length);
}

/** Throws for options that are wrong, before anything large is read or downloaded. */
export function checkImportOptions(options: ImportOptions): Dataset["clouds"] {
  const { region = "world", trafficShare = 0, checkinMegabytes = 1 } = options;
  parseRegion(region);
  if (!(trafficShare >= 0 && trafficShare < Infinity))
    throw new InputError("The traffic share must be a number from 0.");
  if (!(checkinMegabytes > 0 && checkinMegabytes < Infinity))
    throw new InputError("A check-in's megabytes must be above 0.");
  const clouds = loadClouds(options.clouds, options);
  requireCoordinates(clouds, options.clouds);
  return clouds;
}

/** Both files as read, before any user is chosen. */
export interface CheckInNetwork {
  readonly checkInsFile: string;
  readonly checkIns: CheckIns;
  readonly byUser: CheckInsByUser;
  readonly homes: Homes;
  readonly friends: { readonly graph: Graph; readonly ids: IdTable };
  readonly withoutCheckIns: number;
}

export async function readNetwork(
  edgesFile: string,
  checkInsFile: string,
  options: ReadOptions,
): Promise<CheckInNetwork> {
  const checkIns = await readCheckIns(checkInsFile, options);
  const friends = settleGraph(await readRawGraph(edgesFile, options, checkIns.ids));
  let withoutCheckIns = 0;
  for (let user = 0; user < friends.ids.size; user++)
    if (checkIns.ids.findFrom(friends.ids, user) < 0) withoutCheckIns++;
  if (withoutCheckIns === friends.ids.size) {
    throw new InputError(`None of its users has a check-in in ${checkInsFile}.`, {
      file: edgesFile,
      cure: "Check that both files use the same ids.",
    });
  }
  const byUser = groupByUser(checkIns);
  return { checkInsFile, checkIns, byUser, homes: busiestCellHomes(checkIns, byUser), friends, withoutCheckIns };
}

export function selectUsers(network: CheckInNetwork, clouds: Dataset["clouds"], options: ImportOptions): ImportResult {
  const { checkInsFile, checkIns, byUser, homes, friends, withoutCheckIns } = network;
  const { name = basename(checkInsFile), region = "world", trafficShare = 0.1, checkinMegabytes = 1 } = options;
  const isInside = parseRegion(region);
  const inside = checkIns.ids.sortedUsers().filter((user) => isInside(homes.lat[user], homes.lon[user]));
  if (inside.length === 0) {
    throw new InputError(`No user's home is in the region ${region}.`, {
      file: checkInsFile,
      cure: "A box is south,west,north,east.",
    });
  }
  const { labels, largest } = findComponents(restrict(friends.graph, friends.ids, checkIns.ids.select(inside)));
  const users = options.allComponents ? inside : inside.filter((_, place) => labels[place] === largest);

  const ids = checkIns.ids.select(users);
  const perUser = (valueFor: (user: number) => number): Float64Array =>
    sharedCopy(Float64Array, Float64Array.from(users, valueFor));
  const storageCost = perUser((user) => byUser.starts[user + 1] - byUser.starts[user]);
  const dataset = assembleDataset({
    name,
    ids,
    clouds,
    graph: restrict(friends.graph, friends.ids, ids),
    homes: { lat: perUser((user) => homes.lat[user]), lon: perUser((user) => homes.lon[user]) },
    storageCost,
    trafficCost: sharedCopy(
      Float64Array,
      storageCost.map((count) => tidy(count * trafficShare)),
    ),
    activity: monthlyActivity(checkIns, byUser, users, checkinMegabytes),
  });
  const { skipped } = checkIns;
  const read = Object.values(skipped).reduce((sum, count) => sum + count, checkIns.users.length);
  return {
    dataset,
    checkIns: { read, kept: storageCost.reduce((sum, count) => sum + count), skipped },
    droppedUsers: {
      withoutCheckIns,
      outsideRegion: checkIns.ids.size - inside.length,
      outsideLargestComponent: inside.length - users.length,
    },
  };
}

/** Builds a dataset, with monthly activity, from friendships in any graph format and check-ins in SNAP's layout. */
export async function importCheckIns(
  edgesFile: string,
  checkInsFile: string,
  options: ImportOptions = {},
): Promise<ImportResult> {
  const clouds = checkImportOptions(options);
  return selectUsers(await readNetwork(edgesFile, checkInsFile, options), clouds, options);
}
