import { expect, test } from "vitest";
import { buildGraph } from "../../../src/model/graph.js";
import { createRandom, randomOrder } from "../../../src/model/random.js";
import { eventsFrom, startReplay } from "../../support/histories.js";
import { range } from "../../support/naive.js";
import { integerBelow } from "../../support/problems.js";
import { NaiveLedger } from "./naive-ledger.js";

const BOUNDS = [0, 4, 7, 12, 14];
const pickFrom = (random, items) => items[integerBelow(random, items.length)];

/** Times are whole, so many events share an instant with each other or with an opening. */
function randomEvents(random, userCount) {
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
  }
  return { events, arrived };
}

function randomWorld(random, userCount) {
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
    refusesMoves: random() < 0.7,
    overfills: maybe(true),
    today: maybe(preferences.map(() => [...randomOrder(names.length, random)].slice(0, price()))),
  };
}

/** The real ledger gets the users in another order than that of their arrival. */
function replayOf(random, world, events) {
  const { clouds, preferences, latencies, lower, upper, today, minSlaves, beta, balance, maxMasters } = world;
  const arrivals = randomOrder(preferences.length, random);
  const listed = (rows) => range(rows.length).flatMap((user) => rows[arrivals.indexOf(user)]);
  const ones = new Float64Array(arrivals.length).fill(1);
  const network = {
    graph: buildGraph(arrivals.length, []),
    clouds,
    preferences: Uint8Array.from(listed(preferences)),
    latencies: latencies && Float32Array.from(listed(latencies)),
    storageCost: ones,
    trafficCost: ones,
  };
  const qos = latencies ? { latency: [{ share: 0.7, milliseconds: 50 }] } : { qosLower: lower, qosUpper: upper };
  const history = { events: eventsFrom(events), arrivals, bounds: Float64Array.from(BOUNDS) };
  return startReplay(
    network,
    history,
    { ...qos, minSlaves, beta, balance, maxMasters },
    {
      ...world,
      today: today && {
        masters: Uint8Array.from(listed(today.map(([master]) => master))),
        held: Uint8Array.from(listed(today.map((own) => clouds.map((_, cloud) => Number(own.includes(cloud)))))),
      },
    },
  );
}

function rearrangeBoth(random, { clouds, preferences, minSlaves }, snapshot, ledger, naive) {
  const users = [...naive.masters.keys()];
  const places = naive.friendships.flat().map((user) => users.indexOf(user));
  expect([[...snapshot.users], snapshot.graph]).toEqual([users, buildGraph(users.length, places)]);
  const amounts = (count) => Float64Array.from(range(count), () => integerBelow(random, 3));
  const seen = {
    storageCost: amounts(users.length),
    trafficCost: amounts(users.length),
    prices: amounts(clouds.length),
  };
  const masters = users.map((user) => (random() < 0.5 ? naive.masters.get(user) : integerBelow(random, clouds.length)));
  ledger.rearrange(snapshot, Uint8Array.from(masters), {
    ...seen,
    graph: snapshot.graph,
    cloudCount: clouds.length,
    preferences: Uint8Array.from(users.flatMap((user) => preferences[user])),
    minSlaves,
    beta: 1,
  });
  naive.rearrange(
    users.map((user, at) => [user, masters[at]]),
    (user, cloud, isNew) =>
      seen.prices[cloud] *
      ((1 + isNew) * seen.storageCost[users.indexOf(user)] + seen.trafficCost[users.indexOf(user)]),
  );
}

test("the ledger equals a naive one, with R, prices, tariffs, capacity, departures and refused moves", () => {
  const random = createRandom("ledger");
  const totals = { redistribution: 0, maintenance: 0, moves: 0, refused: 0 };
  for (const _ of range(400)) {
    const { events, arrived } = randomEvents(random, 2 + integerBelow(random, 11));
    const world = randomWorld(random, arrived);
    const naive = new NaiveLedger(world);
    const { replay, ledger } = replayOf(random, world, events);
    let heard = 0;
    for (const [period, start] of BOUNDS.slice(0, -1).entries()) {
      const [storageCost, trafficCost] = range(2).map(() => Float64Array.from(range(arrived), random));
      naive.openPeriod({ storageCost, trafficCost });
      if (random() < 0.5) rearrangeBoth(random, world, replay.network.snapshot(), ledger, naive);
      const answers = { own: [], naive: [] };
      replay.playPeriod([ledger], () => {
        const [kind, time, user, other] = events[heard++];
        naive.hear(kind, user, other);
        while (naive.masters.size > 0 && random() < 0.4) {
          const move = [pickFrom(random, [...naive.masters.keys()]), integerBelow(random, world.clouds.length)];
          answers.own.push(ledger.move(...move));
          answers.naive.push(naive.move(...move));
        }
        const [nextKind, nextTime] = events[heard] ?? [];
        if (nextTime !== time || [kind, nextKind].includes("period"))
          naive.settle((time - start) / (BOUNDS[period + 1] - start));
      });
      expect(answers.own).toEqual(answers.naive);
      const { bill, ...counts } = ledger.closePeriod({ storageCost, trafficCost });
      const expected = naive.closePeriod();
      const total = expected.storage + expected.traffic + expected.redistribution + expected.maintenance;
      const close = Object.entries({ ...expected, total }).map(([part, value]) => [part, expect.closeTo(value, 9)]);
      expect({ ...bill, ...counts }).toEqual(Object.fromEntries(close));
      for (const part of Object.keys(totals)) totals[part] += expected[part];
    }
    expect(heard).toBe(events.length);
  }
  expect(Math.min(...Object.values(totals))).toBeGreaterThan(500);
});
