import type { Network } from "../dataset.js";
import { type ExistingPlacement, poseProblem } from "../problem.js";
import { tiersOf } from "../requirements/qos.js";
import { slaveRuleOf } from "../settings/setting-table.js";
import type { ResolvedSettings } from "../settings/settings.js";
import { withoutReads } from "../slaves/read-log.js";
import type { Requirement } from "./headroom.js";
import { valuesOfUsers } from "./history.js";

export interface LedgerTerms {
  /** Equal terms: a move that would miss the requirement, or miss it by more, is refused. */
  readonly refusesMoves?: boolean;
  /** Whether a newcomer goes to her favourite cloud even if it is full. */
  readonly overfills?: boolean;
  /** Where each user goes when she joins, and which slaves she has until a strategy has placed her. */
  readonly today?: ExistingPlacement;
}

/** Users are in their order of arrival. Plain data, which many ledgers and threads may share. */
export interface LedgerRules extends LedgerTerms {
  readonly cloudCount: number;
  readonly preferences: Uint8Array;
  readonly minSlaves: number;
  readonly beta: number;
  /** Of one remote read, where reads have a cost. */
  readonly readCost?: number;
  /** True where there is no social locality, so that slaves are only those that are chosen, padded to the minimum. */
  readonly choosesSlaves: boolean;
  readonly requirement: Requirement;
}

/** The network and `terms.today` have the dataset's order of users. Any cost of reads is given as `readCost`. */
export function ledgerRulesOf(
  network: Network,
  arrivals: Int32Array,
  settings: ResolvedSettings,
  { refusesMoves, overfills, today }: LedgerTerms = {},
): LedgerRules {
  const { clouds } = network;
  const { minSlaves, beta, maxMasters, balance, readCost } = settings;
  // The placement plays no part here, so it is not worked out.
  const problem = poseProblem(network, withoutReads(settings), { masters: new Uint8Array(0), held: new Uint8Array(0) });
  const { tiers, qos } = tiersOf(problem);
  const rowsOf = (values: Uint8Array): Uint8Array => valuesOfUsers(arrivals, values, clouds.length);
  return {
    cloudCount: clouds.length,
    preferences: rowsOf(network.preferences),
    minSlaves,
    beta,
    readCost,
    choosesSlaves: slaveRuleOf(settings) === "selective",
    requirement: { tiers: rowsOf(tiers), lower: qos.lower, upper: qos.upper, clouds, maxMasters, balance },
    refusesMoves,
    overfills,
    today: today && { masters: valuesOfUsers(arrivals, today.masters, 1), held: today.held && rowsOf(today.held) },
  };
}
