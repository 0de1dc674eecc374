import { mean } from "../../analysis/statistics.js";
import type { Network } from "../../model/dataset.js";
import type { Ledger } from "../../model/replay/ledger.js";
import type { UserCosts } from "../../model/replay/meter.js";
import type { Snapshot } from "../../model/replay/present-network.js";
import type { ReplicaRules } from "../../model/replicas.js";
import type { ResolvedSettings } from "../../model/settings.js";
import { plannedCosts } from "../../model/tariff.js";
import { type ResolvedStrategy, summarizeStrategy } from "../../run/loading/resolved-strategy.js";
import type { TaskResults } from "../../run/workers/task.js";
import type { CostMode } from "./monthly-costs.js";
import { type MonthResult, monthResult, type TimelineRun } from "./result.js";

/** What slaves are chosen by: the costs that a search sees. */
export function rulesOf(network: Network, { minSlaves, beta, horizon = 1 }: ResolvedSettings): ReplicaRules {
  const { graph, preferences, clouds } = network;
  return { graph, preferences, cloudCount: clouds.length, minSlaves, ...plannedCosts(network, beta / horizon) };
}

/** One strategy with one seed and under one kind of costs, through the months. */
export class Track {
  readonly months: MonthResult[] = [];
  /** What is known of the open month. */
  marks: Pick<MonthResult, "meetsQos" | "meetsCapacity" | "cutShort"> = {};
  reason?: string;
  private seconds = 0;
  /** For each opening, the share of the masters that the repair moved. */
  private readonly repaired: number[] = [];
  private repairs = 0;
  private usedSeed = false;

  constructor(
    readonly strategy: ResolvedStrategy,
    readonly seed: number,
    readonly ledger: Ledger,
    readonly costs?: CostMode,
  ) {}

  /** Takes the strategy's answer at the start of a month. */
  openMonth({ attempt, scored }: TaskResults["place"], snapshot: Snapshot, seen: ReplicaRules, unit: string): void {
    this.seconds += attempt.seconds;
    if (attempt.status === "failed") {
      this.reason = `in ${unit} ${this.months.length + 1}, ${attempt.reason}`;
      return;
    }
    this.usedSeed ||= attempt.usedSeed !== false;
    if (scored?.scores.repaired) this.repairs++;
    this.repaired.push((scored?.scores.repaired?.movedMasters ?? 0) / snapshot.users.length);
    this.ledger.rearrange(snapshot, scored?.masters ?? attempt.masters, seen);
    this.marks = {
      meetsQos: scored?.scores.meetsQos,
      meetsCapacity: scored?.scores.meetsCapacity,
      ...(attempt.cutShort && { cutShort: true }),
    };
  }

  /** Without `greedy`, this is the track that savings are measured from. */
  closeMonth(actual: UserCosts, greedy?: MonthResult): MonthResult {
    const { bill: dollars, ...counts } = this.ledger.closePeriod(actual);
    const cumulativeDollars = (this.months.at(-1)?.cumulativeDollars ?? 0) + dollars.total;
    const result = {
      ...monthResult(this.months.length + 1, dollars, cumulativeDollars, greedy),
      ...counts,
      ...this.marks,
    };
    this.months.push(result);
    this.marks = {};
    return result;
  }

  summarize(): TimelineRun {
    const { costs, reason, seconds, months, usedSeed, repairs } = this;
    const status = reason === undefined ? "ok" : "failed";
    return {
      strategy: summarizeStrategy(this.strategy),
      costs,
      status,
      reason,
      seconds,
      months,
      usedSeed,
      ...(repairs > 0 && { repairs, repairedShare: mean(this.repaired) }),
    };
  }
}
