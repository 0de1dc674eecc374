// The local search of Jiao et al., "Optimizing Cost for Online Social Networks on Geo-Distributed Clouds", section IV.
// Where the paper's Algorithms 3 and 5 disagree, the cost function decides: a saving is the cost before less the cost after.
import { type PlacementState, type Random, randomOrder, shuffle } from "cosplay-bench/strategy";

export interface SearchLimits {
  /** Whether a single move may go to a cloud that holds no replica of the user. */
  readonly migrate: boolean;
  readonly maxVisits: number;
  readonly deadline: number;
}

const VISITS_PER_CLOCK_CHECK = 4096;
/** Users are visited in runs of this many, in random order of runs, which keeps memory access orderly. */
const RUN = 16;
// What `promising` says of a user: no move of hers saves; her savings changed since her last visit; or they did not.
const HOPELESS = 0;
const CHANGED = 1;
const WAITING = 2;

export class RoleSwapSearch {
  singleSwaps: number = 0;
  doubleSwaps: number = 0;
  migrations: number = 0;
  /** Users who were examined. One with no saving move is passed over until her savings change. */
  visits: number = 0;
  stoppedEarly: boolean = false;
  outOfTime: boolean = false;
  /** 1 for a user whose master was ever on a cloud that had no replica of hers in the existing placement. */
  readonly wentBeyond: Uint8Array;
  private readonly runs: Int32Array;
  /** Per user, bit (rank mod 32) is set where a move to that rank may save. Savings that fall leave it stale but safe. */
  private readonly wishes: Int32Array;
  /** Per user, the rank of her master's cloud. */
  private readonly rankOf: Uint8Array;
  /** Per cloud, the least rank that a friend there must have now, to exchange with the current user; 255 bars all. */
  private readonly partnerRank: Uint8Array;

  constructor(
    private readonly state: PlacementState,
    private readonly random: Random,
    private readonly limits: SearchLimits,
  ) {
    const { userCount, cloudCount, ranks } = state.problem;
    this.runs = randomOrder(Math.ceil(userCount / RUN), random);
    this.wentBeyond = new Uint8Array(userCount);
    this.wishes = new Int32Array(userCount);
    this.rankOf = state.masters.map((cloud, user) => ranks[user * cloudCount + cloud]);
    this.partnerRank = new Uint8Array(cloudCount);
  }

  /** Singles, then doubles, and again, until a full sweep of each kind in a row finds nothing. */
  run(onGain?: () => void): void {
    for (let double = false, idle = 0; idle < 2; double = !double) idle = this.exhaust(double, onGain) ? 0 : idle + 1;
  }

  /** Most new chances arise where savings changed. The few that QoS opens up elsewhere wait for the next full sweep. */
  private exhaust(double: boolean, onGain?: () => void): boolean {
    if (!this.sweep(double, CHANGED | WAITING)) return false;
    do onGain?.();
    while (this.sweep(double, CHANGED));
    return true;
  }

  private sweep(double: boolean, wanted: number): boolean {
    const { runs } = this;
    const { promising } = this.state;
    shuffle(runs, this.random);
    let applied = false;
    for (let at = 0; at < runs.length; at++) {
      const end = Math.min(promising.length, (runs[at] + 1) * RUN);
      for (let user = runs[at] * RUN; user < end; user++) {
        if ((promising[user] & wanted) === 0) continue;
        if (this.outOfBudget()) return false;
        this.visits++;
        if (promising[user] & CHANGED) promising[user] = this.noteWishes(user) ? WAITING : HOPELESS;
        if (promising[user] === WAITING && (double ? this.tryDouble(user) : this.trySingle(user))) applied = true;
      }
    }
    return applied;
  }

  private outOfBudget(): boolean {
    const { visits, limits } = this;
    this.outOfTime ||= visits % VISITS_PER_CLOCK_CHECK === 0 && performance.now() >= limits.deadline;
    this.stoppedEarly ||= visits >= limits.maxVisits || this.outOfTime;
    return this.stoppedEarly;
  }

  /** Half the tolerance, since two such savings may add up to an exchange that counts. */
  private noteWishes(user: number): boolean {
    const { state } = this;
    const { cloudCount, ranks } = state.problem;
    const floor = state.tolerance / 2;
    let wishes = 0;
    for (let cloud = 0; cloud < cloudCount; cloud++) {
      wishes |= +(state.saving(user, cloud) > floor) << ranks[user * cloudCount + cloud];
    }
    this.wishes[user] = wishes;
    return wishes !== 0;
  }

  /** Equal savings go to the cloud that the user prefers. */
  private trySingle(user: number): boolean {
    const { state } = this;
    const { cloudCount, preferences, latency } = state.problem;
    const now = this.rankOf[user];
    let best = -1;
    let bestSaving = state.tolerance;
    for (let rank = 0; rank < cloudCount; rank++) {
      // Ranks are nested, so none beyond one that is barred is open. Tiers need not follow them.
      if (!latency && rank > now && !state.qos.allows(rank - 1, rank)) break;
      const cloud = preferences[user * cloudCount + rank];
      if (((this.wishes[user] >> rank) & 1) === 0 || !state.allows(user, cloud)) continue;
      const saving = state.saving(user, cloud);
      if (saving <= bestSaving || !(this.limits.migrate || state.holds(user, cloud))) continue;
      best = cloud;
      bestSaving = saving;
    }
    if (best < 0) return false;
    if (state.holds(user, best)) this.singleSwaps++;
    else this.migrations++;
    this.move(user, best);
    return true;
  }

  /** An exchange never saves more than its two halves, so each pair is examined from a side that saves by itself. */
  private tryDouble(user: number): boolean {
    const { state, rankOf, partnerRank } = this;
    const { masters, tolerance } = state;
    const { offsets, neighbours } = state.problem.graph;
    const here = masters[user];
    this.findPartnerRanks(user);
    let best = -1;
    let bestSaving = tolerance;
    for (let at = offsets[user], end = offsets[user + 1]; at < end; at++) {
      const friend = neighbours[at];
      if (rankOf[friend] < partnerRank[masters[friend]]) continue;
      if (state.saving(user, masters[friend]) + state.saving(friend, here) <= bestSaving) continue;
      if (!state.allowsExchange(user, friend)) continue;
      const saving = state.exchangeSaving(user, friend, bestSaving);
      if (saving <= bestSaving) continue;
      best = friend;
      bestSaving = saving;
    }
    if (best < 0) return false;
    this.move(user, masters[best]);
    this.move(best, here);
    this.doubleSwaps++;
    return true;
  }

  /** If the user's move leaves a QoS row that has nobody to spare, her partner must enter it from outside. */
  private findPartnerRanks(user: number): void {
    const { state, partnerRank } = this;
    const { cloudCount, preferences, latency } = state.problem;
    const { withinRank, minUsers } = state.qos;
    // Under latency targets no rank is ruled out.
    const now = latency ? cloudCount : this.rankOf[user];
    for (let rank = 0, least = 0; rank < cloudCount; rank++) {
      const cloud = preferences[user * cloudCount + rank];
      // Without branches, which would be mispredicted half the time.
      partnerRank[cloud] = least | (((this.wishes[user] >> rank) & 1) - 1);
      least = Math.max(least, (rank + 1) * (+(rank >= now) & +(withinRank[rank] <= minUsers[rank])));
    }
  }

  private move(user: number, cloud: number): void {
    const { cloudCount, existing, ranks } = this.state.problem;
    this.rankOf[user] = ranks[user * cloudCount + cloud];
    if (existing.held[user * cloudCount + cloud] === 0) this.wentBeyond[user] = 1;
    this.state.move(user, cloud);
  }
}
