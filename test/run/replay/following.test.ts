import { expect, test } from "vitest";
import { scorePlacement } from "../../../src/model/costs/score.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { ANSWER, COPY, MOVE, MoveList, TOGETHER } from "../../../src/model/replay/move-list.js";
import { isFeasible } from "../../../src/model/requirements/feasibility.js";
import { Following } from "../../../src/run/replay/following.js";
import { play } from "../../../src/run/replay/play.js";
import { Stage } from "../../../src/run/replay/stage.js";
import { Track } from "../../../src/run/replay/track.js";
import { NO_WORK } from "../../../src/run/replay/work.js";
import { drawScenario, pickFrom, randomEvents, randomWorld, scenarioOf } from "../../support/drawn-histories.js";
import { onlineStrategy } from "../../support/histories.js";
import { range } from "../../support/naive.js";
import { integerBelow } from "../../support/problems.js";

/** Gives the list of moves, and the periods as the strategy's own ledger closed them. */
async function follow(scenario, start, seed = 1) {
  const following = new Following(scenario);
  const closed = [];
  await following.play(
    onlineStrategy(start),
    { random: createRandom(seed), options: {}, deadline: Infinity },
    {
      repairs: () => scenario.settings.fair,
      afterPeriod: () => closed.push(following.ledger.closePeriod(scenario.costs)),
    },
  );
  return { moves: following.moves.list.copy(), closed };
}

async function bill(scenario, moves, online = true) {
  const stage = new Stage(scenario);
  const [yardstick, track] = [false, online].map((online) => new Track({ strategy: {}, seed: 1, online }, stage));
  track.takeList(moves, NO_WORK);
  await play(stage, yardstick, [track], { answer: async () => {} });
  return track;
}

const presentIn = (service) => range(service.arrivedCount).filter(service.isPresent);

/** Uses every way to act, by chance. `see` is given all that it can learn after each event. */
const restless =
  (see = () => {}) =>
  ({ service, random }) =>
  (event) => {
    see(event, service);
    const users = presentIn(service);
    const draw = () => [pickFrom(random, users), integerBelow(random, service.cloudCount)];
    while (users.length > 0 && random() < 0.5) {
      const action = pickFrom(random, [
        "move",
        "together",
        "adopt",
        ...(service.choosesSlaves ? ["copy", "drop"] : []),
      ]);
      const present = action === "adopt" && service.present();
      if (present) present.adopt(present.problem.start.map((cloud) => (random() < 0.2 ? draw()[1] : cloud)));
      else if (action === "together") service.moveTogether([draw(), draw()]);
      else if (action !== "adopt") service[action](...draw());
    }
  };

test("a list of moves is billed as its strategy saw it, and on equal terms every opening meets the requirement", async () => {
  const random = createRandom("lists");
  let repairs = 0;
  for (const seed of range(80)) {
    const { scenario } = drawScenario(random);
    const see = ({ repairs: made }, service) => {
      repairs += made.length;
      expect(made.filter(({ user, from, to }) => service.master(user) !== to || from === to)).toEqual([]);
    };
    const { moves, closed } = await follow(scenario, restless(see), seed);
    const { months, failure } = await bill(scenario, moves);
    expect(failure).toBeUndefined();
    const counts = ({ moves, copies, refused, slaves, missedShare }) => [moves, copies, refused, slaves, missedShare];
    expect(months.map((month) => [month.dollars, counts(month)])).toEqual(closed.map((own) => [own.bill, counts(own)]));
    if (scenario.settings.fair) expect(months.every(isFeasible)).toBe(true);
  }
  expect(repairs).toBeGreaterThan(10);
});

test("changing a history after some time changes nothing that an online strategy sees or does before it", async () => {
  const CUT = 8;
  for (const seed of range(30)) {
    const withReads = seed % 2 === 0;
    const { events, arrived } = randomEvents(createRandom("events", seed), 12, withReads);
    const earlier = events.filter(([, time]) => time < CUT);
    const known = earlier.filter(([kind]) => kind === "join").length;
    const world = { ...randomWorld(createRandom("world", seed), arrived, withReads), latencies: undefined };
    const unlimited = { ...world, lower: [0.5], upper: [] };
    async function run(all, userCount) {
      const seen = [];
      const own = { ...unlimited, preferences: world.preferences.slice(0, userCount), today: undefined };
      const scenario = scenarioOf(createRandom(userCount), own, all);
      for (const costs of Object.values(scenario.costs)) costs.set(range(userCount).map((user) => 1 + (user % 3)));
      const see = (event, service) => {
        if (event.time >= CUT) return;
        const present = service.present();
        const arrays = present && [present.users, present.problem.graph.neighbours, present.problem.preferences];
        const each = presentIn(service).map((user) => [
          service.friends(user),
          service.master(user),
          service.saving(user, 0),
        ]);
        seen.push(
          JSON.stringify([event, { ...service }, each, present, arrays?.map(({ buffer }) => buffer.byteLength)]),
        );
      };
      await follow(scenario, restless(see), seed);
      return seen;
    }
    const nothingMore = [...earlier, ...events.filter(([kind, time]) => kind === "period" && time >= CUT)];
    const whole = await run(events, arrived);
    expect(whole).toHaveLength(earlier.length);
    expect(await run(nothingMore, known)).toEqual(whole);
  }
});

test("saving is the scorer's difference for the present network, at any R and prices, and with reads", async () => {
  const random = createRandom("savings");
  let checked = 0;
  for (const _ of range(150)) {
    const { scenario, world } = drawScenario(random, { refusesMoves: false, today: undefined });
    // Under a tariff a search plans at average prices, and the service at true ones.
    if (world.clouds[0].tariff || (world.readCost && !world.choosesSlaves)) continue;
    await follow(scenario, ({ service }) => ({ kind }) => {
      const present = kind === "period" && service.present();
      if (!present) return;
      const { problem, users } = present;
      const { masters } = problem.existing;
      const totalOf = (own) => scorePlacement(problem, own).cost.total;
      for (const _ of range(4)) {
        const [at, cloud] = [integerBelow(random, users.length), integerBelow(random, service.cloudCount)];
        const moved = masters.with(at, cloud);
        expect(service.saving(users[at], cloud)).toBeCloseTo(totalOf(masters) - totalOf(moved), 9);
        checked++;
        if (random() < 0.5 && service.move(users[at], cloud)) masters.set(moved);
      }
    });
  }
  expect(checked).toBeGreaterThan(400);
});

const twoUsers = (changes) =>
  scenarioOf(
    createRandom(1),
    {
      clouds: ["a", "b"].map((name) => ({ name, price: 1 })),
      preferences: range(2).map(() => [0, 1]),
      lower: [0.5],
      upper: [],
      refusesMoves: true,
      ...changes,
    },
    [
      ["period", 0],
      ["join", 0, 0],
      ["join", 1, 1],
      ["leave", 2, 0],
      ["period", 4],
      ["period", 7],
      ["period", 12],
    ],
  );

test.each([
  ["names user 1, who is not there", [[1, MOVE, 1, 1]]],
  ["names user -1, who is not there", [[1, MOVE, -1, 1]]],
  ["names cloud 2, which does not exist", [[1, MOVE, 0, 2]]],
  ["chooses slaves", [[1, COPY, 0, 1]]],
  [
    "has an entry out of place",
    [
      [2, MOVE, 0, 0],
      [1, MOVE, 0, 0],
    ],
  ],
  [
    "has an entry out of place",
    [
      [2, TOGETHER, 2],
      [2, MOVE, 0, 0],
    ],
  ],
  ["has an entry out of place", [[4, ANSWER, 0]]],
  ["goes on past the last event", [[7, MOVE, 1, 0]]],
  // Once the other has left, nobody is on her favourite cloud, and the list has no repair.
  ["leaves the requirement missed at an opening", [[2, MOVE, 1, 1]]],
])("a list that %s is rejected", async (fault, entries) => {
  const list = new MoveList();
  for (const entry of entries) list.add(...entry);
  expect((await bill(twoUsers(), list.copy())).failure.reason).toContain(fault);
});

test("a periodic strategy's list is held to the requirement too", async () => {
  const list = new MoveList();
  list.addGroup(4, ANSWER, [1], [1]);
  expect((await bill(twoUsers(), list.copy(), false)).failure.reason).toContain("leaves the requirement missed");
});

test("on the paper's terms, gathering everyone between openings does not pass for meeting the requirement", async () => {
  const scenario = twoUsers({ refusesMoves: false, lower: [1] });
  const { moves } = await follow(scenario, ({ service }) => ({ kind, user }) => {
    if (kind === "join") service.move(user, 1);
    if (kind === "period") for (const one of presentIn(service)) service.move(one, 0);
  });
  const { months } = await bill(scenario, moves);
  expect(months.map(({ meetsQos, missedShare }) => [meetsQos, missedShare])).toEqual([
    [false, 1],
    ...range(3).map(() => [true, 0]),
  ]);
});
