// Today's placement as it stands, and what going from it to another would save.

import { type BilledProblem, billedProblem } from "../model/costs/charges.js";
import { type Cost, runningCost, type Score, scoreReplicas } from "../model/costs/score.js";
import type { Network } from "../model/dataset.js";
import type { Problem } from "../model/problem.js";
import type { Settings } from "../model/settings/settings.js";
import { type Placement, placeReplicas } from "../model/slaves/replicas.js";
import { latencyPercentiles } from "./latency.js";
import { localStrangerReads, readsTurnedRemote, type Service, serviceOf } from "./service.js";

/** Its total is the cost of one period, with every slave that it lists. */
export interface Today extends Score {
  /** The slaves that locality or the minimum calls for, and that it does not have. */
  readonly lackingSlaves: number;
  /** Where latencies are known: milliseconds to the master at the percentiles "p50", "p80", … */
  readonly latency?: Readonly<Record<string, number>>;
  readonly service?: Service;
  /** Where reads have a cost: the share of them that are local, and not between friends. */
  readonly localStrangerReads?: number;
}

export interface Saving {
  /** Today's running cost less the proposal's. Negative where the proposal is dearer. */
  readonly perPeriod: number;
  /** The whole cost of making the new copies. */
  readonly oneOff: number;
  /** The periods until that is paid back. Null where nothing is saved. */
  readonly paybackPeriods: number | null;
  readonly movedMasters: number;
  readonly copies: number;
  /** Where reads have a cost: the share of them that are local today, and would be remote. */
  readonly readsTurnedRemote?: number;
}

/** A smaller share of the bill is no saving, but the same costs added up in another order. */
const LEAST_SAVING = 1e-12;

/** How many replicas `after` has that `before` lacks. */
export function countAdded(before: Uint8Array, after: Uint8Array): number {
  let added = 0;
  for (let at = 0; at < after.length; at++) added += after[at] & ~before[at];
  return added;
}

/** The places in `held` of the slaves that the existing placement needs and does not have. */
export function lackingReplicas(problem: Problem): number[] {
  const { masters, held } = problem.existing;
  const needed = placeReplicas(problem, masters, held).held;
  const lacking: number[] = [];
  for (let at = 0; at < held.length; at++) if (needed[at] > held[at]) lacking.push(at);
  return lacking;
}

/** Prices the problem's existing placement as it stands. The settings are resolved. */
export function todayOf(network: Network, problem: Problem, settings: Settings): Today {
  const latency = latencyPercentiles(network, problem.existing.masters);
  const billed = billedProblem(network, problem, settings);
  const score = scoreReplicas(billed, problem.existing);
  return {
    ...score,
    lackingSlaves: lackingReplicas(problem).length,
    ...(latency && { latency }),
    service: serviceOf(network, problem.existing),
    ...(billed.reads && { localStrangerReads: localStrangerReads(billed.reads, network.graph, problem.existing) }),
  };
}

/** `cost` is the proposal's, with its whole redistribution. */
export function savingOf({ existing, reads }: BilledProblem, today: Today, placement: Placement, cost: Cost): Saving {
  const { masters, held } = placement;
  const difference = today.cost.total - runningCost(cost);
  const perPeriod = Math.abs(difference) > LEAST_SAVING * today.cost.total ? difference : 0;
  return {
    perPeriod,
    oneOff: cost.redistribution,
    paybackPeriods: perPeriod > 0 ? cost.redistribution / perPeriod : null,
    movedMasters: masters.reduce((count, cloud, user) => count + Number(cloud !== existing.masters[user]), 0),
    copies: countAdded(existing.held, held),
    ...(reads && { readsTurnedRemote: readsTurnedRemote(reads, existing, placement) }),
  };
}
