import { withChanges } from "../../model/problem.js";
import type { Ledger } from "../../model/replay/ledger.js";
import type { CostMode } from "../../model/replay/period-costs.js";
import { PlacementState } from "../../search/placement-state.js";
import { PresentSavings } from "../../search/savings/present-savings.js";
import type { Moves } from "./moves.js";
import type { Stage } from "./stage.js";

/** A search's state under reads, with the place in it of each user who was there when it was made. */
interface ByReads {
  readonly period: number;
  readonly horizon: number;
  readonly state: PlacementState;
  readonly places: Map<number, number>;
}

/** Answers `service.saving`. A strategy mostly asks about one user's clouds in turn, so her savings are kept. */
export class Advice {
  private readonly present: PresentSavings;
  private savings: Float64Array = new Float64Array(0);
  private readonly asked = { user: -1, horizon: 0, index: -1, version: -1 };
  private byReads?: ByReads;

  constructor(
    private readonly stage: Stage,
    private readonly ledger: Ledger,
    private readonly moves: Moves,
    private readonly mode: CostMode,
  ) {
    this.present = new PresentSavings(stage.replay.network, ledger, stage.costs[mode]);
    moves.onMoved = (user, cloud) => {
      const place = this.byReads?.places.get(user);
      if (place !== undefined) this.byReads?.state.move(place, cloud);
    };
  }

  saving(user: number, cloud: number, horizon: number): number {
    const byReads = this.ledger.rules.choosesSlaves ? this.stateUnderReads(horizon) : undefined;
    const place = byReads?.places.get(user);
    // One who has come since then has no reads in the last period.
    if (byReads && place !== undefined) return byReads.state.saving(place, cloud);
    const { asked } = this;
    const [{ index }, { version }] = [this.stage.replay, this.moves];
    if (asked.user !== user || asked.horizon !== horizon || asked.index !== index || asked.version !== version) {
      Object.assign(asked, { user, horizon, index, version });
      this.savings = this.present.of(user, this.ledger.rules.beta / horizon);
    }
    return this.savings[cloud];
  }

  /** The last period's reads stay the same for a whole period, so this is made once in each. */
  private stateUnderReads(horizon: number): ByReads {
    const { stage, ledger } = this;
    const { period } = stage.replay;
    if (this.byReads?.period === period && this.byReads.horizon === horizon) return this.byReads;
    const problem = stage.unrestrictedProblemOf(ledger, this.mode);
    const beta = (problem.beta * (stage.scenario.settings.horizon ?? 1)) / horizon;
    const state = new PlacementState(withChanges(problem, { beta }));
    const places = new Map(Array.from(stage.snapshot().users, (user, place) => [user, place]));
    this.byReads = { period, horizon, state, places };
    return this.byReads;
  }
}
