import { PairCounts } from "../../data/reads/pair-counts.js";
import { isAccepted } from "../../errors.js";
import { plannedCosts } from "../../model/costs/tariff.js";
import type { Network } from "../../model/dataset.js";
import { privateCopy } from "../../model/numbers/shared-memory.js";
import { type Problem, poseProblem } from "../../model/problem.js";
import type { TimedReads } from "../../model/replay/history.js";
import { Ledger } from "../../model/replay/ledger.js";
import type { LedgerRules } from "../../model/replay/ledger-rules.js";
import { type CostMode, type PeriodCosts, periodCostsOf } from "../../model/replay/period-costs.js";
import type { Snapshot } from "../../model/replay/present-network.js";
import { Replay } from "../../model/replay/replay.js";
import type { ReplayScenario } from "../../model/replay/scenario.js";
import { isFeasible } from "../../model/requirements/feasibility.js";
import { type ReadCounts, readsFor, withoutReads } from "../../model/slaves/read-log.js";
import type { ReplicaRules } from "../../model/slaves/replicas.js";
import { checkSettings, createProblem } from "../../search/create-problem.js";

/** A history as it is played, and the problems that its present poses. What it gives holds until the next event. */
export class Stage {
  readonly replay: Replay;
  readonly costs: PeriodCosts;
  private taken?: { readonly index: number; readonly snapshot: Snapshot; reads?: ReadCounts };

  constructor(readonly scenario: ReplayScenario) {
    this.replay = new Replay(scenario.history);
    this.costs = periodCostsOf(scenario.costs, scenario.writing);
  }

  get periodCount(): number {
    return this.scenario.history.bounds.length - 1;
  }

  newLedger(rules: LedgerRules = this.scenario.rules): Ledger {
    return new Ledger(this.replay.network, rules);
  }

  openPeriod(): void {
    this.replay.open();
    this.costs.enter(this.replay.period);
  }

  snapshot(): Snapshot {
    const { index, network } = this.replay;
    if (this.taken?.index !== index) this.taken = { index, snapshot: network.snapshot() };
    return this.taken.snapshot;
  }

  network(mode: CostMode = "true"): Network {
    const { rules, latencies, history } = this.scenario;
    const { graph, pick } = this.snapshot();
    return {
      graph,
      clouds: rules.requirement.clouds,
      preferences: pick(rules.preferences, rules.cloudCount),
      latencies: latencies && pick(latencies, rules.cloudCount),
      storageCost: pick(this.costs[mode].storageCost, 1),
      trafficCost: pick(this.costs[mode].trafficCost, 1),
      ...(history.reads && { reads: { planned: this.lastReads(history.reads) } }),
    };
  }

  /** Whether somebody is present, and some placement meets the requirement. A ledger that does spares the search for one. */
  isPlaceable(ledgers: readonly Ledger[]): boolean {
    if (this.replay.network.userCount === 0) return false;
    if (ledgers.some(({ arrangement }) => isFeasible(arrangement.headroom.verdicts()))) return true;
    return isAccepted(() => checkSettings(this.network(), withoutReads(this.scenario.settings)));
  }

  /** It shares the stage's arrays, so a strategy may have only a copy. */
  problemOf(ledger: Ledger, mode?: CostMode): Problem {
    return createProblem(this.network(mode), this.scenario.settings, ledger.placement(this.snapshot()));
  }

  /** A copy with no requirement, which can be posed whoever is present. */
  unrestrictedProblemOf(ledger: Ledger, mode?: CostMode): Problem {
    const { minSlaves, beta, horizon, readCost, readSmoothing } = this.scenario.settings;
    const settings = {
      minSlaves,
      beta,
      horizon,
      readCost,
      readSmoothing,
      qosLower: new Array(ledger.rules.cloudCount).fill(0),
    };
    return privateCopy(poseProblem(this.network(mode), settings, ledger.placement(this.snapshot())));
  }

  /** What slaves are chosen by at an opening: the costs and reads that a search sees. */
  replicaRules(mode?: CostMode): ReplicaRules {
    const { settings } = this.scenario;
    const { minSlaves, beta, horizon = 1 } = settings;
    const network = this.network(mode);
    const { graph, preferences, clouds } = network;
    const planned = plannedCosts(network, beta / horizon);
    const reads = readsFor(network, settings, "plan", planned.readFactor);
    return { graph, preferences, cloudCount: clouds.length, minSlaves, ...planned, reads };
  }

  /** Those of the last period, among the users who are still there. */
  private lastReads({ pairs, counts }: TimedReads): ReadCounts {
    const { users } = this.snapshot();
    const taken = this.taken as NonNullable<Stage["taken"]>;
    if (taken.reads) return taken.reads;
    const [first, end] = this.replay.lastReads;
    const sums = new PairCounts();
    for (let row = first; row < end; row++) sums.add(pairs[2 * row + 1], pairs[2 * row], counts?.[row] ?? 1);
    const places = new Int32Array(this.replay.network.arrivedCount).fill(-1);
    for (let at = 0; at < users.length; at++) places[users[at]] = at;
    taken.reads = sums.toRows(places, users.length);
    return taken.reads;
  }
}
