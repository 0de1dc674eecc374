// SPAR on a history. An edge or a user that goes moves no master, and the harness drops the slaves that are no longer
// needed. Decided: parts are the clouds themselves, and where a move is refused the next best option is taken.
import type { EventHandler, Service } from "cosplay-bench/strategy";
import { smallestThatTakes } from "../even-parts.js";
import { type BalanceRule, onNewEdge } from "./edge-event.js";
import { GrowingNetwork } from "./growing-network.js";

export function followEvents(service: Service, rule: BalanceRule, counters: Record<string, number>): EventHandler {
  const network = new GrowingNetwork(service.cloudCount, service.minSlaves + 1);
  let newcomer = -1;
  // The cloud that she is on already always does.
  const takesNewcomer = (cloud: number): boolean => service.move(newcomer, cloud);
  counters.moves = 0;

  return ({ kind, user, other, repairs }) => {
    if (kind === "befriend") {
      if (onNewEdge(network, user, other, rule, service.move)) counters.moves++;
    } else if (kind === "join") {
      newcomer = user;
      network.addUser(user, smallestThatTakes(network.mastersOn, undefined, takesNewcomer));
    } else if (kind === "unfriend") network.removeEdge(user, other);
    else if (kind === "leave") network.removeUser(user);
    else for (const repair of repairs) network.move(repair.user, repair.to);
  };
}
