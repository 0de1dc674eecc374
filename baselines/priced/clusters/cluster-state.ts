import type { Sets } from "cosplay-bench/strategy";
import { transpose } from "../../multilevel/contract.js";
import type { CoarseProblem } from "./coarse-problem.js";

/** A placement of clusters, with the saving of every move kept current as in the gain cache of users. */
export class ClusterState {
  private readonly netsOf: Sets;
  /** Per net and cloud, its clusters there, and their numbers combined by xor: with one left, that is its number. */
  private readonly counts: Int32Array;
  private readonly soles: Int32Array;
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
    this.counts = new Int32Array(netCosts.length);
    this.soles = new Int32Array(netCosts.length);
    this.added = ownCosts.slice();
    this.freed = new Float64Array(clouds.length);
    const { counts, soles, added, freed } = this;
    for (let net = 0, row = 0; row < netCosts.length; net++, row += cloudCount) {
      for (let at = pinsOf.offsets[net], end = pinsOf.offsets[net + 1]; at < end; at++) {
        const node = pinsOf.members[at];
        counts[row + clouds[node]]++;
        soles[row + clouds[node]] ^= node;
      }
      for (let cloud = 0; cloud < cloudCount; cloud++) {
        const cost = netCosts[row + cloud];
        if (counts[row + cloud] === 1) freed[soles[row + cloud]] += cost;
        if (counts[row + cloud] > 0) continue;
        for (let at = pinsOf.offsets[net], end = pinsOf.offsets[net + 1]; at < end; at++)
          added[pinsOf.members[at] * cloudCount + cloud] += cost;
      }
    }
  }

  /** Of all replicas, but for a constant. */
  cost(): number {
    const { coarse, counts, clouds, cloudCount } = this;
    let cost = 0;
    for (let at = 0; at < counts.length; at++) if (counts[at] > 0) cost += coarse.netCosts[at];
    for (let node = 0; node < clouds.length; node++) cost += coarse.ownCosts[node * cloudCount + clouds[node]];
    return cost;
  }

  saving(node: number, cloud: number): number {
    const [row, here] = [node * this.cloudCount, this.clouds[node]];
    return cloud === here ? 0 : this.freed[node] + this.added[row + here] - this.added[row + cloud];
  }

  move(node: number, to: number): void {
    const { counts, soles, freed, cloudCount, netsOf } = this;
    const { netCosts } = this.coarse;
    const from = this.clouds[node];
    let own = 0;
    for (let at = netsOf.offsets[node], end = netsOf.offsets[node + 1]; at < end; at++) {
      const net = netsOf.members[at];
      const source = net * cloudCount + from;
      const target = net * cloudCount + to;
      const left = --counts[source];
      soles[source] ^= node;
      if (left === 0) this.addToPins(net, from, netCosts[source]);
      else if (left === 1) freed[soles[source]] += netCosts[source];
      const joined = counts[target]++;
      if (joined === 1) freed[soles[target]] -= netCosts[target];
      else if (joined === 0) {
        this.addToPins(net, to, -netCosts[target]);
        own += netCosts[target];
      }
      soles[target] ^= node;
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
