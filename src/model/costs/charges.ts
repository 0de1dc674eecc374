// A placement's bill, item by item, at the prices that are really charged.
import type { Network } from "../dataset.js";
import { type Problem, withChanges } from "../problem.js";
import { type ReadSettings, readsFor } from "../slaves/read-log.js";
import type { Placement } from "../slaves/replicas.js";
import { demandOf } from "../slaves/selective.js";
import { type PriceTable, UnitPrices } from "./replica-price.js";
import { priceTableOf } from "./tariff.js";

/** What a bill depends on. Under a tariff, costs are amounts of data, and `prices` play no part. */
export interface Charges
  extends Pick<Problem, "cloudCount" | "storageCost" | "trafficCost" | "prices" | "beta" | "reads"> {
  readonly tariff?: PriceTable;
}

/** A problem as it is billed, which is not to be searched. */
export type BilledProblem = Problem & Charges;

export type Part = "storage" | "traffic" | "redistribution" | "reads";

/** Without a tariff or reads, that is the problem itself. The settings are resolved. */
export function billedProblem(
  network: Network,
  problem: Problem,
  settings: ReadSettings & { readonly beta?: number; readonly horizon?: number },
): BilledProblem {
  const [reads, tariff] = [readsFor(network, settings, "bill"), priceTableOf(network.clouds)];
  if (tariff === undefined) return reads ? withChanges(problem, { reads }) : problem;
  const { storageCost, trafficCost } = network;
  return withChanges(problem, {
    reads,
    tariff,
    storageCost,
    trafficCost,
    beta: (settings.beta ?? 1) / (settings.horizon ?? 1),
  });
}

/**
 * Calls `add` for each item. It belongs to a user's replica on `cloud`, or for remote reads to the one that is lacking
 * there. `from` is the cloud that sends `amount` of data for it.
 */
export function itemize(
  { cloudCount, storageCost, trafficCost, prices, beta, reads, tariff }: Charges,
  before: Placement,
  { masters, held }: Placement,
  add: (part: Part, user: number, cloud: number, cost: number, from: number, amount: number) => void,
): void {
  const demand = new Float64Array(cloudCount);
  const unit = new UnitPrices(prices, tariff);
  for (let user = 0, at = 0; user < masters.length; user++) {
    const [master, stored, written] = [masters[user], storageCost[user], trafficCost[user]];
    if (reads) demandOf(reads, masters, user, demand);
    for (let cloud = 0; cloud < cloudCount; cloud++, at++) {
      if (!held[at]) {
        const amount = demand[cloud];
        if (amount > 0) add("reads", user, cloud, amount * unit.toRead(master, cloud), master, amount);
        continue;
      }
      add("storage", user, cloud, unit.toStore(cloud) * stored, cloud, stored);
      if (cloud !== master) add("traffic", user, cloud, unit.toSend(master, cloud) * written, master, written);
      const source = before.masters[user];
      if (!before.held[at])
        add("redistribution", user, cloud, unit.toSend(source, cloud) * beta * stored, source, beta * stored);
    }
  }
}

export function sumOfItems(charges: Charges, before: Placement, placement: Placement): Record<Part, number> {
  const sums = { storage: 0, traffic: 0, redistribution: 0, reads: 0 };
  itemize(charges, before, placement, (part, _user, _cloud, cost) => {
    sums[part] += cost;
  });
  return sums;
}
