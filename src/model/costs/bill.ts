// What a placement costs, and the one total by which placements are compared. No table or sentence works out its own.
import { type Feasibility, isFeasible } from "../requirements/feasibility.js";
import { type Cost, chargeRedistribution, runningCost } from "./score.js";

export interface Bill {
  /** Storage, traffic and remote reads, for one period. */
  readonly running: number;
  /** The whole cost of making the new copies. It is 0 where the terms do not charge it. */
  readonly oneOff: number;
  /** The periods over which that is spread. */
  readonly horizon: number;
  /** One period with its share of the one-off cost. */
  readonly total: number;
  /** The total divided by greedy's at R = 0. Absent where that is 0. */
  readonly normalized?: number;
}

/** What a bill is made from. A run's record is one. */
export interface Billable extends Feasibility {
  /** With the whole redistribution. */
  readonly cost: Cost;
  readonly planned?: Cost;
  readonly redistributionCharged: boolean;
  readonly settings: { readonly horizon?: number };
  readonly dataset?: { readonly standardCost: Cost };
}

/**
 * Whoever meets the requirement pays for moving data, so all who compete pay alike. The paper's terms spare a strategy
 * that places from scratch, and that holds here only where it misses the requirement, and so competes with nobody.
 */
export const paysForMoving = (run: Billable): boolean => run.redistributionCharged || isFeasible(run);

/** One period's cost, part by part, with that period's share of the redistribution. The parts that are paid add up to its total. */
export function periodCost(run: Billable, pays: boolean = paysForMoving(run)): Cost {
  const { cost, settings } = run;
  return chargeRedistribution({ ...cost, redistribution: cost.redistribution / (settings.horizon ?? 1) }, pays);
}

export function billOf(run: Billable, pays: boolean = paysForMoving(run)): Bill {
  const { total } = periodCost(run, pays);
  const standard = run.dataset?.standardCost.total ?? 0;
  return {
    running: runningCost(run.cost),
    oneOff: pays ? run.cost.redistribution : 0,
    horizon: run.settings.horizon ?? 1,
    total,
    ...(standard > 0 && { normalized: total / standard }),
  };
}

/** The bill as under `chargeAll`. It differs only for a run that misses the requirement. */
export const chargedBill = (run: Billable): Bill => billOf(run, true);

/** The bill that the plan promised, which is what a bound is a floor under. */
export const plannedBill = (run: Billable): Bill => chargedBill({ ...run, cost: run.planned ?? run.cost });
