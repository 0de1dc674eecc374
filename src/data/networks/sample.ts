// A seeded sample of a real network, which is about as hard to place as the whole.
import { type Dataset, numberedIds } from "../../model/dataset.js";
import { buildGraph, degree, type Graph } from "../../model/graph.js";
import { type Random, randomOrder, shuffle } from "../../model/numbers/random.js";
import { sharedArray } from "../../model/numbers/shared-memory.js";
import type { TimedLog } from "../../model/replay/recorded-times.js";
import { type ReadCounts, transposed } from "../../model/slaves/read-log.js";
import { findComponents } from "../datasets/components.js";

/** One user is left out of every group of this many. */
const GROUP = 5;

/** Groups are of users with one favourite cloud and a like degree, so every cloud keeps its share of users and of hubs. */
function chooseUsers({ graph, preferences, clouds }: Dataset, random: Random): number[] {
  const favourite = (user: number): number => preferences[user * clouds.length];
  const users = Array.from(randomOrder(graph.userCount, random)).sort(
    (one, other) => favourite(one) - favourite(other) || degree(graph, other) - degree(graph, one),
  );
  const leftOut = Array.from({ length: Math.ceil(users.length / GROUP) }, () => Math.floor(random() * GROUP));
  return users.filter((_, at) => at % GROUP !== leftOut[Math.floor(at / GROUP)]);
}

/** For each of all users, her place among those kept, or −1. */
function placesOf(kept: readonly number[], userCount: number): Int32Array {
  const places = new Int32Array(userCount).fill(-1);
  for (const [at, user] of kept.entries()) places[user] = at;
  return places;
}

function graphAmong({ userCount, offsets, neighbours }: Graph, kept: readonly number[]): Graph {
  const places = placesOf(kept, userCount);
  const pairs: number[] = [];
  for (const [place, user] of kept.entries()) {
    for (let at = offsets[user]; at < offsets[user + 1]; at++)
      if (places[neighbours[at]] > place) pairs.push(place, places[neighbours[at]]);
  }
  return buildGraph(kept.length, pairs);
}

function readsAmong(all: ReadCounts, kept: readonly number[]): ReadCounts {
  const places = placesOf(kept, all.offsets.length - 1);
  const offsets = new Int32Array(kept.length + 1);
  const [readers, counts]: number[][] = [[], []];
  for (const [place, owner] of kept.entries()) {
    for (let at = all.offsets[owner]; at < all.offsets[owner + 1]; at++) {
      if (places[all.readers[at]] < 0) continue;
      readers.push(places[all.readers[at]]);
      counts.push(all.counts[at]);
    }
    offsets[place + 1] = readers.length;
  }
  // Turning the table twice puts each row in ascending order.
  return transposed(transposed({ offsets, readers: Int32Array.from(readers), counts: Float64Array.from(counts) }));
}

function logAmong({ pairs, times, counts, dated }: TimedLog, places: Int32Array): TimedLog {
  const rows = [...times.keys()].filter((row) => places[pairs[2 * row]] >= 0 && places[pairs[2 * row + 1]] >= 0);
  return {
    pairs: Int32Array.from(rows.flatMap((row) => [places[pairs[2 * row]], places[pairs[2 * row + 1]]])),
    times: Float64Array.from(rows, (row) => times[row]),
    counts: counts && Float64Array.from(rows, (row) => counts[row]),
    dated,
  };
}

/**
 * Four in five users, less those whom that cuts off from the largest component, since the real networks are connected.
 * They come in a new order under new ids, so that a placement of the whole network cannot be looked up.
 */
export function sampleNetwork(whole: Dataset, random: Random): Dataset {
  const { name, synthetic, credit, graph, clouds, homes, reads, times } = whole;
  const chosen = chooseUsers(whole, random);
  const { labels, largest } = findComponents(graphAmong(graph, chosen));
  const kept = chosen.filter((_, at) => labels[at] === largest);
  shuffle(kept, random);

  const perUser = (values: Float64Array): Float64Array => {
    const own = sharedArray(Float64Array, kept.length);
    for (const [at, user] of kept.entries()) own[at] = values[user];
    return own;
  };
  const width = clouds.length;
  const preferences = sharedArray(Uint8Array, kept.length * width);
  for (const [at, user] of kept.entries())
    preferences.set(whole.preferences.subarray(user * width, (user + 1) * width), at * width);
  return {
    name,
    synthetic,
    credit,
    clouds,
    ids: numberedIds(kept.length),
    graph: graphAmong(graph, kept),
    storageCost: perUser(whole.storageCost),
    trafficCost: perUser(whole.trafficCost),
    preferences,
    homes: homes && { lat: perUser(homes.lat), lon: perUser(homes.lon) },
    reads: reads && { planned: readsAmong(reads.planned, kept), span: reads.span },
    times: times?.log && {
      async log() {
        const log = await times.log?.();
        return log && logAmong(log, placesOf(kept, graph.userCount));
      },
    },
  };
}
