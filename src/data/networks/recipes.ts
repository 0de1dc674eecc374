// How each real network is built. Its files are known byte for byte, so they need none of the readers' care.
import { InputError } from "../../errors.js";
import { groupBy } from "../../group-by.js";
import { type Dataset, numberedIds } from "../../model/dataset.js";
import { buildGraph } from "../../model/graph.js";
import { sharedCopy } from "../../model/numbers/shared-memory.js";
import { heldBlob } from "../archives/blob.js";
import { parseRegion } from "../checkins/region.js";
import { IdTable } from "../collections/id-table.js";
import { assembleDataset } from "../datasets/assemble.js";
import { findComponents } from "../datasets/components.js";
import { readFiles } from "../datasets/folder.js";
import type { LoadOptions } from "../reading/read-options.js";
import { loadClouds } from "../tables/clouds.js";

/** Takes the files in the catalogue's order. */
type Recipe = (name: string, files: readonly Buffer[], options: LoadOptions) => Dataset | Promise<Dataset>;

/** The rows of numbers, without any header. */
function rowsOf(file: Buffer): number[][] {
  const lines = file.toString("latin1").split("\n");
  return lines.filter((line) => /^\d/.test(line)).map((line) => line.split(/[,\t]/).map(Number));
}

/** Each country is a cloud. A user prefers her own, and then those whose users have most friendships with it. */
const byCountry: Recipe = (name, [edges, targets], options) => {
  if (options.clouds !== undefined) {
    throw new InputError(`The users of ${name} have countries but no coordinates, so it has clouds of its own.`, {
      cure: "Leave --clouds out.",
    });
  }
  const countries = rowsOf(targets).map(([, country]) => country);
  const clouds = Array.from({ length: Math.max(...countries) + 1 }, (_, at) => ({ name: `c${at}`, price: 1 }));
  const pairs = rowsOf(edges);
  const between = clouds.map(() => clouds.map(() => 0));
  for (const [one, other] of pairs) {
    between[countries[one]][countries[other]]++;
    between[countries[other]][countries[one]]++;
  }
  const orders = between.map((counts, own) => {
    const others = [...counts.keys()].filter((cloud) => cloud !== own);
    return [own, ...others.sort((one, other) => counts[other] - counts[one] || one - other)];
  });
  const listed = Uint8Array.from(countries.flatMap((country) => orders[country]));
  const graph = buildGraph(countries.length, pairs.flat());
  return assembleDataset({ name, ids: numberedIds(countries.length), graph, clouds, listed });
};

interface Visitor {
  readonly id: number;
  readonly lat: number;
  readonly lon: number;
  readonly visits: number;
}

/** By id. A home is the centre of the whole-degree cell with most of her rows, with ties to the south and then the west. */
function visitorsOf(places: Buffer, logs: readonly Buffer[]): Visitor[] {
  const cellOf = new Map(
    rowsOf(places).map(([place, lat, lon]) => [place, 1000 * Math.floor(lat + 90) + Math.floor(lon + 180)]),
  );
  const users = groupBy(logs.flatMap(rowsOf), ([user]) => user);
  const visitors = [...users].map(([id, rows]) => {
    const cells = [...groupBy(rows, ([, place]) => cellOf.get(place) as number)];
    const [[cell]] = cells.sort(([one, own], [other, theirs]) => theirs.length - own.length || one - other);
    const visits = rows.reduce((sum, [, , count]) => sum + count, 0);
    return { id, lat: Math.floor(cell / 1000) - 89.5, lon: (cell % 1000) - 179.5, visits };
  });
  return visitors.sort((one, other) => one.id - other.id);
}

/** The largest component of the friendships among those whose home is in the region. */
function byVisits(region: string, defaultClouds: string, hasCosts: boolean): Recipe {
  return (name, [relations, places, ...logs], options) => {
    const pairs = rowsOf(relations);
    const graphOf = (users: readonly Visitor[]): Dataset["graph"] => {
      const placeOf = new Map(users.map(({ id }, at) => [id, at]));
      const among = pairs.filter((pair) => pair.every((id) => placeOf.has(id)));
      return buildGraph(
        users.length,
        among.flat().map((id) => placeOf.get(id) as number),
      );
    };
    const isInside = parseRegion(region);
    const inside = visitorsOf(places, logs).filter(({ lat, lon }) => isInside(lat, lon));
    const { labels, largest } = findComponents(graphOf(inside));
    const users = inside.filter((_, at) => labels[at] === largest);
    const ids = new IdTable();
    for (const { id } of users) ids.addNumber(id);
    const perUser = (read: (user: Visitor) => number): Float64Array =>
      sharedCopy(Float64Array, Float64Array.from(users, read));
    return assembleDataset({
      name,
      ids,
      graph: graphOf(users),
      clouds: loadClouds(options.clouds ?? defaultClouds, options),
      homes: { lat: perUser(({ lat }) => lat), lon: perUser(({ lon }) => lon) },
      ...(hasCosts && {
        storageCost: perUser(({ visits }) => visits),
        trafficCost: perUser(({ visits }) => visits / 10),
      }),
    });
  };
}

/** It is read as any log without friendships is. Its times are hours, which become days so that it can be split at one. */
const byPosts: Recipe = async (name, logs, { clouds, homesSeed }) => {
  const lines = logs
    .flatMap(rowsOf)
    .map(([reader, owner, hours]) => `${reader},${owner},${1 + Math.floor(hours / 24)}\n`);
  const log = `${name}/reads.csv`;
  const unpacked = new Map([[log, heldBlob(Buffer.from(`reader,owner,time\n${lines.join("")}`))]]);
  return readFiles(name, { reads: log, shards: new Map() }, {}, { clouds, homesSeed, unpacked });
};

export const RECIPES: Readonly<Record<string, Recipe>> = {
  "lastfm-asia": byCountry,
  "yelp-us": byVisits("24.5,-125,49.5,-66.9", "us10", false),
  "gowalla-active": byVisits("world", "world10", true),
  "facebook-posts": byPosts,
};
