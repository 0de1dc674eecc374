// Tells an online strategy a history, event by event. Its ledger here only answers its questions: the bill is made
// elsewhere, from its list of moves.

import { KIND_NAMES } from "../../model/replay/history.js";
import type { Ledger } from "../../model/replay/ledger.js";
import { REPAIR } from "../../model/replay/move-list.js";
import type { CostMode } from "../../model/replay/period-costs.js";
import type { ReplayScenario } from "../../model/replay/scenario.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import { CALL_BUILT_IN } from "../../strategy/built-in.js";
import { TIME_LIMIT } from "../../strategy/deadline.js";
import type { AnyStrategy } from "../../strategy/define.js";
import { AT_END, type AtEnd, type EventHandler, type FollowContext, type Repair } from "../../strategy/online.js";
import { show } from "../workers/check-answer.js";
import { Moves } from "./moves.js";
import { createService } from "./service.js";
import { Stage } from "./stage.js";

/** The part of a context that its caller gives. */
export type Host = Pick<FollowContext, "random" | "options" | "deadline" | "cores">;

interface Conduct {
  /** Whether a requirement that is missed at this opening is repaired. */
  repairs(): boolean;
  /** Given the share of the periods that are over. */
  afterPeriod(share: number): void;
}

const NO_REPAIRS: readonly Repair[] = Object.freeze([]);

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === "object" && value !== null && "then" in value;

export class Following {
  readonly stage: Stage;
  readonly ledger: Ledger;
  readonly moves: Moves;

  constructor(
    scenario: ReplayScenario,
    private readonly mode: CostMode = "true",
  ) {
    this.stage = new Stage(scenario);
    this.ledger = this.stage.newLedger();
    this.moves = new Moves(this.stage.replay, this.ledger);
  }

  /** Returns the strategy's counters, unchecked. */
  async play(strategy: AnyStrategy, host: Host, conduct: Conduct): Promise<unknown> {
    const { stage, ledger, moves, mode } = this;
    const endings: Parameters<AtEnd>[0][] = [];
    const atEnd: AtEnd = (finish) => endings.push(finish);
    const context: FollowContext = {
      ...{ [AT_END]: atEnd, [CALL_BUILT_IN]: Object(host)[CALL_BUILT_IN], [TIME_LIMIT]: Object(host)[TIME_LIMIT] },
      service: createService(stage, ledger, moves, mode),
      random: host.random,
      options: host.options,
      get deadline(): number {
        return host.deadline;
      },
      cores: host.cores,
      counters: {},
    };
    let hasFailed = true;
    try {
      const hear = await strategy.follow?.(context);
      if (typeof hear !== "function")
        throw new TypeError(`follow() returned ${show(hear)}, not the function that is to hear each event`);
      for (let period = 1; period <= stage.periodCount; period++) {
        stage.openPeriod();
        ledger.endListedSlaves();
        await this.tell(hear, conduct.repairs() ? this.repair() : NO_REPAIRS);
        for (let answer = this.tellUntilWaiting(hear); answer; answer = this.tellUntilWaiting(hear)) await answer;
        conduct.afterPeriod(period / stage.periodCount);
      }
      hasFailed = false;
    } finally {
      for (const finish of endings) await finish(hasFailed);
    }
    return context.counters;
  }

  private tell(hear: EventHandler, repairs: readonly Repair[]): unknown {
    const { kind, time, user, other, count } = this.stage.replay;
    return hear({ kind: KIND_NAMES[kind], time, user, other, count, repairs });
  }

  /** Goes on to the end of the period, or to an event for which the strategy returns a promise. */
  private tellUntilWaiting(hear: EventHandler): PromiseLike<unknown> | undefined {
    const [{ replay }, ledgers] = [this.stage, [this.ledger]];
    while (replay.advance(ledgers)) {
      const result = this.tell(hear, NO_REPAIRS);
      if (isPromise(result)) return result;
    }
    return undefined;
  }

  private repair(): readonly Repair[] {
    const { stage, ledger } = this;
    if (isFeasible(ledger.arrangement.headroom.verdicts()) || !stage.isPlaceable([])) return NO_REPAIRS;
    const { start, existing } = stage.problemOf(ledger, this.mode);
    const { users } = stage.snapshot();
    this.moves.moveAllTo(users, start, REPAIR);
    const all = Array.from(users, (user, at) => ({ user, from: existing.masters[at], to: start[at] }));
    return all.filter(({ from, to }) => from !== to);
  }
}
