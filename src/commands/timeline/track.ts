import type { Network } from "../../model/dataset.js";
import type { ExistingPlacement } from "../../model/problem.js";
import type { ReplicaRules } from "../../model/replicas.js";
import type { ResolvedSettings } from "../../model/settings.js";
import { plannedCosts, priceTableOf } from "../../model/tariff.js";
import { type ResolvedStrategy, summarizeStrategy } from "../../run/loading/resolved-strategy.js";
import type { TaskResults } from "../../run/workers/task.js";
import { type BilledRules, Ledger } from "./ledger.js";
import type { CostMode } from "./monthly-costs.js";
import { type MonthResult, monthResult, type TimelineRun } from "./result.js";

/** What slaves are chosen by: the costs that a search sees. */
export function rulesOf(network: Network, { minSlaves, beta }: ResolvedSettings): ReplicaRules {
  const { graph, preferences, clouds } = network;
  return { graph, preferences, cloudCount: clouds.length, minSlaves, ...plannedCosts(network, beta) };
}

export function billedRulesOf(network: Network, settings: ResolvedSettings): BilledRules {
  const { storageCost, trafficCost, clouds } = network;
  return { ...rulesOf(network, settings), storageCost, trafficCost, beta: settings.beta, tariff: priceTableOf(clouds) };
}

/** One strategy with one seed and under one kind of costs, through the months. */
export class Track {
  readonly ledger: Ledger;
  readonly months: MonthResult[] = [];
  /** What is known of the open month. */
  marks: Pick<MonthResult, "meetsQos" | "meetsCapacity" | "cutShort"> = {};
  reason?: string;
  private seconds = 0;
  private repairs = 0;
  private usedSeed = false;

  constructor(
    readonly strategy: ResolvedStrategy,
    readonly seed: number,
    readonly costs?: CostMode,
    today?: ExistingPlacement,
  ) {
    this.ledger = new Ledger(today);
  }

  /** Takes the strategy's answer at the start of a month. */
  openMonth({ attempt, scored }: TaskResults["place"], seen: ReplicaRules, actual: BilledRules): void {
    this.seconds += attempt.seconds;
    if (attempt.status === "failed") {
      this.reason = `in month ${this.months.length + 1}, ${attempt.reason}`;
      return;
    }
    this.usedSeed ||= attempt.usedSeed !== false;
    if (scored?.scores.repaired) this.repairs++;
    this.ledger.redistribute(scored?.masters ?? attempt.masters, seen, actual);
    this.marks = {
      meetsQos: scored?.scores.meetsQos,
      meetsCapacity: scored?.scores.meetsCapacity,
      ...(attempt.cutShort && { cutShort: true }),
    };
  }

  /** Without `greedy`, this is the track that savings are measured from. */
  closeMonth(actual: BilledRules, greedy?: MonthResult): MonthResult {
    const dollars = this.ledger.closeMonth(actual);
    const cumulativeDollars = (this.months.at(-1)?.cumulativeDollars ?? 0) + dollars.total;
    const result = { ...monthResult(this.months.length + 1, dollars, cumulativeDollars, greedy), ...this.marks };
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
      ...(repairs > 0 && { repairs }),
    };
  }
}
