import type { Network } from "../dataset.js";
import type { ResolvedSettings } from "../settings/settings.js";
import type { ResolvedTerms } from "../settings/terms.js";
import { type History, valuesOfUsers } from "./history.js";
import { type LedgerRules, type LedgerTerms, ledgerRulesOf } from "./ledger-rules.js";
import type { UserCosts } from "./meter.js";
import type { Writing } from "./period-costs.js";

/** All that a replay is made from, as plain data on shared memory. Users are in their order of arrival. */
export interface ReplayScenario {
  readonly history: History;
  readonly rules: LedgerRules;
  /** Any cost of reads is given as `readCost`. */
  readonly settings: ResolvedSettings & ResolvedTerms;
  readonly costs: UserCosts;
  readonly latencies?: Float32Array;
  readonly writing?: Writing;
}

/** The network and `terms.today` have the dataset's order of users. */
export function replayScenarioOf(
  network: Network,
  { events, reads, arrivals, bounds }: History,
  settings: ReplayScenario["settings"],
  terms: Omit<LedgerTerms, "refusesMoves"> & Pick<ReplayScenario, "writing">,
): ReplayScenario {
  const { storageCost, trafficCost, latencies, clouds } = network;
  return {
    history: { events, reads, arrivals, bounds },
    rules: ledgerRulesOf(network, arrivals, settings, { ...terms, refusesMoves: settings.fair }),
    settings,
    costs: {
      storageCost: valuesOfUsers(arrivals, storageCost, 1),
      trafficCost: valuesOfUsers(arrivals, trafficCost, 1),
    },
    latencies: latencies && valuesOfUsers(arrivals, latencies, clouds.length),
    writing: terms.writing,
  };
}
