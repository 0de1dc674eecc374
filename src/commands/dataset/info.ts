import { findComponents } from "../../data/datasets/components.js";
import { ranksByDistance } from "../../data/datasets/preferences.js";
import { describeCloudTies } from "../../data/tables/cloud-ties.js";
import type { Cloud, Dataset } from "../../model/dataset.js";
import { distanceKm } from "../../model/geography.js";
import { degree, type Graph } from "../../model/graph.js";
import { createRandom } from "../../model/numbers/random.js";
import { type ReadsInfo, readsInfo } from "./reads-info.js";

/** Pairs of friends against pairs of strangers, from a seeded sample. */
export interface Locality {
  /** The chance that two friends are closer than two strangers: 0.5 if friendship has nothing to do with place. */
  readonly friendsCloser: number;
  readonly sameNearestCloud: { readonly friends: number; readonly strangers: number };
  /** Absent where homes are unknown. */
  readonly medianKm?: { readonly friends: number; readonly strangers: number };
}

export interface DatasetInfo {
  readonly name: string;
  readonly synthetic: boolean;
  readonly syntheticPart?: "all" | "homes";
  readonly users: number;
  readonly edges: number;
  readonly degrees: Readonly<Record<"min" | "median" | "mean" | "p90" | "p99" | "max", number>>;
  readonly components: { readonly count: number; readonly largest: number; readonly isolatedUsers: number };
  /** Summed over users, for one replica and one slave of each. */
  readonly costs: { readonly storage: number; readonly traffic: number };
  /** Each with the number of users who prefer it most. */
  readonly clouds: readonly (Cloud & { readonly users: number })[];
  readonly hasLatencies: boolean;
  readonly activity?: { readonly months: number; readonly firstMonth?: string };
  readonly reads?: ReadsInfo;
  readonly locality?: Locality;
  readonly warnings: readonly string[];
}

const SAMPLE_PAIRS = 50_000;
/** With fewer edges, chance alone decides the comparison. */
const FEWEST_EDGES_TO_JUDGE = 50;
const LEAST_LOCALITY = 0.53;

function ownerOf({ offsets, userCount }: Graph, position: number): number {
  let [low, high] = [0, userCount - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle + 1] <= position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Strangers are drawn from the ends of edges too, so that hubs weigh the same on both sides. */
function measureLocality({ graph, homes, preferences, clouds }: Dataset): Locality & { tied: number } {
  const random = createRandom("locality");
  const anyEnd = (): number => Math.floor(random() * graph.neighbours.length);
  const shareCloud = (one: number, other: number): number =>
    Number(preferences[one * clouds.length] === preferences[other * clouds.length]);
  const apart = (one: number, other: number): number =>
    homes ? distanceKm(homes.lat[one], homes.lon[one], homes.lat[other], homes.lon[other]) : 1 - shareCloud(one, other);
  const [friends, strangers] = [new Float64Array(SAMPLE_PAIRS), new Float64Array(SAMPLE_PAIRS)];
  let [closer, tied, friendsTogether, strangersTogether] = [0, 0, 0, 0];
  for (let pair = 0; pair < SAMPLE_PAIRS; pair++) {
    const position = anyEnd();
    const [user, friend] = [ownerOf(graph, position), graph.neighbours[position]];
    let stranger = user;
    while (stranger === user) stranger = graph.neighbours[anyEnd()];
    friends[pair] = apart(user, friend);
    strangers[pair] = apart(user, stranger);
    if (friends[pair] < strangers[pair]) closer++;
    if (friends[pair] === strangers[pair]) tied++;
    friendsTogether += shareCloud(user, friend);
    strangersTogether += shareCloud(user, stranger);
  }
  return {
    friendsCloser: (closer + tied / 2) / SAMPLE_PAIRS,
    tied: tied / SAMPLE_PAIRS,
    sameNearestCloud: { friends: friendsTogether / SAMPLE_PAIRS, strangers: strangersTogether / SAMPLE_PAIRS },
    medianKm: homes && { friends: friends.sort()[SAMPLE_PAIRS / 2], strangers: strangers.sort()[SAMPLE_PAIRS / 2] },
  };
}

function judgeLocality(dataset: Dataset): { locality?: Locality; warnings: string[] } {
  const { edgeCount } = dataset.graph;
  if (edgeCount === 0) return { warnings: [] };
  const { tied, ...locality } = measureLocality(dataset);
  // Ties say nothing either way, and a small graph needs two standard errors to spare.
  const needed = 0.5 + (1 - tied) * Math.max(LEAST_LOCALITY - 0.5, 2 / Math.sqrt(12 * edgeCount));
  if (edgeCount < FEWEST_EDGES_TO_JUDGE || dataset.synthetic !== undefined || locality.friendsCloser >= needed) {
    return { locality, warnings: [] };
  }
  const warning =
    "Friends live no closer than strangers. That usually means that the edges and the users number their users differently.";
  return { locality, warnings: [warning] };
}

/** Sizes, degrees, components, users per nearest cloud, and whether friends live closer than strangers. */
export function datasetInfo(dataset: Dataset): DatasetInfo {
  const { graph, clouds, activity } = dataset;
  const { userCount, edgeCount } = graph;
  const degrees = new Int32Array(userCount).map((_, user) => degree(graph, user)).sort();
  const percentile = (percent: number): number => degrees[Math.ceil((percent * userCount) / 100) - 1];
  const { count, largestSize } = findComponents(graph);
  const nearest = clouds.map(() => 0);
  for (let user = 0; user < userCount; user++) nearest[dataset.preferences[user * clouds.length]]++;
  const sum = (costs: Float64Array): number => costs.reduce((total, cost) => total + cost, 0);
  const { locality, warnings } = judgeLocality(dataset);
  const ties = ranksByDistance(dataset) ? describeCloudTies(clouds) : undefined;
  return {
    name: dataset.name,
    synthetic: dataset.synthetic !== undefined,
    syntheticPart: dataset.synthetic,
    users: userCount,
    edges: edgeCount,
    degrees: {
      min: degrees[0],
      median: (degrees[(userCount - 1) >> 1] + degrees[userCount >> 1]) / 2,
      mean: (2 * edgeCount) / userCount,
      p90: percentile(90),
      p99: percentile(99),
      max: percentile(100),
    },
    components: { count, largest: largestSize, isolatedUsers: degrees.lastIndexOf(0) + 1 },
    costs: { storage: sum(dataset.storageCost), traffic: sum(dataset.trafficCost) },
    clouds: clouds.map((cloud, at) => ({ ...cloud, users: nearest[at] })),
    hasLatencies: dataset.latencies !== undefined,
    activity: activity && { months: activity.monthCount, firstMonth: activity.firstMonth },
    reads: dataset.reads && readsInfo(dataset.graph, dataset.reads),
    locality,
    warnings: ties === undefined ? warnings : [...warnings, ties],
  };
}
