import { type PlacementState, tiersOf } from "cosplay-bench/strategy";
import type { Prices } from "./prices.js";
import type { SteadyPrices } from "./steady-prices.js";

/**
 * Moves whole groups, which moves of single users seldom can. A group is a connected set of users who are on one cloud
 * here and on another in `other`. It goes where `other` has it if that saves at these prices.
 */
export function borrowGroups(state: PlacementState, other: Uint8Array, prices: Prices, steady?: SteadyPrices): void {
  const rankPrices = steady?.atTier ?? prices.qos.atRank;
  const cloudPrices = steady?.atCloud ?? prices.capacity.atCloud;
  const { masters } = state;
  const { userCount, cloudCount } = state.problem;
  const { tiers } = tiersOf(state.problem);
  const { offsets, neighbours } = state.problem.graph;
  const seen = new Uint8Array(userCount);
  const group = new Int32Array(userCount);
  for (let first = 0; first < userCount; first++) {
    const from = masters[first];
    const to = other[first];
    if (seen[first] || from === to) continue;
    seen[first] = 1;
    group[0] = first;
    let size = 1;
    for (let next = 0; next < size; next++) {
      for (let at = offsets[group[next]], end = offsets[group[next] + 1]; at < end; at++) {
        const friend = neighbours[at];
        if (seen[friend] || masters[friend] !== from || other[friend] !== to) continue;
        seen[friend] = 1;
        group[size++] = friend;
      }
    }
    if (size === 1) continue;

    let saving = 0;
    for (const user of group.subarray(0, size)) {
      const row = user * cloudCount;
      saving += state.saving(user, to) - rankPrices[tiers[row + to]] + rankPrices[tiers[row + from]];
      saving += cloudPrices[from] - cloudPrices[to];
      state.move(user, to);
      steady?.afterMove(from, to);
    }
    if (!(saving > state.tolerance)) for (const user of group.subarray(0, size)) state.move(user, from);
    steady?.afterMove(from, to);
  }
}
