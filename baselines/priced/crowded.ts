// The search under a capacity, where the relaxation is loose and guides little. Long annealing wins on networks that
// hubs rule, and moves of clusters on those of tight communities, so each goes on for as long as it earns.
import type { Problem } from "cosplay-bench/strategy";
import type { Crowded } from "./efforts.js";
import type { Race } from "./race.js";

/** Of all the sweeps: the first melt, each start from elsewhere, each later melt, and what is kept for mending. */
const SHARES = { first: 0.12, start: 0.1, melt: 0.45, mending: 0.3 };
/** A melt with fewer sweeps only quenches. */
const SHORTEST_MELT = 70;
const STARTS = 2;
const FRESH_STARTS = 4;
const SETTLING_SWEEPS = 20;
/** A cycle of clusters takes about as long as this many sweeps for each of its own. */
const CYCLE_SWEEPS = 16;
const SWEEPS_PER_DEPTH = 300;
/** Moves of clusters are given up once they end this far above the best. */
const HOPELESS = 1.02;
/** A cycle of clusters that gains less than this share is followed by a melt. */
const PROGRESS = 0.002;
/** A search that takes less than this share of the work is repeated: on a small problem, luck decides more than length. */
const REPEATED_SHARE = 0.04;
const MOST_ROUNDS = 6;
const BORROW = { sweeps: 8, donors: 5 };

/** What a sweep takes. A user's own visit counts for as much as 28 entries of neighbourhoods. */
const workOf = ({ userCount, cloudCount, graph }: Problem): number =>
  (28 * userCount + 2 * graph.edgeCount) * cloudCount;

export interface Surroundings {
  /** Starts with the hubs on one cloud, the most promising first. */
  gatherings(count: number): Uint8Array[];
  onProgress(share: number): void;
}

export function crowd(race: Race, { least, most, work }: Crowded, { gatherings, onProgress }: Surroundings): void {
  const budget = Math.max(least, Math.min(most, work / workOf(race.problem)));
  const rounds = Math.min(MOST_ROUNDS, Math.ceil((REPEATED_SHARE * work) / (budget * workOf(race.problem))));
  for (let round = 0; round < rounds && race.goesOn(); round++)
    search(race, budget, { gatherings, onProgress: (share) => onProgress((round + share) / rounds) });
}

function search(race: Race, budget: number, { gatherings, onProgress }: Surroundings): void {
  const depth = Math.ceil(budget / SWEEPS_PER_DEPTH);
  let left = budget;
  const spend = (sweeps: number): number => {
    onProgress(Math.min(1, 1 - left / budget));
    left -= sweeps;
    return Math.ceil(sweeps);
  };
  const cycleSweeps = CYCLE_SWEEPS * (depth + 1);
  const cycle = (fresh: boolean): number => {
    spend(cycleSweeps);
    const start = race.goesOnToFinish() && race.moveClusters(fresh ? undefined : race.best, depth);
    return (start && race.finish(start, spend(SETTLING_SWEEPS), "cool")?.total) || Number.POSITIVE_INFINITY;
  };

  const melt = (share: number): number =>
    race.finish(race.best, spend(Math.max(Math.min(left, share * budget), SHORTEST_MELT)), "molten")?.total ??
    Number.POSITIVE_INFINITY;
  const earns = (total: number): boolean => total < HOPELESS * race.best.total;

  const melted = melt(SHARES.first);
  const isAmple = SHARES.start * budget >= SHORTEST_MELT;
  const clustered = cycle(true);
  let clustersEarn = earns(clustered);
  const meltsEarn = earns(melted);
  const gathers = isAmple && meltsEarn;
  if (gathers) {
    for (const masters of gatherings(STARTS))
      if (race.goesOn()) race.finish({ masters }, spend(SHARES.start * budget), "boiling");
  } else if (clustered < melted) {
    // Where clusters start decides much, and no later move mends it.
    for (let starts = 1; starts < FRESH_STARTS && left > SHARES.mending * budget; starts++) cycle(true);
  }
  // Where a melt leads, a longer one comes first.
  for (let stale = gathers && race.best.total < clustered; left > cycleSweeps && race.goesOn(); ) {
    const before = race.best.total;
    const clusters: boolean = !meltsEarn || (clustersEarn && !stale);
    if (clusters) clustersEarn = earns(cycle(false));
    else melt(SHARES.melt);
    if (race.goesOn()) race.finish(race.best, spend(BORROW.sweeps), "cold", race.cheapest(BORROW.donors));
    stale = clusters && race.best.total > (1 - PROGRESS) * before;
  }
}
