// Providers price storage by region, and transfer by the sender or the pair. A search cannot see pairs, so it plans at
// average prices, and only the bill has the true ones.
import { InputError } from "../../errors.js";
import type { Billing, Cloud, Network } from "../dataset.js";
import { totalOf } from "../slaves/read-log.js";
import { favouriteClouds, neededClouds } from "../slaves/replicas.js";
import { type PriceTable, UnitPrices } from "./replica-price.js";

interface MeanPrices {
  readonly storage: number;
  readonly transfer: number;
}

/** Stands in for a mean storage price of 0, as a share of the transfer price. Moving is priced as a multiple of it. */
const NEARLY_FREE = 1e-12;

export const hasTariff = (clouds: readonly Cloud[]): boolean => clouds.some(({ tariff }) => tariff !== undefined);

export const billingOf = ([first]: readonly Cloud[]): Billing | undefined =>
  first?.tariff?.year === undefined ? first?.billing : { currency: "USD", period: "month" };

/** Such as "in EUR per month". Empty where neither is known. */
export const describeBilling = ({ currency, period }: Billing = {}): string =>
  [currency && `in ${currency}`, period && `per ${period}`].filter(Boolean).join(" ");

/** The size of the unit that these clouds price. What providers call a gigabyte is 2³⁰ bytes. */
export const bytesPerGigabyte = ([first]: readonly Cloud[]): number =>
  first?.tariff?.year === undefined ? 1e9 : 1 << 30;

/** The first pair of clouds, or cloud, that a tariff has no price for. */
export function gapIn(clouds: readonly Cloud[]): { from: string; to?: string } | undefined {
  for (const { name: from, tariff } of hasTariff(clouds) ? clouds : []) {
    if (tariff === undefined) return { from };
    const to = clouds.find(({ name }) => name !== from && !Object.hasOwn(tariff.transfer, name))?.name;
    if (to !== undefined) return { from, to };
  }
  return undefined;
}

export function priceTableOf(clouds: readonly Cloud[]): PriceTable | undefined {
  if (!hasTariff(clouds)) return undefined;
  const gap = gapIn(clouds);
  if (gap)
    throw new InputError(`The tariff has no price for ${gap.from}${gap.to ? ` to ${gap.to}` : ""}.`, {
      cure: "Give every cloud all its prices.",
    });
  return {
    storage: Float64Array.from(clouds, ({ tariff }) => tariff?.storage ?? 0),
    transfer: Float64Array.from(
      clouds.flatMap((from) => clouds.map((to) => (from === to ? 0 : (from.tariff?.transfer[to.name] ?? 0)))),
    ),
  };
}

/** Per unit that greedy's placement stores, and sends to slaves, at R = 0. Where it has none, over all clouds or pairs. */
function meanPrices({ graph, preferences, storageCost, trafficCost }: Network, table: PriceTable): MeanPrices {
  const cloudCount = table.storage.length;
  const masters = favouriteClouds(preferences, cloudCount);
  const held = neededClouds(graph, cloudCount, masters);
  const unit = new UnitPrices(table.storage, table);
  let [stored, storage, sent, transfer] = [0, 0, 0, 0];
  for (let user = 0, at = 0; user < masters.length; user++) {
    for (let cloud = 0; cloud < cloudCount; cloud++, at++) {
      if (held[at] === 0) continue;
      stored += storageCost[user];
      storage += storageCost[user] * unit.toStore(cloud);
      if (cloud === masters[user]) continue;
      sent += trafficCost[user];
      transfer += trafficCost[user] * unit.toSend(masters[user], cloud);
    }
  }
  const meanTransfer = sent > 0 ? transfer / sent : totalOf(table.transfer) / (cloudCount * (cloudCount - 1) || 1);
  const meanStorage = (stored > 0 && storage / stored) || totalOf(table.storage) / cloudCount;
  return { storage: meanStorage || NEARLY_FREE * (meanTransfer || 1), transfer: meanTransfer };
}

/** What a search sees of costs. `readFactor` multiplies the cost of a remote read. */
export function plannedCosts(
  network: Network,
  beta: number,
): { storageCost: Float64Array; trafficCost: Float64Array; prices: Float64Array; beta: number; readFactor: number } {
  const { clouds, storageCost, trafficCost } = network;
  const table = priceTableOf(clouds);
  if (table === undefined)
    return { storageCost, trafficCost, prices: Float64Array.from(clouds, ({ price }) => price), beta, readFactor: 1 };
  const mean = meanPrices(network, table);
  const isFree = table.storage.every((price) => price === 0);
  return {
    storageCost: storageCost.map((amount) => amount * mean.storage),
    trafficCost: trafficCost.map((amount) => amount * mean.transfer),
    prices: table.storage.map((price) => (isFree ? 1 : price / mean.storage)),
    beta: (beta * mean.transfer) / mean.storage,
    readFactor: mean.transfer,
  };
}
