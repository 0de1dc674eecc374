import type { Sets } from "cosplay-bench/strategy";
import { transpose } from "../../multilevel/contract.js";
import type { CoarseProblem } from "./coarse-problem.js";

/** A placement of clusters, with the saving of every move kept current as in the gain cache of users. */
export class ClusterState {
  private readonly netsOf: Sets;
  private readonly netCount: number;
  /**
   * Two entries for each cloud and net: its clusters there, and their numbers combined by xor, which with one left is
   * its number. A move visits many nets on two clouds, so a cloud's entries lie together, here and in `costs`.
   */
  private readonly tallies: Int32Array;
  private readonly costs: Float64Array;
  /** Per node and cloud, the nets that do not reach there yet. Per node, those that only it takes to its cloud. */
  private readonly added: Float64Array;
  private readonly freed: Float64Array;

  constructor(
    private readonly coarse: CoarseProblem,
    readonly clouds: Uint8Array,
    private readonly cloudCount: number,
  ) {
    const { pinsOf, netCosts, ownCosts } = coarse;
    this.netsOf = transpose(pinsOf, clouds.length);
    this.netCount = pinsOf.offsets.length - 1;
    this.tallies = new Int32Array(2 * netCosts.length);
    this.costs = new Float64Array(netCosts.length);
    this.added = ownCosts.slice();
    this.freed = new Float64Array(clouds.length);
    const { netCount, tallies, costs, freed } = this;
    const { offsets, members } = pinsOf;
    for (let net = 0; net < netCount; net++) {
      const end = offsets[net + 1];
      for (let at = offsets[net]; at < end; at++) {
        const cell = clouds[members[at]] * netCount + net;
        tallies[2 * cell]++;
        tallies[2 * cell + 1] ^= members[at];
      }
      for (let cloud = 0, cell = net; cloud < cloudCount; cloud++, cell += netCount) {
        costs[cell] = netCosts[net * cloudCount + cloud];
        if (tallies[2 * cell] === 1) freed[tallies[2 * cell + 1]] += costs[cell];
        if (tallies[2 * cell] === 0) this.addToPins(net, cloud, costs[cell]);
      }
    }
  }

  /** Of all replicas, but for a constant. */
  cost(): number {
    const { coarse, tallies, costs, clouds, cloudCount, netCount } = this;
    let cost = 0;
    for (let net = 0; net < netCount; net++)
      for (let cell = net; cell < costs.length; cell += netCount) if (tallies[2 * cell] > 0) cost += costs[cell];
    for (let node = 0; node < clouds.length; node++) cost += coarse.ownCosts[node * cloudCount + clouds[node]];
    return cost;
  }

  saving(node: number, cloud: number): number {
    const [row, here] = [node * this.cloudCount, this.clouds[node]];
    return cloud === here ? 0 : this.freed[node] + this.added[row + here] - this.added[row + cloud];
  }

  move(node: number, to: number): void {
    const { tallies, costs, freed, netCount } = this;
    const { offsets, members } = this.netsOf;
    const from = this.clouds[node];
    let own = 0;
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      const net = members[at];
      const source = from * netCount + net;
      const target = to * netCount + net;
      const left = --tallies[2 * source];
      tallies[2 * source + 1] ^= node;
      if (left === 0) this.addToPins(net, from, costs[source]);
      else if (left === 1) freed[tallies[2 * source + 1]] += costs[source];
      const joined = tallies[2 * target]++;
      if (joined === 1) freed[tallies[2 * target + 1]] -= costs[target];
      else if (joined === 0) {
        this.addToPins(net, to, -costs[target]);
        own += costs[target];
      }
      tallies[2 * target + 1] ^= node;
    }
    freed[node] = own;
    this.clouds[node] = to;
  }

  private addToPins(net: number, cloud: number, cost: number): void {
    const { added, cloudCount } = this;
    const { offsets, members } = this.coarse.pinsOf;
    for (let at = offsets[net], end = offsets[net + 1]; at < end; at++) added[members[at] * cloudCount + cloud] += cost;
  }
}
