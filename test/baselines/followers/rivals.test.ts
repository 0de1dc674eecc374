import { test } from "vitest";
import hada from "../../../baselines/hada/online.js";
import fennel from "../../../baselines/streaming/fennel.js";
import ldg from "../../../baselines/streaming/ldg.js";
import { range } from "../../support/naive.js";
import { expectSameMoves, inTurn, naiveCapacity, naiveMove, presentUsers, sizesOf } from "./world.js";

const naiveStream = (rule) => ({
  follow({ service }) {
    const waiting = [];
    return ({ kind, user: newcomer }) => {
      if (kind === "join") waiting.push(newcomer);
      if (!service.isAboutToSettle) return;
      const { limit, score } = rule(service.userCount, service.edgeCount, service.cloudCount);
      const limits = naiveCapacity(service) ?? Array(service.cloudCount).fill(limit);
      inTurn(waiting, (user) => {
        const sizes = sizesOf(service, range(user));
        const friends = sizesOf(
          service,
          service.friends(user).filter((friend) => friend < user),
        );
        const values = sizes.map((size, cloud) => score(friends[cloud], size, limits[cloud]));
        range(service.cloudCount)
          .filter((cloud) => sizes[cloud] < limits[cloud])
          .sort((one, other) =>
            Math.abs(values[one] - values[other]) > 1e-9 ? values[other] - values[one] : sizes[one] - sizes[other],
          )
          .find((cloud) => naiveMove(service, waiting, user, cloud));
      });
    };
  },
});

const linear = (n, _, k) => ({ limit: Math.ceil(n / k), score: (friends, size, most) => friends * (1 - size / most) });
const penalized = (n, m, k) => ({
  limit: Math.max(Math.ceil(n / k), Math.floor((11 * n) / (10 * k))),
  score: (friends, size) => friends - ((m * k ** 0.5) / n ** 1.5) * 1.5 * size ** 0.5,
});

test.each([
  ["ldg", ldg, linear],
  ["fennel", fennel, penalized],
])("%s places each newcomer once, by its definition on the users so far", (_, strategy, rule) =>
  expectSameMoves(strategy, naiveStream(rule)),
);

/** Every saving is a recount of the weighted replicas of the users who have had their turn. */
function naiveHada(service, waiting) {
  const capacity = naiveCapacity(service);
  const clouds = range(service.cloudCount);
  const placed = () => presentUsers(service).filter((user) => !waiting.includes(user));
  const after = (moves) => (user) => moves[user] ?? service.master(user);
  const cost = (moves) =>
    placed().reduce((sum, user) => {
      const circle = [user, ...service.friends(user).filter((friend) => !waiting.includes(friend))];
      return sum + (service.storageCost(user) + service.trafficCost(user)) * new Set(circle.map(after(moves))).size;
    }, 0);
  const byCost = (items, movesOf) =>
    items.map((item) => ({ item, cost: cost(movesOf(item)) })).sort((one, other) => one.cost - other.cost);
  const on = (cloud) => placed().filter((user) => service.master(user) === cloud);
  const hasRoom = (cloud) => capacity === undefined || on(cloud).length < capacity[cloud];
  const spread = (sizes) => Math.max(...sizes) - Math.min(...sizes);
  const cheapestMove = (from, targets) =>
    byCost(
      targets.flatMap((to) => on(from).map((user) => [user, to])),
      ([user, to]) => ({ [user]: to }),
    )[0].item;

  function relocate(user) {
    const [from, now] = [service.master(user), cost({})];
    for (const { item: to } of byCost(clouds, (to) => ({ [user]: to })).filter((move) => move.cost < now)) {
      if (capacity ? hasRoom(to) : spread(sizesOf(service, placed(), after({ [user]: to }))) <= 1) {
        if (naiveMove(service, waiting, user, to)) return;
        continue;
      }
      const [best] = byCost(on(to), (partner) => ({ [user]: to, [partner]: from }));
      if (!(best?.cost < now)) return;
      if (service.moveTogether(new Map([[user, to]]).set(best.item, from))) return;
    }
  }

  function admit(user) {
    const sizes = sizesOf(service, range(user));
    clouds
      .filter((cloud) => sizes[cloud] < (capacity?.[cloud] ?? Infinity))
      .sort((one, other) => sizes[one] - sizes[other])
      .find((cloud) => naiveMove(service, waiting, user, cloud));
    relocate(user);
  }

  function rebalance() {
    for (let sizes = clouds.map(service.load); !capacity && spread(sizes) > 1; sizes = clouds.map(service.load))
      service.move(...cheapestMove(sizes.indexOf(Math.max(...sizes)), [sizes.indexOf(Math.min(...sizes))]));
    for (const from of capacity ? clouds : []) {
      const refused = [];
      const targets = () => clouds.filter((to) => hasRoom(to) && !refused.includes(to));
      while (service.load(from) > capacity[from] && targets().length > 0) {
        const [user, to] = cheapestMove(from, targets());
        if (!service.move(user, to)) refused.push(to);
      }
    }
  }
  return { admit, relocate, rebalance };
}

const naive = {
  follow({ service }) {
    let [waiting, ends, anyLeft] = [[], [], false];
    return ({ kind, user, other }) => {
      if (kind === "join") waiting.push(user);
      if (kind === "befriend" && !waiting.includes(user) && !waiting.includes(other)) ends.push(user, other);
      anyLeft ||= kind === "leave";
      if (!service.isAboutToSettle) return;
      const { admit, relocate, rebalance } = naiveHada(service, waiting);
      inTurn(waiting, admit);
      if (anyLeft) rebalance();
      for (const end of ends) relocate(end);
      [ends, anyLeft] = [[], false];
    };
  },
};

test("hada-online on a history equals a recount of weighted replicas", { tags: ["slow"] }, () =>
  expectSameMoves(hada, naive, {}, 40),
);
