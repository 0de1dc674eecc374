import { tiersOf } from "../../../model/requirements/qos.js";
import { cumulative, type Engine, type Setup, UNPINNED } from "../engine.js";
import { Crew } from "./crew.js";
import { type KernelMemory, returnMemory } from "./kernel.js";
import { blockStarts, type MemoryPlan, type Region } from "./memory-plan.js";

/** A sweep passes over users whose neighbourhood has settled. The coarse measure can cost a thousandth of the bound. */
const SETTLED = { coarse: 1e-4, fine: 1e-6 };
const CHANGING: readonly Region[] = [
  "charges",
  "levels",
  "replicaValues",
  "settled",
  "restless",
  "moved",
  "paid",
  "shares",
  "extrapolated",
  "tallies",
];

/** The sweep in WebAssembly. It counts in mean costs, so that single precision holds any unit of money. */
export class VectorEngine implements Engine {
  readonly shares: Float32Array;
  readonly pins: Uint8Array;
  readonly duals: Engine["duals"];
  readonly state: readonly Uint8Array[];
  private readonly crew: Crew;
  private readonly unit: number;
  private released: boolean = false;

  constructor(
    setup: Setup,
    private readonly plan: MemoryPlan,
    private readonly memory: KernelMemory,
    cores: () => number,
  ) {
    this.unit = setup.meanCost;
    this.shares = this.floats("shares");
    this.pins = this.bytes("pins").fill(UNPINNED);
    this.duals = { charges: this.floats("charges"), stride: plan.layout.rowBytes / 4, unit: this.unit };
    this.state = CHANGING.map((region) => this.bytes(region));
    this.fill(setup);
    this.crew = new Crew(this.memory, plan.layout, cores);
  }

  ascend(): void {
    if (this.released) throw new Error("This relaxation has been released.");
    this.crew.run("ascend");
  }

  descend(rankPrices: Float64Array, cloudPrices: Float64Array): void {
    this.floats("cloudPrices").set(cloudPrices.map((price) => price / this.unit));
    const scaled = rankPrices.map((price) => price / this.unit);
    this.floats("rankPrices").fill(Number.POSITIVE_INFINITY).set(scaled);
    this.crew.run("descend");
  }

  refine(): void {
    this.wake(SETTLED.fine);
  }

  withinRank(): Float64Array {
    return cumulative(this.summedTallies().subarray(0, this.plan.layout.tierCount));
  }

  loads(): Float64Array {
    return this.summedTallies().subarray(this.plan.layout.tierCount, -1);
  }

  leastPayment(): number {
    return (this.summedTallies().at(-1) as number) * this.unit;
  }

  release(keepMemory: boolean): void {
    if (this.released) return;
    this.released = true;
    this.crew.dismiss();
    if (keepMemory) returnMemory(this.memory);
  }

  /** At first everyone is on her starting cloud, and pays for her own replicas. */
  private fill({ problem, sets, costs, dualSteps, primalSteps }: Setup): void {
    const { userCount, cloudCount, start, trafficCost, prices } = problem;
    const { tiers } = tiersOf(problem);
    const { unit, shares } = this;
    const { layout } = this.plan;
    const stride = layout.rowBytes / 4;
    new Int32Array(this.memory.buffer, layout.offsets, sets.offsets.length).set(sets.offsets);
    new Int32Array(this.memory.buffer, layout.members, sets.members.length).set(sets.members);
    new Int32Array(this.memory.buffer, layout.blocks).set(blockStarts(sets.offsets, layout.blockCount));
    const limits = this.floats("limits");
    for (let at = 0; at < limits.length; at++) limits[at] = (sets.limits as Float64Array)[at] / unit;
    this.bytes("ranks").set(tiers);
    this.wake(SETTLED.coarse);
    this.floats("dualSteps").set(dualSteps.map((step) => step / unit));
    this.floats("primalSteps").set(primalSteps.map((step) => step * unit));
    const [own, charges, paid, ahead] = (["costs", "charges", "paid", "extrapolated"] as const).map((region) =>
      this.floats(region),
    );
    const tally = this.tally(0);
    for (let user = 0; user < userCount; user++) {
      for (let cloud = 0, at = user * stride; cloud < cloudCount; cloud++, at++) {
        own[at] = costs[user * cloudCount + cloud] / unit;
        charges[sets.offsets[user] * stride + cloud] = own[at];
        paid[at] = own[at] - (trafficCost[user] * prices[cloud]) / unit;
      }
      shares[user * cloudCount + start[user]] = 1;
      ahead[user * stride + start[user]] = 1;
      tally[tiers[user * cloudCount + start[user]]]++;
      tally[layout.tierCount + start[user]]++;
    }
  }

  private wake(settled: number): void {
    this.floats("settled")[0] = settled;
    this.bytes("restless").fill(1);
  }

  private tally(lane: number): Float64Array {
    const { tallies, scratchBytes, cloudCount, tierCount } = this.plan.layout;
    return new Float64Array(this.memory.buffer, tallies + lane * scratchBytes, tierCount + cloudCount + 1);
  }

  private summedTallies(): Float64Array {
    const sums = this.tally(0).slice();
    for (let lane = 1; lane < this.plan.layout.laneCount; lane++) {
      for (const [at, value] of this.tally(lane).entries()) sums[at] += value;
    }
    return sums;
  }

  private floats(region: Region): Float32Array {
    return new Float32Array(this.memory.buffer, this.plan.layout[region], this.plan.lengths[region] / 4);
  }

  private bytes(region: Region): Uint8Array {
    return new Uint8Array(this.memory.buffer, this.plan.layout[region], this.plan.lengths[region]);
  }
}
