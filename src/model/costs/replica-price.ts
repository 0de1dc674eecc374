// The price of a replica. A plan weighs it whole, and a bill has its parts.

export interface PlannedPrices {
  readonly storageCost: Float64Array;
  readonly trafficCost: Float64Array;
  readonly prices: Float64Array;
  readonly beta: number;
}

/** Per unit of data. */
export interface PriceTable {
  /** Per cloud, for a period. */
  readonly storage: Float64Array;
  /** Entry `from * cloudCount + to`. */
  readonly transfer: Float64Array;
}

/** What a plan pays for a replica on that cloud: storage, traffic and, if it is new, redistribution. */
export function replicaCost(
  { storageCost, trafficCost, prices, beta }: PlannedPrices,
  user: number,
  cloud: number,
  isNew: boolean,
): number {
  return prices[cloud] * (storageCost[user] + trafficCost[user] + Number(isNew) * beta * storageCost[user]);
}

/** What a bill charges for each unit of a user's costs. Without a tariff, a cloud's weight prices all that it stores and receives. */
export class UnitPrices {
  readonly cloudCount: number;
  private readonly storage: Float64Array;
  private readonly transfer: Float64Array;
  private readonly hasTariff: boolean;

  constructor(weights: Float64Array, tariff?: PriceTable) {
    const cloudCount = weights.length;
    this.cloudCount = cloudCount;
    this.hasTariff = tariff !== undefined;
    this.storage = tariff?.storage ?? weights;
    this.transfer = tariff?.transfer ?? new Float64Array(cloudCount * cloudCount);
    if (tariff === undefined)
      for (let from = 0; from < cloudCount; from++) this.transfer.set(weights, from * cloudCount);
  }

  toStore(cloud: number): number {
    return this.storage[cloud];
  }

  toSend(from: number, to: number): number {
    return this.transfer[from * this.cloudCount + to];
  }

  /** One replica for a period, with these amounts stored and written. A master is sent no updates. */
  toKeep(stored: number, written: number, master: number, cloud: number): number {
    return stored * this.toStore(cloud) + (cloud === master ? 0 : written * this.toSend(master, cloud));
  }

  /** A remote read, from the owner's master to the reader's. A cloud's weight does not apply to it. */
  toRead(from: number, to: number): number {
    return this.hasTariff ? this.toSend(from, to) : 1;
  }

  /** On every cloud that holds her. */
  toStoreAll(held: Uint8Array, user: number): number {
    const { cloudCount } = this;
    let price = 0;
    for (let cloud = 0; cloud < cloudCount; cloud++) price += held[user * cloudCount + cloud] * this.toStore(cloud);
    return price;
  }

  /** From her master to each of her slaves. */
  toUpdateAll(held: Uint8Array, user: number, master: number): number {
    const { cloudCount } = this;
    let price = 0;
    for (let cloud = 0; cloud < cloudCount; cloud++)
      price += held[user * cloudCount + cloud] * this.toSend(master, cloud);
    return price - this.toSend(master, master);
  }
}
