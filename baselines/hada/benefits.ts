import { UNPLACED } from "../even-parts.js";
import { asRows, type ChangingHypergraph, type Hypergraph, type Rows } from "./hypergraph.js";
import { NOBODY, Ranking } from "./ranking.js";

/** A partition with the server change benefit of every move kept current. A net counts once it has been opened. */
export class Benefits {
  readonly parts: Uint8Array;
  /** Per part, its nodes. */
  readonly sizes: Int32Array;
  readonly ranking: Ranking;
  private readonly netsOf: Rows;
  private readonly pinsOf: Rows;
  /** Per net; 0 until it is opened. */
  private readonly weights: Float64Array;
  /** Per net and part, two entries: how many pins are there, and their exclusive or, which names a sole pin. */
  private readonly pins: Int32Array;
  /** Per part and placed node, the weight of its nets that do not touch the part. An update stays within one part. */
  private readonly absent: Float64Array;
  /** Per placed node, the weight of the nets that it alone ties to its own part. */
  private readonly freed: Float64Array;
  private readonly missing: Uint8Array;
  private readonly entry: Float64Array;
  /** Per net. It equals `marked` on just the nets of that node. */
  private readonly marks: Int32Array;
  private marked = NOBODY;

  constructor(
    private readonly hypergraph: Hypergraph | ChangingHypergraph,
    readonly partCount: number,
  ) {
    this.netsOf = asRows(hypergraph.netsOf);
    this.pinsOf = asRows(hypergraph.pinsOf);
    const nodeCount = this.netsOf.starts.length;
    const netCount = hypergraph.weights.length;
    this.parts = new Uint8Array(nodeCount).fill(UNPLACED);
    this.sizes = new Int32Array(partCount);
    this.weights = new Float64Array(netCount);
    this.pins = new Int32Array(2 * netCount * partCount);
    this.absent = new Float64Array(nodeCount * partCount);
    this.freed = new Float64Array(nodeCount);
    this.missing = new Uint8Array(partCount);
    this.entry = new Float64Array(partCount);
    this.marks = new Int32Array(netCount).fill(NOBODY);
    this.ranking = new Ranking(this, partCount);
  }

  /** With the nodes in these parts, and every net open. */
  static of(hypergraph: Hypergraph | ChangingHypergraph, partCount: number, parts: Uint8Array): Benefits {
    const benefits = new Benefits(hypergraph, partCount);
    for (let node = 0; node < parts.length; node++) if (parts[node] !== UNPLACED) benefits.move(node, parts[node]);
    for (let net = 0; net < hypergraph.weights.length; net++) benefits.open(net);
    return benefits;
  }

  /** What moving to another part saves. */
  benefit(node: number, to: number): number {
    return this.freed[node] - this.absent[to * this.parts.length + node];
  }

  /** Per part, what a user who has none yet would add there, once her own net is open too. The array is reused. */
  entryCosts(user: number): Float64Array {
    const { pins, weights, partCount, entry } = this;
    const { starts, ends, members } = this.netsOf;
    entry.fill(0);
    for (let at = starts[user], end = ends[user]; at < end; at++) {
      const net = members[at];
      const weight = net === user ? this.hypergraph.weights[net] : weights[net];
      if (weight === 0) continue;
      for (let part = 0; part < partCount; part++) entry[part] += weight * +(pins[2 * (net * partCount + part)] === 0);
    }
    return entry;
  }

  /** The weight of all replicas. */
  cost(): number {
    const { pins, partCount } = this;
    return this.weights.reduce((sum, weight, net) => {
      let touched = 0;
      for (let part = 0; part < partCount; part++) if (pins[2 * (net * partCount + part)] > 0) touched++;
      return sum + weight * touched;
    }, 0);
  }

  /** By how much swapping two nodes saves less than their two benefits: a net that has both keeps both parts. */
  overlap(node: number, partner: number): number {
    const { marks, pins, weights, partCount } = this;
    const { starts, ends, members } = this.netsOf;
    if (this.marked !== node) for (let at = starts[node]; at < ends[node]; at++) marks[members[at]] = node;
    this.marked = node;
    let overlap = 0;
    for (let at = starts[partner], end = ends[partner]; at < end; at++) {
      const net = members[at];
      if (marks[net] !== node) continue;
      if (pins[2 * (net * partCount + this.parts[node])] === 1) overlap += weights[net];
      if (pins[2 * (net * partCount + this.parts[partner])] === 1) overlap += weights[net];
    }
    return overlap;
  }

  /** Among the nodes of a part numbered from `first` to before `end`, the one whose swap saves most, if over `floor`. */
  bestPartner(node: number, part: number, floor = 0, first = 0, end = this.parts.length): number {
    const query = { from: part, to: this.parts[node], floor: floor - this.benefit(node, part), first, end };
    return this.ranking.best(query, (partner) => this.overlap(node, partner));
  }

  open(net: number): void {
    const { pins, parts, absent, partCount, missing } = this;
    const { starts, ends, members } = this.pinsOf;
    const weight = this.hypergraph.weights[net];
    this.weights[net] = weight;
    let missingCount = 0;
    for (let part = 0; part < partCount; part++)
      if (pins[2 * (net * partCount + part)] === 0) missing[missingCount++] = part;
    for (let at = starts[net], end = ends[net]; missingCount > 0 && at < end; at++) {
      if (parts[members[at]] === UNPLACED) continue;
      for (let index = 0; index < missingCount; index++) absent[missing[index] * parts.length + members[at]] += weight;
    }
    for (let part = 0, cell = 2 * net * partCount; part < partCount; part++, cell += 2) {
      if (pins[cell] === 1) this.addFreed(pins[cell + 1], weight);
    }
  }

  /** Also places a node that has no part yet. */
  move(node: number, to: number): void {
    const { parts, pins, weights, absent, freed, partCount } = this;
    const { starts, ends, members } = this.netsOf;
    const from = parts[node];
    const nodeCount = parts.length;
    // Its own sums are kept here, and it is off the ranking until they are whole again.
    parts[node] = UNPLACED;
    freed[node] = absent[to * nodeCount + node] = 0;
    for (let at = starts[node], end = ends[node]; at < end; at++) {
      const net = members[at];
      const weight = weights[net];
      if (from !== UNPLACED) {
        const source = 2 * (net * partCount + from);
        const left = --pins[source];
        pins[source + 1] ^= node;
        if (left === 0 && weight > 0) {
          this.addAbsence(net, from, weight);
          absent[from * nodeCount + node] += weight;
        } else if (left === 1 && weight > 0) this.addFreed(pins[source + 1], weight);
      } else if (weight > 0) {
        for (let part = 0; part < partCount; part++) {
          if (part !== to && pins[2 * (net * partCount + part)] === 0) absent[part * nodeCount + node] += weight;
        }
      }
      const target = 2 * (net * partCount + to);
      const joined = pins[target]++;
      if (joined === 1) freed[pins[target + 1]] -= weight;
      else if (joined === 0 && weight > 0) {
        this.addAbsence(net, to, -weight);
        freed[node] += weight;
      }
      pins[target + 1] ^= node;
    }
    if (from !== UNPLACED) this.sizes[from]--;
    this.sizes[to]++;
    parts[node] = to;
    this.addFreed(node, 0);
  }

  swap(node: number, partner: number): void {
    const from = this.parts[node];
    this.move(node, this.parts[partner]);
    this.move(partner, from);
  }

  /** A placed node becomes a pin of an open net. Call it while the rows do not list her yet. */
  addPin(net: number, node: number): void {
    if (this.marked === node) this.marks[net] = node;
    this.countPin(net, node, 1);
  }

  /** The reverse. Call it once the rows no longer list her. */
  removePin(net: number, node: number): void {
    if (this.marks[net] === node) this.marks[net] = NOBODY;
    this.countPin(net, node, -1);
  }

  /** Takes a node that is in no net off its part. */
  remove(node: number): void {
    this.sizes[this.parts[node]]--;
    this.parts[node] = UNPLACED;
  }

  private countPin(net: number, node: number, step: 1 | -1): void {
    const { parts, pins, absent, partCount } = this;
    const own = parts[node];
    const cell = 2 * (net * partCount + own);
    const weight = step * this.weights[net];
    const others = step > 0 ? pins[cell] : pins[cell] - 1;
    if (others === 1) this.addFreed(step > 0 ? pins[cell + 1] : pins[cell + 1] ^ node, -weight);
    if (others === 0) this.addAbsence(net, own, -weight);
    pins[cell] += step;
    pins[cell + 1] ^= node;
    for (let part = 0; part < partCount; part++) {
      if (part !== own && pins[2 * (net * partCount + part)] === 0) absent[part * parts.length + node] += weight;
    }
    this.addFreed(node, others === 0 ? weight : 0);
  }

  private addFreed(node: number, weight: number): void {
    this.freed[node] += weight;
    for (let part = 0; part < this.partCount; part++) if (part !== this.parts[node]) this.ranking.raise(node, part);
  }

  private addAbsence(net: number, part: number, weight: number): void {
    const { absent, parts } = this;
    const column = part * parts.length;
    const { starts, ends, members } = this.pinsOf;
    for (let at = starts[net], end = ends[net]; at < end; at++) {
      const node = members[at];
      if (parts[node] === UNPLACED) continue;
      absent[column + node] += weight;
      if (weight < 0) this.ranking.raise(node, part);
    }
  }
}
