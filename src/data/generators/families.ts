import { InputError } from "../../errors.js";
import type { Dataset } from "../../model/dataset.js";
import { LIMITS } from "../../model/limits.js";
import type { LoadOptions } from "../reading/read-options.js";
import { loadClouds, requireCoordinates } from "../tables/clouds.js";
import { generateGeoSocial, type Order } from "./geo-social/generate.js";
import { TRAITS } from "./geo-social/traits.js";
import { generateTwitterLike, TWITTER_LIKE_PRESETS } from "./twitter-like.js";

export const FAMILY_NAMES = ["twitter-like", "national", "hub-city", "worldwide"] as const;
export type FamilyName = (typeof FAMILY_NAMES)[number];
type GeoSocialFamily = keyof typeof TRAITS;

export interface GeneratorSettings {
  users?: number;
  edges?: number;
  seed?: number;
}

export interface Preset {
  readonly family: FamilyName;
  readonly users: number;
  readonly edges: number;
  readonly description: string;
  /** The cloud set, if it is not the usual one. */
  readonly clouds?: string;
}

const USUAL_USERS = 10_000;
const STAND_IN = { family: "twitter-like", description: "synthetic stand-in for the paper's crawl" } as const;

function usualEdges(family: GeoSocialFamily, users: number): number {
  const inProportion = Math.round((users * TRAITS[family].meanDegree) / 2);
  return Math.max(users - 1, Math.min(inProportion, Math.floor((users * (users - 1)) / 4)));
}

function presetOf(family: GeoSocialFamily, description: string, clouds?: string): Preset {
  return { family, users: USUAL_USERS, edges: usualEdges(family, USUAL_USERS), description, clouds };
}

/** The generated datasets that have a name. */
export const PRESETS: Readonly<Record<string, Preset>> = {
  ...Object.fromEntries(Object.entries(TWITTER_LIKE_PRESETS).map(([name, size]) => [name, { ...STAND_IN, ...size }])),
  national: presetOf("national", "synthetic: sparse, one country, unit costs"),
  "hub-city": presetOf("hub-city", "synthetic: a dominant city, heavy-tailed costs"),
  worldwide: presetOf("worldwide", "synthetic: many countries, the clouds of world10", "world10"),
};

function checkOrder(family: string, { users, edges, seed, clouds }: Order): void {
  const requireBetween = (least: number, most: number, value: number, what: string): void => {
    if (Number.isSafeInteger(value) && value >= least && value <= most) return;
    throw new InputError(`${family} cannot have ${what}.`, { cure: `Give a whole number from ${least} to ${most}.` });
  };
  const mostUsers = Math.min(LIMITS.users, Math.floor(LIMITS.usersTimesClouds / clouds.length));
  requireBetween(1, LIMITS.clouds, clouds.length, `${clouds.length} clouds`);
  requireBetween(1, mostUsers, users, `${users} users`);
  const mostEdges = Math.min(LIMITS.edges, (users * (users - 1)) / 2);
  requireBetween(users - 1, mostEdges, edges, `${edges} edges that connect ${users} users`);
  requireBetween(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, seed, `the seed ${seed}`);
  requireCoordinates(clouds);
}

/** A name that loads the same dataset again. */
function nameOf(family: GeoSocialFamily, { users, edges, seed }: Order): string {
  const changes = [
    users !== USUAL_USERS && `users=${users}`,
    edges !== usualEdges(family, users) && `edges=${edges}`,
    seed !== 1 && `seed=${seed}`,
  ].filter(Boolean);
  return changes.length > 0 ? `${family}:${changes.join(",")}` : family;
}

/** The number of edges follows the number of users, unless it is given. */
export function generateDataset(preset: Preset, settings: GeneratorSettings, options: LoadOptions = {}): Dataset {
  const { family } = preset;
  const { users = preset.users, edges, seed = 1 } = settings;
  const clouds = loadClouds(options.clouds ?? preset.clouds, options);
  const origin = { family, draw: { part: "all", seed } } as const;
  if (family === "twitter-like") return { ...generateTwitterLike({ users, edges, seed, clouds }), ...origin };
  const order = { users, edges: edges ?? usualEdges(family, users), seed, clouds };
  checkOrder(family, order);
  return { name: nameOf(family, order), ...generateGeoSocial(family, TRAITS[family], order), ...origin };
}
