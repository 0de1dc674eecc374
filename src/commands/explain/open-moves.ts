// What moving one master at a time would still save.

import type { Problem } from "../../model/problem.js";
import { tiersOf } from "../../model/requirements/qos.js";
import { PlacementState } from "../../search/placement-state.js";

const LISTED_MOVES = 10;

export interface Move<User = number> {
  readonly user: User;
  readonly from: number;
  readonly to: number;
  /** If it is the only move made. */
  readonly saving: number;
}

export interface OpenMoves<User = number> {
  /** Users with an allowed move that saves. */
  readonly users: number;
  /** Their best moves, made from the largest down, each only if it is still allowed and still saves. */
  readonly together: { readonly moves: number; readonly saving: number };
  /** Users with moves that save, none of them allowed, by what forbids the best. QoS is asked first. */
  readonly blocked: { readonly qos: number; readonly capacity: number };
  /** The ten largest, one for each user. */
  readonly best: readonly Move<User>[];
}

export function openMoves(problem: Problem, masters: Uint8Array): OpenMoves {
  const { userCount, cloudCount } = problem;
  const { tiers } = tiersOf(problem);
  const state = new PlacementState(problem, masters);
  const bestCloud = (user: number, onlyAllowed: boolean): number | undefined => {
    let best: number | undefined;
    let most = state.tolerance;
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      const saving = state.saving(user, cloud);
      if (saving > most && (!onlyAllowed || state.allows(user, cloud))) [best, most] = [cloud, saving];
    }
    return best;
  };

  const moves: Move[] = [];
  const blocked = { qos: 0, capacity: 0 };
  for (let user = 0; user < userCount; user++) {
    const wanted = bestCloud(user, false);
    if (wanted === undefined) continue;
    const [from, to, row] = [masters[user], bestCloud(user, true), user * cloudCount];
    if (to !== undefined) moves.push({ user, from, to, saving: state.saving(user, to) });
    else blocked[state.qos.allows(tiers[row + from], tiers[row + wanted]) ? "capacity" : "qos"]++;
  }
  moves.sort((one, other) => other.saving - one.saving);

  // Savings do not add: two friends may each gain by joining the other, and moves compete for the allowance.
  const together = { moves: 0, saving: 0 };
  for (const { user, to } of moves) {
    const saving = state.saving(user, to);
    if (saving <= state.tolerance || !state.allows(user, to)) continue;
    state.move(user, to);
    together.moves++;
    together.saving += saving;
  }
  return { users: moves.length, together, blocked, best: moves.slice(0, LISTED_MOVES) };
}
