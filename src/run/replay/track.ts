import { mean } from "../../analysis/statistics.js";
import type { Ledger } from "../../model/replay/ledger.js";
import type { LedgerRules } from "../../model/replay/ledger-rules.js";
import { MoveList } from "../../model/replay/move-list.js";
import type { CostMode } from "../../model/replay/period-costs.js";
import { type Feasibility, feasibilityOfAll, isFeasible } from "../../model/requirements/feasibility.js";
import { summarizeStrategy } from "../loading/resolved-strategy.js";
import type { StrategySummary } from "../store/record.js";
import type { Attempt } from "../workers/call-strategy.js";
import type { TaskResults } from "../workers/task.js";
import { type MonthResult, monthResult, ratio, sharesOver, type TimelineRun } from "./result.js";
import { InvalidMoves, listAnswer, type OpeningAnswer, Script } from "./script.js";
import type { Stage } from "./stage.js";
import { NO_WORK, type Work, withAnswer } from "./work.js";

/** One strategy with one seed and under one kind of costs. */
export interface Entrant<Strategy extends StrategySummary = StrategySummary> {
  readonly strategy: Strategy;
  readonly seed: number;
  readonly costs?: CostMode;
  readonly online?: boolean;
  /** True where it played a copy that its seed had shuffled. */
  readonly renumbered?: boolean;
}

/** Of the ways in which a list of moves is rejected, the one in which it could still be performed. */
export const MISSED_AT_OPENING = "leaves the requirement missed at an opening";

/** An entrant's way through the periods. Its moves come from a list as far as there is one, and then from its answers. */
export class Track<Strategy extends StrategySummary = StrategySummary> {
  readonly ledger: Ledger;
  readonly months: MonthResult[] = [];
  work: Work = NO_WORK;
  failure?: { readonly reason: string; readonly period?: number };
  /** True where its list came from a store. */
  reused = false;
  private script: Script;
  private given: Int32Array = new Int32Array(0);
  private readonly answers = new MoveList();
  /** At the open period's opening. Absent where no placement could meet the requirement. */
  private verdicts?: Feasibility;
  /** For each opening of an online strategy, the share of the masters that the repair moved. */
  private readonly repaired: number[] = [];

  constructor(
    readonly entrant: Entrant<Strategy>,
    private readonly stage: Stage,
    rules?: LedgerRules,
  ) {
    this.ledger = stage.newLedger(rules);
    this.script = new Script(this.given, this.ledger);
  }

  get isRunning(): boolean {
    return this.failure === undefined || this.stage.replay.period < (this.failure.period ?? -1);
  }

  /** The index of the event after which its list has its next move. */
  get nextEvent(): number {
    return this.isRunning ? this.script.nextEvent : Infinity;
  }

  get moves(): Int32Array {
    return this.entrant.online ? this.given : this.answers.copy();
  }

  /** Before the first period. */
  takeList(moves: Int32Array, work: Work): void {
    [this.given, this.work, this.script] = [moves, work, new Script(moves, this.ledger)];
  }

  /** An online strategy's run of the whole history. If it failed, the periods before that are still billed. */
  takeRun(attempt: Attempt): void {
    const { moves = this.given, seconds } = attempt;
    if (attempt.status === "failed") this.failure = { reason: attempt.reason, period: attempt.period };
    this.takeList(
      moves,
      attempt.status === "ok" ? withAnswer(NO_WORK, attempt, attempt.cutShortIn ?? []) : { ...NO_WORK, seconds },
    );
  }

  /** A periodic strategy's answer at this opening. */
  takeAnswer({ attempt, scored }: TaskResults["place"]): void {
    const { period, network } = this.stage.replay;
    if (attempt.status === "failed") {
      this.fail(attempt.reason, period, attempt.seconds);
      return;
    }
    const repaired = (scored?.scores.repaired?.movedMasters ?? 0) / network.userCount;
    const repairSeconds = (this.work.repairSeconds ?? 0) + (scored?.repairSeconds ?? 0) || undefined;
    this.work = { ...withAnswer(this.work, attempt, [period], repaired), repairSeconds };
    this.rearrange(scored ?? attempt);
  }

  /** The same from its list. */
  takeListedAnswer(): void {
    const { stage } = this;
    this.distrusting(() => this.rearrange(this.script.takeAnswer(stage.replay.index, stage.snapshot().users)));
  }

  /** Leaves its masters as they are, and gives it the slaves that the last period's reads pay for. */
  renewSlaves(): void {
    const { stage, ledger } = this;
    const snapshot = stage.snapshot();
    ledger.rearrange(snapshot, ledger.placement(snapshot).masters, stage.replicaRules(this.entrant.costs));
  }

  /** An online strategy's moves for the event that has just happened. Returns how many were a repair. */
  performMoves(): number {
    return this.distrusting(() => this.script.perform(this.stage.replay.index)) ?? 0;
  }

  openOnline(isPlaceable: boolean): void {
    this.ledger.endListedSlaves();
    const repaired = this.performMoves();
    if (isPlaceable) this.repaired.push(repaired / this.stage.replay.network.userCount);
  }

  /** Once its moves at an opening are made. On equal terms, those of every strategy meet the requirement. */
  judgeOpening(mustMeet: boolean): void {
    this.verdicts = this.ledger.arrangement.headroom.verdicts();
    if (mustMeet && !isFeasible(this.verdicts)) this.reject(MISSED_AT_OPENING);
  }

  /** Without `standard`, this is the track that savings are measured from. */
  closeMonth(standard?: MonthResult): MonthResult {
    const period = this.months.length;
    const { bill, reads, afterOversteps, ...counts } = this.ledger.closePeriod(this.stage.costs.true);
    const cumulativeDollars = (this.months.at(-1)?.cumulativeDollars ?? 0) + bill.total;
    const result = {
      ...monthResult(period + 1, bill, cumulativeDollars, standard),
      ...counts,
      ...(reads && { reads: reads.all, localReads: ratio(reads.local, reads.all) }),
      ...((this.verdicts || !isFeasible(afterOversteps)) && feasibilityOfAll([this.verdicts ?? {}, afterOversteps])),
      ...(this.work.cutShort.includes(period) && { cutShort: true }),
    };
    this.months.push(result);
    this.verdicts = undefined;
    return result;
  }

  /** After the last period. */
  requireListUsedUp(): void {
    if (this.nextEvent < Infinity) this.reject("goes on past the last event");
  }

  reject(fault: string): void {
    if (this.isRunning) this.fail(`its list of moves ${fault}`, this.stage.replay.period);
  }

  /** `unit` is what a period is called. */
  summarize(unit: string): TimelineRun {
    const { failure, work, months, reused } = this;
    const { strategy, costs, online } = this.entrant;
    const { events, reads } = this.stage.scenario.history;
    const repaired = online ? this.repaired : work.repaired;
    const repairs = repaired.filter((share) => share > 0).length;
    const when = failure?.period === undefined ? "" : `in ${unit} ${failure.period + 1}, `;
    return {
      strategy: summarizeStrategy(strategy),
      costs,
      status: failure ? "failed" : "ok",
      reason: failure && when + failure.reason,
      ...(online && { online }),
      seconds: work.seconds,
      secondsPerEvent: work.seconds / (events.length + (reads?.times.length ?? 0)),
      ...(reused && { reused }),
      ...(Object.keys(work.counters).length > 0 && { counters: work.counters }),
      ...sharesOver(months),
      months,
      usedSeed: work.usedSeed,
      ...(repairs > 0 && { repairs, repairedShare: mean(repaired) }),
    };
  }

  private rearrange(answer: OpeningAnswer): void {
    const { stage, ledger } = this;
    const snapshot = stage.snapshot();
    listAnswer(this.answers, stage.replay.index, snapshot.users, ledger, answer);
    ledger.rearrange(snapshot, answer.masters, stage.replicaRules(this.entrant.costs), answer.slaves);
  }

  private fail(reason: string, period?: number, seconds: number = 0): void {
    this.failure = { reason, period };
    this.work = { ...this.work, seconds: this.work.seconds + seconds };
  }

  private distrusting<Result>(perform: () => Result): Result | undefined {
    try {
      return perform();
    } catch (error) {
      if (!(error instanceof InvalidMoves)) throw error;
      this.reject(error.message);
      return undefined;
    }
  }
}
