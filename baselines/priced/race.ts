import { PlacementState, type Problem, type Random, repairQos, scorePlacement } from "cosplay-bench/strategy";
import { RoleSwapSearch } from "../cosplay/search.js";
import { anneal, heatsOf } from "./anneal.js";
import { borrowGroups } from "./borrow.js";
import { clusterCycle } from "./clusters/cycle.js";
import { type Prices, pricesFor } from "./prices.js";
import { SteadyPrices } from "./steady-prices.js";

/** Temperatures from and to, in typical replica costs. */
export const COOLINGS = {
  /** Melts the large groups that a capacity has to split: of a rough start, and of a good one. */
  boiling: [1.6, 0.35, 0.05],
  molten: [1.1, 0.3, 0.05],
  clustered: [1.6, 0.1],
  /** Melts whole groups. */
  hot: [0.6, 0.06],
  /** Settles a rough start. */
  warm: [0.3, 0.06],
  /** Keeps the groups that it is given. */
  cool: [0.2, 0.02],
  cold: [0.1, 0.02],
} as const;
const MOST_KEPT = 8;
const POLISH_VISITS_PER_USER = 100;
/** A placement this close to the lower bound is not worth more work. */
const CLOSE_ENOUGH = 1.0005;

/** Masters to anneal from, which may miss QoS, and the prices to begin with. */
export interface Start {
  readonly masters: Uint8Array;
  readonly prices?: Prices;
}

export interface Result extends Required<Start> {
  readonly total: number;
}

export interface Rules {
  readonly random: Random;
  readonly deadline: number;
  /** Told of each placement that is cheaper than all before it. */
  onBest(masters: Uint8Array): void;
}

/** Anneals, repairs and polishes starts, and keeps the cheapest feasible placement seen. */
export class Race {
  best: Result;
  starts: number = 0;
  sweeps: number = 0;
  /** What the best cannot go below, as far as is known. */
  floor: number = 0;
  /** Whether the deadline has changed what was done. */
  cutShort: boolean = false;
  private readonly unit: number;
  private readonly heats?: Float64Array;
  /** The cheapest finished starts, ascending. */
  private kept: Result[] = [];
  /** How long building a state last took, and repairing and scoring one. Neither can be interrupted. */
  private building: number;
  private finishing: number;

  /** The first result is cosplay's own for this random source, in its own numbering, so the race never ends above it. */
  constructor(
    readonly problem: Problem,
    private readonly rules: Rules,
    asCosplay: { readonly problem: Problem; renumber(masters: Uint8Array): Uint8Array },
  ) {
    const { storageCost, trafficCost, prices } = problem;
    const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;
    this.unit = (mean(storageCost) + mean(trafficCost)) * mean(prices);
    this.heats = problem.capacity && heatsOf(problem);
    const began = performance.now();
    const state = new PlacementState(asCosplay.problem);
    this.building = performance.now() - began;
    this.finishing = this.building;
    const first = this.polish(state, pricesFor(problem), false);
    this.best = { ...first, masters: asCosplay.renumber(first.masters) };
    rules.onBest(this.best.masters);
  }

  /** Whether more work is worth doing, and there is time for it. A late result does no harm: the best is reported. */
  goesOn(): boolean {
    return this.best.total > this.floor * CLOSE_ENOUGH && this.leaves(0);
  }

  /** The same, for work that is lost unless a start is then finished. */
  goesOnToFinish(): boolean {
    return this.goesOn() && this.leaves(this.building + this.finishing);
  }

  private leaves(milliseconds: number): boolean {
    const enough = performance.now() + milliseconds < this.rules.deadline;
    this.cutShort ||= !enough;
    return enough;
  }

  cheapest(count: number): Result[] {
    return this.kept.slice(0, count);
  }

  /** It first takes over from `donors` the groups of users that save. Absent if there is no time to begin. */
  finish(
    start: Start,
    sweeps: number,
    cooling: keyof typeof COOLINGS,
    donors: readonly Result[] = [],
  ): Result | undefined {
    const { problem, unit, heats } = this;
    const { random, deadline } = this.rules;
    const began = performance.now();
    if (!this.leaves(0)) return undefined;
    const state = new PlacementState(problem, start.masters);
    this.building = performance.now() - began;
    const prices = pricesFor(problem, start.prices);
    const steady = problem.capacity && new SteadyPrices(problem, prices, unit, state.qos.withinRank, state.loads);
    for (const donor of donors) if (this.goesOn()) borrowGroups(state, donor.masters, prices, steady);

    const [from, to, quench] = COOLINGS[cooling];
    const made = anneal(
      state,
      prices,
      { sweeps, from, to, quench, unit, heats, deadline: deadline - this.finishing },
      random,
    );
    this.sweeps += made;
    this.cutShort ||= made < sweeps;
    const cooled = performance.now();
    repairQos(state, { quick: true });
    const result = this.polish(state, prices, true);
    this.finishing = performance.now() - cooled;
    this.starts++;
    return this.keep(result);
  }

  /** Takes in another strategy's feasible placement. */
  enter(masters: Uint8Array): void {
    this.keep({
      masters,
      prices: pricesFor(this.problem, this.best.prices),
      total: scorePlacement(this.problem, masters).cost.total,
    });
  }

  /** Anneals whole clusters: those of a result within their clouds, or without one any that hang together. */
  moveClusters(result: Result | undefined, sweeps: number): Start {
    const { problem, unit } = this;
    const { random, deadline } = this.rules;
    // Clusters of a result are already near their place, and need less heat.
    const [from, to] = COOLINGS[result ? "hot" : "clustered"];
    return clusterCycle(problem, result, { sweeps, from, to, unit, deadline }, random);
  }

  private keep(result: Result): Result {
    if (this.kept.every(({ total }) => total !== result.total)) this.kept.push(result);
    this.kept = this.kept.sort((one, other) => one.total - other.total).slice(0, MOST_KEPT);
    if (result.total < this.best.total) {
      this.best = result;
      this.rules.onBest(result.masters);
    }
    return result;
  }

  private polish(state: PlacementState, prices: Prices, migrate: boolean): Result {
    const { random, deadline } = this.rules;
    const maxVisits = POLISH_VISITS_PER_USER * this.problem.userCount;
    const search = new RoleSwapSearch(state, random, { migrate, maxVisits, deadline });
    search.run();
    this.cutShort ||= search.outOfTime;
    return { masters: state.masters, prices, total: scorePlacement(state.problem, state.masters).cost.total };
  }
}
