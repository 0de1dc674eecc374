import { NOWHERE } from "../../model/replay/arrangement.js";
import type { Ledger } from "../../model/replay/ledger.js";
import type { UserCosts } from "../../model/replay/meter.js";
import type { PresentNetwork } from "../../model/replay/present-network.js";

/**
 * What moving one master would save in a changing network, at the prices of the bill: a period's storage and traffic, and
 * the copies that the last settlement lacks. One pass over her friends gives it for every cloud.
 */
export class PresentSavings {
  private readonly savings: Float64Array;
  /** Of the user who is being looked at: what a replica costs on each cloud, and whether she needs one there. */
  private readonly replicaCosts: Float64Array;
  private readonly isNeeded: Uint8Array;
  private readonly isTaken: Uint8Array;

  constructor(
    private readonly network: PresentNetwork,
    private readonly ledger: Ledger,
    private readonly costs: UserCosts,
  ) {
    const { cloudCount } = ledger.rules;
    this.savings = new Float64Array(cloudCount);
    this.replicaCosts = new Float64Array(cloudCount);
    this.isNeeded = new Uint8Array(cloudCount);
    this.isTaken = new Uint8Array(cloudCount);
  }

  /** Per cloud. A copy costs `beta` times its storage. The array is reused. */
  of(user: number, beta: number): Float64Array {
    const { savings, isNeeded } = this;
    const { starts, ends, friends } = this.network;
    const { cloudCount, choosesSlaves } = this.ledger.rules;
    const from = this.ledger.arrangement.masters[user];
    this.findNeeds(user, from);
    const ownCostOn = (master: number): number => {
      this.priceReplicas(user, master, beta);
      return this.costWith(master);
    };
    const now = ownCostOn(from);
    for (let cloud = 0; cloud < cloudCount; cloud++) savings[cloud] = now - ownCostOn(cloud);
    for (let at = starts[user]; at < ends[user] && !choosesSlaves; at++) {
      const friend = friends[at];
      const neededCount = this.findNeeds(friend, from);
      this.priceReplicas(friend, this.ledger.arrangement.masters[friend], beta);
      if (neededCount > this.ledger.rules.minSlaves) {
        // No padding is involved, so only the two clouds count.
        const freed = isNeeded[from] ? 0 : this.replicaCosts[from];
        for (let cloud = 0; cloud < cloudCount; cloud++)
          savings[cloud] += freed - (isNeeded[cloud] ? 0 : this.replicaCosts[cloud]);
        continue;
      }
      const before = this.costWith(from);
      for (let cloud = 0; cloud < cloudCount; cloud++) savings[cloud] += before - this.costWith(cloud);
    }
    savings[from] = 0;
    return savings;
  }

  /** Marks and counts the clouds that need her even without the master that moves from `from`. */
  private findNeeds(user: number, from: number): number {
    const { isNeeded } = this;
    const { needs, kept } = this.ledger.arrangement;
    let count = 0;
    for (let cloud = 0, at = user * isNeeded.length; cloud < isNeeded.length; cloud++, at++) {
      isNeeded[cloud] = Number(needs[at] > Number(cloud === from)) | (kept === undefined ? 0 : kept[at]);
      count += isNeeded[cloud];
    }
    return count;
  }

  private priceReplicas(user: number, master: number, beta: number): void {
    const { replicaCosts } = this;
    const { prices, settled } = this.ledger;
    const [stored, written] = [this.costs.storageCost[user], this.costs.trafficCost[user]];
    const source = settled.masters[user] === NOWHERE ? master : settled.masters[user];
    for (let cloud = 0, at = user * replicaCosts.length; cloud < replicaCosts.length; cloud++, at++) {
      const isCopy = settled.held[at] === 0 && cloud !== source;
      replicaCosts[cloud] =
        prices.toKeep(stored, written, master, cloud) + (isCopy ? beta * stored * prices.toSend(source, cloud) : 0);
    }
  }

  /** Of the clouds that need her and this one, padded with the cheapest others. */
  private costWith(cloud: number): number {
    const { replicaCosts, isTaken } = this;
    let [cost, missing] = [0, this.ledger.rules.minSlaves + 1];
    for (let other = 0; other < isTaken.length; other++) {
      isTaken[other] = this.isNeeded[other] | Number(other === cloud);
      cost += isTaken[other] * replicaCosts[other];
      missing -= isTaken[other];
    }
    for (; missing > 0; missing--) {
      let cheapest = -1;
      for (let other = 0; other < isTaken.length; other++)
        if (!isTaken[other] && (cheapest < 0 || replicaCosts[other] < replicaCosts[cheapest])) cheapest = other;
      isTaken[cheapest] = 1;
      cost += replicaCosts[cheapest];
    }
    return cost;
  }
}
