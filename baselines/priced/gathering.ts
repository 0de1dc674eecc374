// Good placements gather the well-connected users on one or two clouds, and moves of single users seldom change which.
import { degree, type Problem, QosPrices, tiersOf } from "cosplay-bench/strategy";

/** The share of the users who count as hubs, and of those whom a gathered start puts on its cloud. */
const HUB_SHARE = 0.01;
const GATHERED_SHARE = 0.4;

export class Gathering {
  /** The best-connected users. */
  readonly hubs: Int32Array;
  private readonly gathered: Int32Array;
  /** No master may have this rank or a worse one. */
  private readonly barredRank: number;

  constructor(private readonly problem: Problem) {
    const { graph, userCount } = problem;
    const degrees = new Int32Array(userCount).map((_, user) => degree(graph, user));
    const ascending = degrees.toSorted();
    const bestConnected = (share: number): Int32Array => {
      const count = Math.ceil(share * userCount);
      const least = ascending[userCount - count];
      const users = degrees.map((_, user) => user);
      const above = users.filter((user) => degrees[user] > least);
      return Int32Array.from([
        ...above,
        ...users.filter((user) => degrees[user] === least).subarray(0, count - above.length),
      ]);
    };
    this.hubs = bestConnected(HUB_SHARE);
    this.gathered = bestConnected(GATHERED_SHARE);
    this.barredRank = new QosPrices(problem).atRank.length;
  }

  /** All clouds, taken in turn by how little it costs to gather there and by how well liked they are. */
  likelyClouds(): number[] {
    const { userCount, cloudCount, storageCost, trafficCost, prices, beta, existing, ranks } = this.problem;
    const costs = new Float64Array(cloudCount);
    const rankSums = new Float64Array(cloudCount);
    for (let user = 0, at = 0; user < userCount; user++) {
      for (let cloud = 0; cloud < cloudCount; cloud++, at++) {
        costs[cloud] += prices[cloud] * (storageCost[user] * (1 + beta * (1 - existing.held[at])) + trafficCost[user]);
        rankSums[cloud] += ranks[at];
      }
    }
    const ascending = (keys: Float64Array): number[] => [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
    const byRank = ascending(rankSums);
    return [...new Set(ascending(costs).flatMap((cloud, place) => [cloud, byRank[place]]))];
  }

  /** The starting masters, with the better-connected users moved to the cloud. */
  startOn(cloud: number): Uint8Array {
    const masters = this.problem.start.slice();
    for (const user of this.gathered) if (this.mayBeOn(user, cloud)) masters[user] = cloud;
    return masters;
  }

  pinsOn(cloud: number, wanted: (hub: number) => boolean = () => true): Map<number, number> {
    const pinned = this.hubs.filter((hub) => this.mayBeOn(hub, cloud) && wanted(hub));
    return new Map(Array.from(pinned, (hub) => [hub, cloud]));
  }

  private mayBeOn(user: number, cloud: number): boolean {
    return tiersOf(this.problem).tiers[user * this.problem.cloudCount + cloud] < this.barredRank;
  }
}
