import { smallestWithRoom } from "../even-parts.js";
import type { Benefits } from "./benefits.js";
import { NOBODY } from "./ranking.js";

/** The paper's ε: by how many users two parts may differ. A capacity takes its place. */
export const TOLERANCE = 1;
export const STEPS_PER_CLOCK_CHECK = 64;

export type Capacity = readonly number[] | undefined;

/** Asked just before a move, or a swap with a partner other than NOBODY. False refuses it. */
export type Grants = (user: number, to: number, partner: number) => boolean;

const GRANTS_ALL: Grants = () => true;
const NO_PARTS: readonly number[] = [];

function allowsMove(sizes: Int32Array, from: number, to: number, capacity: Capacity): boolean {
  if (capacity !== undefined) return sizes[to] < capacity[to];
  let least = Infinity;
  let most = 0;
  for (let part = 0; part < sizes.length; part++) {
    const size = sizes[part] + Number(part === to) - Number(part === from);
    least = Math.min(least, size);
    most = Math.max(most, size);
  }
  return most - least <= TOLERANCE;
}

/**
 * Moves a user to the part that saves most or, where balance forbids that, swaps her with one of its users.
 * If that is refused, the next best part is tried.
 */
export function relocate(
  benefits: Benefits,
  user: number,
  capacity: Capacity,
  grants: Grants = GRANTS_ALL,
  refused: readonly number[] = NO_PARTS,
): boolean {
  const from = benefits.parts[user];
  let to = from;
  let highest = 0;
  for (let part = 0; part < benefits.partCount; part++) {
    const benefit = benefits.benefit(user, part);
    if (part === from || benefit <= highest || refused.includes(part)) continue;
    to = part;
    highest = benefit;
  }
  if (to === from) return false;
  const mayMove = allowsMove(benefits.sizes, from, to, capacity);
  const partner = mayMove ? NOBODY : benefits.bestPartner(user, to);
  if (!mayMove && partner === NOBODY) return false;
  if (!grants(user, to, partner)) return relocate(benefits, user, capacity, grants, [...refused, to]);
  if (mayMove) benefits.move(user, to);
  else benefits.swap(user, partner);
  return true;
}

/**
 * She joins the smallest part and is relocated. Most end up elsewhere, so she is put there at once, which gives the same
 * parts with one move less.
 */
function admit(benefits: Benefits, user: number, capacity: Capacity): void {
  const { sizes, parts } = benefits;
  const smallest = smallestWithRoom(sizes, capacity);
  const costs = benefits.entryCosts(user);
  let to = smallest;
  for (let part = 0; part < costs.length; part++) if (costs[part] < costs[to]) to = part;
  sizes[smallest]++;
  const mayStay = to === smallest || allowsMove(sizes, smallest, to, capacity);
  sizes[smallest]--;
  benefits.move(user, to);
  benefits.open(user);
  if (mayStay) return;
  const query = { from: to, to: smallest, floor: costs[to] - costs[smallest], first: 0, end: parts.length };
  const partner = benefits.ranking.best(query, () => 0);
  benefits.move(partner === NOBODY ? user : partner, smallest);
}

/** The online algorithm. Returns false if the deadline came before everyone had arrived. */
export function admitUsers(benefits: Benefits, order: Int32Array, capacity: Capacity, deadline: number): boolean {
  for (let turn = 0; turn < order.length; turn++) {
    if (turn % STEPS_PER_CLOCK_CHECK === 0 && performance.now() >= deadline) return false;
    admit(benefits, order[turn], capacity);
  }
  return true;
}

function bestMover({ ranking, parts }: Benefits, from: number, to: number): number {
  return ranking.best({ from, to, floor: -Infinity, first: 0, end: parts.length }, () => 0);
}

/** Empties a part down to its capacity by the moves that cost least. A part to which one is refused counts as full. */
function relieve(benefits: Benefits, from: number, capacity: readonly number[], grants: Grants): void {
  const { sizes } = benefits;
  const limits = [...capacity];
  while (sizes[from] > capacity[from]) {
    let best = { user: NOBODY, to: from, benefit: -Infinity };
    for (let to = 0; to < sizes.length; to++) {
      if (sizes[to] >= limits[to]) continue;
      const user = bestMover(benefits, from, to);
      const benefit = benefits.benefit(user, to);
      if (benefit > best.benefit) best = { user, to, benefit };
    }
    if (best.user === NOBODY) return;
    if (grants(best.user, best.to, NOBODY)) benefits.move(best.user, best.to);
    else limits[best.to] = 0;
  }
}

/** Moves users from the largest part to the smallest, or from one over capacity to whichever with room costs least. */
export function rebalance(benefits: Benefits, capacity: Capacity, grants: Grants = GRANTS_ALL): void {
  const { sizes } = benefits;
  if (capacity !== undefined) {
    for (let from = 0; from < sizes.length; from++) relieve(benefits, from, capacity, grants);
    return;
  }
  for (;;) {
    const largest = sizes.indexOf(Math.max(...sizes));
    const smallest = smallestWithRoom(sizes);
    if (sizes[largest] - sizes[smallest] <= TOLERANCE) return;
    const user = bestMover(benefits, largest, smallest);
    if (!grants(user, smallest, NOBODY)) return;
    benefits.move(user, smallest);
  }
}
