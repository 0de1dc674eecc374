import { type Feasibility, feasibilityOfAll, isFeasible } from "../requirements/feasibility.js";
import type { Headroom } from "./headroom.js";

export interface PeriodCompliance {
  /** The share of the period in which QoS or capacity was missed, for whatever reason. */
  readonly missedShare: number;
  /** What was still met after each settlement in which the strategy made a move that equal terms would have refused. */
  readonly afterOversteps: Required<Feasibility>;
}

/** For how long a ledger misses the requirement, and whether its strategy brought that about. */
export class Compliance {
  /** Whether a move was ever made that equal terms would have refused. */
  hasOverstepped = false;
  private isOverstepPending = false;
  private isMissed = false;
  private since = 0;
  private missedShare = 0;
  private afterOversteps = feasibilityOfAll([]);

  constructor(private readonly headroom: Headroom) {}

  noteOverstep(): void {
    this.hasOverstepped = true;
    this.isOverstepPending = true;
  }

  settle(moment: number): void {
    const verdicts = this.headroom.verdicts();
    this.passTo(moment);
    this.isMissed = !isFeasible(verdicts);
    if (this.isMissed && this.isOverstepPending)
      this.afterOversteps = feasibilityOfAll([this.afterOversteps, verdicts]);
    this.isOverstepPending = false;
  }

  close(): PeriodCompliance {
    this.passTo(1);
    const { missedShare, afterOversteps } = this;
    this.since = 0;
    this.missedShare = 0;
    this.afterOversteps = feasibilityOfAll([]);
    return { missedShare: Math.min(1, missedShare), afterOversteps };
  }

  private passTo(moment: number): void {
    if (this.isMissed) this.missedShare += moment - this.since;
    this.since = moment;
  }
}
