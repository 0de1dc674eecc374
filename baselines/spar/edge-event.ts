import type { GrowingNetwork } from "./growing-network.js";

/** How the saving over the second-best option is measured. The SPAR paper gives no formula. */
export type BalanceRule = "quotient" | "difference";

/** Asked just before a move. False refuses it. */
type Grants = (user: number, to: number) => boolean;

const GRANTS_ALL: Grants = () => true;

/** The balance rule. `best` and `secondBest` are the changes in replicas of this move and of the next option. */
function keepsBalance(
  network: GrowingNetwork,
  from: number,
  to: number,
  best: number,
  secondBest: number,
  rule: BalanceRule,
): boolean {
  const { mastersOn } = network;
  if (mastersOn[to] < mastersOn[from]) return true;
  const slaves = network.slavesOn(from) + network.slavesOn(to);
  const saving = rule === "difference" ? secondBest - best : (slaves + secondBest) / Math.max(0, slaves + best);
  return saving > mastersOn[to] / mastersOn[from];
}

/**
 * Adds an edge, and moves one of its ends where that saves replicas and balance allows it. Returns whether one moved.
 * A move that is not granted is no option, so the other end's move is then weighed against staying.
 */
export function onNewEdge(
  network: GrowingNetwork,
  user: number,
  friend: number,
  rule: BalanceRule,
  grants: Grants = GRANTS_ALL,
): boolean {
  if (!network.addEdge(user, friend)) return false;
  const { parts, mastersOn } = network;
  const userChange = network.replicaChange(user, parts[friend]);
  const friendChange = network.replicaChange(friend, parts[user]);
  const best = Math.min(userChange, friendChange);
  if (best >= 0) return false;

  // Of two equal moves, the one towards the emptier part is taken.
  const userMoves =
    userChange === friendChange ? mastersOn[parts[friend]] <= mastersOn[parts[user]] : userChange === best;
  const mover = userMoves ? user : friend;
  const other = userMoves ? friend : user;
  const from = parts[mover];
  const to = parts[other];
  const secondBest = Math.min(0, Math.max(userChange, friendChange));
  if (!keepsBalance(network, from, to, best, secondBest, rule)) return false;
  if (grants(mover, to)) network.move(mover, to);
  else if (secondBest < 0 && keepsBalance(network, to, from, secondBest, 0, rule) && grants(other, from))
    network.move(other, from);
  else return false;
  return true;
}
