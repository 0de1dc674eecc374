// The online algorithm on a history: each arriving user joins the smallest part and is relocated.
// Decided: she arrives at the end of the instant in which she joins, with her friendships to those who came before her.
// Both ends of any later friendship are relocated, and nobody when one ends. After departures, balance is restored as
// offline. Weights are the open period's. Under a capacity there is no second, even run to choose from.
import type { EventHandler, Service } from "cosplay-bench/strategy";
import { smallestThatTakes } from "../even-parts.js";
import { Newcomers, presentCapacity, swap } from "../online/newcomers.js";
import { LivePartition } from "./live-partition.js";
import { NOBODY } from "./ranking.js";
import { type Capacity, type Grants, rebalance, relocate } from "./relocate.js";

export function followEvents(service: Service): EventHandler {
  const live = new LivePartition(service.cloudCount, (user) => service.storageCost(user) + service.trafficCost(user));
  const newcomers = new Newcomers(service);
  const grants: Grants = (user, to, partner) =>
    partner === NOBODY ? newcomers.move(user, to) : swap(service, user, partner);
  /** The ends of this instant's friendships between users who were there before it. */
  const ends: number[] = [];
  let anyLeft = false;

  function admit(user: number, capacity: Capacity): void {
    smallestThatTakes(live.benefits.sizes, capacity, (cloud) => newcomers.move(user, cloud));
    live.addUser(user, service.master(user));
    for (const friend of newcomers.earlierFriends(user)) live.addEdge(user, friend);
    relocate(live.benefits, user, capacity, grants);
  }

  function endInstant(): void {
    const capacity = presentCapacity(service);
    if (newcomers.areDue) {
      live.weigh(service.arrivedCount);
      newcomers.placeEach((user) => admit(user, capacity));
    }
    if (anyLeft) rebalance(live.benefits, capacity, grants);
    for (const user of ends) relocate(live.benefits, user, capacity, grants);
    ends.length = 0;
    anyLeft = false;
  }

  return ({ kind, user, other, repairs }) => {
    if (kind === "befriend" && !newcomers.isWaiting(Math.max(user, other))) {
      live.addEdge(user, other);
      ends.push(user, other);
    } else if (kind === "unfriend") live.removeEdge(user, other);
    else if (kind === "leave") {
      live.removeUser(user);
      anyLeft = true;
    } else if (kind === "period") {
      for (const repair of repairs) live.benefits.move(repair.user, repair.to);
      live.reweigh();
    }
    if (newcomers.areDue || ((anyLeft || ends.length > 0) && service.isAboutToSettle)) endInstant();
  };
}
