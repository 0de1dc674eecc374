import { InputError } from "../../errors.js";
import { type Cloud, type Dataset, numberedIds } from "../../model/dataset.js";
import { preferencesByDistance } from "../../model/geography.js";
import { buildGraph } from "../../model/graph.js";
import { LIMITS } from "../../model/limits.js";
import { createRandom, randomOrder } from "../../model/numbers/random.js";
import { drawFriendships } from "./friendships.js";
import { drawGrowth } from "./growth.js";
import { settleUsers } from "./population.js";
import { calibratedShape, type Shape } from "./shape.js";
import { Society } from "./society.js";

export interface TwitterLikeOptions {
  /** @default 10000 */
  readonly users?: number;
  /** @default as many per user as in the paper's crawl */
  readonly edges?: number;
  /** @default 1 */
  readonly seed?: number;
  /** Each needs coordinates. */
  readonly clouds: readonly Cloud[];
}

const CRAWL = { users: 321_505, edges: 3_437_409 } as const;

export const TWITTER_LIKE_PRESETS = {
  "twitter-like": { users: 10_000, edges: usualEdges(10_000) },
  "twitter-like-full": CRAWL,
} as const;

function usualEdges(users: number): number {
  const inProportion = Math.round((users * CRAWL.edges) / CRAWL.users);
  return Math.max(users - 1, Math.min(inProportion, Math.floor((users * (users - 1)) / 4)));
}

function checkOptions({ users, edges, seed, clouds }: Required<TwitterLikeOptions>): void {
  const mostUsers = Math.min(LIMITS.users, Math.floor(LIMITS.usersTimesClouds / clouds.length));
  if (!Number.isInteger(users) || users < 1 || users > mostUsers) {
    throw new InputError(`twitter-like cannot have ${users} users.`, {
      cure: `Give a whole number from 1 to ${mostUsers}.`,
    });
  }
  const mostEdges = Math.min(LIMITS.edges, (users * (users - 1)) / 2);
  if (!Number.isInteger(edges) || edges < users - 1 || edges > mostEdges) {
    throw new InputError(`A connected graph of ${users} users cannot be generated with ${edges} edges.`, {
      cure: `Give a whole number from ${users - 1} to ${mostEdges}.`,
    });
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`The seed is ${seed}.`, { cure: "Give a whole number." });
  if (clouds.length < 1 || clouds.length > LIMITS.clouds) {
    throw new InputError(`There are ${clouds.length} clouds.`, { cure: `Give from 1 to ${LIMITS.clouds}.` });
  }
  const unplaced = clouds.find(({ lat, lon }) => lat === undefined || lon === undefined);
  if (unplaced) {
    throw new InputError(`twitter-like ranks clouds by distance, but "${unplaced.name}" has no coordinates.`, {
      cure: "Give every cloud a lat and a lon.",
    });
  }
}

/** A name that loads the same dataset again. */
function nameOf(users: number, edges: number, seed: number): string {
  const preset = Object.entries(TWITTER_LIKE_PRESETS).find(([, size]) => size.users === users)?.[0];
  const changes = [
    ...(preset ? [] : [`users=${users}`]),
    ...(edges === usualEdges(users) ? [] : [`edges=${edges}`]),
    ...(seed === 1 ? [] : [`seed=${seed}`]),
  ];
  return `${preset ?? "twitter-like"}${changes.length > 0 ? ":" : ""}${changes.join(",")}`;
}

/** The generator with its constants laid open, for calibration. */
export function generateWithShape(options: TwitterLikeOptions, changes: Partial<Shape>): Dataset {
  const { users = TWITTER_LIKE_PRESETS["twitter-like"].users, edges = usualEdges(users), seed = 1, clouds } = options;
  checkOptions({ users, edges, seed, clouds });
  const shape = { ...calibratedShape(users), ...changes };
  const pairs = drawFriendships(new Society(users, shape, createRandom("friendships", seed)), edges);
  // A user's place in the line gives her community away, so her number is drawn at random.
  const numbers = randomOrder(users, createRandom("numbers", seed));
  for (let at = 0; at < pairs.length; at++) pairs[at] = numbers[pairs[at]];
  const graph = buildGraph(users, pairs);
  const homes = settleUsers(numbers, shape.localShare, createRandom("homes", seed));
  return {
    name: nameOf(users, edges, seed),
    synthetic: "all",
    paperStandIn: true,
    ids: numberedIds(users),
    graph,
    clouds,
    homes,
    preferences: preferencesByDistance(homes, clouds),
    ...drawGrowth(graph, shape, createRandom("growth", seed)),
  };
}

/** A synthetic, connected geo-social network that stands in for the paper's Twitter crawl. */
export function generateTwitterLike(options: TwitterLikeOptions): Dataset {
  return generateWithShape(options, {});
}
