import { expect, test } from "vitest";
import { buildGraph } from "../../../src/model/graph.js";
import { createRandom, randomOrder } from "../../../src/model/numbers/random.js";
import { KIND_NAMES } from "../../../src/model/replay/history.js";
import { Ledger } from "../../../src/model/replay/ledger.js";
import { Replay } from "../../../src/model/replay/replay.js";
import { BOUNDS, drawScenario, pickFrom } from "../../support/drawn-histories.js";
import { range } from "../../support/naive.js";
import { integerBelow } from "../../support/problems.js";
import { NaiveLedger } from "./naive-ledger.js";

function rearrangeBoth(random, { clouds, preferences, minSlaves, choosesSlaves }, snapshot, ledger, naive) {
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
  const rules = {
    ...seen,
    graph: snapshot.graph,
    cloudCount: clouds.length,
    preferences: Uint8Array.from(users.flatMap((user) => preferences[user])),
    minSlaves,
    beta: 1,
  };
  const byUser = (values) => users.map((user, at) => [user, values[at]]);
  if (choosesSlaves) {
    const slaves = users.map(() => [...randomOrder(clouds.length, random)].slice(0, minSlaves + 1));
    const listed = Uint8Array.from(slaves.flatMap((own) => clouds.map((_, cloud) => Number(own.includes(cloud)))));
    const reads = { offsets: new Int32Array(users.length + 1), readers: [], counts: [], cost: 1 };
    ledger.rearrange(snapshot, Uint8Array.from(masters), { ...rules, reads }, listed);
    naive.rearrangeWithSlaves(byUser(masters), byUser(slaves));
    return;
  }
  ledger.rearrange(snapshot, Uint8Array.from(masters), rules);
  naive.rearrange(
    byUser(masters),
    (user, cloud, isNew) =>
      seen.prices[cloud] *
      ((1 + isNew) * seen.storageCost[users.indexOf(user)] + seen.trafficCost[users.indexOf(user)]),
  );
}

/** One move, several together, a copy or a drop. Gives both ledgers' answers. */
function actOnBoth(random, { clouds, choosesSlaves }, ledger, naive) {
  const draw = () => [pickFrom(random, [...naive.masters.keys()]), integerBelow(random, clouds.length)];
  const action = pickFrom(random, ["move", "together", ...(choosesSlaves ? ["copy", "drop"] : [])]);
  const moves = range(action === "together" ? 3 : 1).map(draw);
  if (action === "move") return [ledger.move(...moves[0]), naive.moveTogether(moves)];
  if (action !== "together") return [ledger, naive].map((one) => one.keepSlave(...moves[0], action === "copy"));
  const [users, goals] = range(2).map((part) => moves.map((move) => move[part]));
  return [ledger.moveTogether(users, goals), naive.moveTogether(moves)];
}

test("the ledger equals a naive one, with R, prices, tariffs, capacity, departures, refused moves, reads, copies and drops", () => {
  const random = createRandom("ledger");
  const totals = { redistribution: 0, maintenance: 0, reads: 0, moves: 0, refused: 0, missedShare: 0 };
  for (const _ of range(400)) {
    const { events, arrived, world, scenario } = drawScenario(random);
    const naive = new NaiveLedger(world);
    const replay = new Replay(scenario.history);
    const ledger = new Ledger(replay.network, scenario.rules);
    const [heard, answers] = [[], []];
    for (const [period, start] of BOUNDS.slice(0, -1).entries()) {
      const [storageCost, trafficCost] = range(2).map(() => Float64Array.from(range(arrived), random));
      naive.openPeriod({ storageCost, trafficCost });
      replay.open();
      if (random() < 0.5) rearrangeBoth(random, world, replay.network.snapshot(), ledger, naive);
      do {
        const [kind, time, user, other, count] = events[heard.length];
        heard.push(KIND_NAMES[replay.kind]);
        if (kind === "read") naive.read(user, other, count);
        else naive.hear(kind, user, other);
        while (naive.masters.size > 0 && random() < 0.4) answers.push(actOnBoth(random, world, ledger, naive));
        const [nextKind, nextTime] = events[heard.length] ?? [];
        if (nextTime !== time || [kind, nextKind].includes("period") || nextKind === "read")
          naive.settle((time - start) / (BOUNDS[period + 1] - start));
      } while (replay.advance([ledger]));
      const { bill, reads, afterOversteps: _, ...counts } = ledger.closePeriod({ storageCost, trafficCost });
      const { cost, ...readCounts } = naive.reads;
      const expected = { ...naive.closePeriod(), ...(world.readCost && { reads: cost }) };
      const total = expected.storage + expected.traffic + expected.redistribution + expected.maintenance + cost;
      const close = Object.entries({ ...expected, total }).map(([part, value]) => [part, expect.closeTo(value, 9)]);
      expect([{ ...bill, ...counts }, reads]).toEqual([Object.fromEntries(close), world.readCost && readCounts]);
      for (const part of Object.keys(totals)) totals[part] += expected[part] ?? 0;
    }
    expect(answers.filter(([own, theirs]) => own !== theirs)).toEqual([]);
    expect(heard).toEqual(events.map(([kind]) => kind));
  }
  expect(Math.min(...Object.values(totals))).toBeGreaterThan(300);
});
