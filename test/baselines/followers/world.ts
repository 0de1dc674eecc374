// Small random histories, and a naive follower that keeps nothing but the masters and the friendships.
import { expect } from "vitest";
import { buildGraph } from "../../../src/model/graph.js";
import { createRandom, randomOrder } from "../../../src/model/numbers/random.js";
import { replayScenarioOf } from "../../../src/model/replay/scenario.js";
import { resolveSettings } from "../../../src/model/settings/resolve-settings.js";
import { termsOf } from "../../../src/model/settings/terms.js";
import { Following } from "../../../src/run/replay/following.js";
import { eventsFrom } from "../../support/histories.js";
import { range } from "../../support/naive.js";
import { integerBelow } from "../../support/problems.js";

const BOUNDS = [0, 4, 7, 10, 13];
const pickFrom = (random, items) => items[integerBelow(random, items.length)];

/** Times are whole, so several users join at one instant, with friends among each other. */
function randomEvents(random) {
  const events = [];
  let [present, pairs, userCount] = [[], [], 0];
  for (const time of range(BOUNDS.at(-1))) {
    const leaving = present.filter(() => random() < 0.08);
    const ending = pairs.filter((pair) => random() < 0.1 || pair.some((user) => leaving.includes(user)));
    events.push(...ending.map((pair) => ["unfriend", time, ...pair]), ...leaving.map((user) => ["leave", time, user]));
    present = present.filter((user) => !leaving.includes(user));
    pairs = pairs.filter((pair) => !ending.includes(pair));
    if (BOUNDS.includes(time)) events.push(["period", time]);
    for (const _ of range(time === 0 ? 6 : integerBelow(random, 4))) {
      events.push(["join", time, userCount]);
      present.push(userCount++);
    }
    for (const _ of range(integerBelow(random, 9))) {
      const pair = [pickFrom(random, present), pickFrom(random, present.slice(-pickFrom(random, [2, 99])))];
      if (pair[0] === pair[1] || pairs.some((known) => known.every((user) => pair.includes(user)))) continue;
      pairs.push(pair);
      events.push(["befriend", time, ...pair]);
    }
  }
  return { events, userCount };
}

/** Costs are whole, so a recount has no rounding to break its ties, and they change with each period. */
export function randomScenario(seed, given = {}) {
  const random = createRandom("world", seed);
  const { events, userCount } = randomEvents(random);
  const cloudCount = 2 + integerBelow(random, 3);
  const ones = new Float64Array(userCount).fill(1);
  const network = {
    graph: buildGraph(userCount, []),
    clouds: range(cloudCount).map((cloud) => ({ name: `c${cloud}`, price: 1 })),
    preferences: Uint8Array.from(range(userCount).flatMap(() => [...randomOrder(cloudCount, random)])),
    storageCost: ones,
    trafficCost: ones,
  };
  const atHome = pickFrom(random, [0, 0.3, 0.6]);
  const { fair, ...settings } = {
    fair: random() < 0.6,
    minSlaves: integerBelow(random, cloudCount),
    balance: pickFrom(random, [undefined, 0.05, 0.4]),
    qosLower: range(cloudCount).map((rank) => (rank === cloudCount - 1 ? 1 : atHome)),
    ...given,
  };
  const volumes = BOUNDS.slice(1).map(() => ones.map(() => integerBelow(random, 4)));
  return replayScenarioOf(
    network,
    { events: eventsFrom(events), arrivals: Int32Array.from(range(userCount)), bounds: Float64Array.from(BOUNDS) },
    { ...resolveSettings(settings, cloudCount), ...termsOf({ fair }) },
    { overfills: random() < 0.3, writing: { volumes, prices: { storage: 1, traffic: 1 } } },
  );
}

/** Returns the masters after each event, and how often each kind of trouble came up. */
export async function follow(strategy, scenario, options = {}, afterEvent = () => {}) {
  const following = new Following(scenario);
  const trail = [];
  const seen = { refusals: 0, repairs: 0 };
  const watched = {
    follow(context) {
      const { service } = context;
      for (const name of ["move", "moveTogether"]) {
        const call = service[name];
        service[name] = (...given) => {
          const isMade = call(...given);
          if (!isMade) seen.refusals++;
          return isMade;
        };
      }
      const hear = strategy.follow(context);
      return (event) => {
        hear(event);
        seen.repairs += event.repairs.length;
        trail.push(range(service.arrivedCount).map(service.master).join());
        afterEvent(event, service);
      };
    },
  };
  const host = { random: createRandom("run", 1), options, deadline: Infinity };
  await following.play(watched, host, { repairs: () => scenario.settings.fair === true, afterPeriod() {} });
  return { trail, ...seen };
}

/** Holds a strategy to a naive one after every event of many histories, which must include refusals and repairs. */
export async function expectSameMoves(strategy, naive, options = {}, runs = 30) {
  const seen = { refusals: 0, repairs: 0 };
  for (const seed of range(runs)) {
    const scenario = randomScenario(seed);
    const real = await follow(strategy, scenario, options);
    expect(real.trail, `seed ${seed}`).toEqual((await follow(naive, scenario, options)).trail);
    seen.refusals += real.refusals;
    seen.repairs += real.repairs;
  }
  expect(Math.min(seen.refusals, seen.repairs)).toBeGreaterThan(0);
}

export const presentUsers = (service) => range(service.arrivedCount).filter(service.isPresent);

/** Per cloud, how many of these users it has. */
export const sizesOf = (service, users, masterOf = service.master) =>
  range(service.cloudCount).map((cloud) => users.filter((user) => masterOf(user) === cloud).length);

export function naiveCapacity(service) {
  const limits = range(service.cloudCount).map((cloud) => service.load(cloud) + service.room(cloud));
  const isStated = service.refusesMoves || limits.some(Number.isFinite);
  return isStated ? limits.map((limit) => Math.min(limit, service.userCount)) : undefined;
}

/** `waiting` are the newcomers whose turn is yet to come, with the last to have been put on a cloud last. */
export function naiveMove(service, waiting, user, cloud) {
  const from = service.master(user);
  const other = waiting.findLast((one) => service.master(one) === cloud);
  if (from === cloud || other === undefined || service.room(cloud) > 0) return service.move(user, cloud);
  const isMade = service.moveTogether([
    [user, cloud],
    [other, from],
  ]);
  if (isMade) waiting.push(...waiting.splice(waiting.indexOf(other), 1));
  return isMade;
}

/** Empties `waiting` in the order of arrival. */
export function inTurn(waiting, place) {
  for (const user of [...waiting]) {
    waiting.splice(waiting.indexOf(user), 1);
    place(user);
  }
}
