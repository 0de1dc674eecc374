import { checkBound } from "../../analysis/bound-check.js";
import { InputError } from "../../errors.js";
import type { Problem } from "../../model/problem.js";
import { tiersOf } from "../../model/requirements/qos.js";
import { demandCount } from "../../model/slaves/demands.js";
import { CapacityPrices } from "../capacity/prices.js";
import { QosPrices } from "../qos-prices.js";
import { type Engine, type Setup, UNPINNED } from "./engine.js";
import { plainEngine } from "./plain/engine.js";
import { setUp } from "./setup.js";
import { VectorEngine } from "./vector/engine.js";
import { takeMemory } from "./vector/kernel.js";
import { MOST_PAGES, planMemory } from "./vector/memory-plan.js";

/** The method converges while the charges' share of the primal step, which is 1, and this add up to under 4/3. */
const PRICE_STEP = 0.3;
/** Few users answer a price at once, so prices that are far from right may take a longer step, for a time. */
const EAGER = { step: 1, sweeps: 200 };
/** Until then, the value is further from its limit than what small changes could add. */
const COARSE_SWEEPS = 250;
/** Each takes four bytes. */
const MAX_CHARGES = 2 ** 31 - 1;

export interface RelaxationOptions {
  /** How many cores it may use now. It asks before each step, and no result depends on the answer. @default 1 */
  cores?(): number;
  /** Runs ordinary code in place of the WebAssembly kernel, as it does past 4 GB. @default false */
  readonly plain?: boolean;
}

function fastestEngine(setup: Setup, cores: () => number): Engine {
  const plan = planMemory(setup.problem);
  if (plan.pages > MOST_PAGES) return plainEngine(setup);
  const memory = takeMemory(plan.pages);
  if (memory) return new VectorEngine(setup, plan, memory, cores);
  process.emitWarning(
    "WebAssembly got no memory, so the relaxation runs as plain code: slower, and with other last digits. Lift ulimit -v.",
  );
  return plainEngine(setup);
}

/**
 * The linear relaxation of the placement problem, in which a master may be divided among clouds, under the primal-dual
 * method of Chambolle and Pock with diagonal steps.
 */
export class Relaxation {
  /** `shares[user * cloudCount + cloud]` is the part of her master that is there. */
  readonly shares: Float32Array;
  readonly qosPrices: QosPrices;
  readonly capacityPrices: CapacityPrices;
  private readonly engine: Engine;
  private readonly primalStepSum: number;
  private sweeps: number = 0;
  private pinned: ReadonlyMap<number, number> = new Map();

  /** The number of dual values, which memory and the time of a sweep follow. */
  static size(problem: Problem): number {
    return demandCount(problem) * problem.cloudCount;
  }

  static fits(problem: Problem): boolean {
    return Relaxation.size(problem) <= MAX_CHARGES;
  }

  constructor(
    private readonly problem: Problem,
    { cores = () => 1, plain = false }: RelaxationOptions = {},
  ) {
    if (!Relaxation.fits(problem)) {
      throw new InputError(
        `The lower bound needs (2 × edges + users) × clouds = ${Relaxation.size(problem)} values, and the limit is ${MAX_CHARGES}.`,
        { cure: "Use fewer clouds or a smaller dataset." },
      );
    }
    const setup = setUp(problem);
    this.engine = plain ? plainEngine(setup) : fastestEngine(setup, cores);
    this.shares = this.engine.shares;
    this.qosPrices = new QosPrices(problem);
    this.capacityPrices = new CapacityPrices(problem);
    this.primalStepSum = setup.primalSteps.reduce((sum, step) => sum + step, 0);
  }

  /** Whether `estimate` takes no time. */
  get estimatesFreely(): boolean {
    return this.engine.leastPayment() !== undefined;
  }

  sweep(): void {
    const { engine, qosPrices, capacityPrices } = this;
    if (this.sweeps === COARSE_SWEEPS) engine.refine?.();
    engine.ascend();
    const eagerness = Math.max(0, 1 - this.sweeps++ / EAGER.sweeps);
    // Two kinds of prices share the step that one would have.
    const kinds = this.problem.capacity ? 2 : 1;
    const step = (PRICE_STEP + eagerness * (EAGER.step - PRICE_STEP)) / this.primalStepSum / kinds;
    qosPrices.adjust(engine.withinRank(), step);
    capacityPrices.adjust(engine.loads(), step);
    engine.descend(qosPrices.atRank, capacityPrices.atCloud);
  }

  /** From now on these users, and no others, must be on these clouds. QoS must allow each to be there. */
  pin(clouds: ReadonlyMap<number, number>): void {
    const { cloudCount } = this.problem;
    const { tiers } = tiersOf(this.problem);
    for (const [user, cloud] of clouds) {
      if (cloud < cloudCount && tiers[user * cloudCount + cloud] < this.qosPrices.atRank.length) continue;
      throw new RangeError(`QoS does not allow user ${user} on cloud ${cloud}.`);
    }
    this.pinned = new Map(clouds);
    this.sweeps = 0;
    this.engine.pins.fill(UNPINNED);
    for (const [user, cloud] of clouds) this.engine.pins[user] = cloud;
  }

  /** Returns a function that brings its values back to what they are now. The copy nearly doubles its memory. */
  checkpoint(): () => void {
    const arrays = [
      ...this.engine.state,
      this.qosPrices.multipliers,
      this.qosPrices.atRank,
      this.capacityPrices.atCloud,
    ];
    const views = arrays.map(({ buffer, byteOffset, byteLength }) =>
      // Node 20 limits a view's length, and the plain engine's charges can pass that in bytes.
      byteLength % 4 === 0
        ? new Int32Array(buffer, byteOffset, byteLength / 4)
        : new Uint8Array(buffer, byteOffset, byteLength),
    );
    const copies = views.map((view) => view.slice());
    return () => {
      for (const [at, view] of views.entries()) view.set(copies[at]);
    };
  }

  /** What the dual values prove: no placement that meets the requirement, and keeps the pins, has a lower total. */
  lowerBound(): number {
    return checkBound(
      this.problem,
      { ...this.engine.duals, multipliers: this.qosPrices.multipliers, tolls: this.capacityPrices.atCloud },
      this.pinned,
    );
  }

  /** Nearly `lowerBound()` after a sweep, and free with the kernel. It is not checked, so it proves nothing. */
  estimate(): number {
    const payment = this.engine.leastPayment();
    if (payment === undefined) return this.lowerBound();
    const { userCount, capacity = [] } = this.problem;
    const { qos } = tiersOf(this.problem);
    const refunds = this.qosPrices.multipliers.map(
      (price, row) => price * (userCount - (price > 0 ? qos.minUsers[row] : qos.maxUsers[row])),
    );
    const tolls = capacity.map((limit, cloud) => limit * this.capacityPrices.atCloud[cloud]);
    return [...refunds, ...tolls].reduce((rest, refund) => rest - refund, payment);
  }

  /** Frees its threads, and keeps its memory for the next relaxation unless told not to. Neither it nor `shares` may be used afterwards. */
  release({ keepMemory = true }: { readonly keepMemory?: boolean } = {}): void {
    this.engine.release(keepMemory);
  }
}
