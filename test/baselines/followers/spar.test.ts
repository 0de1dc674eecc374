import { expect, test } from "vitest";
import { GrowingNetwork } from "../../../baselines/spar/growing-network.js";
import spar from "../../../baselines/spar/index.js";
import { createRandom } from "../../../src/model/numbers/random.js";
import { range } from "../../support/naive.js";
import { integerBelow } from "../../support/problems.js";
import { expectSameMoves, presentUsers, sizesOf } from "./world.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** All replicas, and the slaves on some clouds, with padding spread evenly. */
function recount(service, clouds, masterOf = service.master) {
  const users = presentUsers(service);
  const needed = users.map((user) => new Set([user, ...service.friends(user)].map(masterOf)));
  const padding = sum(needed.map(({ size }) => Math.max(0, service.minSlaves + 1 - size)));
  const slavesOn = (cloud) => users.filter((user, at) => needed[at].has(cloud) && masterOf(user) !== cloud).length;
  return {
    replicas: sum(needed.map(({ size }) => size)) + padding,
    slaves: sum(clouds.map((cloud) => slavesOn(cloud) + padding / service.cloudCount)),
  };
}

function naiveEdge(service, user, friend, rule) {
  const hadSlave = (one, other) =>
    [one, ...service.friends(one)].some((next) => next !== other && service.master(next) === service.master(other));
  if (hadSlave(user, friend) && hadSlave(friend, user)) return;
  const clouds = [user, friend].map(service.master);
  const now = recount(service, clouds);
  const options = [user, friend]
    .map((mover, at) => {
      const [from, to] = [clouds[at], clouds[1 - at]];
      const { replicas } = recount(service, [], (one) => (one === mover ? to : service.master(one)));
      return { mover, from, to, change: replicas - now.replicas };
    })
    .filter(({ change }) => change < 0)
    .sort((one, other) => one.change - other.change || service.load(one.to) - service.load(other.to));
  for (const [at, { mover, from, to, change }] of options.entries()) {
    const next = options[at + 1]?.change ?? 0;
    const saving = rule === "difference" ? next - change : (now.slaves + next) / Math.max(0, now.slaves + change);
    const keepsBalance = service.load(to) < service.load(from) || saving > service.load(to) / service.load(from);
    if (!keepsBalance || service.move(mover, to)) return;
  }
}

const naive = {
  follow:
    ({ service, options }) =>
    ({ kind, user, other }) => {
      if (kind === "befriend") naiveEdge(service, user, other, options.balance);
      if (kind !== "join") return;
      const sizes = sizesOf(service, range(user));
      range(service.cloudCount)
        .sort((one, next) => sizes[one] - sizes[next])
        .find((cloud) => service.move(user, cloud));
    },
};

test.each(["quotient", "difference"])("online spar equals a recount of replicas for every decision (%s)", (balance) =>
  expectSameMoves(spar, naive, { balance }, 20),
);

test("a network that has lost edges and users equals one that never had them", () => {
  for (const seed of range(40)) {
    const random = createRandom("removals", seed);
    const partCount = 1 + integerBelow(random, 5);
    const minReplicas = 1 + integerBelow(random, partCount);
    const network = new GrowingNetwork(partCount, minReplicas);
    let [users, edges, arrived] = [[], [], 0];
    const removeEdges = (goes) => {
      const going = edges.filter(goes);
      for (const edge of going) network.removeEdge(...edge);
      edges = edges.filter((edge) => !going.includes(edge));
    };
    for (const _ of range(150)) {
      const [draw, part] = [random(), integerBelow(random, partCount)];
      // The first user is a hub, whose row outgrows its room again and again.
      const [user, other] = [random() ** 3, random()].map((share) => users[Math.floor(share * users.length)]);
      if (draw < 0.15 || user === other) {
        network.addUser(arrived, part);
        users.push(arrived++);
      } else if (draw < 0.2) {
        removeEdges((edge) => edge.includes(other));
        network.removeUser(other);
        users = users.filter((one) => one !== other);
      } else if (draw < 0.25) removeEdges(() => random() < 0.2);
      else if (draw < 0.4 && network.parts[user] !== part) network.move(user, part);
      else if (!edges.some((edge) => edge.includes(user) && edge.includes(other))) {
        network.addEdge(user, other);
        edges.push([user, other]);
      }
    }

    const afresh = new GrowingNetwork(partCount, minReplicas);
    for (const [number, user] of users.entries()) afresh.addUser(number, network.parts[user]);
    for (const edge of edges) afresh.addEdge(...edge.map((user) => users.indexOf(user)));
    const stateOf = (one, numbers) =>
      range(partCount).map((part) => [
        one.mastersOn[part],
        one.slavesOn(part),
        numbers.filter((user) => one.parts[user] !== part).map((user) => one.replicaChange(user, part)),
      ]);
    expect(stateOf(network, users)).toEqual(stateOf(afresh, range(users.length)));
  }
});
