import { type Problem, withChanges } from "../model/problem.js";
import { tiersOf } from "../model/requirements/qos.js";
import { meetsBoth } from "./capacity/feasibility.js";
import { regroup } from "./capacity/regroup.js";
import { PlacementState } from "./placement-state.js";

// Each round mends about this share of the worst row, so that later choices see the effect of earlier ones.
const SHARE_PER_ROUND = 0.4;
/** A round is held up if it makes less than this share of the moves that it planned. */
const HELD_UP = 0.01;
/** How many of a round's cheapest users a quick repair looks at again. */
const SHORTLIST = { perViolation: 10, least: 2000 };

export interface RepairOptions {
  /** After its first round it looks only at the users who were cheapest, while those last. @default false */
  readonly quick?: boolean;
}

/**
 * Moves masters until QoS and capacity are met, cheapest first by cost per violation mended. Without a capacity that is
 * all it takes: next to a violated row there is a user whose move mends it and harms no other.
 */
export function repairQos(state: PlacementState, { quick = false }: RepairOptions = {}): void {
  const { userCount } = state.problem;
  const everyone = new Int32Array(userCount).map((_, user) => user);
  const mend: Mend = { cloud: 0, cost: 0 };
  const cheapestMend = state.problem.latency ? cheapestTierMend : cheapestRankMend;
  let users = everyone;
  let isHeldUp = false;
  for (let worst = worstViolation(state); worst > 0; worst = worstViolation(state)) {
    const costs = new Float64Array(users.length);
    for (let at = 0; at < users.length; at++) costs[at] = cheapestMend(state, users[at], mend).cost;
    const sorted = costs.filter((cost) => cost < Number.POSITIVE_INFINITY).sort();
    if (sorted.length < worst && users !== everyone) {
      users = everyone;
      continue;
    }
    if (sorted.length === 0) {
      regroup(state);
      return;
    }
    const limitOf = (count: number): number => sorted[Math.min(sorted.length, Math.ceil(count)) - 1];
    const limit = limitOf(worst * SHARE_PER_ROUND);
    let moves = 0;
    for (let at = 0; at < users.length; at++) {
      if (!(isHeldUp || costs[at] <= limit) || cheapestMend(state, users[at], mend).cost > limit) continue;
      state.move(users[at], mend.cloud);
      moves++;
    }
    // Between full clouds, each move frees one place for a user whose cost was taken while there was none. With a few
    // such moves a round, the time would grow as the square of the users. So the next round asks everyone afresh.
    const isCrowded = state.loads.some((_, cloud) => state.room(cloud) <= 0);
    isHeldUp = isCrowded && (isHeldUp || moves < HELD_UP * Math.min(sorted.length, worst * SHARE_PER_ROUND));
    if (!quick) continue;
    const cutoff = limitOf(SHORTLIST.perViolation * worst + SHORTLIST.least);
    users = users.filter((_, at) => costs[at] <= cutoff);
  }
}

interface Mend {
  cloud: number;
  cost: number;
}

function worstViolation(state: PlacementState): number {
  const { qos, loads } = state;
  const overfull = loads.reduce((worst, _, cloud) => Math.max(worst, -state.room(cloud)), 0);
  return qos.withinRank.reduce((worst, _, row) => Math.max(worst, Math.abs(qos.shortfall(row))), overfull);
}

/** Walks outwards from her present rank, so that each row is looked at once. */
function cheapestRankMend(state: PlacementState, user: number, best: Mend): Mend {
  const { qos } = state;
  const { cloudCount, ranks, preferences } = state.problem;
  const now = ranks[user * cloudCount + state.masters[user]];
  const relief = state.room(state.masters[user]) < 0 ? 1 : 0;
  best.cost = Number.POSITIVE_INFINITY;
  for (let step = -1; step <= 1; step += 2) {
    let mended = relief;
    for (let rank = now + step; rank >= 0 && rank < cloudCount && qos.allows(rank - step, rank); rank += step) {
      if (qos.shortfall(Math.min(rank, rank - step)) * step < 0) mended++;
      if (mended === 0) continue;
      const cloud = preferences[user * cloudCount + rank];
      if (state.room(cloud) <= 0) continue;
      const cost = -state.saving(user, cloud) / mended;
      if (cost >= best.cost) continue;
      best.cost = cost;
      best.cloud = cloud;
    }
  }
  return best;
}

/** The same under latency targets, where several clouds share a tier and no row has an upper bound. */
function cheapestTierMend(state: PlacementState, user: number, best: Mend): Mend {
  const { cloudCount, preferences } = state.problem;
  const { tiers } = tiersOf(state.problem);
  const [row, here] = [user * cloudCount, state.masters[user]];
  best.cost = Number.POSITIVE_INFINITY;
  for (let rank = 0; rank < cloudCount; rank++) {
    const cloud = preferences[row + rank];
    let mended = state.room(here) < 0 ? 1 : 0;
    for (let tier = tiers[row + cloud]; tier < tiers[row + here]; tier++) if (state.qos.shortfall(tier) > 0) mended++;
    if (mended === 0 || cloud === here || !state.allows(user, cloud)) continue;
    const cost = -state.saving(user, cloud) / mended;
    if (cost >= best.cost) continue;
    best.cost = cost;
    best.cloud = cloud;
  }
  return best;
}

// Copying outweighs the running cost by this factor, so the running cost only breaks ties.
const REDISTRIBUTION_FIRST = 1000;

/** The existing masters, moved at low redistribution cost where they miss QoS or capacity. */
export function repairedMasters(problem: Problem): Uint8Array {
  const { masters } = problem.existing;
  if (meetsBoth(problem, masters)) return masters;
  const state = new PlacementState(
    withChanges(problem, { beta: problem.beta > 0 ? REDISTRIBUTION_FIRST : 0 }),
    masters,
  );
  repairQos(state);
  return state.masters;
}
