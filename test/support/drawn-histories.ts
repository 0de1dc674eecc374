import { buildGraph } from "../../src/model/graph.js";
import { randomOrder } from "../../src/model/numbers/random.js";
import { replayScenarioOf } from "../../src/model/replay/scenario.js";
import { resolveSettings } from "../../src/model/settings/resolve-settings.js";
import { termsOf } from "../../src/model/settings/terms.js";
import { eventsFrom } from "./histories.js";
import { range } from "./naive.js";
import { integerBelow } from "./problems.js";

export const BOUNDS = [0, 4, 7, 12, 14];
export const pickFrom = (random, items) => items[integerBelow(random, items.length)];

/** Times are whole, so many events share an instant with each other or with an opening. */
export function randomEvents(random, userCount, withReads) {
  const events = [];
  let [present, pairs, arrived] = [[], [], 0];
  for (const time of range(BOUNDS.at(-1))) {
    const leaving = present.filter(() => random() < 0.05);
    const ending = pairs.filter((pair) => random() < 0.15 || pair.some((user) => leaving.includes(user)));
    events.push(...ending.map((pair) => ["unfriend", time, ...pair]), ...leaving.map((user) => ["leave", time, user]));
    [present, pairs] = [
      present.filter((user) => !leaving.includes(user)),
      pairs.filter((pair) => !ending.includes(pair)),
    ];
    if (BOUNDS.includes(time)) events.push(["period", time]);
    while (arrived < userCount && random() < 0.55) {
      events.push(["join", time, arrived]);
      present.push(arrived++);
    }
    for (const _ of range(integerBelow(random, 4))) {
      const pair = [pickFrom(random, present), pickFrom(random, present)];
      if (pair[0] === pair[1] || pairs.some((known) => known.every((user) => pair.includes(user)))) continue;
      pairs.push(pair);
      events.push(["befriend", time, ...pair]);
    }
    for (const _ of range(withReads ? integerBelow(random, 6) : 0)) {
      const [reader, owner] = [pickFrom(random, present), pickFrom(random, present)];
      if (reader !== owner) events.push(["read", time, reader, owner, 1 + integerBelow(random, 3)]);
    }
  }
  return { events, arrived };
}

export function randomWorld(random, userCount, withReads) {
  const maybe = (value) => (random() < 0.3 ? value : undefined);
  const names = range(2 + integerBelow(random, 3)).map((cloud) => `c${cloud}`);
  const pricing = pickFrom(random, ["even", "weights", "tariff"]);
  const price = () => 1 + integerBelow(random, 3);
  const clouds = names.map((name) => ({
    name,
    price: pricing === "weights" ? price() : 1,
    maxMasters: maybe(1 + integerBelow(random, 4)),
    ...(pricing === "tariff" && {
      tariff: { storage: price(), transfer: Object.fromEntries(names.map((to) => [to, random()])) },
    }),
  }));
  const preferences = range(userCount).map(() => [...randomOrder(names.length, random)]);
  const ranks = preferences.map((own) => names.map((_, cloud) => own.indexOf(cloud)));
  const latencies = maybe(ranks.map((own) => own.map((rank) => (rank === 0 ? 10 : 100 * random()))));
  const first = pickFrom(random, [0, 0.3, 0.7]);
  const requirement = latencies
    ? { tiers: latencies.map((own) => own.map((ms) => Number(Math.fround(ms) > 50))), lower: [0.7, 1], upper: [1, 1] }
    : {
        tiers: ranks,
        lower: names.map((_, rank) => (rank === names.length - 1 ? 1 : rank === 0 ? first : 0.8)),
        upper: names.map((_, rank) => (rank === 0 && first === 0 ? 0.6 : 1)),
      };
  return {
    clouds,
    preferences,
    latencies,
    ...requirement,
    minSlaves: integerBelow(random, names.length),
    beta: integerBelow(random, 4) / 2,
    balance: maybe(0.2),
    maxMasters: maybe(0.6),
    readCost: withReads ? 2 * random() : undefined,
    choosesSlaves: withReads && random() < 0.8,
    refusesMoves: random() < 0.7,
    overfills: maybe(true),
    today: maybe(preferences.map(() => [...randomOrder(names.length, random)].slice(0, price()))),
  };
}

/** The dataset has the users in another order than that of their arrival. */
export function scenarioOf(random, world, events) {
  const { clouds, preferences, latencies, lower, upper, today, minSlaves, beta, balance, maxMasters } = world;
  const arrivals = randomOrder(preferences.length, random);
  const listed = (rows) => range(rows.length).flatMap((user) => rows[arrivals.indexOf(user)]);
  const amounts = () => Float64Array.from(arrivals, () => 0.1 + random());
  const network = {
    graph: buildGraph(arrivals.length, []),
    clouds,
    preferences: Uint8Array.from(listed(preferences)),
    latencies: latencies && Float32Array.from(listed(latencies)),
    storageCost: amounts(),
    trafficCost: amounts(),
  };
  const qos = latencies ? { latency: [{ share: 0.7, milliseconds: 50 }] } : { qosLower: lower, qosUpper: upper };
  const rows = events.filter(([kind]) => kind === "read");
  const reads = world.readCost && {
    pairs: Int32Array.from(rows.flatMap((row) => row.slice(2, 4))),
    times: Float64Array.from(rows, (row) => row[1]),
    counts: Float64Array.from(rows, (row) => row[4]),
  };
  const changes = eventsFrom(events.filter(([kind]) => kind !== "read"));
  const ofReads = reads && { readCost: world.readCost, replication: world.choosesSlaves ? "selective" : "friends" };
  const settings = resolveSettings({ ...qos, ...ofReads, minSlaves, beta, balance, maxMasters }, clouds.length);
  return replayScenarioOf(
    network,
    { events: changes, reads, arrivals, bounds: Float64Array.from(BOUNDS) },
    { ...settings, ...termsOf({ fair: world.refusesMoves }) },
    {
      overfills: world.overfills,
      today: today && {
        masters: Uint8Array.from(listed(today.map(([master]) => master))),
        held: Uint8Array.from(listed(today.map((own) => clouds.map((_, cloud) => Number(own.includes(cloud)))))),
      },
    },
  );
}

/** A small history with all that can vary. Every other one has reads. */
export function drawScenario(random, changes = {}) {
  const withReads = changes.withReads ?? random() < 0.5;
  const { events, arrived } = randomEvents(random, 2 + integerBelow(random, 11), withReads);
  const world = { ...randomWorld(random, arrived, withReads), ...changes };
  return { events, arrived, world, scenario: scenarioOf(random, world, events) };
}
