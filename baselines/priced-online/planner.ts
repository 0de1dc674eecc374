// Places everyone who is present, and finds what the requirement's allowance is worth.
import type { Problem, Random, StrategyContext } from "cosplay-bench/strategy";
import priced from "../priced/index.js";
import { type Prices, pricesFor } from "../priced/prices.js";
import { Race } from "../priced/race.js";

export type Effort = "quick" | "standard" | "thorough";

/** Enough for the prices to follow a network that has changed a little. */
const SWEEPS = 12;

export class Planner {
  /** As the last plan left them. */
  prices?: Prices;

  constructor(
    private readonly random: Random,
    private readonly cores: StrategyContext["cores"],
  ) {}

  /** A short annealing from the present masters, which goes on with the last prices. */
  refine(given: Problem, deadline: number): Uint8Array {
    // Room for everyone on every cloud is no limit.
    const capacity = given.capacity?.some((limit) => limit < given.userCount) ? given.capacity : undefined;
    const problem = Object.assign({}, given, { capacity });
    const rules = { random: this.random, deadline, onBest() {} };
    const race = new Race(problem, rules, { problem, renumber: (masters) => masters });
    const start = { masters: race.best.masters, prices: this.carriedOver(problem) };
    this.prices = race.finish(start, SWEEPS, "cool")?.prices ?? this.prices;
    return race.best.masters;
  }

  /** All that `priced` does, from the refined masters. */
  async search(given: Problem, effort: Effort, deadline: number): Promise<Uint8Array> {
    const { random, cores } = this;
    const problem = Object.assign({}, given, { start: this.refine(given, deadline) });
    const answer = await priced.place({ problem, random, options: { effort }, deadline, cores, progress() {} });
    return (answer as { masters: Uint8Array }).masters;
  }

  /** How many tiers are open depends on how many users there are. */
  private carriedOver(problem: Problem): Prices {
    const prices = pricesFor(problem);
    if (this.prices === undefined) return prices;
    const { multipliers, atRank } = prices.qos;
    for (let row = 0; row + 1 < atRank.length; row++) {
      multipliers[row] = this.prices.qos.multipliers[row];
      atRank[row + 1] = atRank[row] + multipliers[row];
    }
    if (problem.capacity) prices.capacity.atCloud.set(this.prices.capacity.atCloud);
    return prices;
  }
}
