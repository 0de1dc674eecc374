import fc from "fast-check";
import { buildGraph } from "../../src/model/graph.js";
import { createRandom, randomOrder } from "../../src/model/numbers/random.js";
import { createProblem } from "../../src/search/create-problem.js";
import { range } from "./naive.js";

export const integerBelow = (random, limit) => Math.floor(random() * limit);
const pick = (random, values) => values[integerBelow(random, values.length)];

export function randomMasters(random, { userCount, cloudCount }) {
  return Uint8Array.from(range(userCount), () => integerBelow(random, cloudCount));
}

export function networkOf(random, userCount, cloudCount, pairs, { cost = () => 1, price = () => 1 } = {}) {
  return {
    graph: buildGraph(userCount, pairs),
    clouds: range(cloudCount).map((cloud) => ({ name: `c${cloud}`, price: price() })),
    storageCost: Float64Array.from(range(userCount), cost),
    trafficCost: Float64Array.from(range(userCount), cost),
    preferences: Uint8Array.from(range(userCount).flatMap(() => [...randomOrder(cloudCount, random)])),
  };
}

/** Any R, β, prices, QoS bounds and existing placement, and if `limited` capacities, feasible by construction. */
export function randomProblem(random, { maxUsers = 14, minClouds = 1, maxClouds = 5, limited = false } = {}) {
  const userCount = 1 + integerBelow(random, maxUsers);
  const cloudCount = minClouds + integerBelow(random, maxClouds - minClouds + 1);
  const pairs = range(2 * integerBelow(random, 3 * userCount)).map(() => integerBelow(random, userCount));
  const network = networkOf(random, userCount, cloudCount, pairs, {
    cost: pick(random, [() => 1, () => integerBelow(random, 4) / 10, () => 100 * random() ** 4]),
    price: pick(random, [() => 1, () => 1, () => pick(random, [0, 0.5, 1, 1, 3]), () => 0.5 + random()]),
  });

  // The bounds are drawn around the QoS of some placement, so one always meets them.
  const ranks = range(userCount).map(() => Math.floor(cloudCount * random() ** 2));
  const shares = range(cloudCount).map((row) => ranks.filter((rank) => rank <= row).length / userCount);
  const slack = () => pick(random, [0, 0.1, 0.3, 1]);
  const [below, above] = [slack(), pick(random, [1, slack()])];
  const settings = {
    minSlaves: pick(random, [0, integerBelow(random, cloudCount), integerBelow(random, cloudCount)]),
    beta: pick(random, [0, 1, 1, 3 * random()]),
    qosLower: shares.map((share) => Math.max(0, share - below * random())),
    qosUpper: shares.map((share) => Math.min(1, share + above * random())),
  };

  for (const [cloud, own] of limited ? network.clouds.entries() : []) {
    const load = ranks.filter((rank, user) => network.preferences[user * cloudCount + rank] === cloud).length;
    own.maxMasters = load + pick(random, [0, 0, 1, 3]);
  }

  const masters = randomMasters(random, { userCount, cloudCount });
  const held = Uint8Array.from(range(userCount * cloudCount), (cell) =>
    cell % cloudCount === masters[Math.floor(cell / cloudCount)] || random() < 0.3 ? 1 : 0,
  );
  return createProblem(network, settings, pick(random, [undefined, undefined, { masters }, { masters, held }]));
}

/** Runs `check(problem, random)` on seeded random problems. A failure prints the number that rebuilds its problem. */
export function forRandomProblems({ runs = 300, ...size }, check) {
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => {
    const random = createRandom("problem", seed);
    await check(randomProblem(random, size), random);
  });
  return fc.assert(property, { seed: 2016, numRuns: runs });
}

export async function place(strategy, problem, { seed = 1, deadline = Number.POSITIVE_INFINITY, ...given } = {}) {
  const defaults = Object.entries(strategy.options ?? {}).map(([name, spec]) => [name, spec.default]);
  const options = { ...Object.fromEntries(defaults), ...given };
  const result = await strategy.place({ problem, random: createRandom("run", seed), options, deadline, progress() {} });
  return result.masters ? result : { masters: result, counters: {} };
}
