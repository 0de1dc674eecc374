import { type Charges, sumOfItems } from "../../model/charges.js";
import type { ExistingPlacement } from "../../model/problem.js";
import { favouriteClouds, type Placement, placeReplicas, type ReplicaRules } from "../../model/replicas.js";

export type BilledRules = ReplicaRules & Charges;

/** In dollars, at true costs. */
export interface MonthlyBill {
  readonly storage: number;
  readonly traffic: number;
  /** Copies that the strategy asked for at the start of the month. */
  readonly redistribution: number;
  /** Slaves created to accommodate the month's new users. */
  readonly maintenance: number;
  readonly total: number;
}

// A factor on copying so large that padding keeps the slaves it has, whatever the clouds' prices.
const NEVER_COPY = 1e100;

/** The dollars for the replicas in `after` that `before` lacks. */
function copyingCost(rules: BilledRules, before: Placement, after: Placement): number {
  if (rules.tariff) return sumOfItems(rules, before, after).redistribution;
  const { cloudCount, prices, storageCost, beta } = rules;
  let copied = 0;
  for (let user = 0, at = 0; user < before.masters.length; user++) {
    let newPrice = 0;
    for (let cloud = 0; cloud < cloudCount; cloud++, at++)
      newPrice += (after.held[at] & ~before.held[at]) * prices[cloud];
    copied += storageCost[user] * newPrice;
  }
  return beta * copied;
}

function runningCosts(rules: BilledRules, placement: Placement): { storage: number; traffic: number } {
  if (rules.tariff) return sumOfItems(rules, placement, placement);
  const { cloudCount, prices, storageCost, trafficCost } = rules;
  const { masters, held } = placement;
  let storage = 0;
  let traffic = 0;
  for (let user = 0, at = 0; user < masters.length; user++) {
    let heldPrice = 0;
    for (let cloud = 0; cloud < cloudCount; cloud++, at++) heldPrice += held[at] * prices[cloud];
    storage += storageCost[user] * heldPrice;
    traffic += trafficCost[user] * (heldPrice - prices[masters[user]]);
  }
  return { storage, traffic };
}

/** One service's placement as the months go by, and what it is billed for it. */
export class Ledger {
  placement: Placement = { masters: new Uint8Array(0), held: new Uint8Array(0) };
  private redistribution = 0;
  /** How many users' listed slaves a strategy has had the chance to drop. */
  private reviewed = 0;

  /** `today` says where each user goes when she joins, and which slaves she has until a strategy has run. */
  constructor(private readonly today?: ExistingPlacement) {}

  /** Starts a month with a strategy's masters. Slaves follow the costs that it saw, and are billed at the true ones. */
  redistribute(masters: Uint8Array, seen: ReplicaRules, actual: BilledRules): void {
    const existing = this.placement;
    this.reviewed = masters.length;
    this.placement = placeReplicas({ ...seen, existing }, masters);
    this.redistribution = copyingCost(actual, existing, this.placement);
  }

  /** Puts the month's new users on their favourite clouds or today's, restores locality, and bills the placement that results. */
  closeMonth(actual: BilledRules): MonthlyBill {
    const { cloudCount } = actual;
    const arrived = this.withNewcomers(actual);
    const { masters } = arrived;
    const alike = new Float64Array(masters.length).fill(1);
    const rules = { ...actual, storageCost: alike, trafficCost: alike, beta: NEVER_COPY, existing: arrived };
    const listed = this.today?.held?.slice(0, arrived.held.length).fill(0, 0, this.reviewed * cloudCount);
    this.placement = placeReplicas(rules, masters, listed);

    const { storage, traffic } = runningCosts(actual, this.placement);
    const { redistribution } = this;
    this.redistribution = 0;
    const maintenance = copyingCost(actual, arrived, this.placement);
    return { storage, traffic, redistribution, maintenance, total: storage + traffic + redistribution + maintenance };
  }

  private withNewcomers({ preferences, cloudCount }: ReplicaRules): Placement {
    const masters =
      this.today?.masters.slice(0, preferences.length / cloudCount) ?? favouriteClouds(preferences, cloudCount);
    const held = new Uint8Array(preferences.length);
    masters.set(this.placement.masters);
    held.set(this.placement.held);
    for (let user = this.placement.masters.length; user < masters.length; user++)
      held[user * cloudCount + masters[user]] = 1;
    return { masters, held };
  }
}
