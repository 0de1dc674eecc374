// Small valid problems on which strategies tend to break. All are small enough for `exact`.

import { type Network, numberedIds } from "../../../model/dataset.js";
import { buildGraph } from "../../../model/graph.js";
import { pow } from "../../../model/numbers/portable-math.js";
import { createRandom, type Random, randomOrder } from "../../../model/numbers/random.js";
import type { Problem } from "../../../model/problem.js";
import type { ReplayScenario } from "../../../model/replay/scenario.js";
import { slaveRuleOf } from "../../../model/settings/setting-table.js";
import type { Settings } from "../../../model/settings/settings.js";
import { poseReplay } from "../../../run/replay/pose.js";
import { createProblem } from "../../../search/create-problem.js";

export interface Recipe {
  readonly users?: number;
  readonly clouds?: number;
  /** Flat pairs of friends. @default two random friendships per user */
  readonly pairs?: readonly number[];
  readonly settings?: Settings;
  /** Whether the existing placement is drawn at random, and so misses the requirement. @default false */
  readonly scattered?: boolean;
  /** Whether all users rank the clouds alike. @default false */
  readonly unanimous?: boolean;
  cost?(random: Random): number;
  price?(cloud: number): number;
}

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const star = (leaves: number): number[] => range(leaves).flatMap((leaf) => [0, leaf + 1]);
const clique = (users: number): number[] => range(users).flatMap((user) => range(user).flatMap((to) => [user, to]));

export const ORDINARY: Recipe = { users: 24 };

/** Each name completes "on a problem with …". */
export const AWKWARD_PROBLEMS: Readonly<Record<string, Recipe>> = {
  "nothing unusual": ORDINARY,
  "one user": { users: 1 },
  "no friendships": { pairs: [] },
  "isolated users and two components": { pairs: [1, 2, 2, 3, 3, 1, 6, 7, 7, 8] },
  "one cloud": { clouds: 1 },
  // Past the 32 and the 64 bits of a mask.
  "70 clouds for 5 users": { users: 5, clouds: 70 },
  // Past a counter of one byte.
  "a hub of 300 friends": { users: 301, clouds: 2, pairs: star(300), unanimous: true },
  "everyone a friend of everyone": { users: 7, pairs: clique(7) },
  "zero costs": { cost: () => 0 },
  "costs from 0.001 to a million": { cost: (random) => pow(10, 9 * random() - 3) },
  "unequal prices and free redistribution": { price: (cloud) => [3, 1, 0.25, 1][cloud], settings: { beta: 0 } },
  "a replica required on every cloud": { settings: { minSlaves: 3 } },
  "every master required on its favourite cloud": { settings: { qosFirst: 1 } },
  "an upper QoS bound that forbids greedy's placement": {
    settings: { minSlaves: 1, qosLower: [0.25, 0.5], qosUpper: [0.5, 0.75] },
  },
  "an existing placement that misses QoS": { scattered: true, settings: { minSlaves: 1, qosFirst: 0.8 } },
};

/** Only for a strategy that declares that it respects capacity. */
const LIMITED_PROBLEMS: Readonly<Record<string, Recipe>> = {
  "a capacity that leaves little room": { settings: { maxMasters: 0.34 } },
  "no room to spare": { settings: { balance: 0, minSlaves: 1 } },
  "a capacity on everyone's favourite cloud": { unanimous: true, settings: { maxMasters: 0.55 } },
};

export const WITH_TARGETS: Recipe = { ...ORDINARY, settings: { latency: [{ share: 0.9, milliseconds: 100 }] } };
export const WITH_READS: Recipe = { ...ORDINARY, settings: { readRatio: 5 } };

const LATENCY_PROBLEMS: Readonly<Record<string, Recipe>> = {
  "a latency target": WITH_TARGETS,
  "two latency targets that the existing placement misses": {
    scattered: true,
    settings: {
      latency: [
        { share: 0.5, milliseconds: 40 },
        { share: 1, milliseconds: 150 },
      ],
    },
  },
};

const READ_PROBLEMS: Readonly<Record<string, Recipe>> = {
  "reads that have a cost": WITH_READS,
  "reads among users who are not friends, and a slave required": { pairs: [], settings: { readCost: 4, minSlaves: 1 } },
  "reads that are free": { settings: { readCost: 0 } },
};

/** A strategy from before there were targets and reads need not know them, so they are tried only where they are used. */
export function recipesFor(respectsCapacity: boolean, usedUnder: readonly Settings[]): Record<string, Recipe> {
  return {
    ...AWKWARD_PROBLEMS,
    ...(respectsCapacity && LIMITED_PROBLEMS),
    ...(usedUnder.some(({ latency }) => latency) && LATENCY_PROBLEMS),
    ...(usedUnder.some((settings) => slaveRuleOf(settings) === "selective") && READ_PROBLEMS),
  };
}

/** Recipes that differ only in `settings` and `scattered` give the same network. */
function buildNetwork(recipe: Recipe): { network: Network; masters: Uint8Array } {
  const { users = 12, clouds = 4, cost = (random) => 1 + Math.floor(9 * random()), price = () => 1 } = recipe;
  const random = createRandom("conformance", users, clouds);
  const network = {
    graph: buildGraph(users, recipe.pairs ?? range(4 * users).map(() => Math.floor(random() * users))),
    clouds: range(clouds).map((cloud) => ({ name: `cloud-${cloud}`, price: price(cloud) })),
    storageCost: Float64Array.from(range(users), () => cost(random)),
    trafficCost: Float64Array.from(range(users), () => cost(random)),
    preferences: Uint8Array.from(
      range(users).flatMap(() => (recipe.unanimous ? range(clouds) : [...randomOrder(clouds, random)])),
    ),
  };
  const masters = Uint8Array.from(range(users), () => Math.floor(random() * clouds));
  // Her favourite is near. The others are in no order, so that ranks say little about latency.
  const latencies = new Float32Array(users * clouds).map(() => 20 + 180 * random());
  for (const user of range(users)) latencies[user * clouds + network.preferences[user * clouds]] = 10;
  const { offsets, neighbours: readers } = buildGraph(
    users,
    range(4 * users).map(() => Math.floor(random() * users)),
  );
  const reads = {
    planned: { offsets, readers, counts: Float64Array.from(readers, () => 1 + Math.floor(9 * random())) },
  };
  return { network: { ...network, latencies, reads }, masters };
}

export function buildProblem(recipe: Recipe): Problem {
  const { network, masters } = buildNetwork(recipe);
  return createProblem(network, recipe.settings, recipe.scattered ? { masters } : undefined);
}

/** For an online strategy. Each name completes "on a history with …". */
export function historiesFor(usedUnder: readonly Settings[]): Record<string, Recipe> {
  const limited = { minSlaves: 1, qosFirst: 0.3, balance: 0.2 };
  return {
    "departures, and friendships that end": { users: 60 },
    "refused moves and repairs": { users: 60, settings: limited },
    ...(usedUnder.some((settings) => slaveRuleOf(settings) === "selective") && {
      "reads that have a cost": { users: 60, settings: { readCost: 2 } },
    }),
  };
}

/** A synthetic history of the recipe's network, on equal terms. */
export async function buildHistory(recipe: Recipe): Promise<ReplayScenario> {
  const { network } = buildNetwork(recipe);
  const dataset = { ...network, name: "conformance", ids: numberedIds(network.graph.userCount) };
  return (await poseReplay({ dataset, history: "synthetic", settings: recipe.settings, fair: true })).scenario;
}
